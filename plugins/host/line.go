package host

import (
	"context"
	"errors"
	"io"
	"time"

	"example.com/mh/plugins/internal/wire"
)

// A line is one stream of calls to a plugin. It is used by one goroutine at a time.
type line struct {
	plugin *plugin
	stream wire.Plugin_RunClient // opened by the first exchange
}

// exchange sends calls and waits for the result of the last, handing progress to
// account on the way. Any error has killed the plugin, and names it.
func (l *line) exchange(ctx context.Context, calls []*wire.Call, account func(*wire.Progress) error) (*wire.Result, error) {
	p, began := l.plugin, time.Now()
	if err := p.failed(); err != nil {
		return nil, err
	}
	watch := p.watch(ctx)
	defer watch.end()
	err := l.send(&wire.Request{Calls: calls})
	for err == nil {
		var response *wire.Response
		if response, err = l.stream.Recv(); err != nil {
			break
		}
		watch.heard()
		if progress := response.GetProgress(); progress != nil && account != nil {
			if err := account(progress); err != nil {
				return nil, p.fail(err)
			}
		}
		if result := response.GetResult(); result != nil {
			p.calls.Add(1)
			p.waited.Add(int64(time.Since(began)))
			p.worked.Add(result.GetNanoseconds())
			return result, nil
		}
	}
	return nil, p.fail(p.explain(err))
}

// send leaves it to the next Recv to say why a stream has broken.
func (l *line) send(request *wire.Request) (err error) {
	if l.stream == nil {
		// The stream ends with the process.
		if l.stream, err = l.plugin.Run(context.Background()); err != nil {
			return err
		}
	}
	if err = l.stream.Send(request); errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// load tells a plugin of the problem.
func (p *plugin) load(ctx context.Context, request *wire.LoadRequest) (*wire.LoadResponse, error) {
	defer p.watch(ctx).end()
	response, err := p.Load(context.WithoutCancel(ctx), request)
	switch {
	case err != nil:
		return nil, p.fail(p.explain(err))
	case response.GetError() != "":
		return nil, p.fail(errors.New(response.GetError()))
	}
	p.loaded = true
	return response, nil
}
