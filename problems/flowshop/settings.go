package flowshop

import (
	"fmt"
	"strings"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/internal/date"
)

// planningParams declares the settings of a planner's shop.
func planningParams() []framework.Param {
	return []framework.Param{
		{
			Name: "from", Type: framework.String,
			Help: `When the plan starts, such as "2027-01-04 06:00", or now; dates and shifts need it.`,
		},
		{
			Name: "shifts", Type: framework.String, Repeated: true,
			Help: `Open hours, such as "Mon-Fri 06:00-14:00", after MACHINE= for one machine; without any the shop is always open.`,
		},
		{
			Name: "closed", Type: framework.String, Repeated: true,
			Help: `A closed day or span, such as 2027-01-06 or "2027-01-06 08:00-12:00", after MACHINE= for one machine.`,
		},
		{
			Name: "stage", Type: framework.String, Repeated: true,
			Help: "Identical machines side by side, such as Welding=2.",
		},
		{
			Name: "changeovers", Type: framework.Path,
			Help: "A file with the setup times from the family of each row to that of each column.",
		},
		{
			Name: "start", Type: framework.Path,
			Help: "An earlier plan to start from, or a list of jobs; jobs that are gone are dropped, and new ones inserted.",
		},
		{
			Name: "freeze", Type: framework.Int, Default: 0, Range: framework.AtLeast(0),
			Help: "How many jobs at the head of the start keep their places.",
		},
	}
}

// applyPlanning completes a shop with the planning settings and the other sheets
// of its workbook.
func applyPlanning(params framework.Params, from source) (planning.Plan, error) {
	settings := planning.Settings{
		Name: from.name, From: params.String("from"), Now: time.Now(), Unit: params.String("unit"),
		Shifts: repeated(params, "shifts"), Closed: repeated(params, "closed"), Stages: repeated(params, "stage"),
		FirstSetups: params.String("first_setup") == "diagonal",
	}
	if order := params.String("dates"); order != "auto" {
		settings.DateOrder = date.Order(order)
	}
	for _, name := range strings.FieldsFunc(params.String("objective"), func(r rune) bool { return r == '\n' || r == ',' }) {
		settings.Objectives = append(settings.Objectives, model.Objective(strings.TrimSpace(name)))
	}
	if params.Has("changeovers") {
		file, err := params.File("changeovers")
		if err == nil {
			settings.Changeovers, err = format.Grid(file)
		}
		if err != nil {
			return planning.Plan{}, fmt.Errorf("--changeovers: %w", err)
		}
		settings.ChangeoversName = file.Name
	}
	from.read.Shop = from.shop
	return planning.Apply(from.read, settings)
}

func repeated(params framework.Params, name string) []string {
	return strings.FieldsFunc(params.String(name), func(r rune) bool { return r == '\n' })
}
