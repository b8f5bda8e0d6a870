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

// A Go plugin has its own copy of the built-ins, which may be older or newer than the host's. It can run a
// built-in's block if its own declaration accepts all of the block's parameters and children. That is safe
// because of one rule for every release: the default of a new parameter means what the component did without it.

//go:embed first_release.txtpb
var firstReleaseText []byte

// firstRelease holds the declarations of the built-ins in the first release of mh,
// whose plugins send only the names of theirs.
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
	matches := func(c *wire.Component) bool { return c.GetRole() == string(node.Role) && c.GetName() == node.Name }
	declared := p.description.GetBuiltins()
	if !p.description.GetBuiltinsDeclared() && slices.ContainsFunc(declared, matches) {
		declared = firstRelease()
	}
	if k := slices.IndexFunc(declared, matches); k >= 0 {
		return declared[k].Decode(), true
	}
	return framework.Component{}, false
}

// adapt returns a copy of a subtree whose parameters fit the plugin's declarations. The
// error says why the plugin cannot run the subtree as it is configured.
func (p *plugin) adapt(node *framework.Node) (*framework.Node, error) {
	adapted := *node
	if ownerName(node) != p.name {
		inPlugin, ok := p.builtin(node)
		if !ok {
			return nil, fmt.Errorf("it has no %s", node)
		}
		inHost, _ := hostBuiltins().Lookup(node.Role, node.Name)
		var err error
		adapted.Params, err = adaptParams(node, inHost, inPlugin)
		if err == nil {
			err = checkSlots(node, inPlugin)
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

// adaptParams returns a node's parameters for the plugin's version of a built-in. One that only the host declares
// is dropped, provided that it has its default. One that only the plugin declares gets the plugin's default.
func adaptParams(node *framework.Node, inHost, inPlugin framework.Component) (map[string]any, error) {
	values := map[string]any{}
	for _, name := range slices.Sorted(maps.Keys(node.Params)) {
		value := node.Params[name]
		if param, known := findParam(inPlugin, name); known && param.Check(value) == nil {
			values[name] = value
		} else if known {
			return nil, fmt.Errorf("cannot take %s = %#v", name, value)
		} else if param, _ := findParam(inHost, name); value != param.Default {
			return nil, fmt.Errorf("has no parameter %s", name)
		}
	}
	for _, param := range inPlugin.Params {
		if _, known := findParam(inHost, param.Name); values[param.Name] != nil || param.Default == nil && !param.Required {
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

func checkSlots(node *framework.Node, inPlugin framework.Component) error {
	counts := map[framework.Role]int{}
	for _, child := range node.Children {
		counts[child.Key()]++
	}
	for _, slot := range inPlugin.Slots {
		if count := counts[slot.Key()]; count == 0 && len(slot.Default) > 0 || count > 1 && !slot.Many {
			return fmt.Errorf("cannot hold %d %s blocks", count, slot.Key())
		}
		delete(counts, slot.Key())
	}
	if node.Role == framework.RoleSearch {
		delete(counts, framework.RoleConstructor) // Any search may hold one.
	}
	if len(counts) > 0 {
		return fmt.Errorf("has no %s slot", slices.Min(slices.Collect(maps.Keys(counts))))
	}
	return nil
}
