//go:build unix

package channel

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"testing"
	"time"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, spins bool) (host, plugin *Channel) {
	t.Helper()
	folder, err := os.MkdirTemp("", "") // That of a test is too long for a socket.
	check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	offer, err := NewOffer(filepath.Join(folder, "test"))
	check(t, err)
	defer offer.Close()
	plugin, err = Open(offer.Page, offer.Socket, spins)
	check(t, err)
	t.Cleanup(plugin.Close)
	host, err = offer.Accept(spins)
	check(t, err)
	t.Cleanup(host.Close)
	return host, plugin
}

// echo returns each message twice over.
func echo(c *Channel) {
	for message, err := c.Receive(nil); err == nil; message, err = c.Receive(message) {
		_ = c.Send(bytes.Repeat(message, 2))
	}
}

func wantEcho(t *testing.T, host *Channel, size int) {
	t.Helper()
	message := make([]byte, size)
	for k := range message {
		message[k] = byte(k % 251)
	}
	check(t, host.Send(message))
	answer, err := host.Receive(nil)
	if check(t, err); !bytes.Equal(answer, bytes.Repeat(message, 2)) {
		t.Fatalf("a message of %d bytes came back changed, with %d", size, len(answer))
	}
}

func TestMessagesOfAnySizeArrive(t *testing.T) {
	const capacity = halfSize - dataAt
	for _, spins := range []bool{true, false} {
		t.Run(fmt.Sprint("spins ", spins), func(t *testing.T) {
			host, plugin := open(t, spins)
			// The counts wrap round on the way.
			for _, c := range []*Channel{host, plugin} {
				c.sent, c.received = math.MaxUint32-3, math.MaxUint32-3
				c.own.count.Store(c.sent)
			}
			go echo(plugin)
			for _, size := range []int{1, 0, capacity / 2, capacity, capacity + 1, 3 * capacity, 7} {
				wantEcho(t, host, size)
			}
		})
	}
}

// A side without memory barriers can miss the flag that says to wake the other.
func TestAMissedWakingOnlyDelays(t *testing.T) {
	host, plugin := open(t, true)
	asleep := plugin.own.blocked
	host.peer.blocked, plugin.peer.blocked = new(atomic.Uint32), new(atomic.Uint32)
	host.spinner.yielding.credit = -time.Hour
	go echo(plugin)
	for asleep.Load() == 0 {
		time.Sleep(time.Millisecond)
	}
	wantEcho(t, host, 10)
}

func TestClosingEitherEndEndsAWait(t *testing.T) {
	for _, spins := range []bool{true, false} {
		for closed := range 2 {
			host, plugin := open(t, spins)
			time.AfterFunc(5*time.Millisecond, []*Channel{host, plugin}[closed].Close)
			if _, err := plugin.Receive(nil); !errors.Is(err, ErrClosed) {
				t.Errorf("got %v", err)
			}
			if _, err := host.Receive(nil); !errors.Is(err, ErrClosed) {
				t.Errorf("got %v", err)
			}
		}
	}
}

func TestASideThatWaitsInVainStopsSpinningAndTriesAgainLater(t *testing.T) {
	s, word := newSpinner(), new(atomic.Uint32)
	if s.spin(word, 0) || s.busy.credit >= 0 || s.yielding.credit >= 0 {
		t.Fatalf("after a wait in vain the spinner is %+v", s)
	}
	word.Store(1)
	skipped := 0
	for !s.spin(word, 0) {
		skipped++
	}
	if most := int(s.busy.maxCredit / s.busy.retry); skipped < 100 || skipped > most {
		t.Errorf("it skipped %d waits", skipped)
	}
}

// BenchmarkRoundTrip times a message of the size of a call, and its echo, between
// two threads. It is the floor under every call on a connection.
func BenchmarkRoundTrip(b *testing.B) {
	if runtime.GOMAXPROCS(0) < 2 {
		b.Skip("needs two cores")
	}
	for _, spins := range []bool{true, false} {
		b.Run(fmt.Sprint("spins ", spins), func(b *testing.B) {
			host, plugin := open(b, spins)
			go func() {
				for message, err := plugin.Receive(nil); err == nil; message, err = plugin.Receive(message) {
					_ = plugin.Send(message[:56])
				}
			}()
			message, answer := make([]byte, 152), []byte(nil)
			for b.Loop() {
				err := host.Send(message)
				if err == nil {
					answer, err = host.Receive(answer)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
