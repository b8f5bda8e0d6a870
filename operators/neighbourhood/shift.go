package neighbourhood

import "example.com/mh/framework"

// Shift takes one item out and puts it back elsewhere: n(n-1) moves, of which
// (n-1)² give different orders.
func Shift() framework.Component {
	return framework.Component{
		Role:   framework.RoleNeighbourhood,
		Name:   "shift",
		Help:   "Moves one item to another position.",
		Source: "Yamada and Reeves (1998), section 3",
		Params: []framework.Param{nearParam()},
		New: func(env framework.Env) (any, error) {
			moves := narrowed(env, near{all: shift{env.Rand()}, kind: framework.Shift, shortest: 1, longest: 1})
			if narrow, ok := moves.(*near); ok && !env.Has("near") {
				return nearByDefault{narrow}, nil
			}
			return moves, nil
		},
	}
}

type shift struct{ rand *framework.Rand }

func (s shift) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	return drawMove(s.rand, framework.Shift, 1, len(order), moves)
}

func (shift) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	return appendShifts(moves, position, 1, len(order))
}

// WholeKind lets a search read these moves from the problem's table.
func (shift) WholeKind() framework.MoveKind { return framework.Shift }

// AllShifts lets MSXF and MSMF rank this neighbourhood without listing it.
func (shift) AllShifts() {}

// nearByDefault is the shifts beside near items, where no setting has asked for those only.
type nearByDefault struct{ *near }

// AllShifts lets MSXF and MSMF rank all shifts, which is far faster than listing the near ones.
func (nearByDefault) AllShifts() {}
