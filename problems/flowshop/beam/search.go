package beam

import (
	"context"
	"fmt"
	"math"
	"runtime/debug"

	"example.com/mh/framework"
	"example.com/mh/internal/support/headroom"
	"example.com/mh/problems/flowshop/beam/internal/branching"
	"example.com/mh/problems/flowshop/beam/internal/pass"
	"example.com/mh/problems/flowshop/internal/kernel"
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
	env   framework.Env
	model *model.Model
	// factor is what a cost of model is multiplied by in the problem's: 1 unless that has a list of objectives.
	factor  int64
	passes  int
	planner planner
	state   state

	// tree and buffers are kept between passes, and may be nil. roomBytes is the memory of the widest
	// pass that they have held, and nodeBytes that for each unit of a pass's width.
	tree      branching.Tree
	buffers   *pass.Buffers
	nodeBytes int
	roomBytes int
}

// A state is what a search remembers of its passes. A checkpoint holds it.
type state struct {
	Passes int `json:"passes"`
	Widest int `json:"widest"`
	// Guide is the index of the guide in use. Tried is set once the guides have been compared.
	Guide int  `json:"guide"`
	Tried bool `json:"raced"`
	// Gain is by how much the next two-sided pass must beat the best makespan, and
	// Bound the highest lower bound that a pass has proved.
	Gain  int64 `json:"gain,omitempty"`
	Bound int64 `json:"bound,omitempty"`
	// Allowance is the most that a pass may plan to use.
	Allowance limits `json:"allowance"`
	// UnitSeconds is the seconds that a unit of work took in the last timed pass.
	UnitSeconds float64 `json:"pace,omitempty"`
}

func newSearch(env framework.Env, m *model.Model, factor int64) (*search, error) {
	s := &search{env: env, model: m, factor: factor, passes: env.Int("passes"), nodeBytes: branching.NodeBytes(m) + pass.NodeBytes}
	budget, width := env.Int("memory_mib"), env.Int("width")
	s.planner = planner{jobs: m.Jobs, fixed: width, widest: s.widthFor(budget * mebibyte)}
	if width > s.planner.widest {
		return nil, fmt.Errorf("width %d does not fit memory_mib = %d, which holds %d on this instance", width, budget, s.planner.widest)
	}
	if free := int(headroom.Bytes()); width > s.widthFor(free) {
		return nil, fmt.Errorf("width %d does not fit the %d MiB that the system and GOMEMLIMIT leave, which hold %d on this instance",
			width, free/mebibyte, s.widthFor(free))
	}
	return s, nil
}

// widthFor returns the widest pass that some bytes hold. An eighth of them is set aside for garbage
// of earlier passes.
func (s *search) widthFor(bytes int) int { return min(max(bytes/8*7/s.nodeBytes, 1), maxWidth) }

// nextWidth returns the planner's width, unless that outgrows the memory that the search holds and
// takes more than half of that and what the process has left. The other half is for the rest of the
// run, and for freed memory that still counts against a limit.
func (s *search) nextWidth(left limits) int {
	width := s.planner.next(s.state, left)
	if s.planner.fixed > 0 || width*s.nodeBytes <= max(s.roomBytes, mebibyte) {
		return width
	}
	return min(width, max(s.roomBytes/s.nodeBytes, s.widthFor(int(headroom.Bytes()/2)+s.roomBytes/2)))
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
	width := s.nextWidth(left)
	s.makeRoom(width)
	guides := s.tree.Guides()
	// A checkpoint of an earlier release may name a guide that is gone.
	settings := branching.Settings{Width: width, Guide: guides[min(max(s.state.Guide, 0), len(guides)-1)]}
	if width < 2*s.state.Widest {
		settings.Noise = s.env.Rand()
	}
	isTrial := !s.state.Tried && s.planner.isTrial(width, s.state, left)
	cost, more := s.runPass(settings)
	if isTrial && more {
		more = s.tryGuides(guides, settings, cost)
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
func (s *search) tryGuides(guides []branching.Coefficients, settings branching.Settings, first int64) (more bool) {
	s.state.Tried = true
	lowest := first - int64(float64(first)*chanceDifference*math.Sqrt(float64(s.model.Machines))/float64(s.model.Jobs))
	for number := 1; number < len(guides); number++ {
		settings.Guide = guides[number]
		cost, more := s.runPass(settings)
		if !more {
			return false
		}
		if cost < lowest {
			s.state.Guide, lowest = number, cost
		}
	}
	return true
}

// runPass reports the order and the bound that a pass ends with. It returns the
// order's cost, and whether the limits allow another pass.
func (s *search) runPass(settings branching.Settings) (cost int64, more bool) {
	ctx := s.env.Context()
	if left := remaining(s.env); left.Time != framework.Unlimited {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, left.Time)
		defer cancel()
	}
	settings.Workers, settings.Known = pass.NewWorkers(ctx, s.env.Threads()), s.env.Best().Cost/s.factor
	if s.state.Passes+1 < s.passes {
		settings.Gain = min(s.state.Gain, max(settings.Known-s.state.Bound, 0)/2)
	}
	s.tree.Reset(settings)
	limiter := newLimiter(s.env, s.planner, settings.Width, s.state)
	result := s.buffers.Run(settings.Workers, s.tree, limiter, s.model.Jobs, settings.Width)

	order := s.tree.Order(result.Branches)
	cost = s.model.Cost(order)
	s.env.Offer(framework.Solution{Order: order, Cost: s.env.Problem().Cost(order)})
	s.state.Bound = max(s.state.Bound, s.tree.Bound())
	if result.Proof {
		s.state.Bound = min(cost, settings.Known-settings.Gain)
	}
	optimal := s.state.Bound >= min(cost, settings.Known)
	if optimal && s.factor == 1 {
		s.env.Prove()
	} else if s.state.Bound > 0 {
		s.env.ProveBound(min(s.state.Bound, cost, settings.Known) * s.factor)
	}
	s.state.Gain = s.nextGain(settings, cost, result.Proof)
	s.state.UnitSeconds = limiter.whole.unitSeconds()
	return cost, !optimal && ctx.Err() == nil && !s.env.Stopped() && !limiter.exhausted
}

// nextGain returns the gain to ask of the next pass. Where one machine decides the
// makespan, a two-sided pass tends to end just below the cost that it has to beat.
// So the gain doubles when a pass makes it, and halves when not.
func (s *search) nextGain(last branching.Settings, cost int64, proof bool) int64 {
	switch {
	case !branching.IsTwoSided(s.model) || proof:
		return 0
	case s.state.Passes == 0:
		return int64(s.model.MeanTime() / 2)
	case cost < last.Known-last.Gain:
		return 2 * max(last.Gain, 1)
	}
	return last.Gain / 2
}

// makeRoom provides the tree and the buffers for a pass. Before a large pass that outgrows them, it
// returns the old ones to the system, so that both never take memory at once.
func (s *search) makeRoom(width int) {
	bytes := width * s.nodeBytes
	if bytes > s.roomBytes && bytes >= largeBytes {
		s.tree, s.buffers = nil, nil
		debug.FreeOSMemory()
	}
	if s.tree == nil {
		vectors := s.env.Instance().Kernel == kernel.Vector()
		s.tree, s.buffers = branching.New(s.model, vectors), new(pass.Buffers)
	}
	s.roomBytes = max(s.roomBytes, bytes)
}
