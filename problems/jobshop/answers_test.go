package jobshop

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func asJSON(t *testing.T, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), `"`, "")
}

// The plan is that in the comment of paintShop. B is due at hour 10, when alone it would just end.
func TestLoadAndWhy(t *testing.T) {
	p := paintShop().open(t)
	answers := p.Answers(typed(t, p, "A B C"))
	wantSame(t, asJSON(t, answers.Load), "[{machine:Saw,work:12,changeovers:0,idle:5,busy:70.6,bottleneck:true},"+
		"{machine:Paint,work:6,changeovers:5,idle:6,busy:64.7,bottleneck:false}]")
	wantSame(t, asJSON(t, answers.Why), "[{job:2,name:B,late:2,late_alone:false,alone_end:10,alone_end_at:2027-01-05T08:00,"+
		"lead_time:12,work:10,waits:0,queue:2,queues:[{machine:Saw,time:2,ahead:[A]}]}]")

	p = paintShop().with("instance", strings.Replace(paintOperations, "Saw,8,,", "Saw,8,17,", 1)).open(t)
	wantAmong(t, summaryOf(p, typed(t, p, "A B C")),
		"why: B: late even alone, when it would end Tue 5 Jan 09:00; 10 h of work; 6 h of waits; 2 h before Saw, behind A")
}

// On either mill the wait ends in the night to Tuesday, but on the new one three hours sooner.
func TestAnOrderAloneTakesTheMachineWhoseWaitEndsFirst(t *testing.T) {
	mills := "Order,Step,Due,Machine,Time (h),Wait (h)\nA,1,2027-01-04 07:00,Old,5,10\nA,1,,New,2,10\n"
	p := morning{"instance": mills, "from": "2027-01-04 06:00", "shifts": "Mon-Fri 06:00-14:00"}.open(t)
	wantAmong(t, summaryOf(p, typed(t, p, "A")), "late even alone, when it would end Mon 4 Jan 18:00")
}

// On Tuesday the saw is busy until hour 2. C may end by hour 16, so D can be sawn before it.
// But B is late already, so D must not be painted in its way.
func TestPromiseAndChanges(t *testing.T) {
	rush := paintOperations + "D,White,,,Saw,1,,\nD,White,,,Paint,1,,\n"
	p := tuesday(t, ".xlsx").with("as_planned", "true", "instance", rush, "promise", "D").open(t)
	best, first := typed(t, p, "B D C"), typed(t, p, "B D D B C")
	if start := p.instance.Start; p.Cost(best) >= p.Cost(start) || p.Cost(start) >= p.Cost(first) {
		t.Errorf("the costs are %d, %d and %d, and should rise", p.Cost(best), p.Cost(start), p.Cost(first))
	}
	wantSame(t, asJSON(t, p.Answers(best).Promise), "{job:4,name:D,end:9,end_at:2027-01-06T07:00,delayed:[]}")
	wantAmong(t, summaryOf(p, first), "no plan was found that keeps the dates of B")
	wantAmong(t, summaryOf(p, best), "moved: 2 of 3 operations, 0 to another machine, 0 to another day\n: of C\nnew: D\ncomplete: A")
}

func TestOrdersThatBecomeLateOrCeaseToBe(t *testing.T) {
	day := tuesday(t, ".json").with("from", "2027-01-04 06:00")
	p := day.open(t)
	wantAmong(t, summaryOf(p, typed(t, p, "B A C")), "now late: A\nnow on time: B")
}

func TestWorkListsAreNumberedInTurnAndKeepTextAsText(t *testing.T) {
	p := paintShop().open(t)
	order := typed(t, p, "B A C")
	file, err := excelize.OpenReader(strings.NewReader(written(t, p, order, ".xlsx")))
	if err != nil {
		t.Fatal(err)
	}
	wantSame(t, file.GetSheetList(), []string{"Schedule", "Jobs", "Result", "Late orders", "Why late", "Load", "Saw", "Paint"})
	columns, err := file.GetCols("Saw")
	if err != nil {
		t.Fatal(err)
	}
	wantSame(t, [][]string{columns[0], columns[1], columns[len(columns)-1][:3]}, [][]string{{"No.", "1", "2", "3"}, {"Order", "B", "A", "C"}, {"Customer", "<b>", "=Acme"}})
	page := written(t, p, order, ".html")
	for _, want := range []string{"<h2>Why late</h2>", "<h2>Load</h2>", "<h2>Work list: Paint</h2>", "&lt;b&gt;"} {
		wantAmong(t, []string{page}, want)
	}
	if strings.Contains(page, "<b>") {
		t.Error("a customer's name became markup")
	}
}
