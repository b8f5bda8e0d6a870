package fusion

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/operators/internal/harmonic"
)

// maxListed bounds a listRanking. Of a larger neighbourhood it ranks the moves
// from some random positions.
const maxListed = 4096

// A listRanking lists, measures and sorts the neighbours after every move. It
// works with any neighbourhood and distance.
type listRanking struct {
	env           framework.Env
	neighbourhood framework.Neighbourhood
	distance      framework.Distance
	precedence    bool
	direction     Direction

	order, guide, scratch framework.Order
	inGuide, positions    []int
	moves                 []framework.Move
	ranked                []neighbour
	drawn                 int
}

type neighbour struct {
	move   framework.Move
	change int64
	tie    uint64
}

func (l *listRanking) reset(order, guide framework.Order) {
	l.order, l.guide = order, guide
	guide.Positions(l.inGuide)
	l.rank()
}

func (l *listRanking) moved(framework.Move) { l.rank() }
func (l *listRanking) reject()              { sendToEnd(l.ranked, l.drawn) }

func (l *listRanking) draw() (framework.Move, int64, bool) {
	if len(l.ranked) == 0 {
		return framework.Move{}, 0, false
	}
	l.drawn = harmonic.Draw(l.env.Rand(), len(l.ranked))
	return l.ranked[l.drawn].move, l.ranked[l.drawn].change, true
}

func (l *listRanking) rank() {
	rand := l.env.Rand()
	for k := range l.positions {
		l.positions[k] = k
	}
	rand.Shuffle(l.positions)
	l.moves, l.ranked = l.moves[:0], l.ranked[:0]
	for _, position := range l.positions {
		if len(l.moves) < maxListed {
			l.moves = l.neighbourhood.Scan(l.order, position, l.moves)
		}
	}
	now := l.distance.Distance(l.order, l.guide)
	for _, move := range l.moves {
		if l.env.Stopped() {
			break
		}
		l.ranked = append(l.ranked, neighbour{move, l.change(move, now), rand.Uint64()})
	}
	slices.SortFunc(l.ranked, func(a, b neighbour) int {
		if a.change != b.change {
			return int(l.direction) * cmp.Compare(a.change, b.change)
		}
		return cmp.Compare(a.tie, b.tie)
	})
}

func (l *listRanking) change(move framework.Move, now int64) int64 {
	if l.precedence && move.Kind != framework.Reverse && move.Length <= 1 {
		return int64(l.inversionsChange(move))
	}
	l.scratch = append(l.scratch[:0], l.order...)
	move.Apply(l.scratch)
	return l.distance.Distance(l.scratch, l.guide) - now
}

// inversionsChange sums over the pairs that a shift or swap of single items turns
// round.
func (l *listRanking) inversionsChange(move framework.Move) int {
	first, end := move.Span()
	left, right := l.inGuide[l.order[first]], l.inGuide[l.order[end-1]]
	change := passing(left, right)
	for _, item := range l.order[first+1 : end-1] {
		if move.Kind == framework.Swap || move.From == first {
			change += passing(left, l.inGuide[item])
		}
		if move.Kind == framework.Swap || move.From != first {
			change += passing(l.inGuide[item], right)
		}
	}
	return change
}
