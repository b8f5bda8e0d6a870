// Package guard judges the answers of components that mh did not write, so that
// a bad one ends the run in the name of its author and not in a built-in that
// trusted it.
package guard

import (
	"fmt"
	"regexp"
	"slices"

	"example.com/mh/framework"
)

// Order refuses what is not a permutation of size items.
func Order(order framework.Order, size int) error {
	if err := order.Check(size); err != nil {
		return fmt.Errorf("it returned %s, which is not a permutation: %w", abridge(order), err)
	}
	return nil
}

// Rearranged refuses what is not an order of the same items as given, which may be a
// partial order of size items.
func Rearranged(order, given framework.Order, size int) error {
	if len(given) == size {
		return Order(order, size)
	}
	if !slices.Equal(slices.Sorted(slices.Values(order)), slices.Sorted(slices.Values(given))) {
		return fmt.Errorf("it returned %s for the partial order %s, which has other items", abridge(order), abridge(given))
	}
	return nil
}

// Removed refuses what is not given with count items moved to its end.
func Removed(order, given framework.Order, count, size int) error {
	if err := Rearranged(order, given, size); err != nil {
		return err
	}
	kept := order[:len(order)-count]
	for _, item := range given {
		if len(kept) > 0 && kept[0] == item {
			kept = kept[1:]
		}
	}
	if len(kept) > 0 {
		return fmt.Errorf("it made %s of %s; the %d items that it does not remove must come first, and keep their sequence",
			abridge(order), abridge(given), len(order)-count)
	}
	return nil
}

func abridge(order framework.Order) string {
	const most = 12
	if len(order) <= most {
		return fmt.Sprint(order)
	}
	text := fmt.Sprint(order[:most])
	return text[:len(text)-1] + " ...]"
}

// Moves refuses a move that cannot be made on an order of size items.
func Moves(moves []framework.Move, size int) error {
	for _, move := range moves {
		if err := move.Check(size); err != nil {
			return fmt.Errorf("it returned an invalid move: %w", err)
		}
	}
	return nil
}

// Distance refuses a negative distance.
func Distance(distance int64) error {
	if distance < 0 {
		return fmt.Errorf("it returned the negative distance %d", distance)
	}
	return nil
}

// Selection refuses what is not a choice of two parents among count members.
func Selection(first, second, count int) error {
	switch {
	case min(first, second) < 0 || max(first, second) >= count:
		return fmt.Errorf("it picked the members %d and %d, outside 0 to %d", first, second, count-1)
	case first == second && count > 1:
		return fmt.Errorf("it picked member %d twice among %d", first, count)
	}
	return nil
}

// Solution refuses a solution that does not have the cost that it claims. A cost
// that is unknown, to either side, is not compared.
func Solution(solution framework.Solution, problem framework.Problem) error {
	instance := problem.Instance()
	if err := Order(solution.Order, instance.Size); err != nil || solution.Cost == framework.Unknown {
		return err
	}
	if plain := problem.Cost(solution.Order); plain != solution.Cost && plain != framework.Unknown {
		return fmt.Errorf("it claimed the value %s for %s, whose value is %s",
			instance.Value(solution.Cost), abridge(solution.Order), instance.Value(plain))
	}
	return nil
}

// NearItems refuses lists that are not those of a [framework.NearLister] with size items.
func NearItems(lists [][]int, size int) error {
	if lists != nil && len(lists) != size {
		return fmt.Errorf("it has %d lists of near items for %d items", len(lists), size)
	}
	for item, list := range lists {
		for _, near := range list {
			if near < 0 || near >= size || near == item {
				return fmt.Errorf("it lists %d as near to item %d; a near item is another one, from 0 to %d", near, item, size-1)
			}
		}
	}
	return nil
}

// maxFigures keeps a trace small whatever a plugin reports.
const maxFigures = 64

var figureName = regexp.MustCompile(`^[a-z][a-z0-9_]{0,63}$`)

// Figures refuses too many figures, and a name that is malformed.
func Figures(figures []framework.Figure) error {
	if len(figures) > maxFigures {
		return fmt.Errorf("it reported %d figures, and the limit is %d", len(figures), maxFigures)
	}
	for _, figure := range figures {
		if !figureName.MatchString(figure.Name) {
			return fmt.Errorf("it reported the figure %.80q; a name is lower-case words joined by underscores", figure.Name)
		}
	}
	return nil
}
