package pass

// ancestryLevels is the number of full levels that an ancestry has room for.
const ancestryLevels = 12

// An ancestry holds the parent and the branch of each node of the last level, and
// of its ancestors. Most nodes have no descendant a few levels on and are
// dropped, so it takes memory by the width, not by width times depth.
type ancestry struct {
	children []Child // level after level, each in the order of its parents
	ends     []int   // where each level ends
	alive    []int32
}

func (a *ancestry) reset(width, depth int) {
	if room := ancestryLevels*width + depth*min(width, 64) + 2; cap(a.children) < room {
		a.children = make([]Child, 0, room)
	}
	a.children, a.ends = a.children[:0], a.ends[:0]
}

func (a *ancestry) level(depth int) []Child {
	if depth == 0 {
		return a.children[:a.ends[0]]
	}
	return a.children[a.ends[depth-1]:a.ends[depth]]
}

// reserve returns room for a level of width children and one spare entry. If the ancestors of the
// last level fill the memory it returns less, and keeps one entry for each of the levels below.
func (a *ancestry) reserve(width, levelsBelow int) []Child {
	free := func() int { return cap(a.children) - len(a.children) - levelsBelow }
	if free() <= width {
		a.collect()
	}
	return a.children[len(a.children):][:min(width+1, free())]
}

// push makes a level of the first count children of the reserved room.
func (a *ancestry) push(count int) {
	a.children = a.children[:len(a.children)+count]
	a.ends = append(a.ends, len(a.children))
}

// collect forgets the nodes that have no descendant in the last level.
func (a *ancestry) collect() {
	last := len(a.ends) - 1
	counts := make([]int, last+1)
	counts[last] = len(a.level(last))
	for depth := last; depth > 0; depth-- {
		a.renumberParents(a.level(depth)[:counts[depth]])
		above := a.level(depth - 1)
		for index, parent := range a.alive {
			above[index] = above[parent]
		}
		counts[depth-1] = len(a.alive)
	}
	start, end := 0, 0
	for depth, count := range counts {
		end += copy(a.children[end:], a.children[start:start+count])
		start, a.ends[depth] = a.ends[depth], end
	}
	a.children = a.children[:end]
}

// renumberParents lists the parents of a level in a.alive, and points the
// children into that list.
func (a *ancestry) renumberParents(level []Child) {
	alive, previous := a.alive[:0], -1
	for index, child := range level {
		if child.Parent() != previous {
			previous = child.Parent()
			alive = append(alive, int32(previous))
		}
		level[index] = newChild(0, len(alive)-1, child.Branch())
	}
	a.alive = alive
}

// branches returns the way from the root to a node of the last level.
func (a *ancestry) branches(node int) []int {
	branches := make([]int, len(a.ends))
	for depth := len(a.ends) - 1; depth >= 0; depth-- {
		child := a.level(depth)[node]
		branches[depth], node = child.Branch(), child.Parent()
	}
	return branches
}
