package language

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"example.com/mh/framework"
)

// Inputs is what a configuration is resolved against.
type Inputs struct {
	// Vars and VarFiles set variables, as --var and --var-file do.
	Vars     map[string]string
	VarFiles []Source
	// Problem replaces settings of the problem block.
	Problem map[string]string
	// Time, Evaluations, Stall and Target override the top stop block.
	Time               time.Duration
	Evaluations, Stall int64
	Target             string
	// Locks is used instead of the lock file, unless it is nil.
	Locks []Lock

	// Registry starts the plugins, and returns all components that can be used.
	Registry func(plugins []Plugin) (framework.Registry, error)
	// Load loads the problem, whose facts the rest of the file may use.
	Load func(problem *framework.Node) (*framework.Instance, error)
}

// A Plan is a checked configuration.
type Plan struct {
	Plugins []Plugin
	Problem *framework.Node
	Stop    framework.Limits
	// Constructor makes the first start, or is nil to leave that to the engine.
	Constructor *framework.Node
	// Searches run one after the other.
	Searches []*framework.Node

	resolver *resolver
}

// Blame returns an error that shows cause at the source line of a node.
func (p *Plan) Blame(node *framework.Node, cause error) error {
	r := p.resolver
	if r == nil {
		return fmt.Errorf("%s: %w", node, cause)
	}
	m := mistakes{texts: r.texts}
	m.addf(r.ranges[node], "%s: %w", node, cause)
	return m.errWith(r.known())
}

// A resolver makes one plan from a file.
type resolver struct {
	*scope
	file     *File
	inputs   Inputs
	registry framework.Registry
	// running says of each plugin whether the registry holds its components.
	running map[string]bool
	// swaps holds the --swap flags that are still to be applied.
	swaps []Override
	// leftOut holds the blocks whose `when` is false.
	leftOut []*hclsyntax.Block
	ranges  map[*framework.Node]hcl.Range
	// instance is zero until the problem is loaded.
	instance framework.Instance
	// incomplete says that an earlier mistake has left a value or a block unknown.
	incomplete bool
}

func (f *File) newResolver(inputs Inputs) *resolver {
	m := &mistakes{texts: maps.Clone(f.mistakes.texts), found: slices.Clone(f.mistakes.found)}
	r := &resolver{scope: newScope(m, f.locals), file: f, inputs: inputs, ranges: map[*framework.Node]hcl.Range{}}
	r.define("var", bind(m, f.variables, inputs.Vars, inputs.VarFiles))
	return r
}

// Resolve evaluates and checks the file. The error lists every mistake found,
// each with its file, line and source line.
func (f *File) Resolve(inputs Inputs) (*Plan, error) {
	r := f.newResolver(inputs)
	plan := &Plan{Plugins: r.plugins(), resolver: r}
	notStarted := r.startPlugins(plan.Plugins)
	if notStarted == nil || len(r.registry.Components()) > 0 {
		r.resolve(plan)
	}
	if notStarted != nil {
		r.add(PluginsNotStarted, hcl.Range{}, notStarted)
	}
	if len(r.found) > 0 {
		return nil, r.errWith(r.known())
	}
	return plan, nil
}

// startPlugins sets the registry. It starts no program for a file that is already
// known to be wrong. All but the plugins' components can be checked without them.
func (r *resolver) startPlugins(plugins []Plugin) (err error) {
	started := plugins
	if len(r.found) > 0 {
		started = nil
	}
	r.registry, err = r.inputs.Registry(started)
	r.running = map[string]bool{}
	for _, plugin := range plugins {
		r.running[plugin.Name] = started != nil && err == nil
	}
	return err
}

func (r *resolver) resolve(plan *Plan) {
	f := r.file
	for _, block := range slices.Concat(f.blocks["problem"], f.blocks["constructor"], f.blocks["search"]) {
		r.checkNames(block, framework.Role(block.Type))
	}
	problem, node := r.problem()
	plan.Problem, plan.Stop = node, r.runLimits()
	for _, name := range keys(f.locals) {
		_, _ = r.local(name) // An unused local may hold a mistake too; it is noted on the way.
	}
	constructor := r.fill(framework.Slot{Role: framework.RoleConstructor}, f.blocks["constructor"], hcl.Range{}, 0)
	searches := r.fill(framework.Slot{Role: framework.RoleSearch, Many: true, Final: true}, f.blocks["search"], hcl.Range{}, 0)
	r.override([]*slot{problem, constructor, searches})

	// After a mistake the limits may be unknown, and are assumed to be finite.
	finite := plan.Stop.Finite() || len(r.found) > 0
	around := outerLimits{finite: finite, usable: finite}
	for _, node := range r.nodes(constructor, around) {
		plan.Constructor = node
	}
	plan.Searches = r.nodes(searches, around)
	if len(r.found)+len(r.leftOut)+len(plan.Searches) == 0 && plan.Constructor == nil && !r.incomplete {
		r.addf(hcl.Range{}, `%s has no search block, such as search "stochastic" {}.`, f.source.Name)
	}
}

// Known is what resolving found out about a configuration, whatever its mistakes.
type Known struct {
	// Registry holds the components, those of running plugins included.
	Registry framework.Registry
	// Values holds var, local, problem and run, as far as they were evaluated.
	Values map[string]map[string]cty.Value
}

// KnownOf returns what lies behind the plan or the error of a [File.Resolve].
func KnownOf(plan *Plan, err error) Known {
	if failure, ok := errors.AsType[*Error](err); ok {
		return failure.known
	} else if plan == nil {
		return Known{}
	}
	return plan.resolver.known()
}

func (r *resolver) known() Known {
	values := maps.Clone(r.roots)
	values["local"] = r.computed
	return Known{Registry: r.registry, Values: values}
}
