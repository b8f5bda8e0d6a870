package framework

// A NearLister is a [Problem] that knows which items belong side by side, as
// cities close to each other do in a tour. The neighbourhoods shift, block_shift
// and reverse then offer only the moves that put an item beside a near one.
type NearLister interface {
	// NearItems returns a short list of other items for each item, the nearest
	// first, or nil if it has no lists. It is called often and must not compute
	// them each time. The caller must not change them.
	NearItems() [][]int
}

// A Localised is a [Problem] in which a change at one place in the order has little
// effect on what moves gain elsewhere. A descent then keeps a queue of the items
// that were disturbed, and tries the moves of those only.
type Localised interface {
	// Reach returns how many items are disturbed on each side of a place where
	// two items have become neighbours: 1 for a tour. With 0 there is no queue.
	Reach() int
}

// A Tabulator is a [Problem] that can keep the change of cost by every move of a kind,
// and mend those figures after a move faster than it could compute them anew. A search
// that looks at all moves before it makes one, as tabu search does, then reads the table.
type Tabulator interface {
	// MoveTable returns a new table for one search, or nil if the problem has
	// none for moves of that kind.
	MoveTable(kind MoveKind) MoveTable
}

// A MoveTable holds the change of cost by every move of one kind with a Length of 1.
// For n items, the change by a move stands at index From·n + To. Shifts fill all of the table
// but its diagonal; swaps and reversals only the part where From is below To. The changes
// must be exact. The caller must not change the result, which is valid until the next call.
type MoveTable interface {
	// Fill computes the table of an order.
	Fill(order Order) (changes []int64)
	// Mend updates the table. order is that of the last call, after the move.
	Mend(order Order, move Move) (changes []int64)
}
