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
	// The costs of passes with two equally good guides differ by chance, by a share
	// of up to chanceDifference·√machines/jobs.
	chanceDifference = 0.07
)

// A search runs one pass in each step.
type search struct {
	env     framework.Env
	model   *model.Model
	passes  int
	planner planner
	state   state

	// The tree and the buffers have room for passes of roomBytes, or are nil.
	tree      tree.Tree
	buffers   *pass.Buffers
	nodeBytes int
	roomBytes int
}

// A state is what a search remembers of its passes. A checkpoint holds it.
type state struct {
	Passes int `json:"passes"`
	Widest int `json:"widest"`
	// Guide is the number of the guide in use, which is final once the others are Tried.
	Guide int  `json:"guide"`
	Tried bool `json:"raced"`
	// Allowance is the most that a pass may plan to use.
	Allowance limits `json:"allowance"`
	// UnitSeconds is the seconds that a unit of work took in the last timed pass.
	UnitSeconds float64 `json:"pace,omitempty"`
}

func newSearch(env framework.Env, m *model.Model) (*search, error) {
	s := &search{env: env, model: m, passes: env.Int("passes"), nodeBytes: tree.NodeBytes(m) + pass.NodeBytes}
	// An eighth is left for what narrower passes have not given back.
	budget := env.Int("memory_mib")
	fits := min(max(budget*(mebibyte/8*7)/s.nodeBytes, 1), maxWidth)
	if width := env.Int("width"); width > fits {
		return nil, fmt.Errorf("width %d does not fit memory_mib = %d, which holds %d on this instance", width, budget, fits)
	}
	s.planner = planner{jobs: m.Jobs, sides: tree.Sides(m), fixed: env.Int("width"), widest: fits}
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
	settings := tree.Settings{Width: width, Guide: s.state.Guide}
	if width < 2*s.state.Widest {
		settings.Noise = s.env.Rand()
	}
	isTrial := !s.state.Tried && s.planner.isTrial(width, s.state, left)
	s.makeRoom(width)
	cost, more := s.runPass(settings)
	if isTrial && more {
		more = s.tryGuides(settings, cost)
	}
	s.state.Passes, s.state.Widest = s.state.Passes+1, max(s.state.Widest, width)
	more = more && s.state.Passes < s.passes
	if !more && s.roomBytes >= largeBytes {
		s.tree, s.buffers, s.roomBytes = nil, nil, 0
	}
	return more
}

// tryGuides repeats a pass with each other guide. It adopts the best, if that beats
// the first one's cost by more than chance would.
func (s *search) tryGuides(settings tree.Settings, first int64) (more bool) {
	s.state.Tried = true
	lowest := first - int64(float64(first)*chanceDifference*math.Sqrt(float64(s.model.Machines))/float64(s.model.Jobs))
	for settings.Guide = 1; settings.Guide < s.tree.Guides(); settings.Guide++ {
		cost, more := s.runPass(settings)
		if !more {
			return false
		}
		if cost < lowest {
			s.state.Guide, lowest = settings.Guide, cost
		}
	}
	return true
}

// runPass offers the order that a pass ends with. It returns its cost, and
// whether the limits allow another pass.
func (s *search) runPass(settings tree.Settings) (cost int64, more bool) {
	ctx := s.env.Context()
	if left := remaining(s.env); left.Time != framework.Unlimited {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, left.Time)
		defer cancel()
	}
	settings.Workers, settings.Known = pass.NewWorkers(ctx, s.env.Threads()), s.env.Best().Cost
	s.tree.Reset(settings)
	limiter := newLimiter(s.env, s.planner, settings.Width, s.state)
	result := s.buffers.Run(settings.Workers, s.tree, limiter, s.model.Jobs, settings.Width)

	order := s.tree.Order(result.Branches)
	cost = s.model.Cost(order)
	s.env.Offer(framework.Solution{Order: order, Cost: cost})
	if result.Proof {
		s.env.Prove()
	}
	s.state.UnitSeconds = limiter.whole.unitSeconds()
	return cost, ctx.Err() == nil && !s.env.Stopped() && !limiter.exhausted
}

// makeRoom keeps a large pass from lying in memory beside the one before it.
func (s *search) makeRoom(width int) {
	bytes := width * s.nodeBytes
	if bytes > s.roomBytes && bytes >= largeBytes {
		s.tree, s.buffers = nil, nil
		debug.FreeOSMemory()
	}
	if s.tree == nil {
		s.tree, s.buffers = tree.New(s.model, s.env.Instance().Kernel == "avx2"), new(pass.Buffers)
	}
	s.roomBytes = max(s.roomBytes, bytes)
}
