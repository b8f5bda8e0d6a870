package graph

import "example.com/mh/problems/jobshop/internal/model"

// ShopOf returns the shop of a model for which [model.Model.Plain] holds. Its modes are the model's items.
func ShopOf(m *model.Model) *Shop {
	s := &Shop{Modes: make([]Mode, 0, len(m.Items)), Operations: make([]Operation, 0, len(m.Operations))}
	for _, resource := range m.Shop.Resources {
		s.Ready = append(s.Ready, resource.Ready)
	}
	var modes []Mode
	for order, route := range m.Routes {
		if route.Len() > 0 {
			s.AddJob(m.Shop.Orders[order].Release)
		}
		for _, operation := range m.Operations[route.First:route.End] {
			modes = modes[:0]
			for _, item := range m.Items[operation.Items.First:operation.Items.End] {
				modes = append(modes, Mode{Machine: int32(item.Machine), Time: item.Time})
			}
			s.AddOperation(modes...)
		}
	}
	return s
}
