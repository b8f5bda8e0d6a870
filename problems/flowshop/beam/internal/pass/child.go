package pass

// MaxWidth is the widest beam whose nodes a [Child] can name.
const MaxWidth = 1 << (keyShift - parentShift)

// MaxKey is the key of the worst children.
const MaxKey = 1<<(64-keyShift) - 1

// MaxBranch is the highest branch of a child.
const MaxBranch = 1<<parentShift - 1

const (
	parentShift = 15
	keyShift    = 40
)

// A Child is a node that has not been built: a key that ranks it, the index of
// its parent, and the branch that leads to it. Children compare as integers, by
// key and then by parent and branch, so no two are tied.
type Child uint64

// Key is the child's rank, from 0 to [MaxKey]. Lower is better.
func (c Child) Key() int { return int(c >> keyShift) }

// Parent is the index of its parent in the level above.
func (c Child) Parent() int { return int(c>>parentShift) & (MaxWidth - 1) }

// Branch says which child of that parent it is, in terms that the tree chooses.
func (c Child) Branch() int { return int(c & MaxBranch) }

func newChild(key, parent, branch int) Child {
	return Child(key)<<keyShift | Child(parent)<<parentShift | Child(branch)
}
