package export_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/export"
	"example.com/mh/problems/internal/schedule"
)

var names = []string{"<b>Ä & \"co\"</b>", "=1+1"}

// small has job 2 first. It holds the saw from 1.5 to 2.0 although it is done at
// 1.5; job 1 then needs a setup, and ends 1.0 late.
func small() *schedule.Schedule {
	s := &schedule.Schedule{
		Instance: "<i>plan</i>.csv", Values: []schedule.Value{{Objective: "flowtime", Value: "10.0"}}, Listing: "sequence",
		Decimals: 1, Unit: "h", Machines: machinesNamed("@Saw", "Drill"), Jobs: []schedule.Job{
			{Index: 1, Name: names[1], Release: 5, Due: new(int64(90)), Weight: "2"},
			{Index: 0, Name: names[0], Due: new(int64(50)), Weight: "1"},
		},
	}
	s.SetOperations([]schedule.Operation{
		{Start: 5, End: 15, Leave: 20},
		{Step: 1, Machine: 1, Start: 20, End: 40, Leave: 40},
		{Job: 1, SetupStart: 20, SetupEnd: 25, Start: 25, End: 45, Leave: 45},
		{Job: 1, Step: 1, Machine: 1, SetupStart: 40, SetupEnd: 40, Start: 45, End: 60, Leave: 60},
	})
	return s
}

func machinesNamed(names ...string) (machines []schedule.Machine) {
	for index, name := range names {
		machines = append(machines, schedule.Machine{Name: name, Centre: index, Copies: 1})
	}
	return machines
}

// uniform returns a flowshop's schedule in which every operation takes the same time.
func uniform(jobs, machines int, time int64) *schedule.Schedule {
	s := &schedule.Schedule{Listing: "sequence"}
	for machine := range machines {
		s.Machines = append(s.Machines, schedule.Machine{Name: "M" + strconv.Itoa(machine+1), Centre: machine, Copies: 1})
	}
	operations := make([]schedule.Operation, 0, jobs*machines)
	for job := range jobs {
		s.Jobs = append(s.Jobs, schedule.Job{Index: job, Name: "J" + strconv.Itoa(job+1), Due: new(100 * time)})
		for step := range int32(machines) {
			start := (int64(job) + int64(step)) * time
			operations = append(operations, schedule.Operation{Job: int32(job), Step: step, Machine: step, Start: start, End: start + time, Leave: start + time})
		}
	}
	s.SetOperations(operations)
	return s
}

// flatLayout writes a list of all operations, each with the fields of its job.
func flatLayout(content *bytes.Buffer, s *schedule.Schedule) {
	var objects []string
	ofJobs, ofOperations := export.Fields(s)
	for _, job := range s.Jobs {
		for index, o := range job.Route {
			object := fmt.Sprintf(`{"name": %s, "step": %d, "machine": %s`, export.JSON(job.Name), o.Step+1, export.JSON(s.Machines[o.Machine].Name))
			for _, field := range slices.Concat(ofJobs, ofOperations) {
				object += fmt.Sprintf(`, %q: %s`, field.Key(), field.Value(&job, index))
			}
			objects = append(objects, object+"}")
		}
	}
	fmt.Fprintf(content, `"operations": [%s]`, strings.Join(objects, ", "))
}

func exporters(s *schedule.Schedule) []problem.Exporter {
	return export.Exporters(func(framework.Order) *schedule.Schedule { return s }, flatLayout)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func render(t testing.TB, path string, doc *schedule.Schedule) []byte {
	t.Helper()
	at := slices.IndexFunc(exporters(doc), func(form problem.Exporter) bool { return strings.HasSuffix(path, form.Extension) })
	content, err := exporters(doc)[at].Render(nil, []byte(`{"schema": 1, "order": [2, 1]}`+"\n"))
	must(t, err)
	return content
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	for _, form := range exporters(nil) {
		read, err := plan.Read(render(t, form.Extension, small()), problem.Items{Size: 2, Names: names})
		must(t, err)
		same(t, read.Jobs, []int{1, 0})
		same(t, read.Warnings, nil)
	}
}

func TestCSV(t *testing.T) {
	same(t, string(render(t, "a.csv", small())), "\ufeff"+`position,job,machine,start,end,setup_start,setup_end,leave,unit
1,'=1+1,'@Saw,0.5,1.5,0.0,0.0,2.0,h
1,'=1+1,Drill,2.0,4.0,0.0,0.0,4.0,h
2,"<b>Ä & ""co""</b>",'@Saw,2.5,4.5,2.0,2.5,4.5,h
2,"<b>Ä & ""co""</b>",Drill,4.5,6.0,4.0,4.0,6.0,h
`)
	same(t, string(render(t, "a.csv", uniform(1, 1, 5))), "position,job,machine,start,end\n1,J1,M1,0,5\n")
}

func TestJSON(t *testing.T) {
	var got, want any
	s := small()
	s.Jobs = s.Jobs[:1]
	s.SetOperations([]schedule.Operation{{Start: 5, End: 15, Leave: 20}})
	must(t, json.Unmarshal(render(t, "a.json", s), &got))
	must(t, json.Unmarshal([]byte(`{"schema": 1, "order": [2, 1], "schedule": {"unit": "h", "operations": [
		{"name": "=1+1", "step": 1, "machine": "@Saw", "release": 0.5, "due": 9, "tardiness": 0, "weight": 2,
		 "start": 0.5, "end": 1.5, "leave": 2}]}}`), &want))
	same(t, got, want)
}

func TestWorkbook(t *testing.T) {
	file, err := excelize.OpenReader(bytes.NewReader(render(t, "a.xlsx", small())))
	must(t, err)
	same(t, file.GetSheetList(), []string{"Schedule", "Jobs", "Result", "Late orders", "@Saw", "Drill"})
	operations, err := file.GetRows("Schedule")
	must(t, err)
	same(t, operations[1], []string{"1", "=1+1", "@Saw", "0.5", "1.5", "0", "0", "2", "h"})
	same(t, len(operations), 5)
	jobs, err := file.GetRows("Jobs")
	must(t, err)
	same(t, jobs[0], []string{"position", "job", "start", "end", "release", "due", "tardiness", "weight", "unit"})
	same(t, jobs[2], []string{"2", names[0], "2.5", "6", "0", "5", "1", "1", "h"})
	formula, err := file.GetCellFormula("Schedule", "B2")
	must(t, err)
	same(t, formula, "")
}

// parse returns the texts of a well-formed picture, and how often each element
// and class occurs.
func parse(t *testing.T, picture []byte) (texts, counts map[string]int) {
	t.Helper()
	texts, counts = map[string]int{}, map[string]int{}
	decoder := xml.NewDecoder(bytes.NewReader(picture))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return texts, counts
		}
		must(t, err)
		switch token := token.(type) {
		case xml.CharData:
			texts[string(token)]++
		case xml.StartElement:
			counts[token.Name.Local]++
			for _, attribute := range token.Attr {
				if attribute.Name.Local == "class" {
					counts["."+attribute.Value]++
				} else if strings.Contains(attribute.Value, "NaN") || strings.Contains(attribute.Value, "Inf") {
					t.Fatalf("%s = %q", attribute.Name.Local, attribute.Value)
				}
			}
		}
	}
}

func TestChart(t *testing.T) {
	texts, counts := parse(t, render(t, "a.svg", small()))
	for _, text := range []string{
		names[0], names[1], "<i>plan</i>.csv", "=1+1 on Drill: 2.0 to 4.0", "blocked: =1+1 on @Saw: 1.5 to 2.0",
		"setup for " + names[0] + " on @Saw: 2.0 to 2.5", "2 jobs on 2 machines  ·  flowtime 10.0  ·  makespan 6.0 h  ·  1 job late",
	} {
		if texts[text] == 0 {
			t.Errorf("the chart lacks %q", text)
		}
	}
	same(t, []int{counts[".bar"], counts[".last late strong"], counts["b"]}, []int{4, 1, 0})
}

func TestPage(t *testing.T) {
	page := string(render(t, "a.html", small()))
	for _, markup := range []string{"<b>", "<i>", "<script", "src=", "href="} {
		if strings.Contains(page, markup) {
			t.Errorf("the page holds %s", markup)
		}
	}
	if !strings.Contains(page, "<svg") || !strings.Contains(page, `<td class="name">&lt;b&gt;Ä`) {
		t.Error("the page lacks the chart or the table")
	}
}

func TestChartOf500JobsLabelsEveryBar(t *testing.T) {
	texts, counts := parse(t, render(t, "a.svg", uniform(500, 5, 50)))
	if counts[".bar"] < 2500 || texts["J1"] < 5 || texts["J77"] < 5 {
		t.Errorf("%d bars, and J77 is named %d times", counts[".bar"], texts["J77"])
	}
}

func TestChartsOfAnySizeAreBounded(t *testing.T) {
	for _, doc := range []*schedule.Schedule{
		uniform(1, 1, 0), uniform(3, 2, 1<<50), uniform(1, 500, 1), uniform(10_000, 1, 1), uniform(10_000, 500, 50),
	} {
		picture := render(t, "a.svg", doc)
		if _, counts := parse(t, picture); len(picture) > 5<<20 || counts["rect"] == 0 {
			t.Errorf("%d jobs: %d bytes", len(doc.Jobs), len(picture))
		}
	}
}

func TestAnyMachineGetsASheetOfItsOwn(t *testing.T) {
	s := uniform(2, 7, 1)
	long := strings.Repeat("😀", 40)
	s.Machines = machinesNamed("jobs", "History", "'it's [1/2]'", "?", long+"a", long+"b", long+"b")
	file, err := excelize.OpenReader(bytes.NewReader(render(t, "a.xlsx", s)))
	must(t, err)
	cut := func(head, tail int) string {
		return strings.Repeat("😀", head) + "…" + strings.Repeat("😀", tail)
	}
	same(t, file.GetSheetList()[4:], []string{"jobs 2", "History 2", "it's  1 2", "Machine", cut(7, 7) + "a", cut(7, 7) + "b", cut(8, 5) + "b 2"})
}

func TestSheetsDeclareTheirSizeAndListColumnsInOrder(t *testing.T) {
	template, err := export.Template([]export.TemplateSheet{{Name: "Jobs", Help: "#", Widths: []float64{9, 9, 9}, Rows: [][]any{{"a", "b", "c"}, {1, 2, 3}}}})
	must(t, err)
	var sizes []string
	for _, content := range [][]byte{render(t, "a.xlsx", small()), template} {
		file, err := excelize.OpenReader(bytes.NewReader(content))
		must(t, err)
		part, _ := file.Pkg.Load("xl/worksheets/sheet1.xml")
		if !regexp.MustCompile(`<cols><col min="1"[^>]*><col min="2"[^>]*><col min="3"`).Match(part.([]byte)) {
			t.Errorf("the columns are out of order: %s", part)
		}
		for _, sheet := range file.GetSheetList() {
			size, err := file.GetSheetDimension(sheet)
			must(t, err)
			sizes = append(sizes, size)
		}
	}
	same(t, sizes, []string{"A1:I5", "A1:I3", "A1:C2", "A1:F2", "A1:H3", "A1:F3", "A1:C3"})
}

func TestNoNameLooksLikeAnEditOfTheWorkbook(t *testing.T) {
	odd := []string{"007", "1e5", "NaN", "TRUE", "a\x01b", "two\r\nlines", "_x0041_", "'quoted", "😀", "1/2"}
	s := uniform(len(odd), 2, 1234567)
	for position, name := range odd {
		s.Jobs[position].Name, s.Jobs[position].Family = "J"+strconv.Itoa(position), name
	}
	s.Decimals = 6
	read, err := plan.ReadEarlier(render(t, "a.xlsx", s), problem.Items{Size: 1, Names: []string{"J1"}})
	must(t, err)
	same(t, read.Warnings, nil)
}
