package anneal

// How the moves are mixed. docs/order-books.md says how these numbers were chosen.
const (
	// criticalShare of the moves start from an operation that the goal depends on.
	criticalShare = 0.95
	// The shares of three kinds of move. The rest are shifts.
	reinsertShare = 0.05
	swapShare     = 0.2
	exchangeShare = 0.15

	// The shares of the shifts that draw the item anew, that take a run of one family along,
	// and that go on to the next of their family.
	otherItemShare = 0.4
	runShare       = 0.15
	familyShare    = 0.25
	// furtherShare is the chance that a shift passes one more operation, each time.
	furtherShare = 0.35
	// timedDragShare of the steps that a move drags along also make way for their own time.
	timedDragShare = 0.5

	// reinsertReach is how far most reinsertions move an order, in mean times.
	reinsertReach = 4
	// placesTried is the number of places that a reinsertion compares on each machine.
	placesTried = 3
	// pushCost is what it costs to delay any other operation, as a share of the order's own delay.
	pushCost = 0.3
	// placeNoise is the most that chance adds to the cost of a place.
	placeNoise = 1
)
