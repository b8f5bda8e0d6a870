package language

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/support/suggest"
)

const maxTargetsListed = 40

// A NoMatchError says that the path of an override names nothing.
type NoMatchError struct {
	Override Override
	advice   string
}

func (e *NoMatchError) Error() string { return "Nothing has this path. " + e.advice }

// A WildcardError is the answer to a swap whose value is "*". It lists the
// components that a sweep would try.
type WildcardError struct {
	Override   Override
	Role       framework.Role
	Components []string
}

func (e *WildcardError) Error() string {
	return fmt.Sprintf("Only 'mh bench' tries every %s. Name one of them: %s.", e.Role, strings.Join(e.Components, ", "))
}

// adviseOnPath lists the targets that fit the path without its last word, or that
// word alone. Where there are none it lists all.
func (r *resolver) adviseOnPath(p path, blocks, among []*target) string {
	last := len(p.words) - 1
	isParent := map[*target]bool{}
	if last > 0 {
		for _, t := range (path{p.rooted, p.words[:last]}).find(blocks) {
			isParent[t] = true
		}
	}
	near := slices.DeleteFunc(slices.Clone(among), func(t *target) bool {
		return !t.isCalled(word{text: p.words[last].text}) && !isParent[t.parent]
	})
	if len(near) == 0 {
		near = among
	}
	return r.adviseOnWords(p, slices.Concat(blocks, among)) + "These come nearest:" + listTargets(near, among)
}

// adviseOnWords explains the first word of a path that names nothing at all.
func (r *resolver) adviseOnWords(p path, all []*target) string {
	for _, w := range p.words {
		var names []string
		if slices.ContainsFunc(all, func(t *target) bool {
			names = append(names, t.name.text, t.role.text)
			return t.isCalled(word{text: w.text})
		}) {
			continue
		}
		for _, block := range r.leftOut {
			if block.Labels[0] == w.text {
				return fmt.Sprintf("`when` leaves out %s at %s. ", title(block), origin(block.DefRange()))
			}
		}
		if name, ok := suggest.Near(w.text, names); ok {
			return fmt.Sprintf("Did you mean %q for %q? ", name, w.text)
		}
	}
	return ""
}

// listTargets gives each a line, with a path that names it among the others.
func listTargets(listed, among []*target) string {
	var list strings.Builder
	for _, t := range listed[:min(len(listed), maxTargetsListed)] {
		fmt.Fprintf(&list, "\n  %s", t.shortestPath(among))
		switch {
		case t.block != nil:
			fmt.Fprintf(&list, " (%s)", title(t.block.syntax))
		case t.isEmptySlot():
			list.WriteString(" (empty)")
		}
	}
	if len(listed) > maxTargetsListed {
		list.WriteString("\n  and more")
	}
	return list.String()
}
