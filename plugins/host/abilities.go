package host

import (
	_ "embed"
	"fmt"
	"maps"
	"slices"
	"sync"

	"google.golang.org/protobuf/encoding/prototext"

	"example.com/mh/framework"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/internal/wire"
)

// A plugin may be older or newer than the host. It is able to run a built-in if its
// own declaration has room for all that the block says. That rests on one rule for
// every release: a new parameter's default means what the component did without it.

//go:embed first_release.txtpb
var firstReleaseText []byte

// firstRelease declares the built-ins of a plugin that lists them by name only.
var firstRelease = sync.OnceValue(func() []*wire.Component {
	var description wire.DescribeResponse
	if err := prototext.Unmarshal(firstReleaseText, &description); err != nil {
		panic(err) // The file is part of the program.
	}
	return description.GetBuiltins()
})

var hostBuiltins = sync.OnceValue(builtin.Registry)

// builtin returns the plugin's declaration of a built-in.
func (p *plugin) builtin(node *framework.Node) (framework.Component, bool) {
	find := func(declared []*wire.Component) *wire.Component {
		k := slices.IndexFunc(declared, func(c *wire.Component) bool { return c.GetRole() == string(node.Role) && c.GetName() == node.Name })
		if k < 0 {
			return nil
		}
		return declared[k]
	}
	found := find(p.description.GetBuiltins())
	if found != nil && !p.description.GetBuiltinsDeclared() {
		found = find(firstRelease())
	}
	return found.Decode(), found != nil
}

// adapt returns a subtree as the plugin is to see it, or says why the plugin would
// not run it as it is written.
func (p *plugin) adapt(node *framework.Node) (*framework.Node, error) {
	adapted := *node
	if ownerName(node) != p.name {
		theirs, ok := p.builtin(node)
		if !ok {
			return nil, fmt.Errorf("it has no %s", node)
		}
		ours, _ := hostBuiltins().Lookup(node.Role, node.Name)
		var err error
		if adapted.Params, err = adaptParams(node, ours, theirs); err == nil {
			err = checkSlots(node, theirs)
		}
		if err != nil {
			return nil, fmt.Errorf("its %s %w", node, err)
		}
	}
	adapted.Children = make([]*framework.Node, len(node.Children))
	for k, child := range node.Children {
		var err error
		if adapted.Children[k], err = p.adapt(child); err != nil {
			return nil, err
		}
	}
	return &adapted, nil
}

// adaptParams drops a parameter that only the host knows, if it has its default, and
// gives one that only the plugin knows its default.
func adaptParams(node *framework.Node, ours, theirs framework.Component) (map[string]any, error) {
	values := map[string]any{}
	for _, name := range slices.Sorted(maps.Keys(node.Params)) {
		value := node.Params[name]
		if param, known := findParam(theirs, name); known && param.Check(value) == nil {
			values[name] = value
		} else if known {
			return nil, fmt.Errorf("cannot take %s = %#v", name, value)
		} else if param, _ := findParam(ours, name); value != param.Default {
			return nil, fmt.Errorf("has no parameter %s", name)
		}
	}
	for _, param := range theirs.Params {
		if _, known := findParam(ours, param.Name); values[param.Name] != nil || param.Default == nil && !param.Required {
			continue
		} else if known || param.Required {
			return nil, fmt.Errorf("needs a value for %s", param.Name)
		}
		values[param.Name] = param.Default
	}
	return values, nil
}

func findParam(component framework.Component, name string) (framework.Param, bool) {
	for _, param := range component.Params {
		if param.Name == name {
			return param, true
		}
	}
	return framework.Param{}, false
}

func checkSlots(node *framework.Node, theirs framework.Component) error {
	counts := map[framework.Role]int{}
	for _, child := range node.Children {
		counts[child.Role]++
	}
	for _, slot := range theirs.Slots {
		if count := counts[slot.Role]; count == 0 && len(slot.Default) > 0 || count > 1 && !slot.Many {
			return fmt.Errorf("cannot hold %d %s blocks", count, slot.Role)
		}
		delete(counts, slot.Role)
	}
	if node.Role == framework.RoleSearch {
		delete(counts, framework.RoleConstructor) // Any search may hold one.
	}
	if len(counts) > 0 {
		return fmt.Errorf("has no %s slot", slices.Min(slices.Collect(maps.Keys(counts))))
	}
	return nil
}
