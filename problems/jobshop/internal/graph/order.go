package graph

import "example.com/mh/framework"

// A Decoder turns orders of the shop's modes into sequences. The first mode of an operation in the order is
// its mode. Operations are placed in the order of those, each once the step before it is placed.
type Decoder struct {
	// Sequence is the result of the last call.
	Sequence Sequence
	// Modes holds the mode of each operation, and PlacedAt the position in the order at which it was placed.
	Modes, PlacedAt []int32

	shop *Shop
	// next holds the first operation of each job that is not yet placed.
	next []int32
}

// NewDecoder returns a decoder that allocates nothing more.
func NewDecoder(s *Shop) *Decoder {
	n := len(s.Operations)
	return &Decoder{Sequence: make(Sequence, 0, n), Modes: make([]int32, n), PlacedAt: make([]int32, n), shop: s, next: make([]int32, len(s.Jobs))}
}

// Decode returns the sequence of a complete order. It is valid until the next call.
func (d *Decoder) Decode(order framework.Order) Sequence {
	const unseen = -1
	s, sequence := d.shop, d.Sequence[:0]
	for operation := range d.Modes {
		d.Modes[operation] = unseen
	}
	for index, job := range s.Jobs {
		d.next[index] = job.First
	}
	for position, mode := range order {
		operation := s.Modes[mode].Operation
		if d.Modes[operation] != unseen {
			continue
		}
		d.Modes[operation] = int32(mode)
		job := s.Operations[operation].Job
		next := d.next[job]
		for ; next < s.Jobs[job].End && d.Modes[next] != unseen; next++ {
			sequence = append(sequence, d.Modes[next])
			d.PlacedAt[next] = int32(position)
		}
		d.next[job] = next
	}
	d.Sequence = sequence
	return sequence
}

// AppendOrder appends an order that decodes to the sequence. The other modes of each operation stand right
// behind the one that it uses.
func (s *Shop) AppendOrder(order framework.Order, sequence Sequence) framework.Order {
	for _, used := range sequence {
		order = append(order, int(used))
		operation := s.Operations[s.Modes[used].Operation]
		for mode := operation.First; mode < operation.End; mode++ {
			if mode != used {
				order = append(order, int(mode))
			}
		}
	}
	return order
}
