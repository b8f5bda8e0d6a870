package framework

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
)

var (
	componentName = regexp.MustCompile(`^([A-Za-z][\w-]*\.)?[a-z][a-z0-9_]*$`)
	paramName     = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)
)

// A Registry is a set of components, looked up by role and name. It never
// changes, so it may be shared. The zero Registry is empty.
type Registry struct {
	components map[registryKey]Component
}

type registryKey struct {
	role Role
	name string
}

// With returns a registry that holds components besides those of r. It refuses
// a faulty declaration and a name that is taken.
func (r Registry) With(components ...Component) (Registry, error) {
	all := make(map[registryKey]Component, len(r.components)+len(components))
	maps.Copy(all, r.components)
	for _, component := range components {
		key := registryKey{component.Role, component.Name}
		if _, taken := all[key]; taken {
			return Registry{}, fmt.Errorf("%s %q is declared twice", key.role, key.name)
		}
		if err := component.check(); err != nil {
			return Registry{}, fmt.Errorf("the declaration of %s %q: %w", key.role, key.name, err)
		}
		all[key] = component
	}
	return Registry{all}, nil
}

// Lookup finds a component. Every registry has search "none", without listing it.
func (r Registry) Lookup(role Role, name string) (Component, bool) {
	component, ok := r.components[registryKey{role, name}]
	if !ok && role == RoleSearch && name == "none" {
		return Component{Role: role, Name: name, Help: "Leaves the solution as it is.", New: newNoSearch}, true
	}
	return component, ok
}

// noSearch stands where a search is left out, so that no parent has to allow for that.
type noSearch struct{}

func newNoSearch(Env) (any, error) { return noSearch{}, nil }
func (noSearch) Start(Solution)    {}
func (noSearch) Step() bool        { return false }

// Components lists all components, in the order of [Roles] and then by name.
func (r Registry) Components() []Component {
	roles := Roles()
	return slices.SortedFunc(maps.Values(r.components), func(a, b Component) int {
		return cmp.Or(slices.Index(roles, a.Role)-slices.Index(roles, b.Role), cmp.Compare(a.Name, b.Name))
	})
}

func (c Component) check() error {
	switch {
	case !slices.Contains(Roles(), c.Role):
		return errors.New("there is no such role")
	case !componentName.MatchString(c.Name):
		return errors.New("a name is lower-case words joined by underscores")
	case c.New == nil:
		return errors.New("it has no New function")
	case c.Role == RoleProblem && len(c.Slots) > 0:
		return errors.New("a problem has no slots")
	}
	taken := map[string]bool{"when": true, "stop": true}
	for _, slot := range c.Slots {
		if err := slot.check(); err != nil {
			return err
		}
		if taken[string(slot.Key())] {
			return fmt.Errorf("it has two %s slots; give each a name of its own", slot.Key())
		}
		taken[string(slot.Key())] = true
	}
	for _, param := range c.Params {
		if taken[param.Name] || !paramName.MatchString(param.Name) {
			return fmt.Errorf("the parameter name %q is taken or malformed", param.Name)
		}
		taken[param.Name] = true
		if err := param.check(); err != nil {
			return err
		}
	}
	return nil
}

func (s Slot) check() error {
	reserved := []string{"when", "stop", "locals", "variable", "plugin"}
	switch {
	case !slices.Contains(Roles(), s.Role) || s.Role == RoleProblem:
		return fmt.Errorf("a slot cannot have the role %q", s.Role)
	case (s.Final || s.Parallel) && s.Role != RoleSearch:
		return errors.New("only a slot of searches can be Final or Parallel")
	case s.Name == "":
		return nil
	case !paramName.MatchString(s.Name) || slices.Contains(reserved, s.Name) || slices.Contains(Roles(), Role(s.Name)):
		return fmt.Errorf("the slot name %q is malformed, or is a role or another word of the language", s.Name)
	case s.Parallel:
		return errors.New("a Parallel slot has no name")
	}
	return nil
}

func (p Param) check() error {
	switch {
	case !slices.Contains([]Type{Int, Float, Bool, String, Cost, Path, Rounds}, p.Type):
		return fmt.Errorf("%s has the unknown type %q", p.Name, p.Type)
	case p.Repeated && p.Type != String:
		return fmt.Errorf("%s is Repeated, which only a string can be", p.Name)
	case p.Default != nil:
		return p.Check(p.Default)
	case p.Type == Rounds:
		return fmt.Errorf("%s counts rounds, so it needs a default", p.Name)
	}
	return nil
}
