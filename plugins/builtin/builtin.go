// Package builtin is the one list of the components that ship with mh.
package builtin

import (
	"example.com/mh/framework"
	"example.com/mh/operators/acceptance"
	"example.com/mh/operators/adaptive"
	"example.com/mh/operators/constructor"
	"example.com/mh/operators/distance"
	"example.com/mh/operators/insertion"
	"example.com/mh/operators/memory"
	"example.com/mh/operators/mutation"
	"example.com/mh/operators/neighbourhood"
	"example.com/mh/operators/population"
	"example.com/mh/operators/recombinator"
	"example.com/mh/operators/removal"
	"example.com/mh/operators/search"
	"example.com/mh/operators/selection"
	"example.com/mh/problems/flowshop"
	"example.com/mh/problems/flowshop/beam"
	"example.com/mh/problems/flowshop/exact"
	"example.com/mh/problems/flowshop/reinsertion"
	"example.com/mh/problems/flowshop/tour"
	"example.com/mh/problems/jobshop"
	"example.com/mh/problems/jobshop/critical"
	"example.com/mh/problems/jobshop/orderbook"
	"example.com/mh/problems/qap"
	"example.com/mh/problems/tsp"
)

// Registry returns the built-in components. [framework.Registry.With] adds more.
func Registry() framework.Registry {
	registry, err := framework.Registry{}.With(append(components(), adaptive.Components()...)...)
	if err != nil {
		panic(err) // A faulty built-in declaration, which any test would show.
	}
	return registry
}

func components() []framework.Component {
	return []framework.Component{
		flowshop.Component(),
		flowshop.LiuReeves(),
		flowshop.EarliestDueDate(),
		flowshop.NEH(),
		flowshop.PriorityRules(),

		jobshop.Component(flowshop.Reader()),
		critical.MostWorkRemaining(),
		critical.Neighbourhood(),
		critical.Blend(),
		critical.Distance(),
		critical.Tabu(),
		orderbook.Dispatch(),
		orderbook.TunedDispatch(),
		orderbook.RouteAnnealing(),
		orderbook.SequenceAnnealing(),

		qap.Component(),
		tsp.Component(),
		tsp.NearestNeighbour(),

		constructor.Pheromone(),
		constructor.Random(),
		constructor.RandomisedGreedy(),

		neighbourhood.AdjacentSwap(),
		neighbourhood.Adaptive(),
		neighbourhood.BlockShift(),
		neighbourhood.Nearby(),
		neighbourhood.Rejoin(),
		neighbourhood.Representative(),
		neighbourhood.Reverse(),
		neighbourhood.Shift(),
		neighbourhood.Swap(),
		neighbourhood.Union(),

		acceptance.AdaptiveMetropolis(),
		acceptance.AdaptiveAnnealing(),
		acceptance.Always(),
		acceptance.Annealing(),
		acceptance.GreatDeluge(),
		acceptance.Improving(),
		acceptance.LateAcceptance(),
		acceptance.Metropolis(),
		acceptance.RecordToRecord(),
		acceptance.Threshold(),

		memory.Tabu(),
		memory.RobustTabu(),
		memory.Visited(),

		reinsertion.Rebuild(),
		mutation.Adaptive(),
		mutation.DestroyRebuild(),
		mutation.MSMF(),
		mutation.RandomMoves(),
		mutation.RuinRecreate(),

		removal.Random(),
		removal.Related(),
		removal.Stretch(),
		removal.Worst(),

		insertion.Greedy(),
		insertion.Regret(),

		recombinator.Cycle(),
		recombinator.MSXF(),
		recombinator.Order(),
		recombinator.PartiallyMapped(),
		recombinator.PathRelinking(),
		recombinator.PositionBased(),
		recombinator.SimilarBlock(),

		distance.Adjacency(),
		distance.Position(),
		distance.Precedence(),

		selection.InverseRank(),
		selection.Roulette(),
		selection.Tournament(),
		selection.Uniform(),

		population.Diverse(),
		population.Converging(),
		population.Generational(),
		population.SteadyState(),

		beam.Component(),
		exact.Component(),
		reinsertion.Descent(),
		tour.Component(),
		search.Descent(),
		search.GeneticLocalSearch(),
		search.Islands(),
		search.IteratedGreedy(),
		search.IteratedLocalSearch(),
		search.Restart(),
		search.Sequence(),
		search.Stochastic(),
		search.TabuSearch(),
		search.VariableNeighbourhood(),
	}
}

// Template returns the workbook that "mh template" writes for the flowshop.
//
// Deprecated: every problem declares its own, as [framework.Domain.Template].
func Template() ([]byte, error) { return flowshop.Template() }
