package main

import (
	"context"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// An interrupt is the cause of a context that a signal has ended.
type interrupt syscall.Signal

func (i interrupt) Error() string { return syscall.Signal(i).String() }
func (i interrupt) Unwrap() error { return context.Canceled }

// grace is how long further signals are ignored after the first, so that a
// doubled Ctrl-C does not lose the result. After it, a signal kills.
const grace = 3 * time.Second

// watchSignals returns a context that ends on an interrupt. It also turns a
// closed pipe from a sudden death into a write error.
func watchSignals() (ctx context.Context, release func()) {
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // nohup must keep its meaning.
		signal.Notify(signals, syscall.SIGHUP)
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	go func() {
		select {
		case received := <-signals:
			cancel(interrupt(received.(syscall.Signal)))
			time.Sleep(grace)
		case <-ctx.Done():
		}
		signal.Stop(signals)
	}()
	return ctx, func() { cancel(nil) }
}

// An interruptibleReader gives up a read when its context ends, as a read of
// standard input otherwise would not.
type interruptibleReader struct {
	ctx    context.Context
	reader io.Reader
}

func (r interruptibleReader) Read(into []byte) (int, error) {
	var (
		count int
		err   error
	)
	done := make(chan struct{})
	go func() {
		count, err = r.reader.Read(into)
		close(done)
	}()
	select {
	case <-done:
		return count, err
	case <-r.ctx.Done():
		return 0, context.Cause(r.ctx)
	}
}
