package experiment

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/mh/framework/config"
)

// The versions of the folder's format. The second adds [Configuration.Bases] and
// [Configuration.Overrides], and the third all that [Design.needsThirdSchema] names. A
// design is saved in the oldest version that can hold it.
const (
	firstSchema  = 1
	secondSchema = 2
	latestSchema = 3
)

// A Design asks for every configuration to be run on every instance with each
// of Runs seeds.
type Design struct {
	Schema int `json:"schema"`
	Runs   int `json:"runs"`
	// SeedOffset shifts the seeds, which are otherwise 1 to Runs.
	SeedOffset     int64           `json:"seed_offset,omitempty"`
	Conditions     Conditions      `json:"conditions"`
	Configurations []Configuration `json:"configurations"`
	Instances      []Instance      `json:"instances"`
}

// Conditions are what all runs share.
type Conditions struct {
	Time        TimeLimit `json:"time,omitempty"`
	Evaluations int64     `json:"evaluations,omitempty"`
	Target      Target    `json:"target,omitempty"`
	Threads     int       `json:"threads"`
	// ProblemName is what --problem chose, or empty to leave that to the configurations.
	ProblemName string `json:"problem_name,omitempty"`
	// Problem overrides parameters of the problem block, such as the objective.
	Problem map[string]string `json:"problem,omitempty"`
}

// A Configuration is an algorithm with all its variables set.
type Configuration struct {
	Name     string            `json:"name"`
	Source   File              `json:"source"`
	VarFiles []File            `json:"var_files,omitempty"`
	Vars     map[string]string `json:"vars,omitempty"`
	// Dir is the folder that paths in Source are relative to.
	Dir string `json:"dir,omitempty"`
	// Bases holds the file that Source extends, the one which that extends, and so on.
	Bases []Base `json:"bases,omitempty"`
	// Overrides holds its --plugin, --swap and --set flags.
	Overrides []config.Override `json:"overrides,omitempty"`
	// Files holds what its components read, the instance aside.
	Files map[string]File `json:"files,omitempty"`
	// Plugins identifies its plugins, which stay where they are.
	Plugins []PluginFile `json:"plugins,omitempty"`
	// Locks holds what mh init had locked for its published plugins. Its runs use these, not the lock file.
	Locks []config.Lock `json:"locks,omitempty"`
}

// A Base is a file that a configuration extends, and the folder that paths in it
// are relative to.
type Base struct {
	Source File   `json:"source"`
	Dir    string `json:"dir,omitempty"`
}

// Sources lists the configuration's own file and those that it extends.
func (c Configuration) Sources() []File {
	files := []File{c.Source}
	for _, base := range c.Bases {
		files = append(files, base.Source)
	}
	return files
}

// A PluginFile is the program or script of a plugin.
type PluginFile struct {
	Plugin string `json:"plugin"`
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

// An Instance is a file, or a name that the problem knows.
type Instance struct {
	Name string `json:"name"`
	// File is zero if there is none.
	File File `json:"file,omitzero"`
	// Own leaves the choice of instance to the problem block.
	Own bool `json:"own,omitempty"`
	// ProblemName is the problem that recognised the file, unless that is the default one.
	ProblemName string `json:"problem_name,omitempty"`
	Identity
	// BestKnown is the best published value, if any, and Source cites it.
	BestKnown string `json:"best_known,omitempty"`
	Source    string `json:"best_known_source,omitempty"`
	// UserReference says that those two come from [References], not from the problem.
	UserReference bool `json:"user_reference,omitempty"`
	// Target is the value at which its runs stop, if any; see [Design.FixTargets].
	Target string `json:"target,omitempty"`
}

// An Identity tells whether two configurations solve the same problem.
type Identity struct {
	Objective string `json:"objective"`
	Variant   string `json:"variant,omitempty"`
	Maximise  bool   `json:"maximise,omitempty"`
	Size      int    `json:"size"`
	// Jobs is 0 unless the problem has jobs, and they are not the items that it orders.
	Jobs int `json:"jobs,omitempty"`
	// Machines is 0 for a problem that has none.
	Machines int `json:"machines,omitempty"`
	// FileOrder is the value of the order 1, 2, ..., n.
	FileOrder string `json:"file_order_value"`
}

// N is the n of a time limit: the number of jobs, or else the size.
func (i Identity) N() int { return cmp.Or(i.Jobs, i.Size) }

// Like returns the identity with no more in it than a stored one has. Before the third
// schema n was always the size, and it stays so for the further runs of such a folder.
func (i Identity) Like(stored Identity) Identity {
	if stored.Jobs == 0 {
		i.Jobs = 0
	}
	return i
}

// Class names the size of the instance: 20x5, or 20.
func (i Identity) Class() string {
	if i.Machines == 0 {
		return strconv.Itoa(i.N())
	}
	return fmt.Sprintf("%dx%d", i.N(), i.Machines)
}

// Goal names the objective, with its variant and whether it is maximised.
func (i Identity) Goal() string {
	goal := i.Objective
	if i.Variant != "" {
		goal += " (" + i.Variant + ")"
	}
	if i.Maximise {
		goal += " (maximised)"
	}
	return goal
}

// String describes the problem for a message.
func (i Identity) String() string {
	return fmt.Sprintf("%s at size %s, %s in file order", i.Goal(), i.Class(), i.FileOrder)
}

// oldestSchema returns the first version of the format that can hold the design.
func (p *Design) oldestSchema() int {
	if p.needsThirdSchema() {
		return latestSchema
	}
	if slices.ContainsFunc(p.Configurations, func(c Configuration) bool { return len(c.Bases)+len(c.Overrides) > 0 }) {
		return secondSchema
	}
	return firstSchema
}

// needsThirdSchema reports whether the design has a target, a chosen or a recognised problem, a
// maximised one, one whose jobs are not its items, or a published plugin.
func (p *Design) needsThirdSchema() bool {
	return p.Conditions.Target != "" || p.Conditions.ProblemName != "" ||
		slices.ContainsFunc(p.Configurations, func(c Configuration) bool { return len(c.Locks) > 0 }) ||
		slices.ContainsFunc(p.Instances, func(i Instance) bool { return i.ProblemName != "" || i.Maximise || i.Jobs > 0 })
}

// Check reports why the design cannot be run.
func (p *Design) Check() error {
	cells := len(p.Configurations) * len(p.Instances)
	switch {
	case cells == 0 || p.Runs < 1 || p.Conditions.Threads < 1:
		return errors.New("an experiment needs at least one configuration, instance, run and thread")
	case p.SeedOffset > math.MaxInt64-int64(p.Runs):
		return fmt.Errorf("the seeds would pass %d; give a lower --seed", int64(math.MaxInt64))
	case p.Runs > MaxRuns/cells:
		return fmt.Errorf("%s are more than %s, the limit for an experiment", p, Count(MaxRuns, "run"))
	}
	for _, instance := range p.Instances {
		if _, err := p.Conditions.Time.For(instance.Identity); err != nil {
			return err
		}
		if instance.BestKnown != "" && !isNumber(instance.BestKnown) {
			return fmt.Errorf("the best-known value of %s: %q is not a number", instance.Name, instance.BestKnown)
		}
	}
	return nil
}

// Limit describes the limits of a run, and what a formula comes to.
func (p *Design) Limit() string {
	var limits []string
	if formula := p.Conditions.Time; formula.IsFormula() {
		var times []time.Duration
		for _, instance := range p.Instances {
			times = append(times, p.TimeLimit(instance))
		}
		span := slices.Compact([]string{slices.Min(times).String(), slices.Max(times).String()})
		meaning := "n jobs and m machines"
		if p.Instances[0].Machines == 0 {
			meaning = "a size of n"
		}
		limits = append(limits, fmt.Sprintf("%s, for %s (%s)", formula, meaning, strings.Join(span, " to ")))
	} else if formula != "" {
		limits = append(limits, string(formula))
	}
	if p.Conditions.Evaluations > 0 {
		limits = append(limits, Count(p.Conditions.Evaluations, "evaluation"))
	}
	limit := cmp.Or(strings.Join(limits, " or "), "each configuration's own")
	if _, relative := p.Conditions.Target.Percentage(); relative {
		return fmt.Sprintf("%s, or until within %s of the best-known value", limit, p.Conditions.Target)
	} else if p.Conditions.Target != "" {
		return fmt.Sprintf("%s, or until the value %s", limit, p.Conditions.Target)
	}
	return limit
}

// TimeLimit returns the limit on an instance of a checked design, or 0.
func (p *Design) TimeLimit(instance Instance) time.Duration {
	limit, _ := p.Conditions.Time.For(instance.Identity) // Check has seen any error.
	return limit
}

// String describes the grid: 2 configurations × 10 instances × 5 runs.
func (p *Design) String() string {
	grid := Count(len(p.Configurations), "configuration") + " × " + Count(len(p.Instances), "instance") + " × " + Count(p.Runs, "run")
	if p.SeedOffset != 0 {
		grid += fmt.Sprint(" from seed ", p.SeedOffset+1)
	}
	return grid
}
