package server

import (
	"errors"
	"io"
	"slices"
	"sync"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

// A stream is a Run stream: the calls to one subtree or, without one, to the problem.
type stream struct {
	server  *Server
	subtree *handover.Subtree
	role    framework.Role
	problem problemCaller
	// progress is the work that the host has yet to hear of.
	progress *wire.Progress

	sending sync.Mutex
	host    wire.Plugin_RunServer
	// busy says that a request is under way.
	busy bool
}

// Run implements [wire.PluginServer].
func (s *Server) Run(host wire.Plugin_RunServer) error {
	stream := &stream{server: s, host: host, problem: problemCaller{server: s}}
	for {
		request, err := host.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		stream.answer(request)
	}
}

func (s *stream) answer(request *wire.Request) {
	began := time.Now()
	s.sending.Lock()
	s.busy = true
	s.sending.Unlock()

	s.progress = &wire.Progress{}
	result := &wire.Result{}
	err := protect(func() error {
		for _, sent := range request.GetCalls() {
			if err := s.call(sent, result); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		result = &wire.Result{Error: wire.Reason(err.Error())}
	}
	result.Nanoseconds = int64(time.Since(began))
	s.send(&wire.Response{Progress: s.progress, Result: result})
}

// send sends a response if a request is under way. If the host has gone, the
// next Recv says so.
func (s *stream) send(response *wire.Response) {
	s.sending.Lock()
	defer s.sending.Unlock()
	if s.busy {
		s.busy = response.GetResult() == nil
		_ = s.host.Send(response)
	}
}

func (s *stream) call(sent *wire.Call, result *wire.Result) (err error) {
	switch {
	case sent.GetCreate() != nil:
		err = s.create(sent.GetCreate())
	case s.subtree == nil:
		record, _ := call.Decode(sent)
		var answer call.Record
		err = s.problem.dispatch(record, &answer)
		result.Numbers = answer.Numbers
		return err
	case sent.GetSave() != nil:
		result.State, err = s.subtree.Save()
		return err
	case sent.GetObservations() != nil:
		result.State, err = s.subtree.Observations()
		return err
	case sent.GetRestore() != nil:
		err = s.subtree.Restore(sent.GetRestore().GetState())
	}
	if err != nil {
		return err
	}
	return s.work(sent, result)
}

// dispatch makes a call on the root of the subtree, and fills in the result. For create
// and restore, which stream.call has already made, it only fills in the result.
func (s *stream) dispatch(component any, sent *wire.Call, result *wire.Result) {
	if record, ok := call.Decode(sent); ok {
		var answer call.Record
		call.Dispatch(component, s.role, s.server.builder.Instance.Size, record, &answer)
		call.EncodeAnswer(record.Method, &answer, result)
	}
	if sent.GetCreate() != nil {
		_, result.Learns = framework.As[framework.Learner](component)
		_, result.LearnsOrders = framework.As[framework.OrderLearner](component)
	}
	if s.role == framework.RoleSearch {
		result.Solutions = []*wire.Solution{wire.EncodeSolution(component.(framework.Runner).Best())}
	}
}

// work runs a call in the subtree. It sends each new best at once, so that none is
// lost if the process hangs or is killed later in the call.
func (s *stream) work(sent *wire.Call, result *wire.Result) error {
	scopes := sent.GetBudget().Decode()
	tally := newTally(scopes)
	onImprove := func(spent int64, best framework.Solution) {
		tally.add(s.progress, spent)
		s.progress.Best = wire.EncodeSolution(best)
		s.send(&wire.Response{Progress: s.progress})
		s.progress = &wire.Progress{}
	}
	outcome, err := s.subtree.Call(scopes, onImprove, func(component any) { s.dispatch(component, sent, result) })
	tally.add(s.progress, outcome.Spent)
	s.progress.Proved, result.LimitMet = outcome.Proved, string(outcome.LimitMet)
	if outcome.Bound != nil {
		s.progress.Bound = wire.Number(*outcome.Bound)
	}
	return err
}

// A tally tracks how much of one call's work has been reported to the host.
type tally struct {
	reported int64
	// constructing is the outermost scope that had no complete order yet when the call began. It is
	// nil if there was none, or once the host has been told of the first complete order.
	constructing *handover.Scope
	// spentAtStart is that scope's count of evaluations when the call began.
	spentAtStart int64
}

func newTally(scopes []handover.Scope) *tally {
	if k := slices.IndexFunc(scopes, func(scope handover.Scope) bool { return scope.Constructing }); k >= 0 {
		return &tally{constructing: &scopes[k], spentAtStart: scopes[k].Spent}
	}
	return &tally{}
}

// add adds to progress what has not been reported. spent is the evaluations of the call so far.
func (t *tally) add(progress *wire.Progress, spent int64) {
	if scope := t.constructing; scope != nil && !scope.Constructing {
		progress.ConstructedAfter = wire.Number(progress.GetEvaluations() + scope.ImprovedAt - t.spentAtStart - t.reported)
		t.constructing = nil
	}
	progress.Evaluations += spent - t.reported
	t.reported = spent
}

func (s *stream) create(sent *wire.Create) error {
	spec := handover.Spec{
		Problem: s.server.problem, Seed: sent.GetSeed(), Place: sent.GetPlace(), Threads: int(sent.GetThreads()),
		Verify: sent.GetVerify(), Profile: sent.GetProfile(), Trace: sent.GetTrace(),
	}
	node, err := s.server.decode(sent.GetNode(), &spec)
	if err != nil {
		return err
	}
	if spec.Problem == nil {
		if node.Role == framework.RoleSearch || node.Role == framework.RolePopulation {
			return errNoCosts
		}
		spec.Verify = false
	}
	if s.subtree, err = s.server.builder.Build(s.server.running, spec, node); err != nil {
		return err
	}
	s.role = node.Role
	if timeout := time.Duration(sent.GetTimeoutNanoseconds()); timeout > 0 {
		go s.sendLifeSigns(max(timeout/8, time.Millisecond))
	}
	return nil
}

// sendLifeSigns sends an empty report at each interval in which the subtree was busy,
// so that the host does not time out a long call.
func (s *stream) sendLifeSigns(every time.Duration) {
	for tick := time.Tick(every); s.host.Context().Err() == nil; <-tick {
		if s.subtree.Busy() {
			s.send(&wire.Response{Progress: &wire.Progress{}})
		}
	}
}
