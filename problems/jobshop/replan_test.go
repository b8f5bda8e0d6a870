package jobshop

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/flowtable"
	"example.com/mh/problems/internal/plant"
)

// A morning holds the settings of one run. That of a path holds the file's content.
type morning map[string]string

type morningParams struct {
	framework.Params
	morning
}

func (p morningParams) Has(name string) bool  { return p.morning[name] != "" }
func (p morningParams) Bool(name string) bool { return p.Has(name) }
func (p morningParams) Int(string) int        { return 0 }

func (p morningParams) String(name string) string {
	switch {
	case name == "start":
		return "earlier"
	case !p.Has(name):
		return defaultOf(name)
	}
	return p.morning[name]
}

func defaultOf(name string) string {
	for _, param := range Component(flowtable.Reader{}).Params {
		if text, ok := param.Default.(string); ok && param.Name == name {
			return text
		}
	}
	return map[string]string{"format": "auto", "rows": "auto"}[name]
}

func (p morningParams) File(name string) (framework.File, error) {
	if !p.Has(name) {
		return framework.File{}, errors.New("no such file")
	}
	return framework.File{Name: name, Data: []byte(p.morning[name])}, nil
}

func (m morning) with(pairs ...string) morning {
	m = maps.Clone(m)
	for pair := range slices.Chunk(pairs, 2) {
		m[pair[0]] = pair[1]
	}
	return m
}

func (m morning) load() (*jobShop, error) {
	noFlowshop := func(framework.Params, plant.Settings) (*flowtable.Table, error) { return nil, flowtable.ErrJobShop }
	return load(morningParams{morning: m}, flowtable.Reader{Read: noFlowshop})
}

func (m morning) open(t *testing.T) *jobShop {
	t.Helper()
	p, err := m.load()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// workbookOf takes the names of sheets, each followed by its rows with commas between the cells.
func workbookOf(t *testing.T, sheets ...string) string {
	t.Helper()
	file := excelize.NewFile()
	var errs []error
	for sheet := range slices.Chunk(sheets, 2) {
		_, err := file.NewSheet(sheet[0])
		errs = append(errs, err)
		for index, row := range strings.Split(strings.TrimSpace(sheet[1]), "\n") {
			cell, _ := excelize.CoordinatesToCellName(1, index+1)
			errs = append(errs, file.SetSheetRow(sheet[0], cell, new(strings.Split(row, ","))))
		}
	}
	errs = append(errs, file.DeleteSheet("Sheet1"))
	content, err := file.WriteToBuffer()
	if err := errors.Join(append(errs, err)...); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

// written returns the file of an order that has an extension.
func written(t *testing.T, p *jobShop, order framework.Order, extension string) string {
	t.Helper()
	forms := p.Exporters()
	form := forms[slices.IndexFunc(forms, func(form problem.Exporter) bool { return form.Extension == extension })]
	content, err := form.Render(order, []byte(`{"schema": 1, "order": [1]}`))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func typed(t *testing.T, p *jobShop, list string) framework.Order {
	t.Helper()
	order, _, err := p.ReadOrder([]byte(list))
	if err != nil {
		t.Fatal(err)
	}
	return order
}

// A listedOperation is one of a plan in JSON.
type listedOperation struct {
	Name, Machine, Status, Family string
	Step, Turn                    int
	Needs                         []string
	Start, End                    json.Number
	StartAt                       string `json:"start_at"`
	EndAt                         string `json:"end_at"`
}

func listedOperations(t *testing.T, p *jobShop, order framework.Order) []listedOperation {
	t.Helper()
	var result struct {
		Schedule struct{ Operations []listedOperation }
	}
	if err := json.Unmarshal([]byte(written(t, p, order, ".json")), &result); err != nil {
		t.Fatal(err)
	}
	return result.Schedule.Operations
}

// briefly writes each operation of a plan as "A Saw 0-2 running".
func briefly(t *testing.T, p *jobShop, order framework.Order) string {
	t.Helper()
	var all []string
	for _, o := range listedOperations(t, p, order) {
		all = append(all, strings.TrimSpace(o.Name+" "+o.Machine+" "+string(o.Start)+"-"+string(o.End)+" "+o.Status))
	}
	return strings.Join(all, ", ")
}

func wantSame[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func wantAmong(t *testing.T, texts []string, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(texts, "\n"), want) {
		t.Errorf("%q lacks %q", texts, want)
	}
}

func summaryOf(p *jobShop, order framework.Order) (lines []string) {
	for _, line := range p.Summary(order) {
		lines = append(lines, line.Label+": "+line.Text)
	}
	return lines
}

const paintOperations = `Order,Family,Due,Customer,Machine,Time (h),Wait (h),Status
A,White,2027-01-04,=Acme,Saw,2,,
A,White,2027-01-04,=Acme,Paint,3,,
B,Black,2027-01-05 08:00,<b>,Saw,8,,
B,Black,2027-01-05 08:00,<b>,Paint,2,,
C,White,2027-01-06,,Saw,2,,
C,White,2027-01-06,,Paint,1,,
`

// paintShop works eight hours a day. In the sequence A B C, from Monday 06:00:
//
//	Saw    A 0-2  B 2-10              C 10-12
//	Paint  A 2-5  (9-10)  B 10-12  (12-16)  C 16-17
func paintShop() morning {
	return morning{
		"instance": paintOperations, "from": "2027-01-04 06:00", "shifts": "Mon-Fri 06:00-14:00",
		"changeovers": "Paint (h),White,Black\nWhite,0,1\nBlack,4,0\n",
	}
}

// tuesday follows Monday's plan of the paint shop, eight working hours on.
func tuesday(t *testing.T, extension string) morning {
	t.Helper()
	p := paintShop().open(t)
	return paintShop().with("from", "2027-01-05 06:00", "start", written(t, p, typed(t, p, "A B C"), extension))
}

func TestEveryFormIsReadBack(t *testing.T) {
	p := paintShop().open(t)
	order := typed(t, p, "B A A C B")
	wantSame(t, briefly(t, p, order), "A Saw 8-10, A Paint 10-13, B Saw 0-8, B Paint 15-17, C Saw 10-12, C Paint 13-14")
	for _, form := range p.Exporters() {
		read, warnings, err := p.ReadOrder([]byte(written(t, p, order, form.Extension)))
		if err != nil || warnings != nil {
			t.Fatal(form.Extension, warnings, err)
		}
		wantSame(t, briefly(t, p, read), briefly(t, p, order))
	}
	wantSame(t, typed(t, p, `{"order": [3, 1, 2, 5, 6, 4]}`), framework.Order{2, 0, 1, 4, 5, 3})
	for list, want := range map[string]string{"A B": `lacks order "C"`, "A A A B C": "3 times", "A B D": `no order "D"`} {
		_, _, err := p.ReadOrder([]byte(list))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", list, err, want)
		}
	}
}

func TestADayThatWentToPlanChangesNothing(t *testing.T) {
	for _, extension := range []string{".json", ".csv", ".xlsx", ".svg", ".html"} {
		p := tuesday(t, extension).with("as_planned", "true").open(t)
		wantSame(t, p.instance.Warnings, nil)
		// No order can move anything.
		backwards := framework.Identity(p.instance.Size)
		slices.Reverse(backwards)
		wantSame(t, briefly(t, p, backwards), "B Saw 0-2 running, B Paint 2-4, C Saw 2-4, C Paint 8-9")
		wantAmong(t, summaryOf(p, backwards), "moved: none of 3 operations\ncomplete: A")
	}
}

func TestWhatIsNewOpensThePlanAgain(t *testing.T) {
	day := tuesday(t, ".csv").with("as_planned", "true")
	for name, changed := range map[string]morning{
		"a due date":   day.with("instance", strings.ReplaceAll(paintOperations, "2027-01-06", "2027-01-05")),
		"a rush order": day.with("instance", paintOperations+"D,White,2027-01-05,,Paint,1,,\n"),
		"a breakdown":  day.with("closed", "Paint=2027-01-05"),
		"more hours":   day.with("shifts", "Mon-Fri 06:00-15:00"),
		"an objective": day.with("objective", "makespan"),
	} {
		if p := changed.open(t); p.model.Operations[2].Pinned || !p.model.Operations[0].Pinned {
			t.Errorf("after %s, only the running operation should be pinned", name)
		}
	}
}

func TestWorkThatShouldBeOverIsPlannedAgainWithAWarning(t *testing.T) {
	p := tuesday(t, ".json").open(t)
	wantAmong(t, p.instance.Warnings, `3 operations that should be over or under way by --from ("A step 1", "A step 2", "B step 1")`)
	wantSame(t, len(p.model.Operations), 6)
}

func TestStartingBeforeTheEarlierPlanGetsAWarning(t *testing.T) {
	p := tuesday(t, ".json").with("as_planned", "true").open(t)
	p = paintShop().with("start", written(t, p, p.instance.Start, ".json")).open(t)
	wantAmong(t, p.instance.Warnings, "--from is before 2027-01-05")
}

func TestAStatusCountsBeforeThePlan(t *testing.T) {
	late := strings.Replace(paintOperations, "Saw,2,,", "Saw,2,,running", 1)
	p := tuesday(t, ".json").with("as_planned", "true", "instance", late).open(t)
	wantAmong(t, p.instance.Warnings, `2 operations that should have begun ("A step 2", "B step 1")`)
	wantAmong(t, []string{briefly(t, p, p.instance.Start)}, "A Saw 0-2 running, A Paint 2-5, B Saw 2-10")
}

func TestAnUnchangedRemainingTellsOfAnEarlierDay(t *testing.T) {
	day := paintShop().with("instance", "Order,Machine,Time (h),Status,Remaining (h)\nA,Saw,30,running,20\nA,Paint,9,,\n", "changeovers", "")
	p := day.open(t)
	order := typed(t, p, "A")
	for index, want := range []string{"A Saw 0-12 running, A Paint 12-21", "A Saw 0-4 running, A Paint 4-13", "A Paint 0-5 running"} {
		from := firstMorning.AddDate(0, 0, index+1).Format(calendar.Layout)
		p = day.with("from", from, "as_planned", "true", "start", written(t, p, order, ".csv")).open(t)
		order = p.instance.Start
		wantSame(t, briefly(t, p, order), want)
	}
}

func TestTheCleaningAfterAnOrderThatIsGone(t *testing.T) {
	// By Tuesday 10:00, B is painted black. Only C is left in the file, and it is white.
	onlyC := "Order,Family,Machine,Time (h)\nC,White,Saw,2\nC,White,Paint,1\n"
	day := tuesday(t, ".csv").with("from", "2027-01-05 10:00", "as_planned", "true", "instance", onlyC)
	p := day.open(t)
	wantSame(t, briefly(t, p, typed(t, p, "C")), "C Paint 4-5")
	// The plan of that moment no longer lists B, and still the next one knows.
	p = day.with("start", written(t, p, p.instance.Start, ".csv")).open(t)
	wantSame(t, briefly(t, p, typed(t, p, "C")), "C Paint 4-5")
}

func TestWithoutAPlanAFinishedOrderGivesNoLastFamily(t *testing.T) {
	const orders = "Order,Family,Machine,Time (h),Status\nA,White,Paint,1,done\nB,Black,Paint,1,\nC,White,Paint,1,\n"
	p := paintShop().with("instance", orders).open(t)
	wantSame(t, briefly(t, p, typed(t, p, "C B")), "B Paint 2-3, C Paint 0-1")
}

func TestRowsOfFinishedStepsMayBeDeleted(t *testing.T) {
	rest := strings.Replace(paintOperations, "B,Black,2027-01-05 08:00,<b>,Saw,8,,\n", "", 1)
	p := tuesday(t, ".json").with("from", "2027-01-05 09:00", "as_planned", "true", "instance", rest).open(t)
	wantSame(t, briefly(t, p, p.instance.Start), "B Paint 0-1 running, C Saw 0-1 running, C Paint 5-6")
}

func TestHold(t *testing.T) {
	rush := paintOperations + "D,White,2027-01-05,,Saw,1,,\n"
	p := tuesday(t, ".json").with("as_planned", "true", "instance", rush, "hold", "3h").open(t)
	wantSame(t, briefly(t, p, typed(t, p, "D C B")), "B Saw 0-2 running, B Paint 2-4 held, C Saw 2-4 held, C Paint 8-9, D Saw 4-5")
}

func TestSettingsThatMakeNoSense(t *testing.T) {
	day := tuesday(t, ".json")
	for want, bad := range map[string]morning{
		"need an earlier plan":             paintShop().with("hold", "4h"),
		"not a length of time":             day.with("hold", "soon"),
		`no order "Z". The choices are: A`: day.with("promise", "Z"),
		"nothing left to do":               day.with("promise", "A", "as_planned", "true"),
		`"past" is damaged`:                day.with("start", "position,job,step,machine,start,end,past\n1,A,1,Saw,0,2,[{\n"),
	} {
		if _, err := bad.load(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
