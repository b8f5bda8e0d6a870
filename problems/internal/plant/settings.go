package plant

import (
	"fmt"
	"strings"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/objective"
)

// NotationParams declares the settings that say how a shop's dates and times are written.
func NotationParams() []framework.Param {
	return []framework.Param{
		{
			Name: "dates", Type: framework.String, Default: "auto", Choices: []string{"auto", "dmy", "mdy"},
			Help: "Whether 04/01/2027 has the day or the month first; auto goes by the other dates.",
		},
		{
			Name: "unit", Type: framework.String,
			Help: "The unit of the times that name none: s, min, h, days or weeks.",
		},
	}
}

// Params declares the settings that describe a plant.
func Params() []framework.Param {
	return []framework.Param{
		{
			Name: "from", Type: framework.String,
			Help: `When the plan starts, such as "2027-01-04 06:00", or now; dates and shifts need it.`,
		},
		{
			Name: "shifts", Type: framework.String, Repeated: true,
			Help: `Open hours, such as "Mon-Fri 06:00-14:00", "also Sat 06:00-14:00" or "2027-01-09 06:00-14:00", after MACHINE= for one machine; without any the shop is always open.`,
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
	}
}

// Settings are those of the problem block, as typed. Closed adds to what a
// workbook says, and each of the others replaces it.
type Settings struct {
	// From is the start of the plan: a date, or "now" for Now.
	From string
	Now  time.Time
	// Unit is that of the times that name none.
	Unit      string
	DateOrder date.Order
	// Shifts, Closed and Stages hold one value of their flag each.
	Shifts, Closed, Stages []string
	// Changeovers is the table of the file that the setting names, or nil.
	Changeovers *input.Sheet
	Objectives  []objective.Objective
	// HasFirstSetups is set if the problem takes the setup before each machine's first
	// job from the diagonal of the setups.
	HasFirstSetups bool
}

// SettingsOf reads the settings of [Params] and [NotationParams], and the setting
// objective.
func SettingsOf(params framework.Params) (Settings, error) {
	settings := Settings{
		From: params.String("from"), Now: time.Now(), Unit: params.String("unit"),
		Shifts: repeated(params, "shifts"), Closed: repeated(params, "closed"), Stages: repeated(params, "stage"),
	}
	if order := params.String("dates"); order != "auto" {
		settings.DateOrder = date.Order(order)
	}
	for name := range strings.FieldsFuncSeq(params.String("objective"), func(r rune) bool { return r == '\n' || r == ',' }) {
		settings.Objectives = append(settings.Objectives, objective.Objective(strings.TrimSpace(name)))
	}
	if !params.Has("changeovers") {
		return settings, nil
	}
	file, err := params.File("changeovers")
	if err == nil {
		settings.Changeovers = &input.Sheet{Where: "--changeovers " + file.Name}
		settings.Changeovers.Grid, err = input.ReadGrid(file)
	}
	if err != nil {
		return Settings{}, fmt.Errorf("--changeovers: %w", err)
	}
	return settings, nil
}

func repeated(params framework.Params, name string) []string {
	return strings.FieldsFunc(params.String(name), func(r rune) bool { return r == '\n' })
}
