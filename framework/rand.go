package framework

import (
	"crypto/sha256"
	"encoding/binary"
	"math/bits"
)

// A Rand is a stream of random numbers that is the same on every platform and
// in every release. It is SplitMix64 (Steele, Lea and Flood, 2014), which is
// short enough to repeat in any plugin language. The value is its whole state.
type Rand uint64

// NewRand returns the stream of a place in the tree: its state is the first
// eight bytes of SHA-256(seed, place), with both numbers little-endian.
func NewRand(seed int64, place string) *Rand {
	sum := sha256.Sum256(append(binary.LittleEndian.AppendUint64(nil, uint64(seed)), place...))
	return new(Rand(binary.LittleEndian.Uint64(sum[:])))
}

// Uint64 returns 64 random bits.
func (r *Rand) Uint64() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// IntN returns a number from 0 to n-1, for n > 0. It draws exactly once, at the
// price of a bias below n/2⁶⁴.
func (r *Rand) IntN(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

// Float64 returns a number in [0, 1).
func (r *Rand) Float64() float64 {
	return float64(r.Uint64()>>11) / (1 << 53)
}

// Shuffle puts items in a random order.
func (r *Rand) Shuffle(items []int) {
	for last := len(items) - 1; last > 0; last-- {
		other := r.IntN(last + 1)
		items[last], items[other] = items[other], items[last]
	}
}
