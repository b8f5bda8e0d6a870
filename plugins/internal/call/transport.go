package call

import (
	"time"

	"example.com/mh/plugins/internal/wire"
)

// A Transport carries whole messages: a channel in shared memory, or gRPC.
type Transport interface {
	// Send keeps no part of the message.
	Send(message []byte) error
	// Receive may return the message in the storage of buffer.
	Receive(buffer []byte) ([]byte, error)
}

// Packets is the [Transport] over a Connect stream.
type Packets struct {
	Stream interface {
		Send(*wire.Packet) error
		Recv() (*wire.Packet, error)
	}
}

// Send implements [Transport].
func (p Packets) Send(message []byte) error {
	return p.Stream.Send(&wire.Packet{Message: append([]byte(nil), message...)})
}

// Receive implements [Transport].
func (p Packets) Receive([]byte) ([]byte, error) {
	packet, err := p.Stream.Recv()
	return packet.GetMessage(), err
}

// Timed is a [Transport] that adds up how long each side has had its turn.
type Timed struct {
	Transport
	// Sent counts this side's messages.
	Sent int64
	// Own is the time from each message received to the next one sent, and Peer that
	// from each one sent to the next one received.
	Own, Peer time.Duration

	turnBegan time.Time
}

// Send implements [Transport].
func (t *Timed) Send(message []byte) error {
	t.Sent++
	t.endTurn(&t.Own)
	return t.Transport.Send(message)
}

// Receive implements [Transport].
func (t *Timed) Receive(buffer []byte) ([]byte, error) {
	defer t.endTurn(&t.Peer)
	return t.Transport.Receive(buffer)
}

func (t *Timed) endTurn(total *time.Duration) {
	now := time.Now()
	if !t.turnBegan.IsZero() {
		*total += now.Sub(t.turnBegan)
	}
	t.turnBegan = now
}
