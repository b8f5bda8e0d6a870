package promises

import (
	"fmt"
	"testing"

	"example.com/mh/examples"
	"example.com/mh/internal/testenv"
	"example.com/mh/plugins/builtin"
)

func TestTheNamesInConfigurations(t *testing.T) {
	var offered []string
	for _, name := range examples.Names() {
		offered = append(offered, "shipped "+name)
	}
	for _, component := range builtin.Registry().Components() {
		block := fmt.Sprintf("%s %q", component.Role, component.Name)
		offered = append(offered, block)
		for _, param := range component.Params {
			offered = append(offered, fmt.Sprintf("%s %s %s", block, param.Name, param.Type))
			for _, choice := range param.Choices {
				offered = append(offered, fmt.Sprintf("%s %s = %q", block, param.Name, choice))
			}
		}
		for _, slot := range component.Slots {
			offered = append(offered, fmt.Sprintf("%s %s {}", block, slot.Role))
		}
	}
	testenv.KeepsPromises(t, "testdata/names.txt", offered)
}
