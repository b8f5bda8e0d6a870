package export_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/schedule"
)

// jobShop has three routes. The shaft returns to the lathe, and no two machines
// take the jobs in the same order:
//
//	Saw    Shaft 0-2   Plate 4-6   Gear 8-9
//	Lathe  Gear 0-3    Shaft 3-6   Shaft 10-12
//	Mill   Plate 0-4   Gear 4-8    Shaft 8-10
func jobShop() *schedule.Schedule {
	const saw, lathe, mill = 0, 1, 2
	const shaft, gear, plate = 0, 1, 2
	s := &schedule.Schedule{
		Instance: "parts", Values: []schedule.Value{{Objective: "makespan", Value: "12"}}, Unit: "h", Listing: "order of the file",
		Machines: machinesNamed("Saw", "Lathe", "Mill"),
		Jobs:     []schedule.Job{{Name: "Shaft", Due: new(int64(11))}, {Index: 1, Name: "Gear"}, {Index: 2, Name: "Plate"}},
	}
	work := func(machine, job, step int32, start, end int64) schedule.Operation {
		return schedule.Operation{Job: job, Step: step, Machine: machine, Start: start, End: end, Leave: end}
	}
	s.SetOperations([]schedule.Operation{
		work(saw, shaft, 0, 0, 2), work(saw, plate, 1, 4, 6), work(saw, gear, 2, 8, 9),
		work(lathe, gear, 0, 0, 3), work(lathe, shaft, 1, 3, 6), work(lathe, shaft, 3, 10, 12),
		work(mill, plate, 0, 0, 4), work(mill, gear, 1, 4, 8), work(mill, shaft, 2, 8, 10),
	})
	return s
}

func TestTheWorkbookOfAJobShop(t *testing.T) {
	file, err := excelize.OpenReader(bytes.NewReader(render(t, "a.xlsx", jobShop())))
	must(t, err)
	got := map[string]string{}
	for _, sheet := range file.GetSheetList() {
		rows, err := file.GetRows(sheet)
		must(t, err)
		for _, row := range rows[1:] {
			got[sheet] += strings.Join(strings.Fields(strings.Join(row, " ")), " ") + "; "
		}
	}
	same(t, got, map[string]string{
		"Schedule": "1 Shaft Saw 0 2 h; 1 Shaft Lathe 3 6 h; 1 Shaft Mill 8 10 h; 1 Shaft Lathe 10 12 h; " +
			"2 Gear Lathe 0 3 h; 2 Gear Mill 4 8 h; 2 Gear Saw 8 9 h; 3 Plate Mill 0 4 h; 3 Plate Saw 4 6 h; ",
		"Jobs":        "1 Shaft 0 12 11 1 h; 2 Gear 0 9 0 h; 3 Plate 0 6 0 h; ",
		"Result":      "parts makespan 12; ",
		"Late orders": "1 Shaft 11 12 1; ",
		"Saw":         "1 Shaft 0 2 Lathe 11 late; 3 Plate 4 6; 2 Gear 8 9; ",
		"Lathe":       "2 Gear 0 3 Mill; 1 Shaft 3 6 Mill 11 late; 1 Shaft 10 12 11 late; ",
		"Mill":        "3 Plate 0 4 Saw; 2 Gear 4 8 Saw; 1 Shaft 8 10 Lathe 11 late; ",
	})
}

func TestTheChartOfAJobShop(t *testing.T) {
	texts, counts := parse(t, render(t, "a.svg", jobShop()))
	for _, tip := range []string{"Shaft on Lathe: 3 to 6", "Shaft on Lathe: 10 to 12", "Gear on Lathe: 0 to 3", "Gear on Saw: 8 to 9", "Gear: 0 to 9", "in order of the file"} {
		if texts[tip] == 0 {
			t.Errorf("the chart lacks %q", tip)
		}
	}
	same(t, counts[".bar"], 9)
	if page := render(t, "a.html", jobShop()); bytes.Contains(bytes.ToLower(page), []byte("sequence")) {
		t.Error("the page speaks of one sequence")
	}
}

func TestAReplanGetsTheRoutesOfAJobShop(t *testing.T) {
	for _, form := range exporters(jobShop()) {
		content, err := form.Render(nil, []byte(`{"order": [1, 2, 3], "names": ["Shaft", "Gear", "Plate"]}`))
		must(t, err)
		read, err := plan.ReadEarlier(content, problem.Items{Size: 2, Names: []string{"Gear", "Shaft"}})
		must(t, err)
		var got []string
		for _, o := range read.Operations {
			got = append(got, fmt.Sprint(o.Job, ".", o.Step, " ", o.Machine, " ", o.Start))
		}
		same(t, strings.Join(got, ", "), "1.0 Saw 0, 1.1 Lathe 3, 1.2 Mill 8, 1.3 Lathe 10, 0.0 Lathe 0, 0.1 Mill 4, 0.2 Saw 8, -1.0 Mill 0, -1.1 Saw 4")
	}
}
