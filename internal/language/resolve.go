package language

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/hashicorp/hcl/v2"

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

	texts  map[string][]byte
	ranges map[*framework.Node]hcl.Range
}

// Blame returns an error that shows cause at the source line of a node.
func (p *Plan) Blame(node *framework.Node, cause error) error {
	m := mistakes{texts: p.texts}
	return m.render(mistake{p.ranges[node], fmt.Errorf("%s: %w", node, cause)})
}

type resolver struct {
	*scope
	file     *File
	registry framework.Registry
	ranges   map[*framework.Node]hcl.Range
	decimals int
	// incomplete says that an earlier mistake has left some value unknown.
	incomplete bool
}

func (f *File) newResolver(vars map[string]string, varFiles []Source) *resolver {
	m := &mistakes{texts: maps.Clone(f.outline.texts), found: slices.Clone(f.outline.found)}
	r := &resolver{scope: newScope(m, f.locals), file: f, ranges: map[*framework.Node]hcl.Range{}}
	r.define("var", m.bind(f.variables, vars, varFiles))
	return r
}

// Resolve evaluates and checks the file. The error lists every mistake found,
// each with its file, line and source line.
func (f *File) Resolve(inputs Inputs) (*Plan, error) {
	r := f.newResolver(inputs.Vars, inputs.VarFiles)
	plugins := r.plugins()
	if !r.startPlugins(plugins, inputs) {
		return nil, r.err()
	}
	for _, block := range slices.Concat(f.blocks["problem"], f.blocks["constructor"], f.blocks["search"]) {
		r.checkNames(block)
	}
	plan := &Plan{texts: r.texts, ranges: r.ranges, Plugins: plugins, Problem: r.problem(inputs)}
	plan.Stop = r.runLimits(inputs)
	for _, name := range keys(f.locals) {
		_, _ = r.local(name) // An unused local may hold a mistake too; it is noted on the way.
	}
	r.pipeline(plan)
	if err := r.err(); err != nil {
		return nil, err
	}
	return plan, nil
}

// startPlugins starts no program for a file that is already known to be wrong.
func (r *resolver) startPlugins(plugins []Plugin, inputs Inputs) bool {
	if len(plugins) > 0 && len(r.found) > 0 {
		return false
	}
	var err error
	if r.registry, err = inputs.Registry(plugins); err != nil {
		r.addf(hcl.Range{}, "%w", err)
	}
	return err == nil
}

func (r *resolver) pipeline(plan *Plan) {
	// After a mistake the limits may be unknown, and are taken on trust.
	limited := plan.Stop.Finite() || len(r.found) > 0
	at := place{limited: limited, open: limited}
	for _, node := range r.fill(framework.Slot{Role: framework.RoleConstructor}, r.file.blocks["constructor"], hcl.Range{}, at) {
		plan.Constructor = node
	}
	plan.Searches = r.fill(framework.Slot{Role: framework.RoleSearch, Many: true, Final: true}, r.file.blocks["search"], hcl.Range{}, at)
	if len(r.found) == 0 && len(r.file.blocks["search"])+len(r.file.blocks["constructor"]) == 0 {
		r.addf(hcl.Range{}, `%s has no search block, such as search "stochastic" {}.`, r.file.source.Name)
	}
	if len(r.found) == 0 && plan.Problem == nil {
		r.addf(hcl.Range{}, "`when` leaves out every problem block of %s.", r.file.source.Name)
	}
}
