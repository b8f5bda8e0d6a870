// Command beam writes the AVX2 kernels of the beam search's package lanes,
// whose portable.go says what they compute.
package main

import (
	"fmt"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	vectorLanes  = 16
	vectorBytes  = 32
	groupVectors = 4
)

// arguments repeats the Go declarations, which vet compares with the assembly.
const arguments = `times *uint16, bases *[64]uint16, open uint64,
	query *struct{Gaps, Weights []uint16; Limit uint16; Slack []uint16; RiseWeight, MaxRise uint16},
	scores *[64]uint16`

func main() {
	TEXT("scoreVector", NOSPLIT, "func("+arguments+") (hits uint64)")
	load(false).byLength((*kernel).score)

	laneBits := GLOBL("laneBits", RODATA|NOPTR)
	for lane := range vectorLanes {
		DATA(2*lane, U16(1<<lane))
	}
	TEXT("boundVector", NOSPLIT, "func("+arguments+") (hits, alive uint64, rises uint32)")
	load(true).byLength(func(k *kernel, vectors int) { k.bound(vectors, laneBits) })

	for _, name := range []string{"delayedVector", "blockingVector"} {
		TEXT(name, NOSPLIT, "func("+arguments+", setups *uint16, releases *[64]uint16) (hits uint64)")
		setups, releases := Load(Param("setups"), GP64()), Load(Param("releases"), GP64())
		load(false).byLength(func(k *kernel, vectors int) { k.delayed(vectors, setups, releases, name == "blockingVector") })
	}
	Generate()
}

// A kernel holds the arguments of a routine in registers. slack is nil except in boundVector.
type kernel struct {
	times, bases, open, scores     reg.Register
	gaps, weights, slack, machines reg.Register
	limit, riseWeight, maxRise     Mem
}

func load(bounds bool) *kernel {
	query := Dereference(Param("query"))
	address := func(field string) Mem {
		resolved, err := query.Field(field).Resolve()
		if err != nil {
			panic(err)
		}
		return resolved.Addr
	}
	k := &kernel{
		times:    Load(Param("times"), GP64()),
		bases:    Load(Param("bases"), GP64()),
		open:     Load(Param("open"), GP64()),
		scores:   Load(Param("scores"), GP64()),
		gaps:     Load(query.Field("Gaps").Base(), GP64()),
		machines: Load(query.Field("Gaps").Len(), GP64()),
		weights:  Load(query.Field("Weights").Base(), GP64()),
		limit:    address("Limit"), riseWeight: address("RiseWeight"), maxRise: address("MaxRise"),
	}
	if bounds {
		k.slack = Load(query.Field("Slack").Base(), GP64())
	}
	return k
}

// byLength emits a body for each number of vectors, and a branch to the shortest one that covers
// the highest open lane.
func (k *kernel) byLength(body func(k *kernel, vectors int)) {
	for vectors := groupVectors; vectors >= 1; vectors-- {
		shorter := fmt.Sprintf("below%d", vectors)
		if vectors > 1 {
			last := GP64()
			MOVQ(k.open, last)
			SHRQ(U8((vectors-1)*vectorLanes), last)
			JZ(LabelRef(shorter))
		}
		Commentf("%d lanes", vectors*vectorLanes)
		body(k, vectors)
		VZEROUPPER()
		RET()
		if vectors > 1 {
			Label(shorter)
		}
	}
}

func broadcast(from Op) reg.VecVirtual {
	vector := YMM()
	VPBROADCASTW(from, vector)
	return vector
}

func zero() reg.VecVirtual {
	vector := YMM()
	VPXOR(vector, vector, vector)
	return vector
}

func vectorAt(base reg.Register, vector int) Mem {
	return Mem{Base: base, Disp: vector * vectorBytes}
}
