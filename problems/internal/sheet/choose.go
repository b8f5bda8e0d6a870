package sheet

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/text"
)

// Choose returns the index of the sheet or instance that the PART of FILE#PART
// selects, by name or else by its number from 1. No part selects the first. A name
// may be empty.
func Choose(part string, names []string) (int, error) {
	if part == "" {
		return 0, nil
	}
	if index := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, part) }); index >= 0 {
		return index, nil
	}
	if position, err := strconv.Atoi(part); err == nil && position >= 1 && position <= len(names) {
		return position - 1, nil
	}
	known := ""
	if !slices.Contains(names, "") {
		known = ": " + text.List(names)
	}
	return 0, fmt.Errorf("there is no instance %s; the file holds %s%s", text.Quote(part), text.Count(len(names), "instance"), known)
}
