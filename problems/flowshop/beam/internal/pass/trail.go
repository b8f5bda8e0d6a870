package pass

// trailLevels is the number of full levels that a trail has room for.
const trailLevels = 12

// A trail remembers how each node of the beam came about. Most lines of descent
// die out within a few levels, so it takes room by the width, not by width
// times depth.
type trail struct {
	children []Child // level after level, each in the order of its parents
	ends     []int   // where each level ends
	alive    []int32
}

func (t *trail) reset(width, depth int) {
	if room := trailLevels*width + depth*min(width, 64) + 2; cap(t.children) < room {
		t.children = make([]Child, 0, room)
	}
	t.children, t.ends = t.children[:0], t.ends[:0]
}

func (t *trail) level(depth int) []Child {
	if depth == 0 {
		return t.children[:t.ends[0]]
	}
	return t.children[t.ends[depth-1]:t.ends[depth]]
}

// reserve returns room for a level of up to width children and one spare entry.
// It is less only if so many lines have survived that they fill the trail.
func (t *trail) reserve(width, levelsBelow int) []Child {
	free := func() int { return cap(t.children) - len(t.children) - levelsBelow }
	if free() <= width {
		t.collect()
	}
	return t.children[len(t.children):][:min(width+1, free())]
}

// push makes a level of the first count children of the reserved room.
func (t *trail) push(count int) {
	t.children = t.children[:len(t.children)+count]
	t.ends = append(t.ends, len(t.children))
}

// collect forgets the nodes that have no descendant in the last level.
func (t *trail) collect() {
	last := len(t.ends) - 1
	counts := make([]int, last+1)
	counts[last] = len(t.level(last))
	for depth := last; depth > 0; depth-- {
		t.renumberParents(t.level(depth)[:counts[depth]])
		above := t.level(depth - 1)
		for index, parent := range t.alive {
			above[index] = above[parent]
		}
		counts[depth-1] = len(t.alive)
	}
	start, end := 0, 0
	for depth, count := range counts {
		end += copy(t.children[end:], t.children[start:start+count])
		start, t.ends[depth] = t.ends[depth], end
	}
	t.children = t.children[:end]
}

// renumberParents lists the parents of a level in t.alive, and points the
// children into that list.
func (t *trail) renumberParents(level []Child) {
	alive, previous := t.alive[:0], -1
	for index, child := range level {
		if child.Parent() != previous {
			previous = child.Parent()
			alive = append(alive, int32(previous))
		}
		level[index] = newChild(0, len(alive)-1, child.Branch())
	}
	t.alive = alive
}

// branches returns the way from the root to a node of the last level.
func (t *trail) branches(node int) []int {
	branches := make([]int, len(t.ends))
	for depth := len(t.ends) - 1; depth >= 0; depth-- {
		child := t.level(depth)[node]
		branches[depth], node = child.Branch(), child.Parent()
	}
	return branches
}
