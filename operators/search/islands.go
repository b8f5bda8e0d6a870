package search

import (
	"fmt"

	"example.com/mh/framework"
)

// Islands runs searches side by side on the run's threads. They pause at fixed
// counts of evaluations, and each then adopts a neighbour's best solution if that
// beats its own. The result depends on the number of islands, never on the number
// of threads.
func Islands() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "islands",
		Help:   "Runs searches on threads, and lets them exchange their best solutions at fixed points.",
		Source: "Whitley, Rana and Heckendorn (1999)",
		Params: []framework.Param{
			{Name: "count", Type: framework.Int, Range: framework.Between(1, 1024), Help: "The number of islands; by default 4, or one for each search block if there are several."},
			{Name: "interval", Type: framework.Int, Default: 2_000_000, Range: framework.AtLeast(1), Help: "The evaluations that an island makes between two exchanges, rounded up to whole steps."},
			{
				Name: "topology", Type: framework.String, Default: "ring", Choices: []string{"ring", "complete", "none"},
				Help: "Whose best an island is offered: that of the one before it, the best of all, or none.",
			},
		},
		Slots: []framework.Slot{
			{Role: framework.RoleSearch, Many: true, Parallel: true, Final: true, Default: []string{"iterated_greedy"}, Help: "What the islands run; they take the blocks in turn."},
		},
		New: newIslands,
	}
}

type islands struct {
	team     framework.Team
	interval int64
	topology string
	// bests holds copies, so that an exchange does not pass on its own migrants.
	bests []framework.Solution
}

func newIslands(env framework.Env) (any, error) {
	count, blocks := env.Int("count"), env.Blocks(framework.RoleSearch)
	switch {
	case env.Has("count") && count < blocks:
		return nil, fmt.Errorf("count is %d, so not all of its %d search blocks would run", count, blocks)
	case env.Has("count"):
	case blocks > 1:
		count = blocks
	default:
		count = 4
	}
	team, err := env.Team(count)
	return &islands{team, int64(env.Int("interval")), env.String("topology"), make([]framework.Solution, count)}, err
}

func (i *islands) Start(from framework.Solution) { i.team.Start(from) }

func (i *islands) Adopt(migrant framework.Solution) {
	for island := range i.bests {
		i.offer(island, migrant)
	}
}

func (i *islands) Step() bool {
	if more := i.team.Advance(i.interval); !more || i.topology == "none" {
		return more
	}
	leader := 0
	for island := range i.bests {
		i.bests[island].Set(i.team.Best(island))
		if i.bests[island].Cost < i.bests[leader].Cost {
			leader = island
		}
	}
	for island := range i.bests {
		source := leader
		if i.topology == "ring" {
			source = (island + len(i.bests) - 1) % len(i.bests)
		}
		i.offer(island, i.bests[source])
	}
	return true
}

func (i *islands) offer(island int, migrant framework.Solution) {
	if migrant.Cost < i.team.Best(island).Cost {
		i.team.Adopt(island, migrant)
	}
}
