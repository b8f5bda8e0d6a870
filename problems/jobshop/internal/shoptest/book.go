package shoptest

import (
	"fmt"
	"math"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/shop"
)

// Book returns an order book, in minutes: orders for a range of products, whose routes
// cross work centres of unequal machines with changeovers. The due dates are spread over
// about the time that the busiest centre needs. The seed also decides the shop's layout.
func Book(orders int, seed int64) *shop.Shop {
	r := framework.NewRand(seed, "order book")
	s := &shop.Shop{Unit: "min"}
	for family := range 4 + r.IntN(6) {
		s.FamilyNames = append(s.FamilyNames, fmt.Sprint("F", family+1))
	}
	centres, slowness := addCentres(s, r)
	products := make([][]int, 8+r.IntN(12))
	for product := range products {
		for range 3 + r.IntN(7) {
			products[product] = append(products[product], r.IntN(len(centres)))
		}
	}
	loads, works := make([]float64, len(centres)), make([]float64, orders)
	for index := range orders {
		product := r.IntN(len(products))
		order := shop.Order{Name: fmt.Sprint("O", index+1), Family: product % s.Families(), Weight: 1 + int64(r.IntN(3)*r.IntN(3))}
		for _, centre := range products[product] {
			minutes, rate := float64((8+r.IntN(55))*len(centres[centre])), 0.0
			var modes []shop.Mode
			for _, machine := range centres[centre] {
				modes = append(modes, shop.Mode{Machine: machine, Time: int64(math.Round(minutes * slowness[machine]))})
				rate += 1 / slowness[machine]
			}
			loads[centre], works[index] = loads[centre]+minutes/rate, works[index]+minutes
			order.Route = append(order.Route, shop.Operation{Modes: modes})
		}
		s.Orders = append(s.Orders, order)
	}
	spread := slices.Max(loads) * float64(8+r.IntN(4)) / 10
	for index, work := range works {
		s.Orders[index].Due = int64(work + float64(r.Float64()*spread))
	}
	return s
}

// addCentres returns the machines of each work centre, and the factor on each machine's times.
func addCentres(s *shop.Shop, r *framework.Rand) (centres [][]int, slowness []float64) {
	centres = make([][]int, 6+r.IntN(5))
	for centre := range centres {
		setup := int64(r.IntN(4) * 12)
		for number := range 1 + r.IntN(3) {
			machine := len(s.Resources)
			s.Resources = append(s.Resources, shop.Resource{Name: fmt.Sprint("M", machine+1), Centre: machine, Copies: 1, SetupTime: setup})
			centres[centre], slowness = append(centres[centre], machine), append(slowness, 1+float64(min(number, 1)*r.IntN(4))/5)
		}
	}
	return centres, slowness
}
