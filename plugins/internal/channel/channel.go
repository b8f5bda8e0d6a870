// Package channel passes messages between two processes through a file that both
// have mapped, called the page. A side that waits spins for a while, and then
// blocks on a socket until the other wakes it. docs/protocol.md gives the layout.
//
// The two sides take turns: each sends one message and then receives one.
package channel

import (
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"unsafe"
)

// The page has two halves. The host writes the first, and the plugin the second.
const (
	halfSize = 64 << 10
	pageSize = 2 * halfSize

	// These are offsets in a half. Most of a call's time goes into moving cache lines
	// between cores. So a short message shares one line with count. The flag blocked,
	// which is read often and seldom changes, has a line to itself.
	blockedAt = 0
	countAt   = 128
	sizeAt    = 132
	dataAt    = 136
	// firstLine is how many bytes of data share the line of the count.
	firstLine = countAt + 64 - dataAt
)

// MaxMessage is the size of the longest message, in bytes.
const MaxMessage = 1 << 30

var (
	// ErrClosed says that one of the sides has closed the channel, or has ended.
	ErrClosed = errors.New("the channel is closed")
	// ErrDamaged says that the page holds what the other side should not have written.
	ErrDamaged = errors.New("its shared memory is damaged")
)

// A half is the part of the page that one side writes.
type half struct {
	// blocked is not 0 while that side waits on the socket.
	blocked *atomic.Uint32
	// count is raised after each piece that it has written. A message is one piece, or
	// several if it is longer than data.
	count *atomic.Uint32
	// size is that of the whole message.
	size *uint32
	data []byte
}

func newHalf(memory []byte) half {
	return half{
		blocked: (*atomic.Uint32)(unsafe.Pointer(&memory[blockedAt])), count: (*atomic.Uint32)(unsafe.Pointer(&memory[countAt])),
		size: (*uint32)(unsafe.Pointer(&memory[sizeAt])), data: memory[dataAt:halfSize],
	}
}

// A link is what a channel needs of the operating system.
type link interface {
	// wake sends a byte to the other side. It never blocks.
	wake()
	// sleep waits for bytes from wake, and reads at most count of them. On the host it
	// gives up after hostSleep, and then woken is false.
	sleep(count int) (woken bool, err error)
	// interrupt ends any sleep on either side with ErrClosed, now and later.
	interrupt()
	// release frees the page and the socket.
	release()
}

// A Channel is one side's end. One goroutine at a time may send and receive, and
// any may close it.
type Channel struct {
	link      link
	closeOnce sync.Once

	// mutex keeps the page mapped while it is in use.
	mutex          sync.Mutex
	closed         bool
	own, peer      half
	sent, received uint32
	// spinner is nil if the plugin cannot guarantee the order of its stores to the page. Without a spinner,
	// every piece is followed by one byte on the socket, and is read only after that byte has arrived.
	spinner *spinner
}

func newChannel(own, peer []byte, link link, spins bool) *Channel {
	c := &Channel{link: link, own: newHalf(own), peer: newHalf(peer)}
	if spins {
		c.spinner = newSpinner()
	}
	return c
}

// Send sends a message.
func (c *Channel) Send(message []byte) (err error) {
	if len(message) > MaxMessage {
		return fmt.Errorf("a message of %d bytes is too long; the limit is %d", len(message), MaxMessage)
	}
	defer c.unlock(c.lock(), &err)
	if c.closed {
		return ErrClosed
	}
	for size := uint32(len(message)); ; {
		// The other side spins on the first cache line, so that is written last, in one go.
		piece := message[:min(len(message), len(c.own.data))]
		first := min(len(piece), firstLine)
		copy(c.own.data[first:], piece[first:])
		copy(c.own.data, piece[:first])
		*c.own.size, message = size, message[len(piece):]
		c.publish()
		if len(message) == 0 {
			return nil
		}
		if err := c.await(); err != nil {
			return err
		}
	}
}

// Receive waits for a message, and copies it into the storage of buffer. What the
// other side then does to the page no longer matters.
func (c *Channel) Receive(buffer []byte) (_ []byte, err error) {
	defer c.unlock(c.lock(), &err)
	if c.closed {
		return nil, ErrClosed
	}
	if err := c.await(); err != nil {
		return nil, err
	}
	size := atomic.LoadUint32(c.peer.size) // It is read once, whatever the other side does.
	if size > MaxMessage {
		return nil, fmt.Errorf("%w: it holds a message of %d bytes", ErrDamaged, size)
	}
	for message := buffer[:0]; ; {
		message = append(message, c.peer.data[:min(int(size)-len(message), len(c.peer.data))]...)
		if len(message) == int(size) {
			return message, nil
		}
		c.publish() // An empty piece asks for the next.
		if err := c.await(); err != nil {
			return nil, err
		}
	}
}

// lock takes the mutex, and turns memory faults into panics for unlock to recover from. Access
// to the page faults if the other side has truncated its file. It returns the former setting.
func (c *Channel) lock() (panickedOnFault bool) {
	c.mutex.Lock()
	return debug.SetPanicOnFault(true)
}

func (c *Channel) unlock(panickedOnFault bool, err *error) {
	debug.SetPanicOnFault(panickedOnFault)
	c.mutex.Unlock()
	switch cause := recover(); cause.(type) {
	case nil:
	case interface{ Addr() uintptr }:
		*err = fmt.Errorf("%w: the file was cut short", ErrDamaged)
	default:
		panic(cause)
	}
}

// publish tells the other side of the piece that has been written.
func (c *Channel) publish() {
	c.sent++
	c.own.count.Store(c.sent)
	if c.spinner == nil || c.peer.blocked.Load() != 0 {
		c.link.wake()
	}
}

// await waits for the other side's next piece.
func (c *Channel) await() (err error) {
	switch {
	case c.spinner == nil:
		for woken := false; !woken && err == nil; {
			woken, err = c.link.sleep(1)
		}
	case !c.spinner.spin(c.peer.count, c.received):
		err = c.block()
	}
	if err != nil {
		return err
	}
	c.received++
	if count := c.peer.count.Load(); count != c.received {
		return fmt.Errorf("%w: it holds piece %d where %d is due", ErrDamaged, count, c.received)
	}
	return nil
}

// block sleeps until the other side's count changes. A plugin without memory barriers may miss
// the host's flag blocked, or the host may miss the plugin's, and then both would sleep for
// ever. So whenever the host's sleep times out, it wakes the plugin and checks the count again.
func (c *Channel) block() error {
	const staleBytes = 256
	c.own.blocked.Store(1)
	defer c.own.blocked.Store(0)
	for c.peer.count.Load() == c.received {
		woken, err := c.link.sleep(staleBytes)
		if err != nil {
			return err
		}
		if !woken {
			c.link.wake()
		}
	}
	return nil
}

// Close ends any wait on either side, and frees the channel.
func (c *Channel) Close() {
	c.closeOnce.Do(func() {
		c.link.interrupt()
		c.mutex.Lock()
		defer c.mutex.Unlock()
		c.closed = true
		c.link.release()
	})
}
