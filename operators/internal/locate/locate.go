// Package locate finds the positions of items in an order that changes between the calls.
package locate

import "example.com/mh/framework"

// Positions remembers where each item was seen last. It has a place for every item.
type Positions []int

// Of returns the position of an item, which the order must hold. It takes constant
// time if the item has not moved, and else looks up all items anew.
func (p Positions) Of(item int, order framework.Order) int {
	if order[p[item]] != item {
		order.Positions(p)
	}
	return p[item]
}
