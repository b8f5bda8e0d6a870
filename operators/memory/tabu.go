package memory

import (
	"errors"

	"example.com/mh/framework"
)

// Tabu remembers the pair (item, position that it left) for a number of moves,
// its tenure, and forbids a move that puts the item back there. A shift is
// about the first item of its block; a swap or a reversal about both its ends.
func Tabu() framework.Component {
	return framework.Component{
		Role:   framework.RoleMemory,
		Name:   "tabu",
		Help:   "Forbids putting an item back at a position that it has just left.",
		Source: "Yamada and Reeves (1998), section 5; Taillard (1991) for the random tenure",
		Params: []framework.Param{
			{Name: "length", Type: framework.Int, Default: 7, Range: framework.Between(0, 10_000), Help: "For how many moves a return is forbidden."},
			{Name: "max_length", Type: framework.Int, Range: framework.Between(0, 10_000), Help: "If set, each move draws its tenure from length to max_length."},
			{Name: "aspiration", Type: framework.Bool, Default: false, Help: "Allows a forbidden move that leads to a new best."},
		},
		New: func(env framework.Env) (any, error) {
			t := &tabu{rand: env.Rand(), length: env.Int("length"), aspiration: env.Bool("aspiration")}
			if env.Has("max_length") {
				t.spread = env.Int("max_length") - t.length
				if t.spread < 0 {
					return nil, errors.New("max_length is below length")
				}
			}
			return t, nil
		},
	}
}

type tabu struct {
	rand           *framework.Rand
	length, spread int
	aspiration     bool
	list           []ban
}

type ban struct {
	Item     int `json:"item"`
	Position int `json:"position"`
	// Tenure is the number of moves for which the ban still holds.
	Tenure int `json:"tenure"`
}

func (t *tabu) State() any            { return &t.list }
func (t *tabu) Reset(framework.Order) { t.list = t.list[:0] }

func (t *tabu) Forbids(best int64, current framework.Order, move framework.Move, candidate int64) bool {
	if t.aspiration && candidate < best {
		return false
	}
	return t.banned(current[move.From], move.To) || exchanges(move) && t.banned(current[move.To], move.From)
}

// exchanges reports whether the item at To goes to From. Shifting an item by one
// position does that too, and would otherwise undo a move unseen.
func exchanges(move framework.Move) bool {
	first, end := move.Span()
	return move.Kind != framework.Shift || end-first == 2
}

func (t *tabu) banned(item, position int) bool {
	for _, ban := range t.list {
		if ban.Item == item && ban.Position == position {
			return true
		}
	}
	return false
}

func (t *tabu) Record(current framework.Order, move framework.Move) {
	kept := t.list[:0]
	for _, ban := range t.list {
		ban.Tenure--
		if ban.Tenure > 0 {
			kept = append(kept, ban)
		}
	}
	t.list = kept
	tenure := t.length
	if t.spread > 0 {
		tenure += t.rand.IntN(t.spread + 1)
	}
	if tenure == 0 {
		return
	}
	t.list = append(t.list, ban{current[move.From], move.From, tenure})
	if move.Kind != framework.Shift {
		t.list = append(t.list, ban{current[move.To], move.To, tenure})
	}
}
