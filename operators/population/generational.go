package population

import (
	"errors"

	"example.com/mh/framework"
)

// Generational gathers children until there are size - elite of them. They then
// replace all members but the elite, the best ones.
func Generational() framework.Component {
	return framework.Component{
		Role:   framework.RolePopulation,
		Name:   "generational",
		Help:   "A whole generation of children replaces all members but the best few.",
		Source: "De Jong (1975)",
		Params: []framework.Param{
			sizeParam(),
			{Name: "elite", Type: framework.Int, Range: framework.AtLeast(0), Help: "How many of the best members stay; by default a tenth, rounded up, but not all."},
		},
		Slots: poolSlots(),
		New: func(env framework.Env) (any, error) {
			g := &generational{pool: newPool(env), elite: env.Int("elite")}
			if !env.Has("elite") {
				g.elite = min((g.size+9)/10, g.size-1)
			}
			if g.elite >= g.size {
				return nil, errors.New("elite must be below size, or no child could ever enter")
			}
			return g, nil
		},
	}
}

type generational struct {
	pool
	elite int
	state struct {
		Members   ranked `json:"members"`
		Offspring ranked `json:"brood"`
	}
}

func (g *generational) State() any { return &g.state }

func (g *generational) Report() []framework.Figure { return g.report(g.state.Members) }

func (g *generational) Reset(start framework.Solution) {
	g.fill(&g.state.Members, start)
	g.state.Offspring.keep(0)
}

func (g *generational) Parents() (first, second framework.Solution) {
	return g.parents(g.state.Members)
}

func (g *generational) Offer(child framework.Solution) bool {
	members, offspring := &g.state.Members, &g.state.Offspring
	offspring.insert(child)
	if len(*offspring) >= g.size-g.elite {
		members.keep(min(g.elite, len(*members)))
		for _, child := range *offspring {
			members.insert(child)
		}
		offspring.keep(0)
	}
	return true
}
