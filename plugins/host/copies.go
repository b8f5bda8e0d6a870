package host

import (
	"context"
	"runtime"
)

// A Python process makes one call at a time. So for threads that run side by side,
// the host starts such a plugin again, up to once for each core.

// A processCopy is a further process of a plugin.
type processCopy struct {
	// ready is closed once it has started and been told of the problem. If that has
	// failed, plugin is nil.
	ready  chan struct{}
	plugin *plugin
	cancel context.CancelFunc
}

// processFor returns the process that is to serve one of the engine's threads, of
// which the run keeps at most busy at work. It falls back on the first process.
func (p *plugin) processFor(ctx context.Context, thread, busy int) *plugin {
	processes := max(1, min(busy, runtime.GOMAXPROCS(0)))
	number := thread % processes
	if number == 0 || !p.description.GetSingleThreaded() {
		return p
	}
	// Threads are built one after the other. The processes for the next ones start
	// meanwhile, so that the wait grows with the logarithm of their number.
	for len(p.copies) < min(2*number, processes-1) {
		p.copies = append(p.copies, p.startCopy())
	}
	select {
	case <-p.copies[number-1].ready:
		if started := p.copies[number-1].plugin; started != nil {
			return started
		}
	case <-ctx.Done():
	}
	return p
}

func (p *plugin) startCopy() *processCopy {
	ctx, cancel := context.WithCancel(context.Background())
	c, request := &processCopy{ready: make(chan struct{}), cancel: cancel}, p.loaded
	go func() {
		defer close(c.ready)
		started, err := p.host.start(ctx, p.block)
		if err != nil {
			return
		}
		if _, err := started.load(ctx, request); err != nil {
			started.close()
			return
		}
		c.plugin = started
	}()
	return c
}

// processes returns all of the plugin's. It ends those that are still starting.
func (p *plugin) processes() []*plugin {
	all := []*plugin{p}
	for _, c := range p.copies {
		c.cancel()
		if <-c.ready; c.plugin != nil {
			all = append(all, c.plugin)
		}
	}
	return all
}
