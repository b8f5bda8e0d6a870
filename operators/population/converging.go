package population

import (
	"slices"

	"example.com/mh/framework"
)

// Converging keeps its members apart, by a distance that shrinks to 0 as the search uses up its limit.
// When a child joins, the two nearest members meet, if they are within that distance, and the worse one
// leaves. Otherwise the worst of all leaves. Of two with one cost, the older leaves.
//
// It begins empty. Until it is full, both parents are one new solution: first the search's start, and then
// those of the constructor. So every founder has been through whatever improves the search's children.
func Converging() framework.Component {
	return framework.Component{
		Role:   framework.RolePopulation,
		Name:   "converging",
		Help:   "Keeps its members apart, by a distance that shrinks to 0 as the time or the evaluations run out.",
		Source: "Constantino and Segura (2022)",
		Params: []framework.Param{
			sizeParam(),
			{Name: "spacing", Type: framework.Float, Default: 0.6, Range: framework.Between(0, 1), Help: "The distance at the start, as a share of the mean distance between the founders."},
		},
		Slots: append(poolSlots(), framework.Slot{Role: framework.RoleDistance, Default: []string{"precedence"}, Help: "Says how far apart two members are."}),
		New: func(env framework.Env) (any, error) {
			return &converging{pool: newPool(env), spacing: env.Float("spacing"), distance: framework.Child[framework.Distance](env, framework.RoleDistance)}, nil
		},
	}
}

// Without a limit, the distance shrinks over this many children for each member.
const childrenPerMember = 30

type converging struct {
	pool
	spacing  float64
	distance framework.Distance
	state    struct {
		// Members is sorted by cost, and of equals the youngest is first. Distances[i][j] is that between two of them.
		Members   ranked    `json:"members"`
		Distances [][]int64 `json:"distances"`
		// Founder is the solution that is handed out as both parents. Fresh says that it has not been yet.
		Founder framework.Solution `json:"founder"`
		Fresh   bool               `json:"fresh"`
		// Spread is the mean distance between the founders, and Children counts those offered after them.
		Spread   float64 `json:"spread"`
		Children int     `json:"children"`
	}
}

func (c *converging) State() any                 { return &c.state }
func (c *converging) Report() []framework.Figure { return c.report(c.state.Members) }

func (c *converging) Reset(start framework.Solution) {
	s := &c.state
	s.Members, s.Distances, s.Spread, s.Children = nil, nil, 0, 0
	s.Founder.Set(start)
	s.Fresh = true
}

func (c *converging) Parents() (first, second framework.Solution) {
	s := &c.state
	if len(s.Members) == c.size {
		return c.parents(s.Members)
	}
	if !s.Fresh {
		s.Founder.Set(c.construct())
	}
	s.Fresh = false
	return s.Founder, s.Founder
}

func (c *converging) Offer(child framework.Solution) bool {
	s := &c.state
	joined := c.join(child)
	if len(s.Members) <= c.size {
		s.Spread = c.meanDistance()
		return true
	}
	s.Children++
	leaver := c.leaver()
	s.Members = slices.Delete(s.Members, leaver, leaver+1)
	s.Distances = slices.Delete(s.Distances, leaver, leaver+1)
	for k, row := range s.Distances {
		s.Distances[k] = slices.Delete(row, leaver, leaver+1)
	}
	return leaver != joined
}

// join makes the child a member, and returns its rank.
func (c *converging) join(child framework.Solution) (rank int) {
	s := &c.state
	for rank < len(s.Members) && s.Members[rank].Cost < child.Cost {
		rank++
	}
	row := make([]int64, len(s.Members), len(s.Members)+1)
	for k, member := range s.Members {
		if !c.env.Stopped() {
			row[k] = c.distance.Distance(child.Order, member.Order)
		}
		s.Distances[k] = slices.Insert(s.Distances[k], rank, row[k])
	}
	s.Members = slices.Insert(s.Members, rank, child.Clone())
	s.Distances = slices.Insert(s.Distances, rank, slices.Insert(row, rank, 0))
	return rank
}

func (c *converging) meanDistance() float64 {
	var sum int64
	for _, row := range c.state.Distances {
		for _, distance := range row {
			sum += distance
		}
	}
	members := len(c.state.Members)
	return float64(sum) / float64(max(1, members*(members-1)))
}

// leaver returns the rank of the member that has to leave.
func (c *converging) leaver() int {
	s := &c.state
	progress, limited := c.env.Progress()
	if !limited {
		progress = min(1, float64(s.Children)/float64(childrenPerMember*c.size))
	}
	leaver, nearest := c.size, int64(c.spacing*s.Spread*(1-progress))
	for worse, row := range s.Distances {
		for _, distance := range row[:worse] {
			if distance <= nearest {
				leaver, nearest = worse, distance
			}
		}
	}
	return leaver
}
