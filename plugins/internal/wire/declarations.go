package wire

import (
	"slices"

	"example.com/mh/framework"
)

// Qualify names a plugin's components as a configuration does, PLUGIN.NAME, also
// where they are the defaults of its slots.
func Qualify(plugin string, components []framework.Component) []framework.Component {
	return convert(components, func(component framework.Component) framework.Component {
		component.Name = plugin + "." + component.Name
		component.Slots = convert(component.Slots, func(slot framework.Slot) framework.Slot {
			slot.Default = convert(slot.Default, func(name string) string {
				if slices.ContainsFunc(components, func(own framework.Component) bool { return own.Role == slot.Role && own.Name == name }) {
					return plugin + "." + name
				}
				return name
			})
			return slot
		})
		return component
	})
}

// EncodeComponent writes a declaration, without its Domain.
func EncodeComponent(c framework.Component) *Component {
	return &Component{
		Role: string(c.Role), Name: c.Name, Help: c.Help, Source: c.Source,
		Params: convert(c.Params, encodeParam), Slots: convert(c.Slots, encodeSlot),
	}
}

// SetDomain adds to a problem's declaration what the commands need of a plugin's.
func (c *Component) SetDomain(domain framework.Domain) error {
	c.Solve = Text(domain.Solve)
	if domain.Template == nil {
		return nil
	}
	file, err := domain.Template()
	if err == nil {
		c.Template = &File{Name: Text(file.Name), Data: file.Data}
	}
	return err
}

func (c *Component) decodeDomain() framework.Domain {
	domain := framework.Domain{Solve: c.GetSolve()}
	if file := c.GetTemplate(); file != nil {
		domain.Template = func() (framework.File, error) { return framework.File{Name: file.GetName(), Data: file.GetData()}, nil }
	}
	return domain
}

// Decode reads a declaration, unchecked and without a New function.
func (c *Component) Decode() framework.Component {
	return framework.Component{
		Role: framework.Role(c.GetRole()), Name: c.GetName(), Help: c.GetHelp(), Source: c.GetSource(),
		Params: convert(c.GetParams(), (*Param).decode), Slots: convert(c.GetSlots(), (*Slot).decode), Domain: c.decodeDomain(),
	}
}

func encodeParam(p framework.Param) *Param {
	param := &Param{
		Name: p.Name, Type: string(p.Type), Help: p.Help, DefaultValue: encodeValue(p.Default), Required: p.Required,
		Choices: p.Choices, Repeats: p.Repeated,
	}
	if p.Range != nil {
		param.Range = &Range{Min: p.Range.Min, Max: p.Range.Max}
	}
	return param
}

func (p *Param) decode() framework.Param {
	param := framework.Param{
		Name: p.GetName(), Type: framework.Type(p.GetType()), Help: p.GetHelp(),
		Default: p.GetDefaultValue().decode(), Required: p.GetRequired(), Choices: p.GetChoices(), Repeated: p.GetRepeats(),
	}
	if bounds := p.GetRange(); bounds != nil {
		param.Range = framework.Between(bounds.GetMin(), bounds.GetMax())
	}
	return param
}

func encodeSlot(s framework.Slot) *Slot {
	return &Slot{
		Role: string(s.Role), Help: s.Help, Defaults: s.Default, DefaultFact: s.DefaultFact,
		Many: s.Many, Final: s.Final, Parallel: s.Parallel, Name: s.Name,
	}
}

func (s *Slot) decode() framework.Slot {
	return framework.Slot{
		Role: framework.Role(s.GetRole()), Help: s.GetHelp(), Default: s.GetDefaults(),
		Many: s.GetMany(), Final: s.GetFinal(), Parallel: s.GetParallel(), Name: s.GetName(), DefaultFact: s.GetDefaultFact(),
	}
}
