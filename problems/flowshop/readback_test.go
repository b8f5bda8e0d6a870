package flowshop_test

import (
	"bytes"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
)

func january(day, hour int) time.Time { return time.Date(2027, 1, day, hour, 0, 0, 0, time.UTC) }

// The times are worked out at twoOrders. Today's instance has only B.
func TestEveryFormGivesAReplanTheOperations(t *testing.T) {
	table := strings.NewReplacer("Coats", "=Cöats <&>", "Cut", "@Cut").Replace(twoOrders)
	want := []plan.Operation{
		{Job: plan.Gone, Name: "A", Family: "=Cöats <&>", Machine: "@Cut", End: 3, StartAt: january(8, 6), EndAt: january(8, 9)},
		{Job: plan.Gone, Name: "A", Family: "=Cöats <&>", Step: 1, Machine: "Sew/Stitch", Start: 3, End: 9, StartAt: january(8, 9), EndAt: january(11, 7)},
		{Name: "B", Family: "Hats", Machine: "@Cut", Start: 4, End: 8, StartAt: january(8, 10), EndAt: january(8, 14), HasSetup: true},
		{Name: "B", Family: "Hats", Step: 1, Machine: "Sew/Stitch", Number: 1, Start: 8, End: 13, StartAt: january(11, 6), EndAt: january(11, 11)},
	}
	for _, extension := range []string{".json", ".csv", ".xlsx", ".svg", ".html"} {
		content := exportResult(t, extension, table, dayShift(), `{"schema": 1, "order": [1, 2], "names": ["A", "B"]}`)
		got, err := plan.ReadEarlier(content, problem.Items{Size: 1, Names: []string{"B"}})
		if diff := cmp.Diff(want, got.Operations); err != nil || diff != "" || got.Unit != "h" || got.Warnings != nil {
			t.Errorf("%s: %v, unit %q, warnings %q (-want +got):\n%s", extension, err, got.Unit, got.Warnings, diff)
		}
	}
}

func TestEditsOfAWorkbookThatAreIgnoredGetAWarning(t *testing.T) {
	written := exportWeek(t, ".xlsx", twoOrders, dayShift())
	for _, c := range []struct {
		sheet  string
		cells  map[string]any
		warned bool
	}{
		{"Schedule", nil, false},
		{"Schedule", map[string]any{"A2": 3, "A3": 3}, false},
		{"Schedule", map[string]any{"F2": january(8, 6).Add(time.Minute)}, true},
		{"Schedule", map[string]any{"H5": 1}, true},
		{"Jobs", map[string]any{"A2": 3}, true},
		{"Late orders", map[string]any{"D2": january(12, 0)}, true},
		{"Cut", map[string]any{"B2": "B", "B3": "A"}, true},
		{"Sew Stitch 2", map[string]any{"B3": "A"}, true},
	} {
		file, err := excelize.OpenReader(bytes.NewReader(written))
		for cell, value := range c.cells {
			if err == nil {
				err = file.SetCellValue(c.sheet, cell, value)
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		edited, _ := file.WriteToBuffer()
		got, err := plan.Read(edited.Bytes(), problem.Items{Size: 2, Names: []string{"A", "B"}})
		warning := strings.Join(got.Warnings, "\n")
		if err != nil || (warning != "") != c.warned || c.warned && !strings.Contains(warning, `on sheet "`+c.sheet+`", but`) {
			t.Errorf("%+v: got %q, %v", c, warning, err)
		}
	}
}
