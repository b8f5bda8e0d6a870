package main

import (
	"slices"

	"example.com/mh/problems/flowshop/internal/model"
)

// A recipe says how one guide is fitted.
type recipe struct {
	name  string
	shops population
	// from names an earlier guide. The fit starts from its values where it has any.
	from   string
	terms  terms
	stages []stage
}

// A term is a field of [branching.Coefficients], with the value that the fit starts from
// and its first step size. The fields that a recipe does not list are 0.
type term struct {
	name        string
	start, step float64
}

// terms is a list of terms with different names.
type terms []term

// with returns the list and more terms.
func (t terms) with(more ...term) terms { return slices.Concat(t, more) }

// without returns the list less the named terms.
func (t terms) without(names ...string) terms {
	return slices.DeleteFunc(slices.Clone(t), func(term term) bool { return slices.Contains(names, term.name) })
}

var (
	twoSidedTerms = terms{
		{"Place", 0, 0.5}, {"PlaceAtStart", -4, 0.5}, {"PlaceAtEnd", 2, 0.5},
		{"Sharpness", 1.5, 0.2}, {"Detour", 0.8, 0.15}, {"SpareJobs", 30, 5}, {"Occupancy", 0.5, 0.15},
		{"Bound", -6, 0.7}, {"BoundMachines", 24, 2.5}, {"Size", -0.3, 0.15}, {"Slope", -0.2, 0.15}, {"Balance", -0.3, 0.08},
	}
	blockingTerms = terms{
		{"Load", 0.2, 0.12}, {"Sharpness", 0.2, 0.12}, {"Entry", -0.3, 0.12}, {"Exit", -0.2, 0.12},
		{"Size", 0.3, 0.12}, {"SizeAtEnd", -2, 0.25}, {"SlopeAtEnd", -1, 0.25},
	}
	delayedTerms = terms{
		{"PlaceSquared", 0.5, 0.3}, {"Load", 0, 0.12}, {"Sharpness", 0.6, 0.12}, {"Detour", 0.8, 0.2},
		{"Size", 0, 0.12}, {"Slope", -0.3, 0.1}, {"SlopeAtEnd", -2, 0.25},
	}
	sumTerms = terms{
		{"Place", 0, 0.3}, {"PlaceSquared", 0.5, 0.3}, {"Load", -0.3, 0.12}, {"Sharpness", 0.8, 0.12}, {"Detour", 0.8, 0.2},
		{"SpareJobs", 10, 3}, {"Slope", 0, 0.04}, {"SlopeAtEnd", -0.5, 0.1}, {"Balance", 0, 0.03},
		{"Front", 0.9, 0.15}, {"ExtraJobs", 8, 3}, {"Regret", 1, 0.2}, {"SizeShare", 0.2, 0.05}, {"SizeLoad", 0.3, 0.15}, {"SizePlace", 0, 0.4},
	}
	flowtimeTerms   = sumTerms.with(term{"Size", 0.05, 0.04}, term{"SizeAtEnd", 0, 0.1}, term{"Drift", -0.05, 0.04})
	longTerms       = flowtimeTerms.without("SpareJobs", "ExtraJobs")
	dueTerms        = sumTerms.with(term{"Slack", -2, 0.5}, term{"Softness", 1, 0.4}, term{"Earlier", 4, 1.5})
	transitionTerms = dueTerms.with(term{"Entry", -0.1, 0.12}, term{"Exit", -0.1, 0.12}, term{"Cycle", 0.5, 0.15})
)

// Sizes are jobs and machines.
var (
	usualSizes     = [][2]int{{50, 5}, {50, 10}, {50, 20}, {100, 5}, {100, 10}, {100, 20}, {200, 10}, {200, 20}}
	shortSizes     = [][2]int{{50, 5}, {50, 10}, {50, 20}, {100, 10}, {100, 20}, {200, 20}}
	longSizes      = [][2]int{{75, 3}, {100, 5}, {125, 5}, {200, 10}, {250, 10}, {450, 20}}
	veryLongSizes  = [][2]int{{150, 3}, {200, 5}, {300, 3}, {300, 7}, {500, 10}, {600, 5}, {700, 20}, {1000, 30}}
	dueSizes       = [][2]int{{50, 10}, {50, 30}, {100, 5}, {100, 20}, {150, 10}, {150, 30}, {250, 10}, {350, 10}}
	largeSizes     = [][2]int{{1000, 20}, {1000, 40}, {1500, 60}, {2000, 30}, {3000, 60}}
	largeLongSizes = [][2]int{{1500, 60}, {2000, 20}, {3000, 3}, {3000, 10}, {4000, 5}}
	wideSizes      = [][2]int{{50, 10}, {50, 20}, {100, 10}, {100, 20}, {100, 40}, {100, 60}, {200, 20}, {200, 40}, {300, 20}, {100, 20}}
)

var (
	balanced = []change{nil, nil, nil, nil, nil, byJob}
	mixed    = []change{nil, nil, nil, nil, nil, nil, byJob, byMachine}
	hard     = []change{nil, nil, nil, evenLoads, evenLoads, evenLoads, evenLoads, evenLoads, byJob, byMachine}
	uneven   = []change{oneBottleneck, byMachine}
	setups   = []change{jobSetups, jobSetups, jobSetups, familySetups}
	released = []change{releases}

	makespan = []model.Objective{model.Makespan}
	flowtime = []model.Objective{model.Flowtime}
	weighted = []model.Objective{model.WeightedFlowtime}
	tardy    = []model.Objective{model.Tardiness, model.Tardiness, model.WeightedTardiness}
	sums     = []model.Objective{model.Flowtime, model.WeightedFlowtime, model.Tardiness, model.WeightedTardiness}
)

var (
	brief    = []stage{{300, 16, 1}, {300, 64, 0.5}}
	narrow   = []stage{{150, 1, 1}, {100, 2, 0.5}}
	thorough = []stage{{400, 16, 1}, {400, 64, 0.6}, {600, 256, 0.4}}
)

var recipes = []recipe{
	{name: "makespan", shops: population{sizes: wideSizes, objectives: makespan, times: hard}, terms: twoSidedTerms, stages: thorough},
	{
		name: "large_makespan", shops: population{sizes: largeSizes, objectives: makespan, times: balanced},
		from: "makespan", terms: twoSidedTerms, stages: narrow,
	},
	{
		name: "blocking_makespan", shops: population{sizes: usualSizes, objectives: makespan, times: mixed, blocking: true},
		terms: blockingTerms, stages: thorough,
	},
	{
		name: "setups_makespan", shops: population{sizes: usualSizes, objectives: makespan, times: mixed, extras: setups},
		terms: delayedTerms.with(term{"PlaceAtEnd", 0.5, 0.4}, term{"Entry", -0.1, 0.12}), stages: thorough,
	},
	{
		name: "release_makespan", shops: population{sizes: usualSizes, objectives: makespan, times: mixed, extras: released},
		terms: delayedTerms.with(term{"Balance", -0.1, 0.05}, term{"SizeAtStart", -0.5, 0.25}), stages: brief,
	},

	{name: "flowtime", shops: population{sizes: shortSizes, objectives: flowtime, times: balanced}, terms: flowtimeTerms, stages: thorough},
	{
		name: "long_flowtime", shops: population{sizes: longSizes, objectives: flowtime, times: balanced},
		from: "flowtime", terms: longTerms, stages: thorough,
	},
	{
		name: "very_long_flowtime", shops: population{sizes: veryLongSizes, objectives: flowtime, times: balanced},
		from: "long_flowtime", terms: longTerms.without("Place"), stages: brief,
	},
	{
		name: "large_flowtime", shops: population{sizes: largeLongSizes, objectives: flowtime, times: balanced},
		from: "very_long_flowtime", terms: longTerms.without("Place", "Balance"), stages: narrow,
	},
	{
		name: "bottleneck_flowtime", shops: population{sizes: usualSizes, objectives: flowtime, times: uneven},
		from: "long_flowtime", terms: flowtimeTerms.with(term{"Damping", 0.1, 0.04}).without("Place", "SpareJobs", "SizePlace", "Drift"), stages: brief,
	},
	{
		name: "weighted_flowtime", shops: population{sizes: usualSizes, objectives: weighted, times: mixed},
		terms: flowtimeTerms.without("Place", "SpareJobs", "Slope", "Balance", "Drift"), stages: brief,
	},
	{
		name: "large_weighted_flowtime", shops: population{sizes: largeLongSizes, objectives: weighted, times: mixed},
		from: "weighted_flowtime", terms: longTerms.without("Place", "Balance", "Drift"), stages: narrow,
	},

	{name: "tardiness", shops: population{sizes: dueSizes, objectives: tardy, times: mixed}, terms: dueTerms, stages: thorough},
	{
		name: "release_sum", shops: population{sizes: usualSizes, objectives: sums, times: mixed, extras: released},
		from: "tardiness", terms: dueTerms, stages: brief,
	},
	{
		name: "setups_sum", shops: population{sizes: usualSizes, objectives: sums, times: mixed, extras: setups},
		from: "tardiness", terms: transitionTerms, stages: brief,
	},
	{
		name: "blocking_sum", shops: population{sizes: usualSizes, objectives: sums, times: mixed, blocking: true},
		from: "tardiness", terms: transitionTerms, stages: brief,
	},
}
