package memory

import (
	"errors"
	"fmt"

	"example.com/mh/framework"
)

// maxRobustItems keeps the table of bans, one for each item and position, within 200 MB.
const maxRobustItems = 5000

// RobustTabu bans an item from the position that it left, for a random number of moves.
// Unlike [Tabu], it forbids an exchange only if both items would return to banned positions,
// always allows a move to a new best, and takes the same time however long the tenure is.
func RobustTabu() framework.Component {
	return framework.Component{
		Role:   framework.RoleMemory,
		Name:   "robust_tabu",
		Help:   "Forbids an exchange only if both items would return to positions that they have recently left.",
		Source: "Taillard (1991)",
		Params: []framework.Param{
			{Name: "length", Type: framework.Int, Default: 1, Range: framework.Between(0, 1e6), Help: "The fewest moves for which a return is banned."},
			{Name: "max_length", Type: framework.Int, Range: framework.Between(0, 1e6), Help: "The most such moves; by default length plus the number of items."},
		},
		New: newRobustTabu,
	}
}

type robustTabu struct {
	rand                 *framework.Rand
	size, length, spread int
	state                struct {
		// Moves counts those recorded, and Until[item*size+position] is the count that ends a ban.
		Moves int   `json:"moves"`
		Until []int `json:"until"`
	}
}

func newRobustTabu(env framework.Env) (any, error) {
	size := env.Instance().Size
	r := &robustTabu{rand: env.Rand(), size: size, length: env.Int("length"), spread: size}
	if env.Has("max_length") {
		r.spread = env.Int("max_length") - r.length
	}
	switch {
	case r.spread < 0:
		return nil, errors.New("max_length is below length")
	case size > maxRobustItems:
		return nil, fmt.Errorf(`it takes at most %d items, and the instance has %d; memory "tabu" takes any number`, maxRobustItems, size)
	}
	r.state.Until = make([]int, size*size)
	return r, nil
}

func (r *robustTabu) State() any { return &r.state }

// Reset lets all bans run out, which is quicker than clearing them.
func (r *robustTabu) Reset(framework.Order) { r.state.Moves += r.length + r.spread }

func (r *robustTabu) Forbids(best int64, current framework.Order, move framework.Move, candidate int64) bool {
	if candidate < best || !r.banned(current[move.From], move.To) {
		return false
	}
	return !exchanges(move) || r.banned(current[move.To], move.From)
}

func (r *robustTabu) banned(item, position int) bool {
	return r.state.Moves < r.state.Until[item*r.size+position]
}

func (r *robustTabu) Record(current framework.Order, move framework.Move) {
	r.state.Moves++
	r.ban(current[move.From], move.From)
	if exchanges(move) {
		r.ban(current[move.To], move.To)
	}
}

func (r *robustTabu) ban(item, position int) {
	r.state.Until[item*r.size+position] = r.state.Moves + r.length + r.rand.IntN(r.spread+1)
}
