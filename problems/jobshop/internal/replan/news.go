package replan

import (
	"crypto/sha256"
	"fmt"
	"math"
	"slices"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/shop"
)

// Fingerprints hashes, for each order, what could make another plan better though every
// operation can stay in place: its dates and its weight, the machines and the objectives.
// They are written in letters, so that no spreadsheet takes them for numbers. A shop without
// dates has none.
func Fingerprints(s *shop.Shop, objectives []objective.Objective) (fingerprints []string) {
	const letters = 8
	if s.Clock == nil {
		return nil
	}
	shared := fmt.Sprint(objectives)
	for _, r := range s.Resources {
		shared += fmt.Sprintf("%q%q", r.Name, r.Group)
	}
	ofShop := sha256.Sum256([]byte(shared))
	for _, order := range s.Orders {
		weight := float64(order.Weight) / math.Pow10(s.WeightDecimals)
		sum := sha256.Sum256(fmt.Appendln(ofShop[:], order.DueAt.Unix(), order.ReleaseAt.Unix(), weight))
		for index := range letters {
			sum[index] = 'a' + sum[index]%26
		}
		fingerprints = append(fingerprints, string(sum[:letters]))
	}
	return fingerprints
}

// nothingNew reports whether time has passed and all else is as the earlier plan knew it:
// the orders, their progress, and the hours in which the shop is open.
func (r *replan) nothingNew() bool {
	if !r.hasElapsed() || len(r.New)+len(r.Dropped) > 0 {
		return false
	}
	// How far the working time has moved on is the same for all starts, unless the hours differ.
	least, most := math.Inf(1), math.Inf(-1)
	for order, places := range r.Places {
		for step, place := range places {
			if place == nil {
				continue
			}
			isDone := r.shop.Orders[order].Route[step].Status == shop.Done
			if isDone != r.ended(place.Listed) || !isDone && place.Listed.Fingerprint != r.Fingerprints[order] {
				return false
			}
			if r.began(place.Listed) {
				continue
			}
			shift := place.Listed.Start*r.perUnit - float64(place.Start.Ticks)
			least, most = min(least, shift), max(most, shift)
		}
	}
	return most-least < 0.5
}

// hasElapsed reports whether today's plan starts later than the earlier one.
func (r *replan) hasElapsed() bool {
	return slices.ContainsFunc(r.Earlier.Operations, func(o plan.Operation) bool { return r.began(&o) }) ||
		slices.ContainsFunc(r.Earlier.Past, func(fact plan.Fact) bool { return !fact.From.IsZero() && fact.From.Before(r.shop.Clock.From) })
}
