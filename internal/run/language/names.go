package language

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"example.com/mh/framework"
	"example.com/mh/internal/support/suggest"
)

// checkNames checks what needs no value: the names of a block's component, its
// settings and its children. Blocks that `when` leaves out are checked too.
func (r *resolver) checkNames(block *hclsyntax.Block, role framework.Role) {
	component, ok := r.registry.Lookup(role, block.Labels[0])
	if r.enough() {
		return
	}
	if !ok {
		r.unknownComponent(block, role)
		return
	}
	checkSettings(r.mistakes, block, append(slices.Clip(component.Params), When()))
	valid, roles := map[string]int{}, map[string]framework.Role{}
	for _, slot := range Slots(component) {
		valid[string(slot.Key())], roles[string(slot.Key())] = 1, slot.Role
	}
	if component.Role == framework.RoleSearch {
		valid["stop"] = 0
	}
	for _, child := range block.Body.Blocks {
		labels, ok := valid[child.Type]
		switch {
		case !ok:
			r.addf(child.TypeRange, "%s has no slot for a %q block. %s", title(block), child.Type, suggest.Nearest(child.Type, keys(valid)))
		case checkLabels(r.mistakes, child, labels) && labels == 1:
			r.checkNames(child, roles[child.Type])
		}
	}
}

// unknownComponent notes that a block names no component. It notes nothing if the
// component would come from a plugin that is not running, since it may well exist.
func (r *resolver) unknownComponent(block *hclsyntax.Block, role framework.Role) {
	name := block.Labels[0]
	advice := suggest.Nearest(name, componentNames(r.registry, role))
	for _, other := range r.rolesOf(name) {
		advice = "That is the name of a component of the role " + string(other) + ". " + advice
	}
	if plugin, _, ok := strings.Cut(name, "."); ok {
		if running, declared := r.running[plugin]; declared && !running {
			return
		} else if !declared {
			advice = fmt.Sprintf("It needs a plugin %q block, or --plugin %[1]s=COMMAND. %s", plugin, advice)
		}
	}
	r.addf(block.LabelRanges[0], "There is no %s %q. %s", role, name, advice)
}

// rolesOf lists the roles that have a component of that name.
func (r *resolver) rolesOf(name string) []framework.Role {
	return slices.DeleteFunc(framework.Roles(), func(role framework.Role) bool {
		_, ok := r.registry.Lookup(role, name)
		return !ok
	})
}

func componentNames(registry framework.Registry, role framework.Role) []string {
	var names []string
	for _, component := range registry.Components() {
		if component.Role == role {
			names = append(names, component.Name)
		}
	}
	return names
}

// Slots returns a component's slots, with the one for a constructor that every
// search has.
func Slots(component framework.Component) []framework.Slot {
	all := component.Slots[:len(component.Slots):len(component.Slots)]
	for _, slot := range all {
		if slot.Key() == framework.RoleConstructor {
			return all
		}
	}
	if component.Role == framework.RoleSearch {
		all = append(all, framework.Slot{Role: framework.RoleConstructor, Help: "Makes an order; the search starts from it if it beats the one handed in."})
	}
	return all
}
