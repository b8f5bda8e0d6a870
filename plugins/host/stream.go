package host

import (
	"context"
	"errors"
	"io"
	"time"

	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

// A stream is one Run stream to a plugin. It is used by one goroutine at a time.
type stream struct {
	plugin *plugin
	waiter *waiter
	run    wire.Plugin_RunClient // opened by the first exchange
}

func (p *plugin) newStream() *stream { return &stream{plugin: p, waiter: p.newWaiter()} }

// exchange sends calls and waits for the result of the last. It passes each report of progress to
// account, unless that is nil. On any error the plugin has been killed, and the error names it.
func (s *stream) exchange(ctx *context.Context, calls []*wire.Call, account func(*wire.Progress) error) (*wire.Result, error) {
	p, began := s.plugin, time.Now()
	if err := p.failed(); err != nil {
		return nil, err
	}
	s.waiter.begin(ctx)
	defer s.waiter.end()
	err := s.send(&wire.Request{Calls: calls})
	for err == nil {
		var response *wire.Response
		if response, err = s.run.Recv(); err != nil {
			break
		}
		s.waiter.lifeSigns.Add(1)
		if progress := response.GetProgress(); progress != nil && account != nil {
			if err := account(progress); err != nil {
				return nil, p.fail(err)
			}
		}
		if result := response.GetResult(); result != nil {
			p.count(1, time.Since(began), time.Duration(result.GetNanoseconds()))
			return result, nil
		}
	}
	return nil, p.fail(p.explain(err))
}

// send opens the stream if need be, and sends a request. It ignores io.EOF, because
// gRPC gives the cause of a broken stream only to the next Recv.
func (s *stream) send(request *wire.Request) (err error) {
	if s.run == nil {
		// The stream ends with the process.
		if s.run, err = s.plugin.Run(context.Background()); err != nil {
			return err
		}
	}
	err = s.run.Send(request)
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// call makes one call to a problem. Such a call reports no evaluations, since the host counts them.
func (s *stream) call(ctx *context.Context, record *call.Record) (*call.Record, error) {
	result, err := s.exchange(ctx, []*wire.Call{call.Encode(record)}, nil)
	if err != nil {
		return nil, err
	}
	if result.GetError() != "" {
		return nil, s.plugin.fail(errors.New(wire.Reason(result.GetError())))
	}
	return call.DecodeAnswer(record.Method, result), nil
}
