package model

import (
	"errors"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/shop"
)

// array ties an entry of [framework.Instance.Data] to a field of a shop.
type array struct {
	name   string
	shape  []int
	values *[]int64
}

func arrays(s *shop.Shop) []array {
	return []array{
		{"times", []int{s.Jobs, s.Machines}, &s.Times},
		{"due", []int{s.Jobs}, &s.Due},
		{"release", []int{s.Jobs}, &s.Release},
		{"weights", []int{s.Jobs}, &s.Weights},
		{"setups", []int{s.Machines, s.Jobs, s.Jobs}, &s.Setups},
	}
}

// Data returns the shop's numbers as components see them. It shares their storage.
func (m *Model) Data() map[string]framework.Array {
	data := map[string]framework.Array{}
	for _, array := range arrays(m.Shop) {
		if *array.values != nil {
			data[array.name] = framework.Array{Shape: array.shape, Values: *array.values}
		}
	}
	return data
}

// Of returns the model behind a problem, without names or scales, for
// components that work on flowshops only. It reads every number once.
func Of(problem framework.Problem) (*Model, error) {
	notFlowshop := errors.New(`it needs processing times, so it works on problem "flowshop" only`)
	instance := problem.Instance()
	variant, _ := instance.Facts["variant"].(string)
	machines, _ := instance.Facts["machines"].(int)
	if variant == "" || machines < 1 || machines > shop.MaxMachines {
		return nil, notFlowshop
	}
	s := &shop.Shop{Jobs: instance.Size, Machines: machines}
	for _, array := range arrays(s) {
		if given, ok := instance.Data[array.name]; ok {
			if !slices.Equal(given.Shape, array.shape) {
				return nil, notFlowshop
			}
			*array.values = given.Values
		}
	}
	if s.Times == nil {
		return nil, notFlowshop
	}
	return New(s, Objective(instance.Objective), Variant(variant))
}
