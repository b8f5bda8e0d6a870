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

// processFor returns the process that is to serve one of the engine's threads. busy is the most
// threads that run at a time. If a further process cannot be started, the first one serves.
func (p *plugin) processFor(ctx context.Context, thread, busy int) *plugin {
	processes := max(1, min(busy, runtime.GOMAXPROCS(0)))
	number := thread % processes
	if number == 0 || !p.description.GetSingleThreaded() {
		return p
	}
	// The engine builds its threads one after the other, and waits here for each process.
	// Starting twice as many as are needed so far lets later ones start in the meantime.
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

// processes returns all running processes of the plugin, and cancels those that are still starting.
func (p *plugin) processes() []*plugin {
	all := []*plugin{p}
	for _, c := range p.copies {
		c.cancel()
		<-c.ready
		if c.plugin != nil {
			all = append(all, c.plugin)
		}
	}
	return all
}
