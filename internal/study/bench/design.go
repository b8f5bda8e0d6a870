package bench

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"example.com/mh/framework/config"
	"example.com/mh/internal/study/experiment"
)

// DefaultRuns is the number of seeds in a new experiment.
const DefaultRuns = 10

// A Request is what the user typed.
type Request struct {
	Entries []Entry
	// Vars holds NAME=VALUE. Several values of one name make a sweep.
	Vars     []string
	VarFiles []config.Source
	// Overrides holds --plugin, --swap and --set. Several values of one path make a sweep.
	Overrides []config.Override
	// Instances holds names, files, lists, ranges, patterns and folders.
	Instances []string
	Runs      int
	// Seed is the first seed, if one was given.
	Seed       *int64
	Conditions experiment.Conditions
	// References, unless nil, replace the best-known values of the instances that they list.
	References *experiment.References
}

// Design loads every configuration and instance of a request, so that a mistake
// shows before any run. What the request leaves out comes from earlier, which is
// nil for a new experiment. It writes nothing.
func (b *Bench) Design(ctx context.Context, request Request, earlier *experiment.Design) (*experiment.Design, error) {
	if len(request.Entries) == 0 && len(request.Vars)+len(request.VarFiles)+len(request.Overrides) > 0 {
		return nil, errors.New("--var, --var-file, --swap, --set and --plugin need the configuration that they are for")
	}
	design := inherit(request, cmp.Or(earlier, &experiment.Design{}))
	if len(request.Entries)+len(request.Instances) == 0 && sameProblem(design.Conditions, earlier.Conditions) {
		return design, nil
	}
	typed, err := expand(request.Instances)
	if err != nil {
		return nil, err
	}
	drafts := design.Instances
	if len(typed) > 0 {
		drafts = nil
		for _, name := range typed {
			drafts = append(drafts, experiment.Instance{Name: name})
		}
	} else if len(drafts) == 0 {
		drafts = []experiment.Instance{{Own: true}}
	}
	s := survey{bench: b, conditions: design.Conditions, earlier: design.Instances, configurations: design.Configurations}
	var findings []finding
	if len(request.Entries) > 0 {
		findings, err = s.tryConfigurations(ctx, request, drafts)
		if err != nil {
			return nil, err
		}
	}
	design.Instances, err = s.instances(ctx, drafts)
	if err != nil {
		return nil, err
	}
	design.Configurations = s.configurations
	return design, s.compare(findings)
}

func sameProblem(a, b experiment.Conditions) bool {
	return a.ProblemName == b.ProblemName && maps.Equal(a.Problem, b.Problem)
}

// inherit returns the earlier design under the request's conditions.
func inherit(request Request, earlier *experiment.Design) *experiment.Design {
	conditions := request.Conditions
	if conditions.Time == "" && conditions.Evaluations == 0 {
		conditions.Time, conditions.Evaluations = earlier.Conditions.Time, earlier.Conditions.Evaluations
	}
	conditions.Target = cmp.Or(conditions.Target, earlier.Conditions.Target)
	conditions.Threads = cmp.Or(conditions.Threads, earlier.Conditions.Threads, 1)
	conditions.ProblemName = cmp.Or(conditions.ProblemName, earlier.Conditions.ProblemName)
	conditions.Problem = map[string]string{}
	maps.Copy(conditions.Problem, earlier.Conditions.Problem)
	maps.Copy(conditions.Problem, request.Conditions.Problem)
	offset := earlier.SeedOffset
	if request.Seed != nil {
		offset = *request.Seed - 1
	}
	instances := slices.Clone(earlier.Instances)
	for i := range instances {
		instances[i].Target = "" // The folder restores those that still hold.
	}
	return &experiment.Design{
		Runs: cmp.Or(request.Runs, earlier.Runs, DefaultRuns), SeedOffset: offset, Conditions: conditions,
		Configurations: slices.Clone(earlier.Configurations), Instances: instances,
	}
}

// Prepare adds a request to the folder's experiment, or starts one, and returns
// the results so far.
func (b *Bench) Prepare(ctx context.Context, request Request) (*experiment.Results, error) {
	earlier, err := b.Folder.Design()
	if errors.Is(err, experiment.ErrNoExperiment) && len(request.Entries) == 0 {
		return nil, fmt.Errorf("%w; name a configuration to start one", err)
	} else if err != nil && !errors.Is(err, experiment.ErrNoExperiment) {
		return nil, err
	}
	design, err := b.Design(ctx, request, earlier)
	if err != nil {
		return nil, err
	}
	setReferences := func(whole *experiment.Design) error { return request.References.Apply(whole, b.Warn) }
	design, err = b.Folder.Extend(design, setReferences, (*experiment.Design).FixTargets)
	if err != nil {
		return nil, err
	}
	results, err := b.Folder.ResultsOf(design)
	if err == nil {
		b.warnOfOtherBuilds(results)
	}
	return results, err
}

// warnOfOtherBuilds does not refuse them, so that a later release can go on with
// an experiment.
func (b *Bench) warnOfOtherBuilds(results *experiment.Results) {
	others := 0
	for _, record := range results.Records {
		if !record.Failed() && record.Build != b.Build {
			others++
		}
	}
	if others > 0 {
		b.Warn(fmt.Sprintf("another build of mh made %s here. If you have changed a built-in component since, use NAME=CONFIG or another --out.",
			experiment.Count(others, "run")))
	}
}
