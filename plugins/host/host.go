// Package host runs the plugins of a configuration. A program that embeds mh
// passes a [Host] as engine.Options.Plugins:
//
//	run, err := engine.Load(ctx, request, engine.Options{Registry: builtin.Registry(), Plugins: host.Host{}})
//
// A configuration with a plugin block then runs programs.
package host

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/mh/framework/config"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/process"
	"example.com/mh/plugins/internal/wire"
)

// A Host starts plugins. The zero Host is silent. One may serve many runs at a
// time, each with processes of its own.
type Host struct {
	// Notify is told, in a sentence, what the user should know although the run
	// goes on or ends well. Any goroutine may call it.
	Notify func(message string)
	// Log receives all that plugins print, line by line, and at the end what their
	// calls cost. Any goroutine may write to it.
	Log io.Writer

	// grace replaces defaultGrace, unless it is 0.
	grace time.Duration
	// transport is empty, or one of the values of MH_PLUGIN_TRANSPORT.
	transport string
	// padsFirstCalls makes the first message on each channel so long that it goes in pieces.
	padsFirstCalls bool
}

// These values of MH_PLUGIN_TRANSPORT keep the host from choosing the fastest way.
const (
	// viaChannel calls components one by one on connections, and hands over no subtree
	// unless the plugin has no connections.
	viaChannel = "channel"
	// viaGRPC is viaChannel without shared memory.
	viaGRPC = "grpc"
)

// Start implements [engine.Plugins].
func (h Host) Start(ctx context.Context, blocks []config.Plugin) (handover.Session, error) {
	if h.Notify == nil {
		h.Notify = func(string) {}
	}
	h.transport = cmp.Or(h.transport, os.Getenv("MH_PLUGIN_TRANSPORT"))
	if !slices.Contains([]string{"", viaChannel, viaGRPC}, h.transport) {
		return nil, fmt.Errorf("MH_PLUGIN_TRANSPORT must be %s, %s or empty, not %q", viaChannel, viaGRPC, h.transport)
	}
	s := &session{host: h, plugins: make([]*plugin, len(blocks))}
	group, starting := errgroup.WithContext(ctx)
	for k, block := range blocks {
		group.Go(func() (err error) {
			s.plugins[k], err = h.startBlock(starting, block)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		_ = s.Close()
		return nil, err
	}
	for _, p := range s.plugins {
		for _, warning := range p.description.GetWarnings() {
			h.Notify(fmt.Sprintf("plugin %q: %s", p.name, wire.Reason(process.Printable(warning))))
		}
	}
	s.declare(ctx)
	return s, nil
}
