package flowshop

import (
	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/internal/plant"
)

// applyPlanning completes a shop with the settings of its plant and the other
// sheets of its workbook.
func applyPlanning(params framework.Params, from source) (planning.Terms, error) {
	settings, err := plant.SettingsOf(params, format.Grid)
	if err != nil {
		return planning.Terms{}, err
	}
	from.read.Shop = from.shop
	return planning.Apply(from.read, planning.Settings{Settings: settings, Name: from.name, FirstSetups: params.String("first_setup") == "diagonal"})
}
