package anneal

import "math/bits"

// A bitSet holds slots.
type bitSet []uint64

func (b bitSet) add(slot int32)    { b[slot>>6] |= 1 << (slot & 63) }
func (b bitSet) remove(slot int32) { b[slot>>6] &^= 1 << (slot & 63) }

// after returns the lowest member above a slot. There must be one.
func (b bitSet) after(slot int32) int32 {
	index := (slot + 1) >> 6
	word := b[index] &^ (1<<((slot+1)&63) - 1)
	for word == 0 {
		index++
		word = b[index]
	}
	return index<<6 + int32(bits.TrailingZeros64(word))
}

// before returns the highest member below a slot. There must be one.
func (b bitSet) before(slot int32) int32 {
	index := slot >> 6
	word := b[index] & (1<<(slot&63) - 1)
	for word == 0 {
		index--
		word = b[index]
	}
	return index<<6 + int32(bits.Len64(word)) - 1
}
