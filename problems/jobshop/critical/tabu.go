package critical

import (
	"encoding/json"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/graph"
)

// Tabu is a tabu search that moves one operation of a critical path at a time: within its block, or to
// another machine. It chooses by estimates, and costs only the move that it makes, as one evaluation.
//
// Where the machines are busy, a flexible shop gains from doing less work in all. Where the routes are
// long, it does not. So each start draws anew how much the work counts, and a population keeps what succeeds.
func Tabu() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "critical_tabu",
		Help:   "Lowers the makespan of a job shop by tabu search among the moves of the operations of a critical path.",
		Source: "Balas and Vazacopoulos (1998); Mastrolilli and Gambardella (2000); Zhang, Li, Guan and Rao (2007)",
		Params: []framework.Param{
			{Name: "patience", Type: framework.Rounds, Default: 10_000, Help: "It ends after this many moves in a row without a new best."},
			{Name: "tenure", Type: framework.Int, Default: 4, Range: framework.Between(1, 1000), Help: "The fewest moves for which it is tabu to undo a move; the most is about three times that."},
			{
				Name: "work_weight", Type: framework.Float, Default: 4.0, Range: framework.Between(0, 100),
				Help: "The most that a slower machine's extra time counts against a move, beside the makespan; each start draws a weight, mostly a low one.",
			},
		},
		New: withShop(func(env framework.Env, shop *graph.Shop) any {
			g := graph.New(shop)
			return &tabu{
				env: env, shop: shop, patience: env.Int("patience"),
				graph: g, search: graph.NewTabu(g, env.Int("tenure"), env.Rand()), decoder: graph.NewDecoder(shop),
			}
		}),
	}
}

// modesPerStep divided by the number of modes is the most moves in a step, which then takes a few milliseconds.
const modesPerStep = 1 << 20

type tabu struct {
	env      framework.Env
	shop     *graph.Shop
	patience int
	graph    *graph.Graph
	search   *graph.Tabu
	decoder  *graph.Decoder
	// started is false until the graph holds a schedule.
	started bool
	// lowest is the least makespan since the start, and idle counts the moves since it was found.
	lowest int64
	idle   int
	// sequence and order are scratch space.
	sequence graph.Sequence
	order    framework.Order
}

// Start leaves a partial order as it is.
func (t *tabu) Start(from framework.Solution) {
	t.started = len(from.Order) == len(t.shop.Modes)
	if t.started {
		t.graph.Load(t.decoder.Decode(from.Order))
		t.search.Forget()
		share := t.env.Rand().Float64()
		t.search.WorkWeight = share * share * share * t.env.Float("work_weight")
		t.lowest, t.idle = t.graph.Makespan(), 0
	}
}

// Step offers only the last of the best schedules that it passes, since writing an order costs more than a move.
func (t *tabu) Step() bool {
	more, before := t.started, t.lowest
	for moves := 1 + modesPerStep/len(t.shop.Modes); more && moves > 0 && !t.env.Stopped(); moves-- {
		more = t.move()
	}
	if t.lowest < before {
		t.order = t.shop.AppendOrder(t.order[:0], t.sequence)
		t.env.Offer(framework.Solution{Order: t.order, Cost: t.lowest})
	}
	return more
}

// move makes one move, and reports whether the search goes on.
func (t *tabu) move() bool {
	if !t.search.Move(t.lowest) {
		return false
	}
	t.env.Spend(1)
	t.idle++
	if makespan := t.graph.Makespan(); makespan < t.lowest {
		t.lowest, t.idle = makespan, 0
		t.sequence = t.graph.AppendSequence(t.sequence[:0])
	}
	return t.idle < t.patience
}

func (t *tabu) Report() []framework.Figure {
	if !t.started {
		return nil
	}
	return []framework.Figure{{Name: "current", Value: float64(t.graph.Makespan()), IsCost: true}}
}

// savedTabu is the search in a checkpoint.
type savedTabu struct {
	Current    framework.Order `json:"current"`
	Lowest     int64           `json:"lowest"`
	Idle       int             `json:"idle"`
	WorkWeight float64         `json:"work_weight"`
	Memory     graph.Memory    `json:"memory"`
}

func (t *tabu) State() any { return t }

func (t *tabu) MarshalJSON() ([]byte, error) {
	if !t.started {
		return json.Marshal(savedTabu{})
	}
	current := t.shop.AppendOrder(nil, t.graph.AppendSequence(nil))
	return json.Marshal(savedTabu{current, t.lowest, t.idle, t.search.WorkWeight, t.search.Memory()})
}

func (t *tabu) UnmarshalJSON(text []byte) error {
	var saved savedTabu
	if err := json.Unmarshal(text, &saved); err != nil || saved.Current == nil {
		return err
	}
	if err := saved.Current.Check(len(t.shop.Modes)); err != nil {
		return err
	}
	t.graph.Load(t.decoder.Decode(saved.Current))
	t.started, t.lowest, t.idle, t.search.WorkWeight = true, saved.Lowest, saved.Idle, saved.WorkWeight
	return t.search.Recall(saved.Memory)
}
