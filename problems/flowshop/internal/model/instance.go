package model

import (
	"errors"
	"math"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/calendar"
)

// Facts returns what a configuration reads as problem.NAME.
func (m *Model) Facts() map[string]any {
	return map[string]any{
		"jobs":                  m.Jobs,
		"machines":              m.Machines,
		"frozen":                m.Frozen,
		"families":              len(m.FamilyNames),
		"mean_time":             m.MeanTime() / math.Pow10(m.Decimals),
		"objective":             string(m.Objective),
		"objectives":            m.ObjectiveList(),
		"variant":               string(m.Variant),
		"simple":                m.Simple(),
		"has_setups":            m.HasSetups(),
		"has_first_setups":      m.FirstSetups != nil,
		"has_release_times":     m.Release != nil,
		"has_ready_times":       m.Ready != nil,
		"has_due_dates":         m.Due != nil,
		"has_weights":           m.Weights != nil,
		"has_parallel_machines": m.HasParallel(),
		"has_skips":             m.Skips != nil,
		"has_machine_calendars": m.Hours != nil,
	}
}

// numbers holds a model's data in the form of [framework.Instance.Data].
type numbers struct {
	*shop.Shop
	skips, family, parallel, ownHours, frozenCost []int64
}

// array ties an entry of [framework.Instance.Data] to a field of numbers.
type array struct {
	name   string
	shape  []int
	values *[]int64
}

func (n *numbers) arrays() []array {
	jobs, machines, families := n.Jobs, n.Machines, n.Families()
	return []array{
		{"times", []int{jobs, machines}, &n.Times},
		{"skips", []int{jobs, machines}, &n.skips},
		{"due", []int{jobs}, &n.Due},
		{"release", []int{jobs}, &n.Release},
		{"weights", []int{jobs}, &n.Weights},
		{"family", []int{jobs}, &n.family},
		{"setups", []int{machines, jobs, jobs}, &n.Setups},
		{"changeovers", []int{machines, families, families}, &n.Changeovers},
		{"setup_times", []int{machines}, &n.SetupTimes},
		{"first_setups", []int{machines, jobs}, &n.FirstSetups},
		{"ready", []int{machines}, &n.Ready},
		{"parallel", []int{machines}, &n.parallel},
		{"own_calendar", []int{machines}, &n.ownHours},
		{"frozen_cost", []int{1}, &n.frozenCost},
	}
}

// Data returns the shop's numbers as components see them. It shares their storage.
func (m *Model) Data() map[string]framework.Array {
	n := numbers{Shop: m.Shop, family: converted(m.Family, widen), parallel: converted(m.Parallel, widen)}
	n.skips = converted(m.Skips, flag)
	n.ownHours = converted(m.Hours, func(copies []*calendar.Hours) int64 { return flag(copies != nil) })
	if m.Frozen > 0 && m.Simple() {
		n.frozenCost = []int64{m.BaseCost - m.overdue()}
	}
	data := map[string]framework.Array{}
	for _, array := range n.arrays() {
		if *array.values != nil {
			data[array.name] = framework.Array{Shape: array.shape, Values: *array.values}
		}
	}
	return data
}

var errNotFlowshop = errors.New(`it needs processing times, so it works on problem "flowshop" only`)

// Of returns the model behind a problem, without names or scales, for components
// that work on flowshops only. It reads every number once. If the model is not
// simple, it lacks the machines' hours and the frozen jobs, and only the problem
// gives costs.
func Of(problem framework.Problem) (*Model, error) {
	instance := problem.Instance()
	s, frozenCost, err := shopOf(instance)
	if err != nil {
		return nil, err
	}
	variant, _ := instance.Facts["variant"].(string)
	list, _ := instance.Facts["objectives"].(string)
	tieBreakers := converted(strings.Split(list, ",")[1:], func(name string) Objective { return Objective(name) })
	m, err := New(s, Objective(instance.Objective), Variant(variant), tieBreakers...)
	if err != nil {
		return nil, err
	}
	frozen, _ := instance.Facts["frozen"].(int)
	if _, ok := instance.Data["own_calendar"]; ok {
		m.feature = ownHours
	} else if frozen > 0 && m.Variant == NoIdle {
		m.feature = frozenNoIdle
	}
	return m, m.follow(frozen, frozenCost)
}

func shopOf(instance *framework.Instance) (s *shop.Shop, frozenCost int64, err error) {
	variant, _ := instance.Facts["variant"].(string)
	machines, _ := instance.Facts["machines"].(int)
	families, _ := instance.Facts["families"].(int)
	if variant == "" || machines < 1 || machines > shop.MaxMachines || families < 0 || families > shop.MaxJobs {
		return nil, 0, errNotFlowshop
	}
	n := numbers{Shop: &shop.Shop{Jobs: instance.Size, Machines: machines, FamilyNames: make([]string, families)}}
	for _, array := range n.arrays() {
		if given, ok := instance.Data[array.name]; ok {
			if !slices.Equal(given.Shape, array.shape) {
				return nil, 0, errNotFlowshop
			}
			*array.values = given.Values
		}
	}
	if n.Times == nil {
		return nil, 0, errNotFlowshop
	}
	n.Family, n.Parallel = converted(n.family, narrow), converted(n.parallel, narrow)
	n.Skips = converted(n.skips, func(value int64) bool { return value != 0 })
	return n.Shop, sum(n.frozenCost), nil
}

// converted applies a function to each value. A nil slice stays nil.
func converted[From, To any](values []From, convert func(From) To) []To {
	if values == nil {
		return nil
	}
	all := make([]To, len(values))
	for index, value := range values {
		all[index] = convert(value)
	}
	return all
}

func flag(set bool) int64 {
	if set {
		return 1
	}
	return 0
}

func widen(value int) int64  { return int64(value) }
func narrow(value int64) int { return int(value) }
