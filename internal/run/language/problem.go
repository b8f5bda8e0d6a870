package language

import (
	"fmt"
	"math"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
)

// DefaultProblem returns the problem of a configuration without a problem block:
// the one named flowshop, or else the registry's only one.
func DefaultProblem(registry framework.Registry) (framework.Component, bool) {
	name := "flowshop"
	if names := componentNames(registry, framework.RoleProblem); len(names) == 1 {
		name = names[0]
	}
	return registry.Lookup(framework.RoleProblem, name)
}

// Problems lists the problems of a registry, by name.
func Problems(registry framework.Registry) []framework.Component {
	return slices.DeleteFunc(registry.Components(), func(c framework.Component) bool { return c.Role != framework.RoleProblem })
}

// ChosenProblem returns the name that the last --problem among overrides gives, or "".
func ChosenProblem(overrides []Override) string {
	for _, o := range slices.Backward(overrides) {
		if o.Flag == FlagProblem {
			return o.Value
		}
	}
	return ""
}

// FirstProblem returns the label of a file's first problem block, or "".
func FirstProblem(f *File) string {
	if blocks := f.blocks["problem"]; len(blocks) > 0 {
		return blocks[0].Labels[0]
	}
	return ""
}

// chooseProblem drops the blocks of other problems than the one that --problem
// names. A block of that problem keeps its settings.
func (f *File) chooseProblem(o Override) {
	f.problem = o
	f.blocks["problem"] = slices.DeleteFunc(f.blocks["problem"], func(block *hclsyntax.Block) bool { return block.Labels[0] != o.Value })
}

// problem resolves the problem block, loads its instance, and defines problem.*.
// The node is nil after a mistake.
func (r *resolver) problem() (*slot, *framework.Node) {
	declared := framework.Slot{Role: framework.RoleProblem}
	var where hcl.Range
	if chosen := r.file.problem; chosen.Value != "" {
		declared.Default, where = []string{chosen.Value}, chosen.where()
	} else if component, ok := DefaultProblem(r.registry); ok {
		declared.Default = []string{component.Name}
	}
	before := len(r.found)
	s := r.fill(declared, r.file.blocks["problem"], where, 0)
	r.overrideProblem(s)
	nodes := r.nodes(s, outerLimits{})
	if len(nodes) == 0 && len(r.file.blocks["problem"]) == 0 && !r.incomplete {
		r.addf(hcl.Range{}, "%s has no problem block.", r.file.source.Name)
	} else if len(nodes) == 0 && !r.incomplete {
		r.addf(hcl.Range{}, "`when` leaves out every problem block of %s.", r.file.source.Name)
	}
	var facts map[string]cty.Value
	if len(nodes) == 1 && r.checkOverrides(nodes[0], r.inputs.Problem) && len(r.found) == before && !r.incomplete {
		facts = r.load(nodes[0])
	}
	r.define("problem", facts)
	if facts == nil {
		r.incomplete = true
		return s, nil
	}
	return s, nodes[0]
}

func (r *resolver) checkOverrides(node *framework.Node, overrides map[string]string) bool {
	component, _ := r.registry.Lookup(node.Role, node.Name)
	for _, name := range keys(overrides) {
		if !slices.Contains(paramNames(component.Params), name) {
			r.add(Invalid, hcl.Range{}, r.noSuchSetting(node, name))
			return false
		}
	}
	return true
}

// noSuchSetting returns the error for a flag that the problem of a node lacks. The
// default problem refers the instance to the only problem that has the flag.
func (r *resolver) noSuchSetting(node *framework.Node, name string) error {
	owners := slices.DeleteFunc(Problems(r.registry), func(c framework.Component) bool { return !slices.Contains(paramNames(c.Params), name) })
	if byDefault, _ := DefaultProblem(r.registry); len(owners) == 1 && node.Name == byDefault.Name {
		return &problem.Referral{To: owners[0].Name, Reason: fmt.Errorf("%s has no setting %s for this instance", node, name)}
	}
	return fmt.Errorf("%s has no %s to set from the command line.", node, name)
}

func (r *resolver) load(node *framework.Node) map[string]cty.Value {
	instance, err := r.inputs.Load(node)
	if err != nil {
		where := r.ranges[node]
		if len(r.inputs.Problem) > 0 {
			where = hcl.Range{} // The cause may lie in a flag.
		}
		r.addf(where, "%w", err)
		return nil
	}
	r.instance = *instance
	facts := map[string]cty.Value{
		"name": cty.StringVal(node.Name), "objective": cty.StringVal(instance.Objective), "size": cty.NumberIntVal(int64(instance.Size)),
		problem.DrawnMovesFact: cty.StringVal(""), problem.ScannedMovesFact: cty.StringVal(""),
	}
	for name, fact := range instance.Facts {
		switch fact := fact.(type) {
		case int:
			facts[name] = cty.NumberIntVal(int64(fact))
		case bool:
			facts[name] = cty.BoolVal(fact)
		case string:
			facts[name] = cty.StringVal(fact)
		case float64:
			if !math.IsNaN(fact) {
				facts[name] = cty.NumberFloatVal(fact)
			}
		default:
			r.addf(r.ranges[node], "%s gives the fact %s as a %T, not as an int, float64, bool or string.", node, name, fact)
		}
	}
	return facts
}
