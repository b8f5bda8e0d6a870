package neighbourhood

import (
	"slices"
	"testing"

	"example.com/mh/framework"
)

func TestJoinsPutTwoItemsSideBySide(t *testing.T) {
	const size = 7
	for _, kind := range []framework.MoveKind{framework.Shift, framework.Reverse} {
		for k := range size * size * 3 {
			item, other, length := k%size, k/size%size, 1+k/size/size
			if item == other {
				continue
			}
			moves := appendJoins(nil, kind, size, item, other, length)
			if length == 1 && max(item-other, other-item) > 1 && len(moves) != 2 {
				t.Errorf("%d and %d are joined by %+v, want two moves", item, other, moves)
			}
			for _, move := range moves {
				order := framework.Identity(size)
				move.Apply(order)
				if apart := slices.Index(order, item) - slices.Index(order, other); apart*apart != 1 || move.Check(size) != nil {
					t.Errorf("%+v gives %v, which does not join %d and %d", move, order, item, other)
				}
			}
		}
	}
}
