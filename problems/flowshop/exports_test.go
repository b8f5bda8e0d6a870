package flowshop_test

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/testenv/testrun"
)

// exportWeek writes the schedule of a table's own order, from Friday 2027-01-08 on.
func exportWeek(t *testing.T, extension, table string, settings map[string]string) []byte {
	t.Helper()
	return exportResult(t, extension, table, settings, "{}")
}

func exportResult(t *testing.T, extension, table string, settings map[string]string, result string) []byte {
	t.Helper()
	settings["instance"], settings["from"] = "week.csv", "2027-01-08 06:00"
	files := map[string]framework.File{"instance": {Name: "week.csv", Data: []byte(table)}}
	if start, ok := settings["start"]; ok {
		files["start"] = framework.File{Name: "start", Data: []byte(start)}
	}
	request := engine.Request{Config: config.Source{Name: "week", Text: []byte(`constructor "random" {}`)}, Problem: settings, Files: files}
	run, err := engine.Load(t.Context(), request, testrun.Options(t))
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	exporters := run.Problem().(problem.Scheduler).Exporters()
	at := slices.IndexFunc(exporters, func(e problem.Exporter) bool { return e.Extension == extension })
	content, err := exporters[at].Render(framework.Identity(run.Problem().Instance().Size), []byte(result))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// A, frozen, is cut from 0 to 3 and sewn from 3 to 9. After an hour's changeover B is
// cut from 4 to 8, Friday's closing time, and sewn on the second machine from 8 to 13.
const twoOrders = `Order,Family,Cut (h),Sew/Stitch (h),Due
A,Coats,3,6,2027-01-08
B,Hats,4,5,2027-01-11 12:00
Setup time,,1,0,
Number of machines,,1,2,
`

func dayShift() map[string]string {
	return map[string]string{"shifts": "Mon-Fri 06:00-14:00", "start": "A B", "freeze": "1"}
}

func TestTheWorkbookHasDatesLateOrdersAndWorkLists(t *testing.T) {
	file, err := excelize.OpenReader(bytes.NewReader(exportWeek(t, ".xlsx", twoOrders, dayShift())))
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{"": strings.Join(file.GetSheetList(), "|")}
	for _, sheet := range file.GetSheetList()[3:] {
		rows, _ := file.GetRows(sheet)
		for _, row := range rows {
			got[sheet] += strings.TrimRight(strings.Join(row, "|"), "|") + "\n"
		}
	}
	got["serial"], _ = file.GetCellValue("Schedule", "F2", excelize.Options{RawCellValue: true})
	want := map[string]string{
		"":       "Schedule|Jobs|Result|Late orders|Cut|Sew Stitch 1|Sew Stitch 2",
		"serial": "46395.25",
		"Late orders": `Position|Job|Family|Due|End|Late by (working h)
1|A|Coats|Fri 2027-01-08|Mon 2027-01-11 07:00|1
`,
		"Cut": `Position|Job|Family|Changeover at|Start|End|Goes to|Due|Note
1|A|Coats||Fri 8 Jan 06:00|Fri 8 Jan 09:00|Sew/Stitch 1|Fri 8 Jan|frozen, late
2|B|Hats|Fri 8 Jan 09:00|Fri 8 Jan 10:00|Fri 8 Jan 14:00|Sew/Stitch 2|Mon 11 Jan 12:00
`,
		"Sew Stitch 1": `Position|Job|Family|Start|End|Due|Note
1|A|Coats|Fri 8 Jan 09:00|Mon 11 Jan 07:00|Fri 8 Jan|frozen, late
`,
		"Sew Stitch 2": `Position|Job|Family|Start|End|Due|Note
2|B|Hats|Mon 11 Jan 06:00|Mon 11 Jan 11:00|Mon 11 Jan 12:00
`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

type element struct {
	Class    string    `xml:"class,attr"`
	X        float64   `xml:"x,attr"`
	Y        float64   `xml:"y,attr"`
	Width    float64   `xml:"width,attr"`
	Text     string    `xml:",chardata"`
	Title    string    `xml:"title"`
	Children []element `xml:",any"`
}

// elementsOf returns the elements of a chart in the order of the file.
func elementsOf(t *testing.T, chart []byte) (all []element) {
	t.Helper()
	var root element
	if err := xml.Unmarshal(chart, &root); err != nil || bytes.Contains(chart, []byte("NaN")) || bytes.Contains(chart, []byte("Inf")) {
		t.Fatalf("the chart is malformed: %v", err)
	}
	var visit func(element)
	visit = func(e element) {
		all = append(all, e)
		for _, child := range e.Children {
			visit(child)
		}
	}
	visit(root)
	return all
}

func TestTheChartPlacesWorkAroundTheWeekend(t *testing.T) {
	all := elementsOf(t, exportWeek(t, ".svg", twoOrders, dayShift()))
	find := func(class, text string) element {
		t.Helper()
		at := slices.IndexFunc(all, func(e element) bool { return e.Class == class && e.Title+e.Text == text && e.Width != 16 }) // A key is 16 wide.
		if at < 0 {
			t.Fatalf("the chart has no %s %q", class, text)
		}
		return all[at]
	}
	weekend, monday := find("closed", ""), find("day", "Mon 11 Jan")
	cutB := find("bar", "B on Cut: Fri 8 Jan 10:00 to Fri 8 Jan 14:00")
	sewA := find("bar frozen", "A on Sew/Stitch 1: Fri 8 Jan 09:00 to Mon 11 Jan 07:00")
	sewB := find("bar", "B on Sew/Stitch 2: Mon 11 Jan 06:00 to Mon 11 Jan 11:00")
	changeover := find("setup", "setup for B on Cut: Fri 8 Jan 09:00 to Fri 8 Jan 10:00")
	hour := changeover.Width
	for name, pair := range map[string][2]float64{
		"B is cut until the weekend":    {cutB.X + cutB.Width, weekend.X},
		"B is sewn after it":            {sewB.X, weekend.X + weekend.Width},
		"Monday is written there":       {monday.X - 3, sewB.X},
		"A is sewn across it":           {sewA.Width, 6*hour + weekend.Width},
		"the changeover comes before B": {changeover.X + hour, cutB.X},
	} {
		if pair[0] < pair[1]-0.5 || pair[0] > pair[1]+0.5 {
			t.Errorf("%s: %v", name, pair)
		}
	}
	if sewB.Y <= sewA.Y {
		t.Error("the parallel machines share a lane")
	}
}

func TestChartsOfMinutesAndOfDecadesHaveDates(t *testing.T) {
	for _, c := range []struct {
		jobs, minutes int
		shifts, label string
	}{
		{1, 0, "Mon-Fri 06:00-14:00", ""},
		{3, 2, "Mon-Fri 06:00-14:00", "06:05"},
		{3, 300, "Mon-Fri 22:00-06:00", "Sat 9 Jan"},
		{300, 200, "Mon-Fri 06:00-10:00\nMon-Fri 10:30-14:00", "March 2027"},
		{1000, 4000, "Mon-Fri 06:00-14:00", "2040"},
	} {
		var table strings.Builder
		table.WriteString("Order,Cut (min),Sew (min),Due\n")
		for job := range c.jobs {
			fmt.Fprintf(&table, "J%d,%d,%[2]d,2026-12-01\n", job, c.minutes)
		}
		chart := exportWeek(t, ".svg", table.String(), map[string]string{"shifts": c.shifts})
		if !slices.ContainsFunc(elementsOf(t, chart), func(e element) bool { return e.Text == c.label }) || len(chart) > 2<<20 {
			t.Errorf("%+v: the label is missing, or %d bytes are too many", c, len(chart))
		}
	}
}
