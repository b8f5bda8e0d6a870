package problem

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"example.com/mh/framework"
)

// An ItemLister is a problem that knows more of its items than its
// [framework.Instance] holds.
type ItemLister interface {
	Items() Items
}

// Items describes all the items of an instance's file. An item is its position
// in that file, from 0.
type Items struct {
	Size int
	Noun Noun
	// Names is nil if the items have none. Of several with one name, the later
	// ones are called "NAME (2)", "NAME (3)" and so on.
	Names []string
	// Fingerprint returns a hash of an item's data. It may be nil.
	Fingerprint func(item int) string

	// Frozen holds the items that come first in every solution, in their order.
	Frozen []int
	// Free holds the item that each number in a search's order stands for. It is
	// nil if that is the number itself. The items that it lacks lead Frozen.
	Free []int
	// Dropped names the items of the start that are gone, and Inserted holds those
	// that the start lacked.
	Dropped  []string
	Inserted []int
}

// A Noun is a problem's word for its items. The zero Noun is "item".
type Noun struct {
	Singular string
	// Plural may be left out where it only adds an s.
	Plural string
}

// One returns the word for one item, such as "job".
func (n Noun) One() string { return cmp.Or(n.Singular, "item") }

// Many returns the word for several.
func (n Noun) Many() string { return cmp.Or(n.Plural, n.One()+"s") }

// ItemsOf returns the items of any problem.
func ItemsOf(p framework.Problem) Items {
	if lister, ok := p.(ItemLister); ok {
		return lister.Items()
	}
	instance := p.Instance()
	singular, _ := instance.Facts[NounFact].(string)
	plural, _ := instance.Facts[PluralFact].(string)
	return Items{Size: instance.Size, Noun: Noun{singular, plural}, Names: instance.Names}
}

// Name returns an item's name, or else its number from 1.
func (i Items) Name(item int) string {
	if i.Names == nil {
		return strconv.Itoa(item + 1)
	}
	return i.Names[item]
}

// Whole turns the order of a search into one of all the items.
func (i Items) Whole(order framework.Order) []int {
	if i.Free == nil {
		return order
	}
	whole := slices.Clone(i.Frozen[:i.Size-len(i.Free)])
	for _, free := range order {
		whole = append(whole, i.Free[free])
	}
	return whole
}

// Searched is the inverse of [Items.Whole].
func (i Items) Searched(whole []int) (framework.Order, error) {
	for place, item := range i.Frozen {
		if whole[place] != item {
			return nil, fmt.Errorf("place %d has %s %q, but %[2]s %[4]q is frozen there", place+1, i.Noun.One(), i.Name(whole[place]), i.Name(item))
		}
	}
	if i.Free == nil {
		return whole, nil
	}
	numbers := make([]int, i.Size)
	for number, item := range i.Free {
		numbers[item] = number
	}
	var order framework.Order
	for _, item := range whole[i.Size-len(i.Free):] {
		order = append(order, numbers[item])
	}
	return order, nil
}

var repeatMark = regexp.MustCompile(` \(\d+\)$`)

// Stem returns a name without the number that tells it from an equal one.
func Stem(name string) string { return repeatMark.ReplaceAllString(name, "") }

// Fingerprints returns, by name, the fingerprints of the items whose names are
// equal in the file. Only these tell such items apart once the file is sorted anew.
func (i Items) Fingerprints() map[string]string {
	byStem := map[string][]int{}
	for item, name := range i.Names {
		byStem[Stem(name)] = append(byStem[Stem(name)], item)
	}
	fingerprints := map[string]string{}
	for stem, items := range byStem {
		if i.Fingerprint == nil || len(items) == 1 || !slices.ContainsFunc(items, func(item int) bool { return i.Names[item] == stem }) {
			continue
		}
		for _, item := range items {
			fingerprints[i.Names[item]] = i.Fingerprint(item)
		}
	}
	return fingerprints
}
