// Package suggest turns a misspelt name into advice.
package suggest

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agext/levenshtein"
)

const maxListed = 40

// Near returns the valid name nearest to typed, if one is near enough to be
// what was meant.
func Near(typed string, valid []string) (nearest string, ok bool) {
	typed = strings.ToLower(typed[:min(len(typed), 100)])
	least := max(2, len(typed)/3) + 1
	for _, name := range slices.Sorted(slices.Values(valid)) {
		if distance := levenshtein.Distance(typed, strings.ToLower(name[:min(len(name), 100)]), nil); distance < least {
			nearest, least, ok = name, distance, true
		}
	}
	return nearest, ok
}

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
