package language

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"example.com/mh/framework"
)

// Show writes a plan as a configuration of constants that resolves to the same
// plan in any folder. Every parameter is there, as null if its component works
// it out. read holds the files that the problem has read, by parameter.
func Show(plan *Plan, read map[string]framework.File) []byte {
	w := writer{resolver: plan.resolver, read: read}
	for _, plugin := range plan.Plugins {
		w.plugin(plugin)
	}
	w.node(plan.Problem)
	w.stop(plan.Stop)
	if plan.Constructor != nil {
		w.node(plan.Constructor)
	}
	for _, search := range plan.Searches {
		w.node(search)
	}
	return hclwrite.Format(bytes.ReplaceAll(w.text.Bytes(), []byte("{\n}"), []byte("{}")))
}

// A writer writes blocks without indentation.
type writer struct {
	resolver *resolver
	read     map[string]framework.File
	text     bytes.Buffer
}

// block puts an empty line before all but the first thing in a body.
func (w *writer) block(header string, body func()) {
	if w.text.Len() > 0 && !bytes.HasSuffix(w.text.Bytes(), []byte("{\n")) {
		w.text.WriteString("\n")
	}
	w.text.WriteString(header + " {\n")
	body()
	w.text.WriteString("}\n")
}

// setIf writes a setting if it is set.
func (w *writer) setIf(set bool, name string, value any) {
	if set {
		fmt.Fprintf(&w.text, "%s = %s\n", name, constant(value))
	}
}

func (w *writer) plugin(plugin Plugin) {
	w.block("plugin "+constant(plugin.Name), func() {
		w.setIf(plugin.Command != nil, "command", plugin.Command)
		w.setIf(plugin.Source != "", "source", plugin.Source)
		w.setIf(plugin.Lock.Tag != "", "version", strings.TrimPrefix(plugin.Lock.Tag, "v"))
		w.setIf(true, "dir", absolute(plugin.Dir, "."))
		w.setIf(plugin.SHA256 != "", "sha256", plugin.SHA256)
		w.setIf(plugin.Timeout > 0, "timeout", plugin.Timeout.String())
	})
}

func (w *writer) stop(limits framework.Limits) {
	if limits == (framework.Limits{}) {
		return
	}
	w.block("stop", func() {
		w.setIf(limits.Time > 0, "time", limits.Time.String())
		w.setIf(limits.Evaluations > 0, "evaluations", limits.Evaluations)
		w.setIf(limits.Stall > 0, "stall", limits.Stall)
		if limits.Target != nil {
			fmt.Fprintf(&w.text, "target = %s\n", w.resolver.instance.Value(*limits.Target))
		}
	})
}

func (w *writer) node(node *framework.Node) {
	component, _ := w.resolver.registry.Lookup(node.Role, node.Name)
	w.block(node.String(), func() {
		for _, param := range component.Params {
			w.setIf(true, param.Name, w.value(node, param))
		}
		for _, child := range node.Children {
			w.node(child)
		}
		w.stop(node.Stop)
	})
}

// value returns a parameter in the form in which it is typed.
func (w *writer) value(node *framework.Node, param framework.Param) any {
	value := node.Params[param.Name]
	text, isText := value.(string)
	switch {
	case param.Type == framework.Rounds && value == framework.Unlimited:
		return "unlimited"
	case param.Repeated && strings.Contains(text, "\n"):
		return strings.Split(text, "\n")
	case param.Type != framework.Path || !isText || text == "-":
		return value
	case node.Role != framework.RoleProblem:
		return absolute(w.resolver.file.source.Dir, text)
	}
	if _, isFile := w.read[param.Name]; !isFile {
		return text
	}
	dir, moved := node.Dirs[param.Name]
	if _, typed := w.resolver.inputs.Problem[param.Name]; !moved && !typed {
		dir = w.resolver.file.source.Dir
	}
	return absolute(dir, text)
}

func absolute(dir, path string) string {
	path = within(dir, path)
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// constant writes a plain value as HCL.
func constant(value any) string {
	switch value := value.(type) {
	case nil:
		return "null"
	case string:
		return string(hclwrite.TokensForValue(cty.StringVal(value)).Bytes())
	case []string:
		items := make([]string, len(value))
		for k, item := range value {
			items[k] = constant(item)
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	return fmt.Sprint(value)
}
