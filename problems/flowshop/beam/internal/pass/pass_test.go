package pass

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
)

// paths is a tree whose nodes are their own ways from the root.
type paths struct {
	level    [][]int
	branches int
	key      func(path []int, branch int) int
	onLevel  func(depth int)
}

func (p *paths) Prepare(bool) (int, int64) {
	if p.onLevel != nil {
		p.onLevel(len(p.level[0]))
	}
	return len(p.level) - 1, int64(len(p.level) * p.branches)
}

func (p *paths) Expand(_, first, end, step int, list *Shortlist) {
	for node := first; node < end; node += step {
		for branch := range p.branches {
			if key := p.key(p.level[node], branch); key <= list.Cutoff {
				list.Add(key, node, branch)
			}
		}
		list.Trim()
	}
}

func (p *paths) Descend(children []Child) {
	var next [][]int
	for _, child := range children {
		next = append(next, append(slices.Clone(p.level[child.Parent()]), child.Branch()))
	}
	p.level = next
}

func randomKey(path []int, branch int) int {
	random := framework.Rand(branch)
	for _, step := range path {
		random = framework.Rand(random.Uint64()) + framework.Rand(step)
	}
	return random.IntN(1000)
}

type steady int

func (s steady) Width(int, int, int64) int { return int(s) }

func run(ctx context.Context, tree *paths, threads, depth, width int) Result {
	tree.level = [][]int{{}}
	return new(Buffers).Run(NewWorkers(ctx, threads), tree, steady(width), depth, width)
}

func TestAncestryLeadsToTheLeaf(t *testing.T) {
	keys := map[string]func([]int, int) int{
		"lines die out": randomKey,
		"all tied":      func([]int, int) int { return 7 },
		// Each node has one good child, so the ancestry fills and the beam must narrow.
		"lines survive": func(path []int, branch int) int { return min(len(path)/5, branch) },
	}
	for name, key := range keys {
		for _, width := range []int{1, 5, 700} {
			tree := &paths{branches: 4, key: key}
			result := run(t.Context(), tree, 1, 90, width)
			if want := tree.level[len(tree.level)-1]; len(want) != 90 || !slices.Equal(result.Branches, want) || result.Proof {
				t.Errorf("%s, width %d: got %+v, want the branches %v", name, width, result, want)
			}
		}
	}
}

func TestThreadsKeepTheSameNodes(t *testing.T) {
	one, many := &paths{branches: 9, key: randomKey}, &paths{branches: 9, key: randomKey}
	run(t.Context(), one, 1, 12, 3000)
	run(t.Context(), many, 5, 12, 3000)
	if len(one.level) != 3000 || !slices.EqualFunc(one.level, many.level, slices.Equal) {
		t.Errorf("one thread kept %d nodes, and five kept %d others", len(one.level), len(many.level))
	}
}

func TestProofNeedsRoomForEveryNode(t *testing.T) {
	const leaves = 3 * 3 * 3 * 3
	for width, want := range map[int]bool{1: false, leaves - 1: false, leaves: true} {
		if got := run(t.Context(), &paths{branches: 3, key: randomKey}, 1, 4, width).Proof; got != want {
			t.Errorf("width %d: proof is %v", width, got)
		}
	}
}

func TestStoppedPassProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	tree := &paths{branches: 2, key: randomKey, onLevel: func(depth int) {
		if depth == 2 {
			cancel()
		}
	}}
	if result := run(ctx, tree, 1, 4, 100); result.Proof || len(result.Branches) != 2 {
		t.Errorf("got %+v, want two branches and no proof", result)
	}
}

func TestNthEqualsSorting(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		child := rapid.Map(rapid.Uint64(), func(bits uint64) Child { return Child(bits) })
		children := rapid.SliceOfNDistinct(child, 1, 200, rapid.ID).Draw(t, "children")
		rank := rapid.IntRange(0, len(children)-1).Draw(t, "rank")
		if want, got := slices.Sorted(slices.Values(children))[rank], nth(children, rank); got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	})
}
