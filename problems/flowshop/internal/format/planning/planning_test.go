package planning

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/internal/sheet"
)

// A book is a table of jobs, the other sheets by name, and the settings. In a
// table, " / " parts the rows and commas the cells.
type book struct {
	jobs     string
	sheets   map[string]string
	settings plant.Settings
	// changeovers is the file of that flag.
	changeovers string
	firstSetups bool
	// earlier is a plan in a CSV, with the columns of planHeader.
	earlier string
}

const (
	families   = "Order,Cut (h),Sew (h),Family / A,3,6,red / B,4,5,blue"
	dated      = "Order,Cut (h),Sew (h),Due / A,3,6,2027-01-08 / B,4,5,2027-01-11 10:00"
	planHeader = "position,job,machine,machine_number,start,end,start_at,end_at,family / "
	// In allergens, the last family, nuts, is none of today's.
	allergens = ",red,blue,nuts / red,0,1,1 / blue,2,0,1 / nuts,7,8,0"
	changed   = " changeovers[0 1 2 0 0 1 2 0]"
	thursday  = "1,N,Cut,1,0,2,2027-01-07T06:00,2027-01-07T08:00,nuts / "
	friday    = "2027-01-08 06:00"
)

var weekdays = []string{"Mon-Fri 06:00-14:00"}

func gridOf(text string) *sheet.Grid {
	grid := sheet.NewGrid(sheet.Options{})
	for index, row := range strings.Split(text, " / ") {
		if grid.Add(index+1, strings.Split(row, ",")) != nil {
			break
		}
	}
	return grid
}

func (b book) apply() (*shop.Shop, Terms, error) {
	file := framework.File{Name: "shop.csv", Data: []byte(strings.ReplaceAll(cmp.Or(b.jobs, families), " / ", "\n"))}
	read, err := format.Read(file, format.Options{Unit: b.settings.Unit})
	if err != nil {
		return nil, Terms{}, err
	}
	read.Sheets = map[string]*sheet.Grid{}
	for name, text := range b.sheets {
		read.Sheets[name] = gridOf(text)
	}
	if b.changeovers != "" {
		b.settings.Changeovers = &input.Sheet{Grid: gridOf(b.changeovers), Where: "--changeovers c.csv"}
	}
	b.settings.HasFirstSetups = b.firstSetups
	settings := Settings{Settings: b.settings, Name: file.Name}
	if b.earlier != "" {
		settings.ReadEarlier = func(*Dates) (plan.Plan, error) {
			return plan.ReadEarlier([]byte(strings.ReplaceAll(planHeader+b.earlier, " / ", "\n")), problem.Items{Size: read.Shop.Jobs, Names: read.Shop.JobNames})
		}
	}
	terms, err := Apply(read, settings)
	return read.Shop, terms, err
}

// summary writes what a book gave, leaving out what the shop lacks.
func summary(s *shop.Shop, terms Terms) string {
	parts := []string{fmt.Sprintf("%v %s/%d", s.Times, s.Unit, s.Decimals)}
	for index, values := range []any{s.Due, s.Release, s.Ready, s.Parallel, s.Changeovers, s.FirstSetups, s.CopyFirstSetups, s.Setups} {
		if text := fmt.Sprint(values); text != "[]" {
			parts = append(parts, []string{"due", "release", "ready", "parallel", "changeovers", "first", "byCopy", "setups"}[index]+text)
		}
	}
	for machine, copies := range s.Hours {
		for number, hours := range copies {
			if hours != nil {
				parts = append(parts, fmt.Sprintf("open%d.%d%v", machine, number, hours.SpanFrom(0)))
			}
		}
	}
	if !slices.Equal(terms.Objectives, []model.Objective{model.Flowtime}) {
		parts = append(parts, fmt.Sprint(terms.Objectives))
	}
	return strings.ReplaceAll(strings.Join(parts, " "), fmt.Sprint(shop.NoDue), "none")
}

func sheetOf(name, text string) map[string]string { return map[string]string{name: text} }

const plain = "[3 6 4 5] h/0"

var readings = []struct {
	book
	want string
}{
	// Dates.
	{book{jobs: dated, settings: plant.Settings{From: friday, Shifts: weekdays}}, plain + " due[8 12]"},
	{book{jobs: dated, settings: plant.Settings{From: friday}}, plain + " due[18 76]"},
	{book{jobs: dated, settings: plant.Settings{From: "now", Now: time.Date(2027, 1, 8, 6, 0, 59, 0, time.FixedZone("", 7200))}}, plain + " due[18 76]"},
	{book{jobs: dated, settings: plant.Settings{From: "2027-01-13", Shifts: weekdays, Closed: []string{"2027-01-12"}}}, plain + " due[-8 -4]"},
	{book{jobs: dated}, plain},
	{book{jobs: dated, settings: plant.Settings{From: "2027-01-08 06:30", Shifts: weekdays}}, "[30 60 40 50] h/1 due[75 115]"},
	{book{jobs: dated, settings: plant.Settings{From: "2027-01-08 06:20", Shifts: weekdays}}, "[180 360 240 300] min/0 due[460 700]"},
	{book{jobs: "Order,Cut (h),Due / A,0.5,2027-01-08 06:20 / B,1, / C,1,9999-12-31", settings: plant.Settings{From: friday}}, "[30 60 60] min/0 due[20 none none]"},
	{book{jobs: "Order,Cut,Release / A,1,2027-01-11 / B,1,2027-01-01 / C,1,3", settings: plant.Settings{From: friday, Shifts: weekdays, Unit: "h"}}, "[1 1 1] h/0 release[8 0 3]"},
	{book{jobs: "Order,Cut (days),Due / A,1,2027-01-11", settings: plant.Settings{From: "2027-01-08", Shifts: []string{"Mon-Fri"}}}, "[1] days/0 due[2]"},
	{book{jobs: "Order,Cut (h),Due / A,1,09/01/2027", settings: plant.Settings{From: friday, Closed: []string{"25/12/2027"}}}, "[1] h/0 due[42]"},
	{book{jobs: "Order,Cut (h),Due / A,1,09/01/2027"}, "[1] h/0"},

	// Machines and their hours.
	{book{settings: plant.Settings{Stages: []string{"sew=2", "1 = 3"}}}, plain + " parallel[3 2]"},
	{book{settings: plant.Settings{Stages: []string{"Cut=1,Sew (h)=1"}}}, plain},
	{book{settings: plant.Settings{From: friday, Shifts: []string{weekdays[0], "Sew=Fri 08:00-10:00"}}}, plain + " open1.0{2 4}"},
	{book{settings: plant.Settings{From: friday, Shifts: []string{weekdays[0], "Sew=Mon-Fri 6-10, 10-14"}, Closed: []string{"Cut=2027-01-09"}}}, plain},
	{book{settings: plant.Settings{From: friday, Stages: []string{"Sew=2"}, Closed: []string{"Sew 2=2027-01-08 07:30-09:00"}}}, "[30 60 40 50] h/1 parallel[1 2] open1.1{0 15}"},
	{book{
		sheets: map[string]string{
			"Machines": "# Help / Machine,Number of machines,Ready,Setup time (min),Shifts,Note / Cut,,2027-01-11 07:00,,, / Sew,2,1,30,Mon-Fri 08:00-14:00,old",
			"Calendar": "Week 1 / What,When,Until,Machine / Plan starts," + friday + " / Shifts,Mon-Fri 06:00-14:00 / " +
				"Closed,2027-01-08 10:00,2027-01-08 12:00,Sew #1 / Closed,, / Objective,Setup time; makespan",
		},
	}, "[30 60 40 50] h/1 ready[90 10] parallel[1 2] changeovers[0 0 0 0 0 5 5 0] open1.0{20 40} open1.1{20 80} [setup_time makespan]"},
	{book{
		jobs: dated, sheets: sheetOf("Calendar", "Start,2027-01-01 / Shifts,Sat 06:00-07:00 / Closed,2027-01-08 06:00-07:00 / Objective,makespan"),
		settings: plant.Settings{From: friday, Shifts: weekdays, Objectives: []model.Objective{model.Tardiness}},
	}, plain + " due[7 11] [tardiness]"},

	// Hours that add to the usual ones. A is due after Friday's 8 hours, and B 4 hours into Monday.
	{book{jobs: dated, settings: plant.Settings{From: friday, Shifts: []string{weekdays[0], "+Sat 06:00-09:00"}}}, plain + " due[8 15]"},
	{book{jobs: dated, settings: plant.Settings{From: friday, Shifts: []string{weekdays[0], "2027-01-09 6-9, 10-11"}}}, plain + " due[8 16]"},
	{book{jobs: dated, settings: plant.Settings{From: friday, Shifts: []string{weekdays[0], "Sew=Also Sat 06:00-09:00"}}}, plain + " due[8 15] open0.0{0 8}"},
	{book{jobs: dated, settings: plant.Settings{From: friday, Shifts: []string{weekdays[0], "Sew=only Sat 06:00-09:00"}}}, plain + " due[8 15] open0.0{0 8} open1.0{8 11}"},
	{book{jobs: dated, settings: plant.Settings{From: friday, Shifts: []string{weekdays[0], "8 Jan 2027 06:00-08:00"}, Closed: []string{"2027-01-08"}}}, plain + " due[2 6]"},
	{book{jobs: dated, settings: plant.Settings{From: friday, Shifts: []string{weekdays[0], "2027-01-09 06:00-09:00"}, Closed: []string{"2027-01-09 07:00-08:00"}}}, plain + " due[8 14]"},
	{book{
		jobs: dated, sheets: sheetOf("Calendar", "What,When,Until / Shifts,Mon-Fri 6-14 / Shifts,2027-01-10 06:00,2027-01-10 07:00"),
		settings: plant.Settings{From: friday, Shifts: []string{"2027-01-09 06:00-09:00"}},
	}, plain + " due[8 16]"},

	// What each machine made last.
	{book{changeovers: allergens, sheets: sheetOf("Machines", "Machine,Last family / Sew,Nuts")}, plain + changed + " first[0 0 7 8]"},
	{book{sheets: sheetOf("Machines", "Machine,Setup time,Number,Last family / Sew,3,2,red; blue")},
		plain + " parallel[1 2] changeovers[0 0 0 0 0 3 3 0] first[0 0 3 3] byCopy[[[0 0]] [[0 3] [3 0]]]"},
	{book{changeovers: allergens, earlier: thursday + "2,A,Cut,1,2,5,2027-01-08T06:00,2027-01-08T09:00,red", settings: plant.Settings{From: friday}}, plain + changed + " first[7 8 0 0]"},
	{book{changeovers: allergens, earlier: thursday + "2,A,Cut,1,2,5,2027-01-08T05:00,2027-01-08T08:00,red", settings: plant.Settings{From: friday}}, plain + changed + " first[0 1 0 0]"},
	// A should be over, and is not: the machine may still hold nuts.
	{book{changeovers: allergens, earlier: thursday + "2,A,Cut,1,2,5,2027-01-07T08:00,2027-01-07T11:00,red", settings: plant.Settings{From: friday}}, plain + changed + " first[7 8 0 0]"},
	{book{changeovers: allergens, earlier: thursday + "2,A,Cut,1,2,5,2027-01-07T08:00,2027-01-07T11:00,red", settings: plant.Settings{From: "2027-01-07 06:00"}}, plain + changed},
	{book{changeovers: allergens, earlier: "1,N,Sew,1,0,2,,,nuts / 2,A,Sew,1,2,5,,,red / 3,X,Sew,1,5,6,,,blue"}, plain + changed + " first[0 0 7 8]"},
	{book{changeovers: allergens, earlier: "1,N,Sew,1,0,2,,,nuts / 2,A,Sew,1,2,5,,,red", sheets: sheetOf("Machines", "Machine,Last family / Sew,blue")}, plain + changed + " first[0 0 2 0]"},
	{book{
		jobs: "Order,Cut (h),Family,Due / A,3,red,2027-01-08", changeovers: ",red / nuts,20 min / red,0",
		sheets: sheetOf("Machines", "Machine,Last family / Cut,nuts"), settings: plant.Settings{From: friday},
	}, "[180] min/0 due[1080] changeovers[0] first[20]"},

	// Changeovers.
	{book{changeovers: "from_family,to_family,hours / red,blue,1 / blue,red,2"}, plain + changed},
	{book{changeovers: "Note,To colour,From colour,Machine,Cleaning (h) / x,blue,red,all,1 / ,red,blue,all,2"}, plain + changed},
	{book{changeovers: "from_job,to_job,time / A,B,1 / B,A,2"}, plain + " setups[0 1 2 0 0 1 2 0]"},
	{book{jobs: dated, changeovers: "FromJob,ToJob,time / A,B,1 / B,A,2"}, plain + " setups[0 1 2 0 0 1 2 0]"},
	{book{jobs: "Order,Cut (h),Family / A,3,Toffee", changeovers: "From,Toffee / Toffee,1"}, "[3] h/0 changeovers[1]"},
	{book{jobs: "Order,Cut (h),Sew (h) / A,3,6 / B,4,5 / Setup time,1,2"}, plain + " changeovers[1 2]"},
	{book{changeovers: ",blue,green,Red / RED,1,9, / green,9,9,9 / blue,-,9,2"}, plain + " changeovers[0 1 2 0 0 1 2 0]"},
	{book{changeovers: "From \\ To (min),red,blue / red,0,20 / blue,1 h,0"}, "[180 360 240 300] min/0 changeovers[0 20 60 0 0 20 60 0]"},
	{book{changeovers: "Sew,red,blue / red,1,2 / blue,3,4", firstSetups: true}, plain + " changeovers[0 0 0 0 1 2 3 4] first[0 0 1 4]"},
	{book{changeovers: "Cut,red,blue / red,0,1 / blue,2,0 / Machine: Sew / ,blue,red / red,3,0 / blue,0,4"}, plain + " changeovers[0 1 2 0 0 3 4 0]"},
	{book{changeovers: "Machine,From,red,blue / all,red,0,1 / ,blue,2,0 / Sew,red,0,3 / Sew,blue,4,0"}, plain + " changeovers[0 1 2 0 0 3 4 0]"},
	{book{changeovers: "From,To,Time / red,blue,1 / blue,red,2"}, plain + " changeovers[0 1 2 0 0 1 2 0]"},
	{book{changeovers: "Machine,From,To,Minutes / Sew,red,blue,60 / Sew,blue,red,120"}, plain + " changeovers[0 0 0 0 0 1 2 0]"},
	{book{jobs: "Order,Cut (h),Family / A,3,1 / B,4,2", changeovers: ",1,2 / 1,2,1 / 2,1,2"}, "[3 4] h/0 changeovers[2 1 1 2]"},
	{book{sheets: map[string]string{"Changeovers": ",red,blue / red,,1 / blue,2,", "Changeovers Sew": ",red,blue / red,,3 / blue,4,"}}, plain + " changeovers[0 1 2 0 0 3 4 0]"},
	{book{sheets: map[string]string{"Changeovers": ",red,blue / red,,1 / blue,2,", "Machines": "Machine,Setup time / Cut,0 / Sew,"}}, plain + " changeovers[0 0 0 0 0 1 2 0]"},
	{book{sheets: map[string]string{"Changeovers": "# Help / From \\ To", "Machines": "Machine,Ready", "Calendar": "What,When"}}, plain},
}

func TestReadings(t *testing.T) {
	for _, test := range readings {
		s, terms, err := test.apply()
		if err != nil {
			t.Errorf("%+v: %v", test.book, err)
		} else if got := summary(s, terms); got != test.want || terms.Warnings() != nil {
			t.Errorf("%+v:\ngot  %s, warnings %q\nwant %s", test.book, got, terms.Warnings(), test.want)
		}
	}
}

func TestSheetsOfOtherKindsAreLeftOutWithAWarning(t *testing.T) {
	for name, text := range map[string]string{
		"Machines":    "Machine,Bought,Price / Lathe,1999,5000",
		"Calendar":    "From,To,Who / 2027-01-04,2027-01-08,Ann",
		"Changeovers": ",red,blue / red,0,1",
	} {
		s, terms, err := book{jobs: dated, sheets: sheetOf(name, text)}.apply()
		if err != nil || summary(s, terms) != plain || len(terms.Warnings()) != 1 || !strings.Contains(terms.Warnings()[0], name+`" is left out`) {
			t.Errorf("%s: got %v and the warnings %q", name, err, terms.Warnings())
		}
	}
}

func TestWhatIsLeftOutOrUnclearGetsOneWarning(t *testing.T) {
	start := plant.Settings{From: friday}
	shifts := func(values ...string) plant.Settings { return plant.Settings{From: friday, Shifts: values} }
	for want, b := range map[string]book{
		`column "Efficiency", which holds "0.5"`: {sheets: sheetOf("Machines", "Machine,Ready,Efficiency,Note,Spare / Cut,1,0.5,old")},
		`column "Operator"`:                      {sheets: sheetOf("Machines", "Machine,Ready,Operator / Cut,1,Ann")},
		`column 3, which holds "2"`:              {sheets: sheetOf("Machines", "Machine,Ready / Cut,1,2")},
		`row of "Sew"`:                           {sheets: sheetOf("Machines", "Our shop / Sew,2 / Machine,Ready / Cut,1")},
		`column "Repeats"`:                       {sheets: sheetOf("Calendar", "What,When,Repeats / Closed,2027-01-11,weekly"), settings: start},
		`row of "Closd"`:                         {sheets: sheetOf("Calendar", "Closd,2027-01-11 / Shifts,Mon-Fri"), settings: start},
		`column "Cost"`:                          {changeovers: "From,To,Cost,Time / red,blue,9,1 / blue,red,9,2"},
		"holds no matrix":                        {sheets: sheetOf("Changeovers", "red / blue")},
		"matrix for all machines is left out":    {jobs: families + " / Setup time,1,1", changeovers: allergens},
		"as 09:00-05:00":                         {settings: shifts("Mon-Fri 9-5")},
		`write "also Sat 6-14"`:                  {settings: shifts(weekdays[0], "Sew=Sat 6-14")},
		`write "also Sun 6-14"`:                  {sheets: sheetOf("Calendar", "Shifts,Mon-Fri"), settings: shifts("Sun 6-14")},
		"so it is always open":                   {settings: shifts("2027-01-09 06:00-14:00")},
		`"Last family" has no effect`:            {sheets: sheetOf("Machines", "Machine,Last family / Sew,red")},
		`made "N" last`:                          {changeovers: allergens, earlier: "1,N,Sew,1,0,2,,,fish / 2,A,Sew,1,2,5,,,red"},
	} {
		_, terms, err := b.apply()
		if warnings := terms.Warnings(); err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], want) {
			t.Errorf("%s: got %v and the warnings %q", want, err, warnings)
		}
	}
}

func TestANoteRepeatsTheHoursAsRead(t *testing.T) {
	_, terms, err := book{settings: plant.Settings{From: friday, Shifts: []string{"Mon-Fri 22-2, 2:30-6", "Sew=2027-01-10 8am-1pm"}}}.apply()
	const week = "is open Mon 22:00-02:00; Tue-Fri 02:30-06:00, 22:00-02:00; Sat 02:30-06:00"
	for _, want := range []string{"the shop " + week, `"Sew" ` + week + "; Sun 2027-01-10 08:00 to Sun 13:00"} {
		if !slices.Contains(terms.Notes(), want) {
			t.Errorf("got %v and %q, without %q", err, terms.Notes(), want)
		}
	}
}

func TestOneSetupTimeNeedsNoTableOfFamilies(t *testing.T) {
	jobs := "Order,Cut,Sew,Family"
	for job := range 5000 {
		jobs += fmt.Sprintf(" / J%d,1,1,F%d", job, job%4999)
	}
	s, _, err := book{jobs: jobs + " / Setup time,3,4"}.apply()
	if err != nil {
		t.Fatal(err)
	}
	if change, same := s.Setup(1, 0, 1), s.Setup(1, 0, 4999); change != 4 || same != 0 || s.Changeovers != nil {
		t.Errorf("a change takes %d, no change %d, and the table has %d cells", change, same, len(s.Changeovers))
	}
}

// In a refusal, … stands for any text.
var refusals = []struct {
	book
	want string
}{
	{book{jobs: dated, settings: plant.Settings{Objectives: []model.Objective{model.Makespan, model.LateJobs}}}, "row 2, column 4…--from"},
	{book{jobs: "Order,Cut (h),Release / A,1,2027-01-11"}, "row 2, column 3…--from"},
	{book{jobs: "Order,Cut (h),Release / A,1,2999-01-11", settings: plant.Settings{From: friday}}, "row 2, column 3…100 years"},
	{book{jobs: "Order,Cut (h),Due / A,1,09/01/2027", settings: plant.Settings{From: friday}}, "row 2, column 3…--dates"},
	{book{settings: plant.Settings{Shifts: weekdays}}, "--shifts…--from"},
	{book{settings: plant.Settings{From: "2027-02-30"}}, "--from…not a day"},
	{book{jobs: "Order,Cut / A,1", settings: plant.Settings{From: friday}}, "--from…--unit"},
	{book{jobs: "Order,Cut (days) / A,1", settings: plant.Settings{From: friday, Shifts: weekdays}}, "--shifts…give the times in hours"},
	{book{settings: plant.Settings{From: friday, Closed: []string{"2027-01-01..9999-12-31"}}}, "--closed…never open"},
	{book{settings: plant.Settings{From: friday, Closed: []string{"2200-01-01"}}}, "--closed…100 years"},
	{book{settings: plant.Settings{From: friday, Closed: []string{"Sew 2=2027-01-09"}}}, "--closed…has 1 machine"},
	{book{settings: plant.Settings{Stages: []string{"Sow=2"}}}, `--stage: "Sow"…"Sew`},
	{book{settings: plant.Settings{Stages: []string{"Sew"}}}, "--stage…Welding=2"},
	{book{settings: plant.Settings{Stages: []string{"Sew=0"}}}, "--stage…from 1 to 100"},
	{book{firstSetups: true}, "--first-setup"},

	{book{sheets: sheetOf("Machines", "Machine,Ready / Saw,1")}, `"Machines"…A2…"Saw" is not a machine`},
	{book{sheets: sheetOf("Machines", "Machine,Ready / Cut,1 / cut,2")}, "A3…has a row already"},
	{book{sheets: sheetOf("Machines", "Machine,Ready / Cut,30.02.2027")}, "B2…not a day"},
	{book{sheets: sheetOf("Machines", "Machine,Ready / Cut,2027-01-04")}, "B2…--from"},
	{book{sheets: sheetOf("Machines", "Machine,Ready / Cut,-1")}, "B2…negative"},
	{book{sheets: sheetOf("Machines", "Machine,Number of machines / Cut,1.5")}, "B2…number of machines"},
	{book{jobs: "Order,Cut / A,1 / Ready,2", sheets: sheetOf("Machines", "Machine,Ready / Cut,3")}, "B2…give it once"},
	{book{sheets: sheetOf("Calendar", "What,When / Closd,2027-01-06")}, `A2…"Closd" is not one of`},
	{book{sheets: sheetOf("Calendar", "Plan starts,2027-01-04 / Shifts,Mon 6-6")}, "B2…never open"},
	{book{sheets: sheetOf("Calendar", "Plan starts,2027-01-04 / Plan starts,2027-01-05")}, "A2…has a row already"},
	{book{sheets: sheetOf("Calendar", "Objective,fastest")}, "B1…fastest…makespan"},

	{book{changeovers: allergens, sheets: sheetOf("Machines", "Machine,Last family / Cut,fish")}, `B2…"fish"…"nuts"`},
	{book{changeovers: ",red / red,0"}, `c.csv…family "blue"…job "B"`},
	{book{changeovers: ",red,blue / red,0, / blue,1,0"}, `C2…from "red" to "blue" has no time`},
	{book{changeovers: ",red,blue / red,0,soon / blue,1,0"}, `C2…"soon"`},
	{book{changeovers: ",red,blue,red / red,0,1,0"}, "D1…has a column already"},
	{book{changeovers: ",red,blue / red,0,1 / red,0,1"}, "A3…has a row already"},
	{book{changeovers: ",red,blue / red,0,1,5 / blue,1,0,5"}, "D2…under no family"},
	{book{changeovers: "To \\ From,red,blue / red,0,1 / blue,1,0"}, "A1…turn the matrix"},
	{book{changeovers: "Saw,red,blue / red,0,1 / blue,1,0 / Sow,red,blue / red,0,1 / blue,1,0"}, "second matrix for all machines"},
	{book{changeovers: "From,To,Time / red,blue,1"}, `no changeover from "blue" to "red"`},
	{book{changeovers: "red,blue"}, "holds no matrix"},
	{book{changeovers: ",red,blue / red,0,1 day / blue,1,0"}, "C2…use one unit"},
	{book{jobs: "Order,Cut,Family / A,1,red", changeovers: ",red / red,5 min"}, "B2…--unit"},
	{book{jobs: dated, changeovers: ",red / red,0"}, `no column "Family"`},
	{book{jobs: "Order,Cut,Family / A,1,red / B,1,", changeovers: ",red / red,0"}, `job "B" has no family`},
	{book{jobs: families + " / Setup time,0,1", changeovers: "Sew,red,blue / red,0,1 / blue,1,0"}, "setup time too"},
}

func TestRefusalsNameTheCellOrFlag(t *testing.T) {
	for _, test := range refusals {
		_, _, err := test.apply()
		rest := fmt.Sprint(err)
		for part := range strings.SplitSeq(test.want, "…") {
			var found bool
			if _, rest, found = strings.Cut(rest, part); !found {
				t.Errorf("%+v:\ngot  %v\nwant %s", test.book, err, test.want)
				break
			}
		}
	}
}

// FuzzSheets checks that whatever is accepted is a shop that can be scheduled.
func FuzzSheets(f *testing.F) {
	for _, test := range slices.Concat(readings, refusals) {
		sheets := test.sheets
		f.Add(sheets["Machines"], sheets["Calendar"], cmp.Or(sheets["Changeovers"], test.changeovers), strings.Join(test.settings.Stages, ","))
	}
	f.Fuzz(func(t *testing.T, machines, calendar, changeovers, stages string) {
		s, terms, err := book{
			sheets:   map[string]string{"Machines": machines, "Calendar": calendar, "Changeovers": changeovers},
			settings: plant.Settings{Stages: strings.Fields(stages)},
		}.apply()
		if err != nil {
			return
		}
		m, err := model.New(s, model.Makespan, model.Standard)
		if err != nil {
			return
		}
		end := m.Cost([]int{0, 1})
		if end < slices.Max(s.Times) || end > m.Horizon {
			t.Fatalf("the makespan is %d, and the horizon %d", end, m.Horizon)
		}
		if d := terms.Dates; d != nil && !d.EndAt(end).After(d.From) {
			t.Fatalf("the plan starts at %v and ends at %v", d.From, d.EndAt(end))
		}
	})
}
