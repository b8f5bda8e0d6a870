// Package suggest turns a misspelt name into advice.
package suggest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agext/levenshtein"
)

const maxListed = 40

// Near returns the valid name that typed is a misspelling or a beginning of, if
// there is one.
func Near(typed string, valid []string) (nearest string, ok bool) {
	typed = fold(typed)
	least := max(2, len(typed)/3) + 1
	for _, name := range slices.Sorted(slices.Values(valid)) {
		distance := levenshtein.Distance(typed, fold(name), nil)
		if len(typed) >= 3 && strings.HasPrefix(fold(name), typed) {
			distance = min(distance, 2)
		}
		if distance < min(least, len(typed)) {
			nearest, least, ok = name, distance, true
		}
	}
	return nearest, ok
}

// fold returns what is compared of a name. The length is capped because the
// distance takes quadratic time.
func fold(name string) string { return strings.ToLower(name[:min(len(name), 100)]) }

// Nearest returns a sentence that offers the valid name nearest to typed, or
// all the valid names if none is near.
func Nearest(typed string, valid []string) string {
	if nearest, ok := Near(typed, valid); ok {
		return fmt.Sprintf("Did you mean %q?", nearest)
	}
	if len(valid) == 0 {
		return "There are none."
	}
	names := slices.Compact(slices.Sorted(slices.Values(valid)))
	if len(names) > maxListed {
		names = append(names[:maxListed], "and more")
	}
	return "The choices are: " + strings.Join(names, ", ") + "."
}
