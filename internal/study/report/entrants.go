package report

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/internal/study/experiment"
)

// An entrant is one of those that are compared: a configuration of the design, or another solver.
type entrant struct {
	// name is as the experiment or the file has it, and label as the report shows it.
	name, label string
	// configuration is an index into the design, and counts only if rival is nil.
	configuration int
	rival         *experiment.Rival
}

// noControl stands for the index of the control where there is none.
const noControl = -1

// chooseEntrants labels the entrants, and keeps the chosen ones that have a finished run.
func (r *Report) chooseEntrants() error {
	var all []entrant
	for index, configuration := range r.results.Configurations {
		all = append(all, entrant{name: configuration.Name, label: strings.TrimPrefix(configuration.Name, r.prefix), configuration: index})
	}
	for _, rival := range r.options.Rivals {
		all = append(all, entrant{name: rival.Name, label: rival.Name, rival: rival})
	}
	if err := r.applyLabels(all); err != nil {
		return err
	}
	started := make([]bool, len(r.results.Configurations))
	for run := range r.results.Records {
		started[run.Configuration] = started[run.Configuration] || r.results.Finished(run)
	}
	chosen := r.options.Configurations
	if len(chosen) == 0 {
		chosen = labels(all)
	}
	for _, name := range chosen {
		at := r.find(all, name)
		if at < 0 {
			return fmt.Errorf("the experiment has no configuration %q; it has %s", name, list(quoted(labels(all))))
		}
		if next := all[at]; next.rival == nil && !started[next.configuration] {
			r.unstarted = append(r.unstarted, next.label)
		} else if !slices.Contains(r.entrants, next) {
			r.entrants = append(r.entrants, next)
		}
	}
	r.names = labels(r.entrants)
	if len(r.names) == 0 {
		return errors.New("there is nothing to report yet: no run has finished")
	}
	return r.chooseControl()
}

func (r *Report) chooseControl() error {
	r.control = noControl
	if name := r.options.Control; name != "" {
		r.control = r.find(r.entrants, name)
		if r.control < 0 {
			return fmt.Errorf("--control %q is not among those compared, which are %s", name, list(quoted(r.names)))
		}
	}
	return nil
}

// applyLabels reads each NAME=LABEL. Names may hold equals signs too, so the longest that fits is meant.
func (r *Report) applyLabels(all []entrant) error {
	unlabelled := slices.Clone(all)
	for _, assignment := range r.options.Labels {
		cut, at := len(assignment), -1
		for at < 0 && cut > 0 {
			cut = max(0, strings.LastIndexByte(assignment[:cut], '='))
			at = r.find(unlabelled, assignment[:cut])
		}
		if at < 0 || strings.TrimSpace(assignment[cut+1:]) == "" {
			return fmt.Errorf("--label %q must be NAME=LABEL; the names are %s", assignment, list(quoted(labels(unlabelled))))
		}
		all[at].label = strings.ToValidUTF8(assignment[cut+1:], "?")
	}
	for i, one := range all {
		if first := slices.Index(labels(all), one.label); first < i {
			return fmt.Errorf("%q and %q would both be shown as %q; tell them apart with --label", all[first].name, one.name, one.label)
		}
	}
	return nil
}

// find returns the index of the entrant with a label or else a name, or -1. The name may lack the sweep's prefix.
func (r *Report) find(entrants []entrant, name string) int {
	if at := slices.Index(labels(entrants), name); at >= 0 {
		return at
	}
	return slices.IndexFunc(entrants, func(e entrant) bool { return e.name == name || e.name == r.prefix+name })
}

func labels(entrants []entrant) []string {
	all := make([]string, len(entrants))
	for i, one := range entrants {
		all[i] = one.label
	}
	return all
}
