package constructor

import "example.com/mh/framework"

// Pheromone is an ant of the MAX-MIN ant system. It fills the positions from the first on, and
// draws each item from those left in proportion to a trail τ(key, item). The key is the
// position, or the item before it.
//
// After a number of ants, the best solution that grew from one of them is laid down, or now and
// then the best of the whole search:
//
//	τ ← (1 - evaporation) · τ + evaporation, for its own pairs of key and item
//	τ ← (1 - evaporation) · τ,               for all others
//
// A trail starts at 1/n. Where the item before has near items, it starts at 1/(r² + r) for the
// r-th nearest, and at 0 for any other. It never falls below exploration/n times its start, so an ant
// leaves the strongest trails at about that many positions. Without a parent that tells it what
// became of its orders, such as the search "restart", the trails stay as they start.
func Pheromone() framework.Component {
	return framework.Component{
		Role:   framework.RoleConstructor,
		Name:   "pheromone",
		Help:   "Builds an order as an ant does, along the trails that good solutions have left.",
		Source: "Stützle and Hoos (2000); Blum and Dorigo (2004) for the scale of the trails",
		Params: []framework.Param{
			{
				Name: "trail", Type: framework.String, Choices: []string{"position", "successor"},
				Help: "Whether a trail says where an item stands, or which item it follows; by default the latter if the problem lists near items.",
			},
			{Name: "ants", Type: framework.Int, Default: 5, Range: framework.AtLeast(1), Help: "How many orders are built between two updates of the trails."},
			{Name: "evaporation", Type: framework.Float, Default: 0.2, Range: framework.Between(0, 1), Help: "The share of every trail that an update replaces."},
			{Name: "elitism", Type: framework.Float, Default: 0.5, Range: framework.Between(0, 1), Help: "The probability that an update lays down the best solution so far, and not the best of its ants."},
			{Name: "exploration", Type: framework.Float, Default: 4.0, Range: framework.AtLeast(0), Help: "At about how many positions an ant still leaves the trails once they have settled."},
		},
		New: newPheromone,
	}
}

type pheromone struct {
	env                           framework.Env
	ants                          int
	evaporation, elitism, minimum float64
	bySuccessor                   bool
	// near is nil unless the trails are by successor.
	near [][]int
	// positions holds the position of each item in the order being built.
	positions []int
	state     struct {
		trails
		// Ants counts the solutions since the last update, and Best is the best of them.
		Ants int                `json:"ants"`
		Best framework.Solution `json:"best"`
	}
}

func newPheromone(env framework.Env) (any, error) {
	n := env.Instance().Size
	p := &pheromone{
		env: env, ants: env.Int("ants"), evaporation: env.Float("evaporation"), elitism: env.Float("elitism"),
		minimum: min(env.Float("exploration")/float64(n), 1), positions: make([]int, n),
	}
	if lister, ok := env.Problem().(framework.NearLister); ok && env.String("trail") != "position" {
		p.near = lister.NearItems()
	}
	p.bySuccessor = p.near != nil || env.String("trail") == "successor"
	p.state.trails = trails{Initial: 1, Laid: make([][]deposit, n+1)}
	return p, nil
}

func (p *pheromone) State() any { return &p.state }

// key returns the row of the trails that lead to a position. By successor, row n leads to the first.
func (p *pheromone) key(order framework.Order, position int) int {
	switch {
	case !p.bySuccessor:
		return position
	case position == 0:
		return len(order)
	}
	return order[position-1]
}

func (p *pheromone) Construct(order framework.Order) {
	for item := range order {
		order[item], p.positions[item] = item, item
	}
	for position := range order {
		item, displaced := p.draw(order, position), order[position]
		from := p.positions[item]
		order[position], order[from] = item, displaced
		p.positions[displaced], p.positions[item] = from, position
	}
}

// draw picks the item for a position, from those that stand there or later. If no trail
// leads to any of them, all are equally likely.
func (p *pheromone) draw(order framework.Order, position int) int {
	rand, key, left := p.env.Rand(), p.key(order, position), order[position:]
	drawn, total := left[rand.IntN(len(left))], 0.0
	consider := func(item int, weight float64) {
		if p.positions[item] < position {
			return
		}
		total += weight
		if rand.Float64()*total < weight {
			drawn = item
		}
	}
	if key < len(p.near) {
		for k, item := range p.near[key] {
			consider(item, p.state.Initial/float64((k+1)*(k+2)))
		}
	} else {
		total = p.state.Initial * float64(len(left)) / float64(len(order)) // The random item stands for all.
	}
	for _, laid := range p.state.Laid[key] {
		consider(laid.Item, laid.Amount)
	}
	return drawn
}

func (p *pheromone) LearnOrder(candidate framework.Solution) {
	s := &p.state
	if s.Ants == 0 || candidate.Cost < s.Best.Cost {
		s.Best.Set(candidate)
	}
	s.Ants++
	if s.Ants < p.ants {
		return
	}
	s.Ants = 0
	if best := p.env.Best(); p.env.Rand().Float64() < p.elitism && best.Cost < s.Best.Cost {
		s.Best.Set(best)
	}
	s.evaporate(p.evaporation, p.minimum)
	for position, item := range s.Best.Order {
		s.lay(p.key(s.Best.Order, position), item, p.evaporation)
	}
}
