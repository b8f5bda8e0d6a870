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

const (
	// Signals within echo of the first are one key press, or one kill that has
	// reached both mh and its group, and count as one.
	echo = 100 * time.Millisecond
	// grace is how long after the first signal a second one ends mh at the earliest.
	// It is longer than the engine waits for a component, so the result comes first.
	grace = 3 * time.Second
)

// watchSignals returns a context that ends on an interrupt. It also turns a
// closed pipe from a sudden death into a write error.
func watchSignals() (ctx context.Context, release func()) {
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // nohup must keep its meaning.
		signal.Notify(signals, syscall.SIGHUP)
	}
	interruptWhenCallerAsks(signals)
	ctx, cancel := context.WithCancelCause(context.Background())
	go func() {
		select {
		case received := <-signals:
			cancel(interrupt(received.(syscall.Signal)))
			exitOnSecondSignal(signals)
		case <-ctx.Done():
			signal.Stop(signals)
		}
	}()
	return ctx, func() { cancel(nil) }
}

// exitOnSecondSignal is called at the first signal. At the next it ends the process,
// even if a component is stuck.
func exitOnSecondSignal(signals <-chan os.Signal) {
	first := time.Now()
	for received := range signals {
		if time.Since(first) > echo {
			time.Sleep(grace - time.Since(first))
			os.Exit(exitSignal + int(received.(syscall.Signal)))
		}
	}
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
