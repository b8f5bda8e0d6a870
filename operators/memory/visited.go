package memory

import "example.com/mh/framework"

// Visited forbids a move back to one of the latest solutions, which it knows by
// 64-bit hashes. Unlike [Tabu] it forbids nothing else.
func Visited() framework.Component {
	return framework.Component{
		Role:   framework.RoleMemory,
		Name:   "visited",
		Help:   "Forbids going back to a recent solution.",
		Source: "Woodruff and Zemel (1993)",
		Params: []framework.Param{
			{Name: "length", Type: framework.Int, Default: 1000, Range: framework.Between(1, 1e7), Help: "How many solutions it remembers."},
		},
		New: func(env framework.Env) (any, error) {
			v := &visited{length: env.Int("length")}
			v.state.Known = map[uint64]bool{}
			return v, nil
		},
	}
}

type visited struct {
	length  int
	scratch framework.Order
	state   struct {
		// Hashes is a ring of the members of Known.
		Hashes []uint64        `json:"hashes"`
		Oldest int             `json:"oldest"`
		Known  map[uint64]bool `json:"known"`
	}
}

func (v *visited) State() any { return &v.state }

func (v *visited) Reset(start framework.Order) {
	v.state.Hashes, v.state.Oldest = v.state.Hashes[:0], 0
	clear(v.state.Known)
	v.remember(hash(start))
}

func (v *visited) Forbids(_ int64, current framework.Order, move framework.Move, _ int64) bool {
	return v.state.Known[v.hashAfter(current, move)]
}

func (v *visited) Record(current framework.Order, move framework.Move) {
	v.remember(v.hashAfter(current, move))
}

func (v *visited) remember(hash uint64) {
	s := &v.state
	if len(s.Hashes) < v.length {
		s.Hashes = append(s.Hashes, hash)
	} else {
		delete(s.Known, s.Hashes[s.Oldest])
		s.Hashes[s.Oldest], s.Oldest = hash, (s.Oldest+1)%v.length
	}
	s.Known[hash] = true
}

func (v *visited) hashAfter(current framework.Order, move framework.Move) uint64 {
	v.scratch = append(v.scratch[:0], current...)
	move.Apply(v.scratch)
	return hash(v.scratch)
}

// hash sums a random-looking number for each item in its position.
func hash(order framework.Order) (sum uint64) {
	for position, item := range order {
		mixer := framework.Rand(position)<<32 | framework.Rand(item)
		sum += mixer.Uint64()
	}
	return sum
}
