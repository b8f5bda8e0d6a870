package engine

import (
	"context"
	"io"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/internal/run/handover"
	"example.com/mh/internal/run/tree"
)

// A Request is all that decides the result of a run, apart from the clock.
type Request struct {
	Config config.Source `json:"config"`
	// Vars and VarFiles set variables, as --var and --var-file do.
	Vars     map[string]string `json:"vars,omitempty"`
	VarFiles []config.Source   `json:"var_files,omitempty"`
	// Overrides change the configuration, as --swap, --set, --plugin and --problem do.
	Overrides []config.Override `json:"overrides,omitempty"`
	// Problem replaces settings of the problem block, such as "instance" and
	// "objective". Paths here are relative to the working directory.
	Problem map[string]string `json:"problem,omitempty"`
	// Files is used instead of the disk. A file of the problem is found by the
	// name of its parameter, and any other by "file:" and the path as typed.
	Files map[string]framework.File `json:"files,omitempty"`
	// Locks is used instead of the mh.lock.hcl beside the configuration, unless it is nil.
	Locks []config.Lock `json:"locks,omitempty"`

	Seed int64 `json:"seed"`
	// Time, Evaluations, Stall and Target override the top stop block. Target is
	// a decimal number in the objective's units.
	Time        time.Duration `json:"time,omitempty"`
	Evaluations int64         `json:"evaluations,omitempty"`
	Stall       int64         `json:"stall,omitempty"`
	Target      string        `json:"target,omitempty"`
	// Start is the order that the first search starts from, if it is set.
	Start framework.Order `json:"start,omitempty"`
}

// Options says what a request runs with, and who hears of it.
type Options struct {
	Registry framework.Registry
	// Plugins starts the plugin blocks. If it is nil they are refused.
	Plugins Plugins
	// Stdin is read for the path "-". If it is nil that path is refused.
	Stdin io.Reader
	// Threads is the most threads that are kept busy; 0 means all cores.
	Threads int
	// Verify recomputes every cost by the plain evaluator, and fails in the name
	// of the component that was wrong.
	Verify bool

	// OnImprove is called with each new best cost. This function and the next two
	// are called one at a time, on any goroutine.
	OnImprove func(Event)
	// OnCheckpoint is handed a checkpoint for [Resume] at the start, then every
	// CheckpointEvery (30 s if that is 0), and at the end, however the run ends.
	// An error from the first or the last call fails the run; any other goes to
	// OnWarning.
	OnCheckpoint    func(checkpoint []byte) error
	CheckpointEvery time.Duration
	// OnWarning hears of trouble that the run survives.
	OnWarning func(error)
}

// Plugins starts the programs that a configuration names. The Host of package
// plugins/host implements it.
type Plugins interface {
	// Start gives up when ctx ends, and so does the loading of a problem that one
	// of the plugins serves. The session outlives ctx.
	Start(ctx context.Context, blocks []config.Plugin) (handover.Session, error)
}

// An Event is the state of a run at one moment.
type Event struct {
	// Cost is that of the best solution.
	Cost        int64
	Evaluations int64
	// Elapsed counts the set-up too, but not the reading of the instance.
	Elapsed time.Duration
}

// A Result is the outcome of a run.
type Result struct {
	// Solution is the best one found, costed by the plain evaluator.
	Solution    framework.Solution
	Evaluations int64
	Elapsed     time.Duration
	StoppedBy   Reason
	// FileOrderCost is the cost of the order 0, 1, ..., n-1, for comparison.
	FileOrderCost int64
	// Bound is the highest cost that no order is proved to be below, or nil. It is
	// the cost of Solution if the run ended [ByProof].
	Bound *int64
}

// A Reason says why a run ended. It is a string, which results give as stopped_by.
type Reason = tree.Reason

// The reasons for which a run ends.
const (
	ByFinishing   Reason = tree.ByFinishing   // Every search has come to its end.
	ByProof       Reason = tree.ByProof       // The best order is proved optimal.
	ByTime        Reason = tree.ByTime        // The limit on time was met.
	ByEvaluations Reason = tree.ByEvaluations // The limit on evaluations was met.
	ByTarget      Reason = tree.ByTarget      // An order was good enough.
	ByStall       Reason = tree.ByStall       // Too many evaluations brought no new best.
	ByInterrupt   Reason = tree.ByInterrupt   // The context ended.
	ByError       Reason = tree.ByError       // Solve returns the error.
)
