// Command generate writes the AVX2 routines of package vector. It is a module of
// its own so that avo stays out of users' builds.
//
// Each routine is written once, for a [width], and emitted for 16-bit and 32-bit
// lanes. Its contract is on the field of vector.routines that holds it.
package main

import . "github.com/mmcloughlin/avo/build"

// maxPerGroup is the most machines whose fronts stay in registers together. It
// must equal vector.maxPerGroup.
const maxPerGroup = 10

func main() {
	ConstraintExpr("amd64")
	for _, w := range []width{words(), doublewords()} {
		w.scan("scanForward", +1)
		w.scan("scanBackward", -1)
		w.wavefront()
		w.gather()
		w.broadcastEach()
		w.join()
		w.sum()
		w.weightedSum()
		for perGroup := 1; perGroup <= maxPerGroup; perGroup++ {
			w.insert(perGroup)
			w.exchange(perGroup)
		}
		w.backToBack()
		for _, r := range rules(w) {
			r.emit()
		}
	}
	Generate()
}

// emit emits all routines of a rule.
func (r rule) emit() {
	r.rowFronts()
	r.rowJoin()
	r.batch()
	if r.noIdle {
		return
	}
	r.rowInsert()
	r.laneInsert()
	r.laneExchange()
	for machines := 1; machines <= maxPerGroup && r.blocking && !r.setups; machines++ {
		r.laneInsertInRegisters(machines)
	}
}
