package reinsertion

import "example.com/mh/framework"

// Descent declares the search "batch_descent". It takes the jobs in batches of 16,
// round and round, and makes the best shift of each batch. Without sideways moves it
// ends at a local optimum. Each position of each job of a batch is one evaluation.
func Descent() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "batch_descent",
		Help:   "Lowers a flowshop's makespan by the best shift of 16 jobs at a time, until none gains.",
		Source: "Taillard (1990)",
		Params: descenderParams(),
		New: func(env framework.Env) (any, error) {
			d, err := newDescender(env, `search "descent"`)
			return &search{descender: d}, err
		},
	}
}

type search struct {
	*descender
	state descent
}

func (s *search) State() any { return &s.state }

func (s *search) Start(from framework.Solution) {
	s.state.Current.Set(from)
	s.state.Current.Cost /= s.factor
	s.begin(&s.state)
}

func (s *search) Step() bool {
	more := s.round(&s.state)
	found := s.state.Current
	if s.factor > 1 {
		if found.Cost >= s.env.Best().Cost/s.factor {
			return more
		}
		found.Cost = s.whole.Cost(found.Order)
	}
	s.env.Offer(found)
	return more
}
