package examples_test

import (
	"math"
	"math/bits"
	"slices"

	"example.com/mh/framework"
)

// A costFunction is all that a plain problem tells a search.
type costFunction func(order framework.Order) int64

// A plainKind draws instances of one problem, of any size.
type plainKind struct {
	name string
	// size is that of a middling instance.
	size int
	draw func(random *framework.Rand, n int) costFunction
}

var plainKinds = []plainKind{
	{"tardiness", 60, weightedTardiness},
	{"tour", 80, tour},
	{"layout", 30, layout},
	{"ranking", 50, linearOrdering},
	{"knapsack", 100, knapsack},
	{"routing", 50, routing},
	{"packing", 60, binPacking},
	{"colouring", 60, colouring},
	{"jobshop", 100, jobShop},
	{"windows", 30, tourWithWindows},
}

// plainProblem declares problem "plain", which has nothing but a size and a cost.
func plainProblem(size int, cost costFunction) framework.Component {
	return framework.Component{
		Role: framework.RoleProblem, Name: "plain",
		New: func(framework.Env) (any, error) { return plain{&framework.Instance{Size: size}, cost}, nil },
	}
}

type plain struct {
	instance *framework.Instance
	cost     costFunction
}

func (p plain) Instance() *framework.Instance    { return p.instance }
func (p plain) Cost(order framework.Order) int64 { return p.cost(order) }

// uniform draws n numbers from low to high, and returns them with their sum.
func uniform(random *framework.Rand, n int, low, high int64) (numbers []int64, sum int64) {
	for range n {
		number := low + int64(random.IntN(int(high-low+1)))
		numbers, sum = append(numbers, number), sum+number
	}
	return numbers, sum
}

// distances returns those between n random points of a square.
func distances(random *framework.Rand, n int) [][]int64 {
	x, _ := uniform(random, n, 0, 1000)
	y, _ := uniform(random, n, 0, 1000)
	table := make([][]int64, n)
	for a := range n {
		for b := range n {
			table[a] = append(table[a], int64(math.Sqrt(float64((x[a]-x[b])*(x[a]-x[b])+(y[a]-y[b])*(y[a]-y[b])))))
		}
	}
	return table
}

// weightedTardiness is that of one machine. Jobs that are early give plateaus.
func weightedTardiness(random *framework.Rand, n int) costFunction {
	times, total := uniform(random, n, 1, 100)
	weights, _ := uniform(random, n, 1, 10)
	due, _ := uniform(random, n, total/10, total*7/10)
	return func(order framework.Order) (cost int64) {
		var now int64
		for _, job := range order {
			now += times[job]
			cost += weights[job] * max(0, now-due[job])
		}
		return cost
	}
}

// tour is the length of a round trip.
func tour(random *framework.Rand, n int) costFunction {
	distance := distances(random, n)
	return func(order framework.Order) (cost int64) {
		last := order[n-1]
		for _, city := range order {
			cost, last = cost+distance[last][city], city
		}
		return cost
	}
}

// layout puts departments at sites, and sums flow times distance over 4n pairs of them.
func layout(random *framework.Rand, n int) costFunction {
	distance := distances(random, n)
	ends, _ := uniform(random, 8*n, 0, int64(n-1))
	flows, _ := uniform(random, 4*n, 1, 10)
	return func(order framework.Order) (cost int64) {
		for k, flow := range flows {
			cost += flow * distance[order[ends[2*k]]][order[ends[2*k+1]]]
		}
		return cost
	}
}

// linearOrdering sums the weights of those among 8n preferences that a ranking goes against.
func linearOrdering(random *framework.Rand, n int) costFunction {
	ends, _ := uniform(random, 16*n, 0, int64(n-1))
	weights, _ := uniform(random, 8*n, 1, 100)
	return func(order framework.Order) (cost int64) {
		rank := make([]int, n)
		order.Positions(rank)
		for k, weight := range weights {
			cost += weight * int64(min(1, max(0, rank[ends[2*k]]-rank[ends[2*k+1]])))
		}
		return cost
	}
}

// knapsack packs each item in turn that fits by weight and by volume. The cost is the
// profit, negated. Most moves change nothing.
func knapsack(random *framework.Rand, n int) costFunction {
	weights, totalWeight := uniform(random, n, 1, 1000)
	volumes, totalVolume := uniform(random, n, 1, 1000)
	bonuses, _ := uniform(random, n, 0, 500)
	return func(order framework.Order) (cost int64) {
		weight, volume := totalWeight/3, totalVolume/3
		for _, item := range order {
			if weights[item] <= weight && volumes[item] <= volume {
				weight, volume = weight-weights[item], volume-volumes[item]
				cost -= (weights[item]+volumes[item])/2 + bonuses[item]
			}
		}
		return cost
	}
}

// routing serves customers in turn, and returns to the depot when the next does not fit the vehicle.
func routing(random *framework.Rand, n int) costFunction {
	const capacity = 120
	distance, depot := distances(random, n+1), n
	demands, _ := uniform(random, n, 1, 30)
	return func(order framework.Order) (cost int64) {
		last, load := depot, int64(0)
		for _, customer := range order {
			if load+demands[customer] > capacity {
				cost, last, load = cost+distance[last][depot], depot, 0
			}
			cost, last, load = cost+distance[last][customer], customer, load+demands[customer]
		}
		return cost + distance[last][depot]
	}
}

// binPacking fills one bin after another. The cost is the room up to the last item.
func binPacking(random *framework.Rand, n int) costFunction {
	const capacity = 1000
	sizes, _ := uniform(random, n, 150, 600)
	return func(order framework.Order) (cost int64) {
		var load int64
		for _, item := range order {
			if load+sizes[item] > capacity {
				cost, load = cost+capacity, 0
			}
			load += sizes[item]
		}
		return cost + load
	}
}

// colouring gives each vertex in turn the lowest colour that its neighbours lack, and
// sums the colours. The costs are small whole numbers, with wide plateaus.
func colouring(random *framework.Rand, n int) costFunction {
	ends, _ := uniform(random, 10*n, 0, int64(n-1))
	neighbours := make([][]int64, n)
	for edge := range slices.Chunk(ends, 2) {
		neighbours[edge[0]] = append(neighbours[edge[0]], edge[1])
		neighbours[edge[1]] = append(neighbours[edge[1]], edge[0])
	}
	return func(order framework.Order) (cost int64) {
		taken := make([]uint64, n)
		for _, vertex := range order {
			colour := bits.TrailingZeros64(^taken[vertex])
			for _, other := range neighbours[vertex] {
				taken[other] |= 1 << colour
			}
			cost += int64(colour + 1)
		}
		return cost
	}
}

// jobShop is the makespan of jobs with ten steps each. An item starts the next step of
// its job, as early as the job and the machine allow. Most moves change nothing.
func jobShop(random *framework.Rand, n int) costFunction {
	const machines = 10
	times, _ := uniform(random, n, 1, 99)
	var routes []int
	for len(routes) < n {
		route := framework.Identity(machines)
		random.Shuffle(route)
		routes = append(routes, route...)
	}
	jobs := len(routes) / machines
	return func(order framework.Order) int64 {
		var machineFree [machines]int64
		steps, jobFree := make([]int, jobs), make([]int64, jobs)
		for _, item := range order {
			job := item / machines
			operation := job*machines + steps[job]
			end := max(jobFree[job], machineFree[routes[operation]]) + times[operation]
			steps[job], jobFree[job], machineFree[routes[operation]] = steps[job]+1, end, end
		}
		return slices.Max(jobFree)
	}
}

// tourWithWindows is the length of a path from a depot, with a penalty of 1000 for each unit
// of time that a customer is reached late. The windows lie around the times of a random order.
func tourWithWindows(random *framework.Rand, n int) costFunction {
	const halfWindow, penalty = 2500, 1000
	distance, depot := distances(random, n+1), n
	feasible, middles := framework.Identity(n), make([]int64, n+1)
	random.Shuffle(feasible)
	last := depot
	for _, customer := range feasible {
		middles[customer], last = middles[last]+distance[last][customer], customer
	}
	return func(order framework.Order) (cost int64) {
		last, now := depot, int64(0)
		for _, customer := range order {
			now = max(now+distance[last][customer], middles[customer]-halfWindow)
			cost, last = cost+distance[last][customer]+penalty*max(0, now-middles[customer]-halfWindow), customer
		}
		return cost
	}
}
