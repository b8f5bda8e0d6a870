package tsp

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
)

// listLength is the number of near cities that each city lists.
const listLength = 10

// nearLists returns the nearest cities of each. Given points, it does not look at all pairs.
func (c *cities) nearLists() [][]int {
	var tree kdTree
	if c.points != nil {
		tree = newKDTree(c.points, c.metric.inSpace)
	}
	lists := make([][]int, c.count)
	for city := range lists {
		var found nearest
		if c.points != nil {
			tree.search(tree.cities, city, &found)
		} else {
			for step := 1; step < c.count; step++ { // From the next city on, so that ties favour none.
				other := (city + step) % c.count
				found.offer(other, float64(c.distance(city, other)))
			}
		}
		lists[city] = slices.Clone(found.cities[:found.count])
	}
	return lists
}

// nearest holds the nearest cities so far, in ascending order. Its last place is spare.
type nearest struct {
	count     int
	cities    [listLength + 1]int
	distances [listLength + 1]float64
}

func (n *nearest) admits(distance float64) bool {
	return n.count < listLength || distance < n.distances[listLength-1]
}

func (n *nearest) offer(city int, distance float64) {
	k := n.count
	for ; k > 0 && distance < n.distances[k-1]; k-- {
		n.cities[k], n.distances[k] = n.cities[k-1], n.distances[k-1]
	}
	n.cities[k], n.distances[k] = city, distance
	n.count = min(n.count+1, listLength)
}

// A kdTree (Bentley, 1975) is a list of cities. The one in the middle splits the others
// along an axis, and each half is such a list again.
type kdTree struct {
	points []point
	cities []int
	// axes holds the axis along which each city splits.
	axes []int
}

func newKDTree(points []point, inSpace func(point) point) kdTree {
	t := kdTree{points: slices.Clone(points), cities: framework.Identity(len(points)), axes: make([]int, len(points))}
	if inSpace != nil {
		for city, p := range points {
			t.points[city] = inSpace(p)
		}
	}
	t.split(t.cities)
	return t
}

func (t kdTree) split(cities []int) {
	if len(cities) < 2 {
		return
	}
	axis, middle := t.widestAxis(cities), len(cities)/2
	slices.SortFunc(cities, func(a, b int) int { return cmp.Or(cmp.Compare(t.points[a][axis], t.points[b][axis]), a-b) })
	t.axes[cities[middle]] = axis
	t.split(cities[:middle])
	t.split(cities[middle+1:])
}

func (t kdTree) widestAxis(cities []int) (widest int) {
	low, high := t.points[cities[0]], t.points[cities[0]]
	for axis := range low {
		for _, city := range cities {
			low[axis], high[axis] = min(low[axis], t.points[city][axis]), max(high[axis], t.points[city][axis])
		}
		if high[axis]-low[axis] > high[widest]-low[widest] {
			widest = axis
		}
	}
	return widest
}

// search offers those of some cities that may be among the nearest to the city from.
func (t kdTree) search(cities []int, from int, found *nearest) {
	if len(cities) == 0 {
		return
	}
	middle := len(cities) / 2
	city, near, far := cities[middle], cities[:middle], cities[middle+1:]
	offset := t.points[from][t.axes[city]] - t.points[city][t.axes[city]]
	if offset > 0 || offset == 0 && from > city {
		near, far = far, near
	}
	t.search(near, from, found)
	if city != from {
		found.offer(city, squared(&t.points[from], &t.points[city]))
	}
	if found.admits(offset * offset) {
		t.search(far, from, found)
	}
}
