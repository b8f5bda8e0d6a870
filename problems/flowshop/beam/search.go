package beam

import (
	"context"
	"fmt"
	"math"
	"runtime/debug"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/pass"
	"example.com/mh/problems/flowshop/beam/internal/tree"
	"example.com/mh/problems/flowshop/internal/model"
)

const (
	maxWidth = pass.MaxWidth
	mebibyte = 1 << 20
	// largeBytes is the size from which the memory of a pass is worth giving back.
	largeBytes = 16 * mebibyte
	// luck·√machines/jobs is the share by which the costs of two good guides may differ.
	luck = 0.07
)

type search struct {
	env     framework.Env
	model   *model.Model
	passes  int
	planner planner
	state   state

	// The tree and the runner have room for passes of roomBytes, or are nil.
	tree      tree.Tree
	runner    *pass.Runner
	nodeBytes int
	roomBytes int
}

type state struct {
	Passes int `json:"passes"`
	Widest int `json:"widest"`
	// Guide is the number of the guide in use, which is settled once they have raced.
	Guide int  `json:"guide"`
	Raced bool `json:"raced"`
	// Allowance is the most that a pass may plan to use.
	Allowance limits `json:"allowance"`
	// Pace is the seconds that a unit of work took in the last timed pass.
	Pace float64 `json:"pace,omitempty"`
}

func newSearch(env framework.Env, m *model.Model) (*search, error) {
	s := &search{env: env, model: m, passes: env.Int("passes"), nodeBytes: tree.NodeBytes(m) + pass.NodeBytes}
	// An eighth is left for what narrower passes have not given back.
	budget := env.Int("memory_mib")
	fits := min(max(budget*(mebibyte/8*7)/s.nodeBytes, 1), maxWidth)
	if width := env.Int("width"); width > fits {
		return nil, fmt.Errorf("width %d does not fit memory_mib = %d, which holds %d on this instance", width, budget, fits)
	}
	s.planner = planner{jobs: m.Jobs, sides: tree.Sides(m), fixed: env.Int("width"), ceiling: fits}
	return s, nil
}

func (s *search) State() any { return &s.state }

func (s *search) Start(framework.Solution) {
	s.state = state{Allowance: remaining(s.env).share(s.env.Float("max_share"))}
}

// Adopt has nothing to do: each pass asks the budget for the cost to beat.
func (s *search) Adopt(framework.Solution) {}

// Step runs one pass, and once in a search repeats it with the other guides.
func (s *search) Step() bool {
	left := remaining(s.env)
	width := s.planner.next(s.state, left)
	setup := tree.Setup{Width: width, Guide: s.state.Guide}
	if width < 2*s.state.Widest {
		setup.Noise = s.env.Rand()
	}
	races := !s.state.Raced && s.planner.races(width, s.state, left)
	s.makeRoom(width)
	cost, more := s.runPass(setup)
	if races && more {
		more = s.race(setup, cost)
	}
	s.state.Passes, s.state.Widest = s.state.Passes+1, max(s.state.Widest, width)
	more = more && s.state.Passes < s.passes
	if !more && s.roomBytes >= largeBytes {
		s.tree, s.runner, s.roomBytes = nil, nil, 0
	}
	return more
}

// race adopts the best of the other guides, if that beats the first one's cost by
// more than luck would.
func (s *search) race(setup tree.Setup, first int64) (more bool) {
	s.state.Raced = true
	lowest := first - int64(float64(first)*luck*math.Sqrt(float64(s.model.Machines))/float64(s.model.Jobs))
	for setup.Guide = 1; setup.Guide < s.tree.Guides(); setup.Guide++ {
		cost, more := s.runPass(setup)
		if !more {
			return false
		}
		if cost < lowest {
			s.state.Guide, lowest = setup.Guide, cost
		}
	}
	return true
}

// runPass offers the order that a pass ends with. It returns its cost, and
// whether the limits allow another pass.
func (s *search) runPass(setup tree.Setup) (cost int64, more bool) {
	ctx := s.env.Context()
	if left := remaining(s.env); left.Time != framework.Unlimited {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, left.Time)
		defer cancel()
	}
	setup.Team, setup.Known = pass.NewTeam(ctx, s.env.Threads()), s.env.Best().Cost
	s.tree.Reset(setup)
	pacer := newPacer(s.env, s.planner, setup.Width, s.state)
	result := s.runner.Run(setup.Team, s.tree, pacer, s.model.Jobs, setup.Width)

	order := s.tree.Order(result.Branches)
	cost = s.model.Cost(order)
	s.env.Offer(framework.Solution{Order: order, Cost: cost})
	if result.Proof {
		s.env.Prove()
	}
	s.state.Pace = pacer.whole.pace()
	return cost, ctx.Err() == nil && !s.env.Stopped() && !pacer.starved
}

// makeRoom keeps a large pass from lying in memory beside the one before it.
func (s *search) makeRoom(width int) {
	bytes := width * s.nodeBytes
	if bytes > s.roomBytes && bytes >= largeBytes {
		s.tree, s.runner = nil, nil
		debug.FreeOSMemory()
	}
	if s.tree == nil {
		s.tree, s.runner = tree.New(s.model, s.env.Instance().Kernel == "avx2"), new(pass.Runner)
	}
	s.roomBytes = max(s.roomBytes, bytes)
}
