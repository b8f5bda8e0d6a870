// Package kernel makes the fast evaluators of a flowshop. It picks between the
// vector code and its portable twin, which give the same costs, and it finds the
// runs of moves that either can cost together.
package kernel

import (
	"fmt"
	"os"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/kernel/portable"
	"example.com/mh/problems/flowshop/internal/kernel/vector"
	"example.com/mh/problems/flowshop/internal/model"
)

// The names of the kernels.
const (
	AVX2     = "avx2"
	Portable = "portable"
)

// A Kernel holds what the evaluators of one model share. It never changes.
type Kernel struct {
	// Name is that of the code which really runs.
	Name  string
	model *model.Model
	// newBackend makes the part of an evaluator that depends on the kernel.
	newBackend func() backend
}

// A backend computes costs. Its methods mean what those of an [Evaluator] mean.
type backend interface {
	Cost(order []int) int64
	// InsertionCosts does at least one position.
	InsertionCosts(partial []int, item, first int, costs []int64) int
	// MoveCosts does every move.
	MoveCosts(order []int, moves []framework.Move, costs []int64)
}

// A swapper is a backend that costs the swaps of one position with a run of others,
// which starts at first and does not hold from. It does at least one.
type swapper interface {
	SwapCosts(order []int, from, first int, costs []int64) int
}

// Preferred returns the kernel that MH_KERNEL names, or else the processor's best.
func Preferred() (string, error) {
	switch name := os.Getenv("MH_KERNEL"); {
	case name == Portable:
		return Portable, nil
	case name != "" && name != "auto" && name != AVX2:
		return "", fmt.Errorf("MH_KERNEL must be auto, %s or %s, not %q", AVX2, Portable, name)
	case vector.Available():
		return AVX2, nil
	case name == AVX2:
		return "", fmt.Errorf("MH_KERNEL is %s, which this processor does not have", AVX2)
	}
	return Portable, nil
}

// New returns the preferred kernel if it covers the model, else the portable one.
func New(m *model.Model, preferred string) *Kernel {
	if preferred == AVX2 {
		if tables, ok := vector.NewTables[uint16](m); ok {
			return &Kernel{AVX2, m, func() backend { return tables.Evaluator() }}
		}
		if tables, ok := vector.NewTables[uint32](m); ok {
			return &Kernel{AVX2, m, func() backend { return tables.Evaluator() }}
		}
	}
	tables := portable.NewTables(m)
	return &Kernel{Portable, m, func() backend { return tables.Evaluator() }}
}
