// Package orderbook holds the job shop's components for order books: shops with due dates,
// changeovers, calendars or any other feature, and any objective.
package orderbook

import (
	"maps"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/dispatch"
	"example.com/mh/problems/jobshop/internal/model"
)

const dispatchSource = "Lee, Bhaskaran and Pinedo (1997); Morton and Pentico (1993)"

func ruleNames() []string { return slices.Sorted(maps.Keys(dispatch.Rules())) }

// Dispatch lets each machine, whenever it is free, take the waiting operation that a rule ranks first.
func Dispatch() framework.Component {
	return framework.Component{
		Role:   framework.RoleConstructor,
		Name:   "dispatch",
		Help:   "Lets each machine of a job shop, whenever it is free, take the waiting operation that a rule ranks first.",
		Source: dispatchSource,
		Params: []framework.Param{
			{Name: "rule", Type: framework.String, Default: "apparent_cost", Choices: ruleNames(), Help: "How the waiting operations are ranked."},
			{Name: "noise", Type: framework.Float, Range: framework.Between(0, 5), Help: "Varies the rule's numbers at random, so that each call gives another order; 1 is much."},
		},
		New: func(env framework.Env) (any, error) {
			m, err := model.Of(env.Problem())
			if err != nil {
				return nil, err
			}
			return &constructor{env: env, dispatcher: dispatch.New(m)}, nil
		},
	}
}

type constructor struct {
	env        framework.Env
	dispatcher *dispatch.Dispatcher
}

func (c *constructor) Construct(order framework.Order) {
	rule := dispatch.Rules()[c.env.String("rule")]
	for _, number := range rule.Numbers() {
		*number *= framework.Exp(c.env.Float("noise") * (c.env.Rand().Float64() - c.env.Rand().Float64()))
	}
	c.dispatcher.Order(rule, order, c.env.Stopped)
	c.env.SpendPartial(1)
}

// TunedDispatch fits a dispatching rule to the shop at hand. It tries each rule of [Dispatch],
// and then multiplies a few numbers of the best one so far by random factors.
func TunedDispatch() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "tuned_dispatch",
		Help:   "Tries the dispatching rules on a job shop, and then varies the numbers of the best.",
		Source: dispatchSource,
		Params: []framework.Param{{Name: "rules", Type: framework.Rounds, Default: 200, Help: "The number of rules to try."}},
		New: func(env framework.Env) (any, error) {
			m, err := model.Of(env.Problem())
			if err != nil {
				return nil, err
			}
			return &tuner{env: env, dispatcher: dispatch.New(m), operations: len(m.Operations)}, nil
		},
	}
}

type tuner struct {
	env        framework.Env
	dispatcher *dispatch.Dispatcher
	operations int
	order      framework.Order
	state      struct {
		Tried int           `json:"tried"`
		Rule  dispatch.Rule `json:"rule"`
		Cost  int64         `json:"cost"`
	}
}

func (t *tuner) State() any { return &t.state }

func (t *tuner) Start(framework.Solution) { t.state.Tried, t.state.Cost = 0, framework.Unknown }

func (t *tuner) Step() bool {
	rule, random := t.state.Rule, t.env.Rand()
	if names := ruleNames(); t.state.Tried < len(names) {
		rule = dispatch.Rules()[names[t.state.Tried]]
	} else {
		numbers := rule.Numbers()
		for range 1 + random.IntN(3) {
			number := numbers[random.IntN(len(numbers))]
			// A number that makes no difference must not drift for ever.
			*number = max(1e-6, min(*number*framework.Exp(2*(random.Float64()-random.Float64())), max(*number, 1000)))
		}
	}
	t.order = t.dispatcher.Order(rule, t.order, t.env.Stopped)
	if cost := t.env.Cost(t.order); cost <= t.state.Cost {
		t.state.Rule, t.state.Cost = rule, cost
	}
	// A pass takes about as long as one move of an annealing for every four operations.
	_, left := t.env.Remaining()
	t.env.Spend(min(left, int64(t.operations/4)))
	t.state.Tried++
	return t.state.Tried < t.env.Int("rules")
}
