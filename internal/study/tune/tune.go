// Package tune lets irace choose the values of a configuration's variables. It
// writes irace's files, serves as its target runner, and reads the winner. It
// writes only what irace 3 and irace 4 both accept.
package tune

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"example.com/mh/framework/config"
	"example.com/mh/internal/study/bench"
	"example.com/mh/internal/study/experiment"
)

// Files in a tuning's folder: irace's settings, and the winner's variables.
const (
	ScenarioFile = "scenario.txt"
	WinnerFile   = "tuned.hcl"
)

// A Tuning is kept in one folder.
type Tuning struct {
	dir   string
	bench *bench.Bench
}

// New returns the tuning in dir. It gives b a folder inside dir, for the copies
// of the configuration and the instances.
func New(dir string, b *bench.Bench) *Tuning {
	b.Folder = &experiment.Folder{Dir: filepath.Join(dir, "setup")}
	return &Tuning{dir: dir, bench: b}
}

// Path returns the path of a file in the folder.
func (t *Tuning) Path(name string) string { return filepath.Join(t.dir, name) }

// Options say how irace searches.
type Options struct {
	// Budget is the number of runs, and Parallel the number at a time, or 0 to
	// fill the cores.
	Budget, Parallel int
	Seed             int64
	// Runner is the command that calls [Tuning.Trial] in the working directory
	// with the arguments that follow it.
	Runner []string
}

// Prepare checks a request for one configuration, and writes irace's scenario.
// It returns the names of the variables that will be tuned.
func (t *Tuning) Prepare(ctx context.Context, request bench.Request, options Options) (names []string, err error) {
	if options.Budget > experiment.MaxRuns {
		return nil, fmt.Errorf("--budget is over %s, the limit for an experiment", experiment.Count(experiment.MaxRuns, "run"))
	}
	if err := t.checkFolder(); err != nil {
		return nil, err
	}
	parameters, err := tunable(request)
	if err != nil {
		return nil, err
	}
	starts := make([]any, len(parameters))
	for i, p := range parameters {
		names, starts[i] = append(names, p.Name), p.start()
	}
	request.Runs = 1
	request.VarFiles = append(request.VarFiles, config.Source{Name: "start.hcl", Text: []byte(varFile(parameters, starts))})
	design, err := t.bench.Design(ctx, request, nil)
	if err != nil {
		return nil, err
	}
	if len(design.Configurations) > 1 {
		return nil, errors.New("several values of one --swap or --set make a sweep, which is for mh bench; give one value here")
	}
	if err := t.bench.Folder.Save(design); err != nil {
		return nil, err
	}
	options.Parallel = t.bench.Parallel(design.Conditions, options.Parallel)
	return names, t.writeScenario(design, parameters, options)
}

// checkFolder refuses a place where the user's own files might be overwritten.
func (t *Tuning) checkFolder() error {
	if info, err := os.Stat(t.dir); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file, and a tuning is a folder; use another --out", t.dir)
	}
	if entries, _ := os.ReadDir(t.dir); len(entries) > 0 {
		if _, err := os.Stat(t.bench.Folder.Path("inputs")); err != nil {
			return fmt.Errorf("%s holds other files than a tuning; use another --out", t.dir)
		}
	}
	return nil
}

func tunable(request bench.Request) ([]parameter, error) {
	fixed := map[string]string{}
	for _, assignment := range request.Vars {
		name, value, _ := strings.Cut(assignment, "=")
		if _, twice := fixed[name]; twice {
			return nil, fmt.Errorf("--var %s is given twice; here it fixes a variable, and choices = [...] lets irace pick", name)
		}
		fixed[name] = value
	}
	source := request.Entries[0].Source
	all, err := parameters(source, fixed)
	if err == nil && len(all) == 0 {
		err = errors.New(source.Name + " has nothing to tune; give a variable a range = [LOW, HIGH] or choices = [...], and no --var")
	}
	return all, err
}

// open reads what Prepare has written.
func (t *Tuning) open() (*experiment.Design, []parameter, error) {
	design, err := t.bench.Folder.Design()
	if err != nil {
		return nil, nil, err
	}
	configuration := design.Configurations[0]
	source, err := t.bench.Source(configuration)
	if err != nil {
		return nil, nil, err
	}
	all, err := parameters(source, configuration.Vars)
	return design, all, err
}
