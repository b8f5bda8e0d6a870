package population

import "example.com/mh/framework"

// Diverse decides survival by cost and distance. A child that is nearer than
// min_distance to some members competes with those alone: it must beat them all,
// and replaces the worst of them. Any other child replaces the worst member if it
// is better.
func Diverse() framework.Component {
	return framework.Component{
		Role:   framework.RolePopulation,
		Name:   "diverse",
		Help:   "A child that is near some members must beat them; any other must beat the worst.",
		Source: "Sörensen and Sevaux (2006)",
		Params: []framework.Param{
			sizeParam(),
			{
				Name: "min_distance", Type: framework.Int, Range: framework.AtLeast(0),
				Help: "The distance below which two members are near; by default a twentieth of that between two random orders, and at least 1.",
			},
		},
		Slots: append(poolSlots(), framework.Slot{Role: framework.RoleDistance, Default: []string{"precedence"}, Help: "Says what is near."}),
		New: func(env framework.Env) (any, error) {
			d := &diverse{pool: newPool(env), distance: framework.Child[framework.Distance](env, framework.RoleDistance)}
			d.state.Near = int64(env.Int("min_distance"))
			return d, nil
		},
	}
}

type diverse struct {
	pool
	distance framework.Distance
	state    struct {
		Members ranked `json:"members"`
		Near    int64  `json:"near"`
	}
}

func (d *diverse) State() any { return &d.state }

func (d *diverse) Report() []framework.Figure { return d.report(d.state.Members) }

func (d *diverse) Reset(start framework.Solution) {
	if !d.env.Has("min_distance") {
		copy(d.order, start.Order)
		d.env.Rand().Shuffle(d.order)
		d.state.Near = max(1, d.distance.Distance(start.Order, d.order)/20)
	}
	d.fill(&d.state.Members, start)
}

func (d *diverse) Parents() (first, second framework.Solution) { return d.parents(d.state.Members) }

func (d *diverse) Offer(child framework.Solution) bool {
	members := &d.state.Members
	replaced := len(*members) - 1
	if child.Cost >= (*members)[replaced].Cost {
		return false
	}
	for k, member := range *members {
		switch {
		case d.env.Stopped():
			return false
		case d.distance.Distance(child.Order, member.Order) >= d.state.Near:
		case member.Cost <= child.Cost:
			return false
		default:
			replaced = k
		}
	}
	members.replace(replaced, child)
	return true
}
