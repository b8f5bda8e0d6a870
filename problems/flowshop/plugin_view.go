package flowshop

import (
	"maps"

	"example.com/mh/framework"
)

// maxSpreadChangeovers is the most numbers in an array of changeovers.
const maxSpreadChangeovers = 1 << 24

// InstanceForPlugins returns the instance that mh sends to a plugin. Where one setup
// time stands for all of a machine's changeovers, it has the whole array, if that fits.
func (p *Problem) InstanceForPlugins() *framework.Instance {
	m := p.model
	families := m.Families()
	size := m.Machines * families * families
	if m.SetupTimes == nil || size > maxSpreadChangeovers {
		return p.instance
	}
	changeovers := make([]int64, 0, size)
	for machine := range m.Machines {
		for from := range families {
			for to := range families {
				changeovers = append(changeovers, m.ClassSetup(machine, from, to))
			}
		}
	}
	instance := *p.instance
	instance.Data = maps.Clone(instance.Data)
	delete(instance.Data, "setup_times")
	instance.Data["changeovers"] = framework.Array{Shape: []int{m.Machines, families, families}, Values: changeovers}
	return &instance
}
