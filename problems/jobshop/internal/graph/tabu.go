package graph

import (
	"fmt"
	"math"
	"math/bits"

	"example.com/mh/framework"
)

// maxArcBits bounds the table of tabu arcs. In a shop of over 512 operations, arcs share its entries.
const maxArcBits = 18

// A Tabu is a tabu search on a graph. A move that would restore an arc which a recent move has reversed is tabu,
// and so is one that would return an operation to a machine that it has recently left.
type Tabu struct {
	// WorkWeight favours faster machines. The score of a move is its estimate, plus
	// this weight times the work that it adds.
	WorkWeight float64

	graph  *Graph
	random *framework.Rand
	tenure int64
	// clock counts the moves. arcs and modes hold the clock at which each stops being tabu.
	// They are the two parts of until.
	clock              int64
	until, arcs, modes []int64
	// best is the makespan that a tabu move must be estimated to beat.
	best int64
	// choice is the best allowed move so far, and fallback a random tabu move, for when there is none.
	choice, fallback candidate
	// cursors holds, for each machine, where scanMode last looked.
	cursors []*node
}

// A candidate puts an operation behind previous, in a mode. It is one of ties equally good ones.
type candidate struct {
	operation, previous *node
	mode                int32
	score               int64
	ties                int
}

// NewTabu returns a search that changes the graph. The tenure is the fewest moves for which something is tabu.
func NewTabu(g *Graph, tenure int, random *framework.Rand) *Tabu {
	arcBits := min(2*bits.Len(uint(len(g.operations))), maxArcBits)
	until := make([]int64, 1<<arcBits+len(g.shop.Modes))
	return &Tabu{
		graph: g, tenure: int64(tenure), random: random,
		until: until, arcs: until[:1<<arcBits], modes: until[1<<arcBits:], cursors: make([]*node, len(g.machines)),
	}
}

// Forget makes every move allowed.
func (t *Tabu) Forget() { t.clock += 1 << 24 }

// A Memory holds, for each arc and mode that is tabu, for how many more moves it is.
type Memory map[int]int64

// Memory returns what is tabu.
func (t *Tabu) Memory() Memory {
	memory := Memory{}
	for entry, until := range t.until {
		if until > t.clock {
			memory[entry] = until - t.clock
		}
	}
	return memory
}

// Recall makes tabu just what [Tabu.Memory] returned for the same shop.
func (t *Tabu) Recall(memory Memory) error {
	t.Forget()
	for entry, moves := range memory {
		if entry < 0 || entry >= len(t.until) {
			return fmt.Errorf("the tabu list has no entry %d", entry)
		}
		t.until[entry] = t.clock + moves
	}
	return nil
}

// Move makes the allowed move with the lowest score, and reports whether there was any move. A tabu move
// is allowed if it is estimated to beat the makespan best.
func (t *Tabu) Move(best int64) bool {
	t.best = best
	t.choice.score, t.choice.ties, t.fallback.ties = math.MaxInt64, 0, 0
	t.graph.findPath(t.random)
	t.scan()
	chosen := &t.choice
	if chosen.ties == 0 {
		chosen = &t.fallback
	}
	if chosen.ties == 0 {
		return false
	}
	t.clock++
	t.forbidReturn(chosen)
	t.graph.move(chosen.operation, chosen.mode, chosen.previous)
	return true
}

// arc returns the entry of the arc that puts n on one side of other.
func (t *Tabu) arc(n *node, on side, other *node) *int64 {
	if on == after {
		n, other = other, n
	}
	return &t.arcs[(int(n.operation)*len(t.graph.operations)+int(other.operation))&(len(t.arcs)-1)]
}

// considerShift judges the move of n towards one side, past all up to last.
func (t *Tabu) considerShift(n, last *node, towards side, estimate int64) {
	tabu := false
	for passed := n; passed != last && !tabu && estimate >= t.best; {
		passed = passed.machine[towards&1]
		tabu = *t.arc(n, towards, passed) > t.clock
	}
	previous := last
	if towards == before {
		previous = last.machine[before]
	}
	t.consider(n, t.graph.modes[n.operation], previous, estimate, tabu)
}

// consider judges a move whose score is no worse than that of the choice.
func (t *Tabu) consider(n *node, mode int32, previous *node, score int64, tabu bool) {
	if tabu && t.choice.ties > 0 || !n.fitsBehind(previous) {
		return
	}
	kept := &t.choice
	if tabu {
		kept = &t.fallback
	} else if score < kept.score {
		kept.score, kept.ties = score, 0
	}
	kept.ties++
	if kept.ties == 1 || t.random.IntN(kept.ties) == 0 {
		kept.operation, kept.mode, kept.previous = n, mode, previous
	}
}

// forbidReturn makes it tabu to undo a move that is about to be made.
func (t *Tabu) forbidReturn(c *candidate) {
	g, n := t.graph, c.operation
	until := t.clock + t.tenure + int64(t.random.IntN(int(2*t.tenure)+len(g.shop.Jobs)/len(g.machines)))
	if old := g.modes[n.operation]; old != c.mode {
		t.modes[old] = until
		return
	}
	towards, last := after, c.previous
	if last.isTerminal() || last.place < n.place {
		towards, last = before, last.machine[after]
	}
	for passed := n; passed != last; {
		passed = passed.machine[towards]
		*t.arc(n, towards.opposite(), passed) = until
	}
}
