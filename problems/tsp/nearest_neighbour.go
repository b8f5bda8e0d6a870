package tsp

import (
	"errors"
	"math"

	"example.com/mh/framework"
)

// NearestNeighbour starts at a random city, and always goes on to the nearest one that is left.
func NearestNeighbour() framework.Component {
	return framework.Component{
		Role:   framework.RoleConstructor,
		Name:   "nearest_neighbour",
		Help:   "Builds a travelling salesman's tour by always going to the nearest city that is left.",
		Source: "Rosenkrantz, Stearns and Lewis (1977)",
		New: func(env framework.Env) (any, error) {
			s, ok := env.Problem().(*salesman)
			if !ok {
				return nil, errors.New(`it needs the problem "tsp"`)
			}
			return nearestNeighbour{s, env, make([]int, s.count)}, nil
		},
	}
}

type nearestNeighbour struct {
	*salesman
	env       framework.Env
	positions []int
}

// Construct keeps the cities that are left at the end of the order.
func (n nearestNeighbour) Construct(order framework.Order) {
	copy(order, framework.Identity(len(order)))
	order.Positions(n.positions)
	city := n.env.Rand().IntN(len(order))
	for position := 0; position < len(order)-1 && !n.env.Stopped(); position++ {
		displaced, from := order[position], n.positions[city]
		order[position], order[from] = city, displaced
		n.positions[displaced], n.positions[city] = from, position
		city = n.next(order, position)
	}
}

func (n nearestNeighbour) next(order framework.Order, position int) (nearest int) {
	from := order[position]
	for _, city := range n.NearItems()[from] {
		if n.positions[city] > position {
			return city
		}
	}
	least := int64(math.MaxInt64)
	for _, city := range order[position+1:] {
		if distance := n.distance(from, city); distance < least {
			nearest, least = city, distance
		}
	}
	return nearest
}
