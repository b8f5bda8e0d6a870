package host

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"sync/atomic"
	"time"

	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/channel"
	"example.com/mh/plugins/internal/process"
	"example.com/mh/plugins/internal/wire"
)

// maxChannels bounds the files and sockets of one plugin. Further connections use gRPC.
const maxChannels = 128

// A connection carries one thread's calls to a plugin, and the plugin's questions
// back. It is used by one goroutine at a time.
type connection struct {
	plugin *plugin
	waiter *waiter
	// calls has no Transport until the first call.
	calls call.Connection
	// depth counts the nested calls that are under way.
	depth atomic.Int32
	// timed measures the calls for Host.Log. It is bypassed if that is nil.
	timed call.Timed
	// whyNoChannel is set if shared memory was wanted, but the connection has to use gRPC.
	whyNoChannel error

	// components is indexed by the numbers that records carry. Number 0 is the problem, and is nil here.
	components []*component
}

func (p *plugin) newConnection() *connection {
	c := &connection{plugin: p, waiter: p.newWaiter(), components: []*component{nil}}
	c.calls.Serve = c.serve
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.connections = append(p.connections, c)
	return c
}

// connectionOf returns the connection of one of the engine's threads. That thread's
// components and its evaluator share it, so that one thread of the plugin serves them all.
func (p *plugin) connectionOf(thread int) *connection {
	if p.byThread[thread] == nil {
		p.byThread[thread] = p.newConnection()
	}
	return p.byThread[thread]
}

// call sends a record, and serves the plugin's questions until the answer comes. ctx is the run's
// context, which the watchdog watches. On any error the plugin has been killed, and the error names it.
func (c *connection) call(ctx *context.Context, record *call.Record) (answer *call.Record, err error) {
	if err := c.plugin.failed(); err != nil {
		return nil, err
	}
	if c.depth.Add(1) == 1 {
		c.waiter.calls.Add(1)
	}
	c.waiter.waiting.Store(ctx)
	defer c.leave()
	if c.calls.Transport == nil {
		err = c.open()
		if _, shared := c.timed.Transport.(*channel.Channel); shared && c.plugin.host.padsFirstCalls {
			record = padded(record)
		}
	}
	if err == nil {
		answer, err = c.calls.Call(record)
	}
	if err != nil {
		return nil, c.fail(err, record.Component)
	}
	return answer, nil
}

func (c *connection) leave() {
	c.waiter.end()
	c.depth.Add(-1)
}

// fail kills the plugin for an error in a call to the component of that number.
func (c *connection) fail(err error, called int) error {
	failure, reported := errors.AsType[*call.Failure](err)
	if !reported {
		return c.plugin.fail(c.plugin.explain(err))
	}
	err = c.plugin.fail(errors.New(wire.Reason(failure.Text)))
	// The failure may come from a deferred call to another component, which travelled in the same message.
	if culprit := c.component(failure.Component); culprit != nil && failure.Component != called {
		culprit.env.Fail(err)
	}
	return err
}

// component returns nil for a number that no component has.
func (c *connection) component(number int) *component {
	if number < 0 || number >= len(c.components) {
		return nil
	}
	return c.components[number]
}

// serve answers a question from the plugin. The time that takes is the host's, so the
// watchdog does not count it against the plugin.
func (c *connection) serve(question, answer *call.Record) error {
	asker := c.component(question.Component)
	if asker == nil {
		return fmt.Errorf("%w: there is no component %d", call.ErrMalformed, question.Component)
	}
	ctx := c.waiter.waiting.Swap(nil)
	if err := asker.answer(question, answer); err != nil {
		err = c.plugin.fail(err)
		asker.env.Fail(err)
		return err
	}
	answer.Component, answer.Limits = question.Component, call.LimitsOf(asker.thread)
	if !answer.Limits.Stopped { // Questions after a limit has been met must not hold off the timeout.
		c.waiter.lifeSigns.Add(1)
	}
	c.waiter.waiting.Store(ctx)
	return c.plugin.failed()
}

// open offers the plugin a channel. If either side cannot have one, the messages
// travel on the stream itself.
func (c *connection) open() error {
	p := c.plugin
	stream, err := p.Connect(context.Background()) // The stream ends with the process.
	if err != nil {
		return err
	}
	packet := &wire.Packet{Timed: p.host.Log != nil}
	offer, err := p.newOffer()
	c.whyNoChannel = err
	if offer != nil {
		defer offer.Close()
		packet.Channel = &wire.Channel{Page: offer.Page, Socket: offer.Socket}
	}
	_ = stream.Send(packet) // Recv says why a stream has broken.
	if packet, err = stream.Recv(); err != nil {
		return err
	}
	c.timed.Transport = call.Packets{Stream: stream}
	if offer != nil && packet.GetChannel() != nil {
		shared, err := offer.Accept(packet.GetChannel().GetSpins())
		if err != nil {
			return fmt.Errorf("it took the channel, which cannot be opened: %w", err)
		}
		p.keepChannel(shared)
		c.timed.Transport = shared
	} else if offer != nil {
		c.whyNoChannel = fmt.Errorf("the plugin did not take it: %.200s", wire.Reason(process.Printable(packet.GetRefusal())))
	}
	c.calls.Transport = c.timed.Transport
	if p.host.Log != nil {
		c.calls.Transport = &c.timed
	}
	return nil
}

// newOffer returns neither an offer nor an error if the user wants gRPC.
func (p *plugin) newOffer() (*channel.Offer, error) {
	if p.host.transport == viaGRPC {
		return nil, nil
	}
	number := p.offers.Add(1)
	if number > maxChannels {
		return nil, fmt.Errorf("a plugin gets at most %d channels", maxChannels)
	}
	prefix := filepath.Join(p.Folder(), fmt.Sprint("channel-", number))
	if wire.Text(prefix) != prefix {
		return nil, errors.New("the name of the temporary folder is not UTF-8")
	}
	return channel.NewOffer(prefix)
}

// keepChannel registers a channel to be closed when the plugin ends. If it has ended
// already, the channel is closed now.
func (p *plugin) keepChannel(shared *channel.Channel) {
	p.mutex.Lock()
	p.channels = append(p.channels, shared)
	p.mutex.Unlock()
	select {
	case <-p.Exited():
		shared.Close()
	default:
	}
}

func (p *plugin) closeChannels() {
	p.mutex.Lock()
	channels := p.channels
	p.mutex.Unlock()
	for _, shared := range channels {
		shared.Close()
	}
}

// countCalls adds an idle connection's calls to the totals that are logged when the plugin closes.
func (c *connection) countCalls() {
	if c.depth.Load() > 0 || c.timed.Sent == 0 {
		return
	}
	sent, waited := c.timed.Sent, c.timed.Peer
	ended, end := context.WithCancel(context.Background())
	end() // With an ended context, the watchdog allows the call only the grace period.
	var worked time.Duration
	if answer, err := c.call(&ended, &call.Record{Method: wire.Method_TIME_WORKED}); err == nil && len(answer.Numbers) == 1 {
		worked = time.Duration(answer.Numbers[0])
	}
	c.plugin.count(sent, waited, worked)
}
