// Package kernel makes the fast evaluators of a flowshop. It picks between the
// vector code and its portable twin, which give the same costs, and it finds the
// runs of moves that either can cost together.
package kernel

import (
	"fmt"
	"os"
	"runtime"
	"sync"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/kernel/portable"
	"example.com/mh/problems/flowshop/internal/kernel/vector"
	"example.com/mh/problems/flowshop/internal/model"
)

// The names of the kernels.
const (
	AVX2     = "avx2"
	NEON     = "neon"
	Portable = "portable"
)

// Vector returns the name of the architecture's vector kernel. The processor may lack it.
func Vector() string {
	if runtime.GOARCH == "arm64" {
		return NEON
	}
	return AVX2
}

// A Kernel holds what the evaluators of one model share. It never changes.
type Kernel struct {
	// Name is the kernel in use, which is Portable if the preferred one does not cover the model.
	Name  string
	model *model.Model
	// newBackend makes the part of an evaluator that depends on the kernel.
	newBackend func() backend
	// narrow and wide return the tables of a [Shifter] with lanes of 16 and of 32 bits, or nil if
	// those do not suit the model. The first call builds them.
	narrow func() *vector.BatchTables[uint16]
	wide   func() *vector.BatchTables[uint32]
}

// A backend computes costs. Its methods mean what those of an [Evaluator] mean,
// except that they leave out the model's base cost.
type backend interface {
	Cost(order []int) int64
	// InsertionCosts costs at least one position, and returns how many.
	InsertionCosts(partial []int, item, first int, costs []int64) int
	// MoveCosts costs every move.
	MoveCosts(order []int, moves []framework.Move, costs []int64)
}

// A swapper is a backend that costs the swaps of position from with first, first+1, ... together.
// None of those may equal from. It costs at least one, and returns how many.
type swapper interface {
	SwapCosts(order []int, from, first int, costs []int64) int
}

// A reinserter costs the insertions of the job at from into the order without it, as InsertionCosts does.
// A backend may be one, to save the copy of that order.
type reinserter interface {
	ReinsertionCosts(order []int, from, first int, costs []int64) int
}

// Preferred returns the kernel that MH_KERNEL names, or else the processor's best.
func Preferred() (string, error) {
	best := Portable
	if vector.Available() {
		best = Vector()
	}
	switch name := os.Getenv("MH_KERNEL"); name {
	case "", "auto", best:
		return best, nil
	case Portable:
		return Portable, nil
	case AVX2, NEON:
		return "", fmt.Errorf("MH_KERNEL is %s, which this processor does not have", name)
	default:
		return "", fmt.Errorf("MH_KERNEL must be auto, %s, %s or %s, not %q", AVX2, NEON, Portable, name)
	}
}

// New returns the preferred kernel if it covers the model, else the portable one.
// The model must be simple.
func New(m *model.Model, preferred string) *Kernel {
	k := &Kernel{Name: Vector(), model: m, narrow: batchTables[uint16](m, preferred), wide: batchTables[uint32](m, preferred)}
	if preferred != Portable {
		k.newBackend = vectorBackend[uint16](m)
		if k.newBackend == nil {
			k.newBackend = vectorBackend[uint32](m)
		}
	}
	if k.newBackend == nil {
		tables := portable.NewTables(m)
		k.Name, k.newBackend = Portable, func() backend { return tables.Evaluator() }
	}
	return k
}

// vectorBackend returns nil if lanes of type T do not suit the model.
func vectorBackend[T vector.Lane](m *model.Model) func() backend {
	if tables, ok := vector.NewTables[T](m); ok {
		if tables.SuitsFlowtimeEvaluator() {
			return func() backend { return tables.FlowtimeEvaluator() }
		}
		return func() backend { return tables.Evaluator() }
	}
	tables, ok := vector.NewRowTables[T](m)
	if !ok {
		return nil
	}
	plain := portable.NewTables(m)
	if m.Variant == model.NoIdle {
		return func() backend { return tables.NoIdleEvaluator(plain.Evaluator()) }
	}
	return func() backend { return tables.Evaluator(plain.Evaluator()) }
}

func batchTables[T vector.Lane](m *model.Model, preferred string) func() *vector.BatchTables[T] {
	return sync.OnceValue(func() *vector.BatchTables[T] {
		if preferred == Portable {
			return nil
		}
		return vector.NewBatchTables[T](m)
	})
}
