// Package contract checks that a component keeps the promises of its role. The same
// checks serve "mh plugin check", the SDK's test harness and the test of every built-in.
//
// It makes one seeded sequence of calls, the script, three times. The first pass verifies every
// answer and cost. The second, on a new component with the same seed, must give the same answers.
// The third plays the second half on a component restored from the first's state at the middle.
package contract

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
)

// The checks, as reports name them.
const (
	Valid      = "valid answers"
	Repeatable = "same seed, same result"
	Restorable = "state saves and restores"
)

const (
	// Half a script has this many rounds, unless they take longer than halfTime.
	halfRounds = 40
	halfTime   = 500 * time.Millisecond
)

// A Subject is the block to check, with what is needed to build it.
type Subject struct {
	Builder handover.Builder
	Spec    handover.Spec
	Node    *framework.Node
	// Evaluations bounds the work of one script.
	Evaluations int64
}

// A Finding is the outcome of one check.
type Finding struct {
	Check string
	// Err is nil if the check passed.
	Err error
}

// A Report lists the checks that were made. Those that an earlier failure would
// make meaningless are left out.
type Report struct {
	Findings []Finding
	// PerCall is the mean time of a call that has a result, or 0 if unknown.
	PerCall time.Duration
}

func (r *Report) note(check string, err error) (passed bool) {
	r.Findings = append(r.Findings, Finding{check, err})
	return err == nil
}

// Err joins the failures.
func (r Report) Err() (err error) {
	for _, finding := range r.Findings {
		if finding.Err != nil {
			err = errors.Join(err, fmt.Errorf("%s: %w", finding.Check, finding.Err))
		}
	}
	return err
}

// Check checks a component of any role but problem. The error says that it could
// not be built.
func Check(ctx context.Context, subject Subject) (report Report, err error) {
	first, err := subject.newPlayer(ctx, true)
	if err != nil {
		return report, err
	}
	recording, err := first.record()
	if !report.note(Valid, err) {
		return report, nil
	}
	second, err := subject.newPlayer(ctx, false)
	if err == nil {
		second.overwritesArguments = true
		err = second.replay(recording, "it must draw random numbers from its own stream only, share nothing with others of its kind, and keep no argument")
		report.PerCall = second.waited / time.Duration(max(second.calls, 1))
	}
	if report.note(Repeatable, err) {
		report.note(Restorable, subject.restoreAndReplay(ctx, recording))
	}
	return report, nil
}

// A recording holds a component's answer in each round, and the state of the script and
// of the component at the middle.
type recording struct {
	answers  []string
	middle   script
	state    []byte
	stateErr error
}

func (p *player) record() (r recording, err error) {
	for began := time.Now(); p.round == 0 || p.round < halfRounds && p.scope.Spent < p.scope.Evaluations/3 && time.Since(began) < halfTime; {
		if err := p.recordRound(&r); err != nil {
			return r, err
		}
	}
	p.half = p.round
	r.middle = p.clone()
	r.state, r.stateErr = p.subtree.Save()
	for p.round <= 2*p.half && err == nil {
		err = p.recordRound(&r)
	}
	return r, err
}

func (p *player) recordRound(r *recording) error {
	answer, err := p.play()
	r.answers = append(r.answers, answer)
	return err
}

// replay plays the rest of a recorded script, and compares the answers.
func (p *player) replay(r recording, advice string) error {
	p.half = r.middle.half
	for _, want := range r.answers[p.round:] {
		got, err := p.play()
		if err != nil {
			return err
		}
		if got != want {
			return fmt.Errorf("in round %d it answered %.100s, where it had answered %.100s; %s", p.round, got, want, advice)
		}
	}
	return nil
}

func (s Subject) restoreAndReplay(ctx context.Context, r recording) error {
	if r.stateErr != nil {
		return r.stateErr
	}
	p, err := s.newPlayer(ctx, false)
	if err != nil {
		return err
	}
	if err := p.subtree.Restore(r.state); err != nil {
		return err
	}
	p.script = r.middle
	return p.replay(r, "all that it remembers between calls must be in its state, and survive JSON")
}
