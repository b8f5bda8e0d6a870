//go:build unix

package channel

import (
	"errors"
	"fmt"
	"net"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

const (
	// hostSleep is how long the host sleeps before it looks at the page again.
	hostSleep = 20 * time.Millisecond
	// acceptTime bounds the wait for a plugin that says that it has connected.
	acceptTime = time.Second
)

// An Offer is a channel that the plugin has yet to take.
type Offer struct {
	// Page and Socket are the paths that the plugin opens.
	Page, Socket string
	listener     *net.UnixListener
}

// NewOffer makes the two files of a channel, whose paths start with prefix.
func NewOffer(prefix string) (_ *Offer, err error) {
	o := &Offer{Page: prefix + ".page", Socket: prefix + ".sock"}
	// Write real zeros: access to a sparse file would fault later if the disk were full.
	err = os.WriteFile(o.Page, make([]byte, pageSize), 0o600)
	if err == nil {
		o.listener, err = net.ListenUnix("unix", &net.UnixAddr{Name: o.Socket})
	}
	if err != nil {
		_ = os.Remove(o.Page)
		return nil, err
	}
	return o, nil
}

// Accept returns the host's end, once the plugin has opened its own.
func (o *Offer) Accept(spins bool) (*Channel, error) {
	_ = o.listener.SetDeadline(time.Now().Add(acceptTime))
	connection, err := o.listener.AcceptUnix()
	if err != nil {
		return nil, err
	}
	l, err := newLink(o.Page, connection, hostSleep)
	if err != nil {
		return nil, err
	}
	return newChannel(l.page[:halfSize], l.page[halfSize:], l, spins), nil
}

// Close removes the socket's file. A channel that was accepted stays open.
func (o *Offer) Close() { _ = o.listener.Close() }

// Open returns the plugin's end of the channel that the host has offered.
func Open(page, socket string, spins bool) (*Channel, error) {
	connection, err := net.DialUnix("unix", nil, &net.UnixAddr{Name: socket})
	if err != nil {
		return nil, err
	}
	l, err := newLink(page, connection, 0)
	if err != nil {
		return nil, err
	}
	return newChannel(l.page[halfSize:], l.page[:halfSize], l, spins), nil
}

// A unixLink blocks in the system call itself, which wakes sooner than Go's poller.
type unixLink struct {
	page       []byte
	socket     *os.File
	descriptor int
	bytes      [256]byte
}

// newLink takes over the connection. A sleep lasts at most limit, unless that is 0.
func newLink(page string, connection *net.UnixConn, limit time.Duration) (*unixLink, error) {
	defer connection.Close()
	socket, err := connection.File()
	if err != nil {
		return nil, err
	}
	l := &unixLink{socket: socket, descriptor: int(socket.Fd())}
	err = errors.Join(unix.SetNonblock(l.descriptor, false),
		unix.SetsockoptTimeval(l.descriptor, unix.SOL_SOCKET, unix.SO_RCVTIMEO, new(unix.NsecToTimeval(int64(limit)))))
	if err == nil {
		l.page, err = mapPage(page)
	}
	if err != nil {
		_ = socket.Close()
		return nil, err
	}
	return l, nil
}

func mapPage(path string) ([]byte, error) {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	page, err := unix.Mmap(int(file.Fd()), 0, pageSize, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be mapped: %w", path, err)
	}
	return page, nil
}

// wake ignores errors. If the socket is full, the other side has bytes to wake it
// anyway. If it is closed, the next sleep says so.
func (l *unixLink) wake() {
	for errors.Is(unix.Send(l.descriptor, l.bytes[:1], unix.MSG_DONTWAIT), unix.EINTR) {
		continue
	}
}

func (l *unixLink) sleep(count int) (woken bool, err error) {
	switch read, err := unix.Read(l.descriptor, l.bytes[:min(count, len(l.bytes))]); {
	case read > 0:
		return true, nil
	case errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR):
		return false, nil
	}
	return false, ErrClosed
}

func (l *unixLink) interrupt() { _ = unix.Shutdown(l.descriptor, unix.SHUT_RDWR) }

func (l *unixLink) release() {
	_ = unix.Munmap(l.page)
	_ = l.socket.Close()
}
