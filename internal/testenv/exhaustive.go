package testenv

import "example.com/mh/framework"

// LeastCost tries every order of some items.
func LeastCost(size int, cost func(framework.Order) int64) int64 {
	return leastCost(cost, framework.Identity(size), 0)
}

func leastCost(cost func(framework.Order) int64, order framework.Order, placed int) int64 {
	if placed == len(order) {
		return cost(order)
	}
	least := framework.Unknown
	for next := placed; next < len(order); next++ {
		order[placed], order[next] = order[next], order[placed]
		least = min(least, leastCost(cost, order, placed+1))
		order[placed], order[next] = order[next], order[placed]
	}
	return least
}
