//go:build !linux

package channel

// yield does nothing, since Go cannot give up the core here without cgo. Two sides
// on one core then find that spinning does not pay, and block.
func yield() {}
