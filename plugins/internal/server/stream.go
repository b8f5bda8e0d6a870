package server

import (
	"errors"
	"io"
	"sync"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/internal/wire"
)

// A stream is the life of one component, or a line of calls to the problem.
type stream struct {
	server    *Server
	guest     *engine.Guest
	role      framework.Role
	evaluator framework.Evaluator
	// progress is the work that the host has yet to hear of.
	progress *wire.Progress

	sending sync.Mutex
	host    wire.Plugin_RunServer
	// busy says that a request is under way.
	busy bool
}

// Run implements [wire.PluginServer].
func (s *Server) Run(host wire.Plugin_RunServer) error {
	stream := &stream{server: s, host: host}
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
		for _, call := range request.GetCalls() {
			if err := s.call(call, result); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		result = &wire.Result{Error: wire.Text(err.Error())}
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

func (s *stream) call(call *wire.Call, result *wire.Result) (err error) {
	switch {
	case call.GetCreate() != nil:
		err = s.create(call.GetCreate())
	case s.guest == nil:
		result.Numbers, err = s.evaluate(call)
		return err
	case call.GetSave() != nil:
		result.State, err = s.guest.Save()
		return err
	case call.GetRestore() != nil:
		err = s.guest.Restore(call.GetRestore().GetState())
	}
	if err != nil {
		return err
	}
	return s.work(call, result)
}

// work runs a call in the guest. It sends each new best at once, so that none is
// lost if the process hangs or is killed later in the call.
func (s *stream) work(call *wire.Call, result *wire.Result) error {
	var reported int64
	onImprove := func(spent int64, best framework.Solution) {
		s.progress.Evaluations, s.progress.Best = s.progress.GetEvaluations()+spent-reported, wire.EncodeSolution(best)
		s.send(&wire.Response{Progress: s.progress})
		s.progress, reported = &wire.Progress{}, spent
	}
	outcome, err := s.guest.Call(call.GetBudget().Decode(), onImprove, func(component any) { s.dispatch(component, call, result) })
	s.progress.Evaluations += outcome.Spent - reported
	s.progress.Proved, result.LimitMet = outcome.Proved, string(outcome.LimitMet)
	return err
}

func (s *stream) create(sent *wire.Create) error {
	site := engine.Site{
		Problem: s.server.problem, Seed: sent.GetSeed(), Place: sent.GetPlace(), Threads: int(sent.GetThreads()), Verify: sent.GetVerify(),
	}
	node, err := s.server.decode(sent.GetNode(), &site)
	if err != nil {
		return err
	}
	if site.Problem == nil {
		if node.Role == framework.RoleSearch || node.Role == framework.RolePopulation {
			return errNoCosts
		}
		site.Verify = false
	}
	if s.guest, err = s.server.venue.NewGuest(s.server.running, site, node); err != nil {
		return err
	}
	s.role = node.Role
	if timeout := time.Duration(sent.GetTimeoutNanoseconds()); timeout > 0 {
		go s.showLife(max(timeout/8, time.Millisecond))
	}
	return nil
}

// showLife tells the host, during a long call, that the guest is still at work.
func (s *stream) showLife(every time.Duration) {
	for tick := time.Tick(every); s.host.Context().Err() == nil; <-tick {
		if s.guest.Busy() {
			s.send(&wire.Response{Progress: &wire.Progress{}})
		}
	}
}
