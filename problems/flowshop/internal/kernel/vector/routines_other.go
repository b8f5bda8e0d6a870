//go:build !amd64

package vector

// Available reports whether the processor can run this package.
func Available() bool { return false }

func newRoutines[T Lane]() (none routines[T]) { return none }
