// Package heading tells what a column holds from the words above it. A heading
// must be a known phrase as a whole, so "Release time" holds release times while
// "Mould release" and "Weighing" remain machines.
package heading

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/number"
)

// A Kind is a meaning that a heading can have.
type Kind int

// The meanings of headings.
const (
	Unknown  Kind = iota
	Job           // the ids of jobs
	Name          // their names
	Counter       // a running number
	Machine       // the word for a machine, as above a column of their names
	Stage         // the word for a step of the route
	Time          // the word for a processing time
	OneJob        // a numbered job: "J3"
	Station       // a particular machine: "M3", "Welding"
	Due           // due dates
	Release       // release times
	Weight        // weights
	Priority      // weights, if there are no others
	Setup         // setup times
	Route         // the machines that a job visits
	Start         // when something starts in a schedule
	Total         // a sum
	Summary       // a mean, a least or a greatest value
	Quantity      // pieces in a job
	Family        // the group of jobs that need no changeover between them
	Status        // whether a job is still to be done
	Rate          // pieces in a unit of time
	Other         // something that mh does not read
	Ignored       // marked so by the user
)

// IsJobData reports whether the kind gives one value for each job, other than its name.
func (k Kind) IsJobData() bool { return k >= Due && k <= Priority || k == Quantity || k == Family }

// IsTime reports whether the kind is itself a time or a sum, and so may have a unit of time.
func (k Kind) IsTime() bool {
	return k == Time || k == Due || k == Release || k == Setup || k == Start || k == Total || k == Summary
}

// A Heading is what the title of a column or row says.
type Heading struct {
	Kind Kind
	// Unit is the unit of time that the title gives.
	Unit number.Unit
	// Bracketed is set if that unit stands in brackets, as in "Colour (min)". It is
	// not set for a result such as "Lead time (h)".
	Bracketed bool
	// PerPiece is set for a title such as "Saw (min/piece)".
	PerPiece bool
	// Numbered is set for a title such as "M3", whose Number is 3.
	Numbered bool
	Number   int
	// Weak is set for a title such as "d" or "P1", which has its Kind only if
	// nothing speaks against it.
	Weak bool
	// Hint is the kind that one word of an Unknown title has: Release for
	// "Release agent".
	Hint Kind
	// BearsOnPlan is set if a word of the title, such as "Operator", names something
	// that limits a plan and that mh does not model.
	BearsOnPlan bool
	// IsClass is set if the title ends in a word such as "type", and so stands above text.
	IsClass bool
}

// longestTitle bounds the work spent on a cell that cannot be a heading.
const longestTitle = 120

var (
	bracket  = regexp.MustCompile(`[(\[（][^()\[\]（）]*[)\]）]`)
	perPiece = regexp.MustCompile(`(?i)(\s*/\s*|[ _]?\b(per|pro|je|par|por)[ _]|_per_)(piece|pce|pcs?|unit|part|item|each|ea|stück|stk|pièce|pieza)\b\.?`)
)

// IsPerPiece reports whether a title of any kind has words such as "min/piece".
func IsPerPiece(title string) bool { return perPiece.MatchString(title) }

// Of returns the meaning of a title.
func Of(title string) Heading {
	if len(title) > longestTitle {
		return Heading{}
	}
	if rest := perPiece.ReplaceAllString(title, ""); rest != title {
		if h := Of(rest); h.Kind == Station || h.Kind == Time || h.Kind == Unknown && h.Hint == Unknown {
			h.PerPiece = true
			return h
		}
	}
	words, units := cutUnits(title)
	h := classify(words)
	switch {
	case slices.Contains(split(title), "ignore"):
		return Heading{Kind: Ignored, Unit: units.time}
	case units.kind != Unknown:
		h = Heading{Kind: units.kind}
	case h.Kind == Time && len(words) == 1:
		units.time = cmp.Or(units.time, number.UnitOf(words[0])) // "Minutes"
	case h.Kind == Unknown:
		h.Hint = hint(words)
	}
	h.Unit, h.Bracketed = units.time, units.isBracketed && !resultWords[strings.Join(words, "")]
	for _, word := range words {
		h.BearsOnPlan = h.BearsOnPlan || unknownWords[word] || constraintWords[word] || word == "status"
		h.IsClass = classWords[word]
	}
	if h.Kind == Other && slices.Contains(words, "date") && (len(words) > 2 || kinds[words[0]] != Job) {
		h.BearsOnPlan = true // "Expected delivery date", but not "Order date".
	}
	return h
}

func hint(words []string) Kind {
	found := Unknown
	for _, word := range words {
		switch kind := cmp.Or(hints[word], kinds[word]); {
		case len(word) < 3:
			found = cmp.Or(found, hints[word])
		case kind >= Due && kind <= Priority, kind == Quantity:
			found = kind
		case kind == Job:
			found = cmp.Or(found, kind)
		}
	}
	return found
}

// qualified recognises an attribute with its symbol or a grade after it: "Release
// date r_j", "Priority level".
func qualified(words []string) Kind {
	for cut := len(words) - 1; cut > 0 && cut >= len(words)-2; cut-- {
		kind, rest := kinds[strings.Join(words[:cut], "")], strings.Join(words[cut:], "")
		if kind >= Due && kind <= Priority && (len(rest) <= 2 && kinds[rest] == kind || kind >= Weight && grades[rest]) {
			return kind
		}
	}
	return Unknown
}

func classify(words []string) Heading {
	phrase := strings.Join(words, "")
	if kind := kinds[phrase]; kind != Unknown {
		return Heading{Kind: kind, Weak: len(phrase) == 1 && phrase != "#"}
	}
	has := func(kind Kind) bool {
		return slices.ContainsFunc(words, func(word string) bool { return len(word) > 1 && kinds[word] == kind })
	}
	core := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return fillers[word] })
	switch {
	case len(words) == 0:
		return Heading{}
	case slices.Contains(words, "due"), slices.Contains(words, "deadline"):
		return Heading{Kind: Due}
	case has(Setup) || has(Start) && (has(Station) || has(Machine) || slices.Contains(words, "m")):
		return Heading{Kind: Setup}
	case kinds[words[0]] == Total && kinds[words[len(words)-1]] < Quantity && (len(core) <= 2 || has(Time) || has(Machine) || has(Job)):
		return Heading{Kind: Total}
	}
	if h, ok := numbered(core); ok {
		return h
	}
	if kind := qualified(words); kind != Unknown {
		return Heading{Kind: kind}
	}
	if len(core) > 0 && len(core) < len(words) {
		switch h := classify(core); {
		case h.Kind > Time:
			return h
		case slices.Contains(words, "date") && (h.Kind != Unknown || words[len(words)-1] == "date"):
			return Heading{Kind: Other} // "Order date"
		case slices.Contains(words, "time") && h.Kind != Unknown:
			return Heading{Kind: Time} // "Machine time"
		case h.Kind != Unknown:
			return h
		}
	}
	if rest := kinds[strings.Join(words[1:], "")]; kinds[words[0]] == Job && rest >= Due {
		return Heading{Kind: rest} // "Job weight", "Order quantity"
	}
	return Heading{Kind: compound(words, has)}
}

// numbered recognises the likes of "M3", "p_machine3" and "Order 17".
func numbered(words []string) (Heading, bool) {
	if len(words) < 2 {
		return Heading{}, false
	}
	stem := words[len(words)-2]
	value, err := strconv.Atoi(words[len(words)-1])
	h := Heading{Kind: Station, Numbered: true, Number: value}
	switch kind := kinds[stem]; {
	case err != nil:
		return Heading{}, false
	case stem == "m", kind == Machine, kind == Stage:
	case kind == Time, stem == "s":
		h.Weak = true
	case kind == Job && len(words) == 2 && (len(stem) > 1 || stem == "j"):
		h.Kind = OneJob
	default:
		return Heading{}, false
	}
	return h, true
}

// compound classifies several words by the one that governs them.
func compound(words []string, has func(Kind) bool) Kind {
	first, last := kinds[words[0]], kinds[words[len(words)-1]]
	isLabel := last == Counter || last == Name || words[0] == "id" ||
		(first == Name || first == Counter) && (has(Job) || has(Machine) || has(Stage) || has(Other))
	switch {
	case isLabel && len(words[len(words)-1]) == 1 && words[len(words)-1] != "#":
		return Unknown // "Press N"
	case isLabel && has(Machine):
		return Machine
	case isLabel && has(Stage):
		return Stage
	case last == Family, isLabel && has(Family):
		return Family
	case isLabel && (has(Other) || has(Quantity)):
		return Other
	case isLabel && has(Name):
		return Name
	case isLabel:
		return Job
	case last == Total:
		return Total
	case has(Station), has(Machine) && !has(Job):
		return Station
	case last == Other, last == Status, first == Total && last == Quantity:
		return Other
	}
	return Unknown
}
