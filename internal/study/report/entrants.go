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

// A comparison says who is compared in a report, and under which names.
type comparison struct {
	// entrants holds those that are compared, and names their labels. Every other list
	// by configuration follows these, and control is an index into them or noControl.
	entrants []entrant
	names    []string
	control  int
	// prefix is the text with which all configurations of a sweep begin. It is cut
	// from each of names.
	prefix string
	// unstarted names the configurations that were chosen, but have no finished run.
	unstarted []string
}

// choose labels the entrants, and keeps the chosen ones that have a finished run.
func (c *comparison) choose(results *experiment.Results, options Options) error {
	c.prefix = sweepPrefix(results.Configurations)
	var all []entrant
	for index, configuration := range results.Configurations {
		all = append(all, entrant{name: configuration.Name, label: strings.TrimPrefix(configuration.Name, c.prefix), configuration: index})
	}
	for _, rival := range options.Rivals {
		all = append(all, entrant{name: rival.Name, label: rival.Name, rival: rival})
	}
	if err := c.applyLabels(all, options.Labels); err != nil {
		return err
	}
	started := make([]bool, len(results.Configurations))
	for run := range results.Records {
		started[run.Configuration] = started[run.Configuration] || results.Finished(run)
	}
	chosen := options.Configurations
	if len(chosen) == 0 {
		chosen = labels(all)
	}
	for _, name := range chosen {
		at := c.find(all, name)
		if at < 0 {
			return fmt.Errorf("the experiment has no configuration %q; it has %s", name, list(quoted(labels(all))))
		}
		if next := all[at]; next.rival == nil && !started[next.configuration] {
			c.unstarted = append(c.unstarted, next.label)
		} else if !slices.Contains(c.entrants, next) {
			c.entrants = append(c.entrants, next)
		}
	}
	c.names = labels(c.entrants)
	if len(c.names) == 0 {
		return errors.New("there is nothing to report yet: no run has finished")
	}
	return c.chooseControl(options.Control)
}

func (c *comparison) chooseControl(name string) error {
	c.control = noControl
	if name != "" {
		c.control = c.find(c.entrants, name)
		if c.control < 0 {
			return fmt.Errorf("--control %q is not among those compared, which are %s", name, list(quoted(c.names)))
		}
	}
	return nil
}

// applyLabels reads each NAME=LABEL. Names may hold equals signs too, so the longest that fits is meant.
func (c *comparison) applyLabels(all []entrant, assignments []string) error {
	unlabelled := slices.Clone(all)
	for _, assignment := range assignments {
		cut, at := len(assignment), -1
		for at < 0 && cut > 0 {
			cut = max(0, strings.LastIndexByte(assignment[:cut], '='))
			at = c.find(unlabelled, assignment[:cut])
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
func (c *comparison) find(entrants []entrant, name string) int {
	if at := slices.Index(labels(entrants), name); at >= 0 {
		return at
	}
	return slices.IndexFunc(entrants, func(e entrant) bool { return e.name == name || e.name == c.prefix+name })
}

func labels(entrants []entrant) []string {
	all := make([]string, len(entrants))
	for i, one := range entrants {
		all[i] = one.label
	}
	return all
}
