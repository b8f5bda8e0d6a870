// Package harmonic draws ranks with a probability inversely proportional to
// the rank, as Yamada and Reeves pick both parents and neighbours.
package harmonic

import (
	"math/bits"

	"example.com/mh/framework"
)

// Draw returns an index below n; index k has the weight 1/(k+1).
//
// It needs no table and no floating point. It picks one of the octaves
// [b, 2b), with b a power of two, then a rank r in it, and keeps r with the
// probability b/r. Each rank thus has a probability in proportion to 1/b · b/r.
func Draw(rand *framework.Rand, n int) int {
	octaves := bits.Len(uint(n))
	for {
		base := 1 << rand.IntN(octaves)
		if rank := base + rand.IntN(base); rank <= n && rand.IntN(rank) < base {
			return rank - 1
		}
	}
}
