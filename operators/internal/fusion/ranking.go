package fusion

import "example.com/mh/framework"

// A ranking orders the neighbours of a solution by their distance from a guide,
// with ties in no favoured order.
type ranking interface {
	// reset ranks the neighbours of order. It keeps both arguments.
	reset(order, guide framework.Order)
	// draw picks the neighbour of rank r with the weight 1/r, and says by how
	// much it changes the distance. It is not ok if there is none.
	draw() (move framework.Move, change int64, ok bool)
	// reject sends the neighbour just drawn to the end of the ranking.
	reject()
	// moved ranks anew, after move has been made on the order.
	moved(move framework.Move)
}

// The built-in neighbourhood and distance that allow shortcuts say so.
type (
	allShifts        interface{ AllShifts() }
	countsInversions interface{ CountsInversions() }
)

func newRanking(env framework.Env, direction Direction) ranking {
	neighbourhood := framework.Child[framework.Neighbourhood](env, framework.RoleNeighbourhood)
	distance := framework.Child[framework.Distance](env, framework.RoleDistance)
	_, shifts := framework.As[allShifts](neighbourhood)
	_, precedence := framework.As[countsInversions](distance)
	n := env.Instance().Size
	if shifts && precedence && n <= maxTabledItems {
		return &shiftRanking{rand: env.Rand(), direction: direction}
	}
	return &listRanking{
		env: env, neighbourhood: neighbourhood, distance: distance, precedence: precedence, direction: direction,
		inGuide: make([]int, n), positions: framework.Identity(n),
	}
}

// passing returns the change in precedence distance when an item moves from
// before another to behind it, given their positions in the guide: 1 or -1.
func passing(mover, passed int) int {
	return (passed-mover)>>63 | 1
}

// sendToEnd moves one element behind all others.
func sendToEnd[T any](list []T, k int) {
	element := list[k]
	copy(list[k:], list[k+1:])
	list[len(list)-1] = element
}
