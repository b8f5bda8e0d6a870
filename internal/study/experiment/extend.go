package experiment

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
)

// Extend adds the configurations, instances and runs of wanted to the folder's
// design, lets each of amend change the whole, and returns it. It refuses to change
// anything that finished runs depend on, and amend must not.
func (f *Folder) Extend(wanted *Design, amend ...func(*Design) error) (design *Design, err error) {
	if err := wanted.Check(); err != nil {
		return nil, err
	}
	err = f.Locked(func() error {
		design, err = f.extended(wanted)
		if err != nil {
			return err
		}
		for _, change := range amend {
			if err := change(design); err != nil {
				return err
			}
		}
		return f.Save(design)
	})
	return design, err
}

func (f *Folder) extended(wanted *Design) (*Design, error) {
	old, err := f.Results()
	if errors.Is(err, ErrNoExperiment) {
		if _, err := os.Stat(f.Path(ResultsFile)); err == nil {
			return nil, fmt.Errorf("%s is not from an experiment, and would be overwritten; use another --out", f.Path(ResultsFile))
		}
		return wanted, nil
	} else if err != nil {
		return nil, err
	}
	started := old.finished(func(Run) bool { return true }) > 0
	if old.Conditions.fingerprint() != wanted.Conditions.fingerprint() {
		if !started {
			return wanted, nil
		}
		return nil, fmt.Errorf("the runs in %s were made with %s, not %s; use another --out", f.Dir, old.Conditions.flags(), wanted.Conditions.flags())
	}
	if old.SeedOffset != wanted.SeedOffset && started {
		return nil, fmt.Errorf("the runs in %s were made with --seed %d, not %d; raise --runs for more seeds, or use another --out", f.Dir, old.SeedOffset+1, wanted.SeedOffset+1)
	}
	design := *old.Design
	design.Runs, design.SeedOffset = max(design.Runs, wanted.Runs), wanted.SeedOffset
	design.Configurations, err = old.withConfigurations(wanted.Configurations)
	if err == nil {
		design.Instances, err = old.withInstances(wanted.Instances)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Dir, err)
	}
	return &design, design.Check()
}

func (r *Results) withConfigurations(wanted []Configuration) ([]Configuration, error) {
	all := slices.Clone(r.Configurations)
	for _, next := range wanted {
		at := slices.IndexFunc(all, func(old Configuration) bool { return old.Name == next.Name })
		if at < 0 {
			all = append(all, next)
			continue
		}
		for i, before := range all[at].parts() {
			if before == next.parts()[i] {
				continue
			}
			if runs := r.finished(func(run Run) bool { return run.Configuration == at }); runs > 0 {
				return nil, fmt.Errorf("the configuration %q has %s here, and %s has changed since; "+
					"give the new one a name of its own (NAME=%s) to compare the two, or use another --out",
					next.Name, Count(runs, "run"), before.name, next.Source.Name)
			}
		}
		all[at] = next
	}
	return all, nil
}

func (r *Results) withInstances(wanted []Instance) ([]Instance, error) {
	all := slices.Clone(r.Instances)
	places := map[string]int{}
	for at, instance := range all {
		places[instance.Name] = at
	}
	for _, next := range wanted {
		at, known := places[next.Name]
		if !known {
			all = append(all, next)
			continue
		}
		if next.Like(all[at].Identity) == all[at].Identity {
			next.Identity = all[at].Identity
		}
		switch {
		case all[at].fingerprint() == next.fingerprint():
			next.Target = all[at].Target
			if !all[at].UserReference {
				all[at] = next
			}
		case r.finished(func(run Run) bool { return run.Instance == at }) == 0:
			all[at] = next
		case all[at].File != next.File:
			return nil, fmt.Errorf("the instance %q has changed since its runs here; rename the file, or use another --out", next.Name)
		default:
			return nil, fmt.Errorf("the instance %q was %s in its runs here, and is now %s; use another --out", next.Name, all[at].Identity, next.Identity)
		}
	}
	return all, nil
}

// flags writes the conditions as they are typed.
func (c Conditions) flags() string {
	var flags []string
	if c.Time != "" {
		flags = append(flags, "--time "+string(c.Time))
	}
	if c.Evaluations > 0 {
		flags = append(flags, fmt.Sprint("--evaluations ", c.Evaluations))
	}
	if len(flags) == 0 {
		flags = append(flags, "the configurations' own limits and")
	}
	if c.Target != "" {
		flags = append(flags, "--target "+string(c.Target))
	}
	if c.ProblemName != "" {
		flags = append(flags, "--problem "+c.ProblemName)
	}
	for _, name := range slices.Sorted(maps.Keys(c.Problem)) {
		flags = append(flags, "--"+name+" "+c.Problem[name])
	}
	return strings.Join(append(flags, fmt.Sprint("--threads ", c.Threads)), " ")
}
