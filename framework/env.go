package framework

import (
	"fmt"
	"reflect"
)

// An Env is one component's view of a run. A component may keep it. While a
// problem is being made there is no run yet, and only [Params] works.
//
// Only mh implements Env and its parts, and later releases may add methods.
type Env interface {
	Params
	Budget

	// Problem is the problem being solved.
	Problem() Problem
	// Instance is the problem's instance, with its Temperature filled in.
	Instance() *Instance
	// Rand is the component's own stream, which depends only on the seed and on
	// the component's place in the tree.
	Rand() *Rand
	// Threads is the number of threads that the component may keep busy.
	Threads() int

	// Children returns the components in the slot of a role, in file order. For a
	// slot that has a name, pass that name in place of the role.
	// A search comes as a [Runner]. See also [Child] and [Children].
	Children(role Role) []any
	// Team builds size searches from the blocks of a Parallel slot, taking the
	// blocks in turn.
	Team(size int) (Team, error)
	// Blocks is the number of blocks in the slot of a role or a name.
	Blocks(role Role) int
}

// Params gives the checked values of a component's parameters. A parameter
// without a value reads as zero. Asking for one that was not declared, or by
// the wrong type, is a bug and panics.
type Params interface {
	// Has reports whether a parameter has a value, given or by default.
	Has(name string) bool
	// Int reads an [Int] or [Rounds] parameter.
	Int(name string) int
	// Float reads a [Float] parameter, or a [Cost] parameter as a cost.
	Float(name string) float64
	// Bool reads a [Bool] parameter.
	Bool(name string) bool
	// String reads a [String] parameter, or a [Path] parameter as it was typed.
	String(name string) string
	// File reads the file that a [Path] parameter names. The content becomes
	// part of the run, so that checkpoints and plugins need not find it again.
	File(name string) (File, error)
}

// A File is the content of a path typed as NAME or NAME#PART. The name "-" is
// standard input.
type File struct {
	Name string `json:"name"`
	Part string `json:"part,omitempty"`
	Data []byte `json:"data"`
}

// Children returns the components in the slot of a role or a name as T, which is
// the role's interface, or [Runner] for searches.
func Children[T any](env Env, role Role) []T {
	var children []T
	for _, child := range env.Children(role) {
		typed, ok := As[T](child)
		if !ok {
			panic(fmt.Sprintf("the %s %T is not a %v", role, child, reflect.TypeFor[T]()))
		}
		children = append(children, typed)
	}
	return children
}

// Child returns the component in the slot of a role or a name, or nil if it is empty.
func Child[T any](env Env, role Role) T {
	var child T
	if children := Children[T](env, role); len(children) > 0 {
		child = children[0]
	}
	return child
}

// As is the type assertion child.(T), for a parent that looks for more in a child
// than its role. It sees through the wrappers that --profile and --verify add.
func As[T any](child any) (T, bool) {
	for {
		typed, ok := child.(T)
		wrapper, wrapped := child.(interface{ Unwrap() any })
		if ok || !wrapped {
			return typed, ok
		}
		child = wrapper.Unwrap()
	}
}
