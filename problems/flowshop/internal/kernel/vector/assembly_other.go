//go:build !amd64 && !arm64

package vector

func newRoutines[T Lane]() (none routines[T]) { return none }
