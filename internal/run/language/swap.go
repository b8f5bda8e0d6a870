package language

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"

	"example.com/mh/framework"
)

// overrideProblem applies the overrides that name the problem or one of its
// settings. They come first, because `when` may depend on the instance.
func (r *resolver) overrideProblem(problem *slot) {
	r.swaps = slices.DeleteFunc(slices.Clone(r.file.swaps), func(o Override) bool {
		found := r.path(o.Path).find(targets(nil, []*slot{problem}))
		if len(found) == 1 {
			r.swap(o, found[0])
		}
		return len(found) == 1
	})
	for _, o := range r.file.sets {
		if found := r.path(o.Path).find(settingsOf(targets(nil, []*slot{problem}))); len(found) == 1 {
			r.set(o, found[0])
		}
	}
}

// override applies the other swaps in order, each to the tree that the earlier
// ones have left, and then the settings. It stops at a swap that fails, since
// later paths may lead through it.
func (r *resolver) override(top []*slot) {
	for _, o := range r.swaps {
		blocks := targets(nil, top)
		if t := r.only(o, r.path(o.Path), blocks, blocks); t == nil || !r.swap(o, t) {
			return
		}
	}
	for _, o := range r.file.sets {
		blocks := targets(nil, top)
		if search, name, isStop := strings.Cut(o.Path, ".stop."); isStop {
			if t := r.only(o, r.path(search), blocks, blocks); t != nil {
				r.setStop(o, t, name)
			}
		} else if t := r.only(o, r.path(o.Path), blocks, settingsOf(blocks)); t != nil {
			r.set(o, t)
		}
	}
}

func (r *resolver) path(text string) path {
	return parsePath(text, func(name string) bool { return len(r.rolesOf(name)) > 0 })
}

// only returns the one target in among that a path names, or nil after noting why
// there is none. blocks holds all blocks of the tree, for the advice in that note.
func (r *resolver) only(o Override, p path, blocks, among []*target) *target {
	switch found := p.find(among); {
	case len(found) == 1:
		return found[0]
	case r.incomplete: // An earlier mistake has left the tree uncertain.
	case len(found) == 0:
		r.addf(o.where(), "%w", &NoMatchError{o, r.adviseOnPath(p, blocks, among)})
	default:
		r.addf(o.where(), "The path is ambiguous. Name one of these:%s", listTargets(found, among))
	}
	return nil
}

// swap puts a component with its defaults in the place of a block, or into an
// empty slot. A block that has that component already stays as it is.
func (r *resolver) swap(o Override, t *target) (ok bool) {
	s, at := t.slot, t.role.number-1
	end := min(at+1, len(s.blocks))
	removable := len(s.blocks) > 1 || len(s.Default) == 0 && s.Role != framework.RoleProblem
	switch {
	case o.Value == "":
		r.addf(o.where(), "Name a component after the equals sign, or none to empty the slot.")
	case o.Value == t.name.text:
		return true
	case o.Value == "*":
		r.addf(o.where(), "%w", &WildcardError{o, s.Role, componentNames(r.registry, s.Role)})
	case o.Value == "none" && removable:
		s.blocks = slices.Delete(s.blocks, at, end)
		return true
	case o.Value == "none" && s.Role != framework.RoleSearch: // A slot of searches takes search "none".
		r.addf(o.where(), "This %s slot cannot be empty. The choices are: %s.", s.Key(), strings.Join(componentNames(r.registry, s.Role), ", "))
	default:
		syntax := emptyBlock(string(s.Key()), o.where(), o.Value)
		r.checkNames(syntax, s.Role)
		if b := r.expand(syntax, s.Role, t.depth()); b != nil {
			s.blocks = slices.Replace(s.blocks, at, end, b)
			return true
		}
	}
	r.incomplete = true
	return false
}

func (r *resolver) set(o Override, setting *target) {
	b, name := setting.parent.block, setting.name.text
	kind := b.component.Params[slices.Index(paramNames(b.component.Params), name)].Type
	b.syntax = withSetting(b.syntax, name, parser{r.mistakes}.expression(o, kind == framework.String || kind == framework.Path))
}

func (r *resolver) setStop(o Override, search *target, name string) {
	b := search.block
	if b == nil || b.component.Role != framework.RoleSearch {
		r.addf(o.where(), "Only a search has a stop block.")
		return
	}
	stop := withSetting(emptyBlock("stop", o.where()), name, parser{r.mistakes}.expression(o, false))
	b.syntax = mergeBlock(b.syntax, withBody(b.syntax, &hclsyntax.Body{Blocks: hclsyntax.Blocks{stop}}))
}
