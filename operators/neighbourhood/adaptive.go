package neighbourhood

import (
	"math"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/operators/internal/roulette"
)

// Adaptive joins neighbourhoods, and lets those propose most often whose moves pay.
// A part's quality is the change of cost, up or down, that its accepted moves have
// made for each of its candidates. So moves that are always refused earn nothing, and
// neither do those that change nothing.
//
// After each round of proposals, the parts' shares are set in proportion to their
// qualities, and older rounds lose weight. In a search that does not tell it what
// became of its moves, it is a [Union].
func Adaptive() framework.Component {
	return framework.Component{
		Role:   framework.RoleNeighbourhood,
		Name:   "adaptive",
		Help:   "Offers the moves of several neighbourhoods, and in a stochastic search learns which of them pay.",
		Source: "After Hustin and Sangiovanni-Vincentelli (1987)",
		Params: []framework.Param{
			{Name: "reaction", Type: framework.Float, Default: 0.05, Range: framework.Between(0, 1), Help: "The weight that the past loses after each round of 200 proposals."},
			{Name: "exploration", Type: framework.Float, Default: 0.1, Range: framework.Between(0, 1), Help: "The share of the proposals that is spread evenly over the parts."},
		},
		Slots: []framework.Slot{
			{Role: framework.RoleNeighbourhood, Many: true, Default: []string{"shift", "swap", "reverse", "block_shift"}, Help: "The parts to choose from."},
		},
		New: func(env framework.Env) (any, error) {
			parts := framework.Children[framework.Neighbourhood](env, framework.RoleNeighbourhood)
			a := &adaptive{union: union{env.Rand(), parts}, reaction: env.Float("reaction"), exploration: env.Float("exploration")}
			a.state.Wheel, a.state.Records = roulette.New(len(parts), 1), make([]partRecord, len(parts))
			return a, nil
		},
	}
}

const (
	roundLength = 200
	// mostWaiting bounds the list of proposals under a search that never tells of them.
	mostWaiting = 256
)

type adaptive struct {
	union
	reaction, exploration float64
	state                 struct {
		roulette.Wheel
		Records []partRecord `json:"records"`
		// Waiting holds the part of each proposal that has not been judged, the oldest first.
		Waiting []int `json:"waiting"`
		Judged  int   `json:"judged"`
	}
}

// A partRecord sums a part's candidates, and the changes of cost of the accepted ones.
type partRecord struct {
	Candidates float64 `json:"candidates"`
	Change     float64 `json:"change"`
}

func (r partRecord) quality() float64 { return r.Change / (r.Candidates + 1) }

func (a *adaptive) State() any                 { return &a.state }
func (a *adaptive) Report() []framework.Figure { return a.state.Shares() }

func (a *adaptive) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	part := a.state.Spin(a.rand)
	if len(a.state.Waiting) < mostWaiting {
		a.state.Waiting = append(a.state.Waiting, part)
	}
	return a.parts[part].Propose(order, moves)
}

func (a *adaptive) Learn(best, current, candidate int64, accepted bool) {
	s := &a.state
	if len(s.Waiting) == 0 {
		return
	}
	part := s.Waiting[0]
	s.Waiting = slices.Delete(s.Waiting, 0, 1)
	if candidate != framework.Unknown {
		s.Records[part].Candidates++
	}
	if accepted {
		s.Records[part].Change += math.Abs(float64(candidate - current))
	}
	s.Judged++
	if s.Judged%roundLength == 0 {
		a.endRound()
	}
	if learner, ok := framework.As[framework.Learner](a.parts[part]); ok {
		learner.Learn(best, current, candidate, accepted)
	}
}

func (a *adaptive) endRound() {
	total := 0.0
	for _, record := range a.state.Records {
		total += record.quality()
	}
	for part, record := range a.state.Records {
		weight := 1.0
		if total > 0 {
			weight = a.exploration/float64(len(a.parts)) + (1-a.exploration)*record.quality()/total
		}
		a.state.Weights[part] = weight
		a.state.Records[part] = partRecord{record.Candidates * (1 - a.reaction), record.Change * (1 - a.reaction)}
	}
}
