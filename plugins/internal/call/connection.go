package call

import (
	"fmt"

	"example.com/mh/plugins/internal/wire"
)

const (
	// maxUnsent bounds the bytes of the calls that wait for one with an answer.
	maxUnsent = 32 << 10
	// maxDepth is far more nested calls than a configuration can cause.
	maxDepth = 512
)

// A Connection is one side of the calls between a thread of the host and a plugin.
// The sides take turns, and calls nest: a side that waits for an answer serves the
// other's calls meanwhile. Only the last record of a message is answered, so calls
// that need no answer travel with the next. One goroutine at a time may use it.
type Connection struct {
	Transport Transport
	// Serve handles a call from the other side, and fills in its answer. If that answer is a
	// FAILURE, the rest of the message is dropped. If Serve returns an error, so does Wait.
	Serve func(call, answer *Record) error

	unsent []byte
	// levels holds the buffers of each nested call of Wait. The first depth of them are in use.
	levels []*level
	depth  int
}

type level struct {
	message          []byte
	received, answer Record
}

// A Failure is a FAILURE record.
type Failure struct {
	Component int
	Text      string
}

func (f *Failure) Error() string { return f.Text }

// Call makes a call, and returns its answer, which is valid until the next call.
func (c *Connection) Call(call *Record) (*Record, error) {
	c.unsent = call.Append(c.unsent)
	return c.Wait()
}

// Defer leaves a call that needs no answer for the next message, and reports
// whether there was room for it.
func (c *Connection) Defer(call *Record) bool {
	if len(c.unsent) >= maxUnsent {
		return false
	}
	c.unsent = call.Append(c.unsent)
	return true
}

// Wait sends what is unsent, and serves the other side's calls until an answer arrives. A plugin
// also uses it as its main loop: having asked nothing, it serves until the connection ends.
func (c *Connection) Wait() (*Record, error) {
	if c.depth == maxDepth {
		return nil, fmt.Errorf("its calls are nested more than %d deep", maxDepth)
	}
	if c.depth == len(c.levels) {
		c.levels = append(c.levels, &level{})
	}
	l := c.levels[c.depth]
	c.depth++
	defer func() { c.depth-- }()
	for {
		var err error
		if len(c.unsent) > 0 {
			err, c.unsent = c.Transport.Send(c.unsent), c.unsent[:0]
		}
		if err == nil {
			l.message, err = c.Transport.Receive(l.message)
		}
		if err != nil {
			return nil, err
		}
		if answer, err := c.serveMessage(l); answer != nil || err != nil {
			return answer, err
		}
	}
}

// serveMessage handles the records of l.message. If the last is an answer, it returns
// that. If it is a call, it queues the answer to it and returns nil.
func (c *Connection) serveMessage(l *level) (_ *Record, err error) {
	for rest := l.message; ; {
		if rest, err = l.received.Read(rest); err != nil {
			return nil, err
		}
		switch method := l.received.Method; {
		case method == wire.Method_FAILURE:
			return nil, &Failure{Component: l.received.Component, Text: string(l.received.Bytes)}
		case method == wire.Method_ANSWER && len(rest) > 0:
			return nil, fmt.Errorf("%w: it goes on after an answer", ErrMalformed)
		case method == wire.Method_ANSWER:
			return &l.received, nil
		}
		if err := c.Serve(&l.received, l.answer.Reset(wire.Method_ANSWER)); err != nil {
			return nil, err
		}
		if len(rest) == 0 || l.answer.Method == wire.Method_FAILURE {
			c.unsent = l.answer.Append(c.unsent)
			return nil, nil
		}
	}
}
