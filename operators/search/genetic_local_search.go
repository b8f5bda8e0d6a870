package search

import "example.com/mh/framework"

// GeneticLocalSearch is figure 3 of Yamada and Reeves (1998). Each generation makes one child.
//
// Without a recombinator the mutation takes its place, and the other way round.
// Without either, every child comes from local search. With the search "none" it is a
// plain genetic algorithm. A mutation or recombinator that learns hears of each child it made.
func GeneticLocalSearch() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "genetic_local_search",
		Help:   "Evolves a population; each child comes from crossover, mutation or local search.",
		Source: "Yamada and Reeves (1998), figure 3",
		Params: []framework.Param{
			{Name: "generations", Type: framework.Rounds, Default: 700, Help: "How many children it makes, the paper's L2."},
			{Name: "crossover_rate", Type: framework.Float, Default: 0.5, Range: framework.Between(0, 1), Help: "The probability of crossover or mutation rather than local search, the paper's P_X."},
			{Name: "min_distance", Type: framework.Int, Range: framework.AtLeast(0), Help: "Parents nearer than this are mutated, not crossed; by default a quarter of the number of items."},
			{Name: "improve_children", Type: framework.Bool, Default: false, Help: "Applies local search after crossover and mutation too, as a memetic algorithm does."},
		},
		Slots: []framework.Slot{
			{Role: framework.RolePopulation, Default: []string{"steady_state"}, Help: "Holds the solutions and picks the parents."},
			{Role: framework.RoleSearch, Default: []string{"stochastic"}, Help: "The local search."},
			{Role: framework.RoleRecombinator, Help: "Crosses parents that are far enough apart."},
			{Role: framework.RoleMutation, Help: "Changes the first parent when the two are near."},
			{Role: framework.RoleDistance, Default: []string{"precedence"}, Help: "Measures how near the parents are."},
		},
		New: newGenetic,
	}
}

type genetic struct {
	env             framework.Env
	generations     int
	crossoverRate   float64
	minDistance     int64
	improveChildren bool

	population   framework.Population
	search       framework.Runner
	recombinator framework.Recombinator
	mutation     framework.Mutation
	distance     framework.Distance

	child      framework.Solution
	generation int
}

func newGenetic(env framework.Env) (any, error) {
	g := &genetic{
		env: env, generations: env.Int("generations"), crossoverRate: env.Float("crossover_rate"),
		minDistance: int64(env.Int("min_distance")), improveChildren: env.Bool("improve_children"),
		population:   framework.Child[framework.Population](env, framework.RolePopulation),
		search:       framework.Child[framework.Runner](env, framework.RoleSearch),
		recombinator: framework.Child[framework.Recombinator](env, framework.RoleRecombinator),
		mutation:     framework.Child[framework.Mutation](env, framework.RoleMutation),
		distance:     framework.Child[framework.Distance](env, framework.RoleDistance),
	}
	if !env.Has("min_distance") {
		g.minDistance = int64(env.Instance().Size / 4)
	}
	if g.recombinator == nil && g.mutation == nil {
		g.crossoverRate = 0
	}
	return g, nil
}

func (g *genetic) State() any                       { return &g.generation }
func (g *genetic) Adopt(migrant framework.Solution) { g.population.Offer(migrant) }

// Start is step 1.
func (g *genetic) Start(from framework.Solution) {
	g.population.Reset(from)
	g.generation = 0
}

func (g *genetic) Step() bool {
	first, second := g.population.Parents() // Step 3.
	child := &g.child
	child.Set(first)
	var breeder any
	if g.env.Rand().Float64() < g.crossoverRate { // Step 4.
		breeder = g.breed(child, first.Order, second.Order) // Step 5.
	}
	if breeder == nil || g.improveChildren {
		framework.Improve(g.search, child) // Step 6.
	}
	if child.Cost == framework.Unknown {
		return false
	}
	entered := g.population.Offer(*child) // Step 7.
	framework.Teach(breeder, g.env.Best().Cost, first.Cost, *child, entered)
	g.generation++
	return g.generation < g.generations // Step 2.
}

// breed changes child, a copy of the first parent. It returns the mutation or the recombinator, whichever it used.
func (g *genetic) breed(child *framework.Solution, first, second framework.Order) (breeder any) {
	if g.recombinator == nil || g.mutation != nil && g.distance.Distance(first, second) < g.minDistance {
		breeder = g.mutation
		g.mutation.Mutate(child.Order, second)
	} else {
		breeder = g.recombinator
		g.recombinator.Recombine(child.Order, first, second)
	}
	child.Cost = g.env.Cost(child.Order)
	return breeder
}
