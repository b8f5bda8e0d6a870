// Package pass runs one pass of a beam search over any tree: level by level it
// keeps the best children, on several threads, with a result that does not
// depend on their number.
package pass

// NodeBytes is the most memory that a pass takes for each node of its width,
// besides what the tree takes: the ancestry, the shortlists and their scratch.
const NodeBytes = 8*(ancestryLevels+3*2*partShare) + 4

// Threads expand a level in up to maxParts parts, of about partParents parents or partChildren
// children. The split never depends on the number of threads, and so neither does the result. Of p
// parts, each may supply up to partShare/p of the next level.
const (
	maxParts     = 32
	partParents  = 128
	partChildren = 1 << 15
	partShare    = 3
)

// A Tree holds one level of nodes, and makes the next from it.
type Tree interface {
	// Prepare readies the level for Expand. It returns the index of the best node, and the number of
	// children of all nodes: 0 if every node has been ruled out. complete says that the pass has not
	// yet dropped any node that may lead to a better leaf than is known.
	Prepare(complete bool) (best int, children int64)
	// Expand adds the children of every step-th node from first up to end to a
	// list. Calls for different workers may overlap.
	Expand(worker, first, end, step int, list *Shortlist)
	// Descend replaces the level by the given children.
	Descend(children []Child)
}

// A Limiter decides how wide each level of a pass may be.
type Limiter interface {
	// Width is told that the given number of nodes at a depth have so many
	// children, and returns how many of them to keep. Zero cuts the pass off
	// before they are evaluated.
	Width(depth, nodes int, children int64) int
}

// A Result is the end of a pass.
type Result struct {
	// Branches leads to the best node of the deepest level reached. That is a
	// leaf unless the pass was cut off, or all nodes were ruled out.
	Branches []int
	// Proof reports that the pass saw every leaf that may beat the known one.
	Proof bool
}

// Buffers holds the memory of a pass, so that the next one can reuse it.
type Buffers struct {
	ancestry ancestry
	lists    [maxParts]Shortlist
	scratch  []Child
}

// Run descends a tree from its root to the given depth. No level is wider than
// maxWidth.
func (b *Buffers) Run(workers Workers, tree Tree, limiter Limiter, depth, maxWidth int) Result {
	b.ancestry.reset(maxWidth, depth)
	nodes, complete := 1, true
	for level := 0; ; level++ {
		best, children := tree.Prepare(complete)
		if level == depth || children == 0 || workers.Stopped() {
			return Result{Branches: b.ancestry.branches(best), Proof: complete && !workers.Stopped()}
		}
		width := min(limiter.Width(level, nodes, children), maxWidth)
		if width == 0 {
			return Result{Branches: b.ancestry.branches(best)}
		}
		room := b.ancestry.reserve(width, depth-level-1)
		lists := b.expand(workers, tree, nodes, children, len(room)-1)
		if workers.Stopped() {
			return Result{Branches: b.ancestry.branches(best)}
		}
		kept, all := b.choose(room, lists)
		nodes, complete = kept, complete && all
		if nodes == 0 {
			return Result{Branches: b.ancestry.branches(best), Proof: complete}
		}
		b.ancestry.push(nodes)
		tree.Descend(room[:nodes])
	}
}

// expand shortlists the children of a level for the next, of the given width.
func (b *Buffers) expand(workers Workers, tree Tree, nodes int, children int64, width int) []Shortlist {
	cutoff := b.estimateCutoff(tree, nodes, width)
	lists := b.lists[:min(max(nodes/partParents, int(children/partChildren), 1), nodes, maxParts)]
	keep := min(width, max(partShare*width/len(lists), partParents))
	workers.Each(len(lists), func(worker, part int) {
		lists[part].reset(keep, cutoff)
		tree.Expand(worker, nodes*part/len(lists), nodes*(part+1)/len(lists), 1, &lists[part])
	})
	return lists
}

// estimateCutoff expands a sample of the level, and returns a key that a few
// more children than the width are expected to meet.
func (b *Buffers) estimateCutoff(tree Tree, nodes, width int) int {
	if nodes < 2*partParents {
		return MaxKey
	}
	step := min(max(nodes/256, 8), 64)
	sample := &b.lists[0]
	sample.reset(width/step*5/4+16, MaxKey)
	tree.Expand(0, step/2, nodes, step, sample)
	if len(sample.children) < sample.keep {
		return MaxKey
	}
	return nth(sample.children, sample.keep-1).Key()
}

// choose fills room, but for its spare entry, with the best listed children. It
// returns their number, and whether they are all that the level has.
func (b *Buffers) choose(room []Child, lists []Shortlist) (kept int, all bool) {
	b.scratch, all = b.scratch[:0], true
	for part := range lists {
		b.scratch = append(b.scratch, lists[part].children...)
		all = all && lists[part].Cutoff == MaxKey
	}
	last := ^Child(0)
	if width := len(room) - 1; len(b.scratch) > width {
		last, all = nth(b.scratch, width-1), false
	}
	for part := range lists {
		kept += filter(room[kept:], lists[part].children, last)
	}
	return kept, all
}
