package host

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/contract"
)

// A Report says whether a component keeps the contract of its role.
type Report struct {
	// Node is the block that was checked. It has no Origin if the configuration
	// does not use the component, and its defaults were taken.
	Node *framework.Node
	// Skipped says why a component that is not used could not be checked.
	Skipped error
	// Passed names the checks that it passed.
	Passed []string
	// Failure names the check that it failed, which was the last, and says why.
	Failure error
	// PerCall is the mean time of a call from the host, or 0 if it is unknown.
	PerCall time.Duration
	// Inside says that a real run does not pay PerCall, because the component's caller runs in the same plugin.
	Inside bool
}

// Check loads a request, and checks the components of its plugins on its problem: every
// block that uses one, and each unused component with its defaults. Every check starts
// the plugins anew, and calls report as soon as it is done. Options.Plugins is ignored.
func (h Host) Check(ctx context.Context, request engine.Request, options engine.Options, report func(Report)) error {
	ctx = handover.WithUntimedSetUp(ctx)
	first := &checkSession{host: h}
	h.Notify = nil // The checks are slow on purpose, so warnings about speed would mislead.
	builtins := options.Registry
	options.Plugins = first
	run, err := engine.Load(ctx, request, options)
	if err != nil {
		return err
	}
	request, plan := run.Request(), run.Plan()
	if err := run.Close(); err != nil {
		return err
	}
	if first.session == nil {
		return errors.New(request.Config.Name + " has no plugin block")
	}
	registry, err := builtins.With(first.components...)
	if err != nil {
		return err
	}
	for _, subject := range subjects(plan, first.components, registry) {
		subject.Inside = slices.Contains(first.inside, subject.Node)
		if subject.Skipped == nil {
			subject = h.checkWithLongMessages(ctx, subject, request, builtins)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		report(subject)
	}
	return nil
}

// subjects returns an empty report for each block that is to be checked.
func subjects(plan *config.Plan, components []framework.Component, registry framework.Registry) []Report {
	roots := append([]*framework.Node{plan.Problem}, plan.Searches...)
	if plan.Constructor != nil {
		roots = append(roots, plan.Constructor)
	}
	var reports []Report
	for _, node := range nodesOf(&framework.Node{Children: roots}) {
		if ownerName(node) != "" {
			reports = append(reports, Report{Node: node})
		}
	}
	for _, component := range components {
		if slices.ContainsFunc(reports, func(used Report) bool { return used.Node.Role == component.Role && used.Node.Name == component.Name }) {
			continue
		}
		node, err := contract.Node(registry, component.Role, component.Name, nil)
		if component.Role == framework.RoleProblem {
			err = errors.New("it is not the problem of this configuration")
		}
		if err != nil {
			node = &framework.Node{Role: component.Role, Name: component.Name}
		}
		reports = append(reports, Report{Node: node, Skipped: err})
	}
	return reports
}

// checkWithLongMessages fills in a report, and tests on the way that the plugin's channel takes a
// message in pieces. If anything goes wrong, a second check with short messages tells whether that was why.
func (h Host) checkWithLongMessages(ctx context.Context, subject Report, request engine.Request, builtins framework.Registry) Report {
	padding := h
	padding.padsFirstCalls = true
	long := padding.check(ctx, subject, request, builtins)
	wrong := cmp.Or(errors.Unwrap(long.Failure), long.Failure, long.Skipped) // Unwrap drops the name of the check.
	if wrong == nil {
		return long
	}
	short := h.check(ctx, subject, request, builtins)
	if short.Failure == nil && short.Skipped == nil {
		short.Failure = fmt.Errorf("takes a message in pieces: it fails only when a message is too long for one piece of its channel: %w", wrong)
	}
	return short
}

func (h Host) check(ctx context.Context, r Report, request engine.Request, builtins framework.Registry) Report {
	s := &checkSession{host: h, buildsNothing: true}
	found, err := s.check(ctx, request, builtins, r.Node)
	r.Failure, r.PerCall = found.Err(), found.PerCall
	switch {
	case err != nil && r.Node.Origin == "":
		r.Skipped = err // It may be meant for another problem.
	case err != nil:
		r.Failure = fmt.Errorf("can be built: %w", err)
	}
	for _, finding := range found.Findings {
		if finding.Err == nil {
			r.Passed = append(r.Passed, finding.Check)
		}
	}
	return r
}
