package format_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/jobshop/internal/format"
	"example.com/mh/problems/jobshop/internal/shop"
)

const (
	plain    = "Order,Step,Machine,Time"
	lathes   = " / [Machines] / Machine,Group,Speed / Old,Lathes, / New,Lathes,2 / Saw"
	crew     = " / [Machines] / Machine,Group,Needs / Saw / Press,,Crew / Ann,Crew / Bob,Crew / Jig"
	chairs   = "[Routes] / Product,Step,Machine,Per piece (min) / Chair,10,Saw,2 / Chair,20,Drill,3 / [Orders] / Order,Product,Quantity / A,chair,10"
	monday   = "2027-01-04 06:00"
	mornings = " / [Calendar] / What,When,Machine / Plan starts," + monday + " / Shifts,Mon-Fri 06:00-14:00"
)

var routeSamples = []sample{
	{name: "steps and alternatives", text: plain + " / A,20,Drill,3 / A,10,Saw,5 / B,1,Drill,2 / A,10,Laser,7 / B,2,drill,1", shop: "A: Saw 5|Laser 7 > Drill 3; B: Drill 2 > Drill 1"},
	{name: "no steps", text: "job;RESOURCE;time_min / A;Saw;1,5 / ;Drill;3", shop: "A: Saw 1.5 > Drill 3 [min]"},
	{name: "a row of units", text: "Order,Machine,Quantity,Time,Wait / ,,pcs,min/piece,(h) / A,Saw,2,5,1", shop: "A: Saw 10 wait 60 [min]"},
	{name: "wide brackets", text: "Order,Machine,Time （h） / A,Saw,5", shop: "A: Saw 5 [h]"},
	{name: "steps after a word", text: plain + " / A,OP20,Drill,3 / A,OP010,Saw,5", shop: "A: Saw 5 > Drill 3"},
	{name: "named steps", text: plain + " / A,Check,X,1 / A,Cut,Saw,5 / A,Cut,Laser,7 / A,Check,X,1", shop: "A: X 1 > Saw 5|Laser 7 > X 1", note: "order of their rows"},
	{name: "a title and a total", text: "Week 1 / " + plain + " / A,1,Saw,5 / Total,,,5", shop: "A: Saw 5", note: "title…a total"},
	{name: "a footer", text: plain + " / A,1,Saw,5 / Printed today", shop: "A: Saw 5", warning: "row 3…stands alone"},
	// 4 + 10×0.5 + 10 pieces at 60 an hour + 2.
	{name: "the sum", text: "Order,Machine,Quantity,Time (min),Per piece,Rate,Setup / A,Saw,10,4,0.5,60,2", shop: "A: Saw 21 [min]"},
	{name: "mixed units", text: "Order,Machine,Qty,Time (h),Per piece (s),Wait (days) / A,Saw,10,1,6,2", shop: "A: Saw 61 wait 2880 [min]"},
	{name: "rates alone", text: "Order,Machine,Quantity,Rate / A,Cut,120,60 / A,Sew,120,30", shop: "A: Cut 2 > Sew 4 [h]"},
	{name: "a rate for the minute", text: "Order,Machine,Quantity,Rate (pieces/min) / A,Cut,10,3", unit: "min", shop: "A: Cut 3.33 [min]", note: "rounded"},
	{name: "outside", text: "Order,Machine,Time (min),Wait / A,Saw,5,10 / A,,,2 h", shop: "A: Saw 5 wait 10 > outside wait 120 [min]"},
	{name: "one machine", text: "Order,Quantity,Setup time (min),Run time (min/piece) / A,100,30,2 / B,10,45,3", shop: "A: M1 230; B: M1 75 [min]"},
	{name: "speeds", text: "[Operations] / " + plain + ",Setup / A,1,Lathes,10,1 / A,2,New,10" + lathes, shop: "A: Old 11|New 6 > New 10"},
	{name: "a machine outranks its group", text: "[Operations] / " + plain + " / A,1,Lathes,10 / A,1,New,20" + lathes, shop: "A: Old 10|New 20"},
	{name: "needs", text: "[Operations] / " + plain + ",Needs / A,1,Press,4,Jig / A,2,Press,4,Bob / A,3,Saw,1,Crew; Crew" + crew, shop: "A: Press+Ann+Jig 4|Press+Bob+Jig 4 > Press+Bob 4 > Saw+Ann+Bob 1"},
	{name: "needs without a sheet", text: plain + ",Needs / A,1,Saw,4,Ann", shop: "A: Saw+Ann 4", note: `one of each…"Ann"`},
	{name: "a product's route", text: chairs + " / B,Chair,1 / [Operations] / " + plain + " / B,1,Saw,9", shop: "A: Saw 20 > Drill 30; B: Saw 9 [min]"},

	{name: "unknown product", text: chairs + " / B,Stool,1", refusal: `"Orders"…cell B3…"Stool" has no route…"Chair"`},
	{name: "unknown machine", text: "[Operations] / " + plain + " / A,1,Sawe,5" + lathes, refusal: `cell C2…"Sawe" is not a machine…"Saw"`},
	{name: "unknown operator", text: "[Operations] / " + plain + ",Needs / A,1,Saw,5,Eve" + crew, refusal: `cell E2…"Eve"`},
	{name: "too few operators", text: "[Operations] / " + plain + ",Needs / A,1,Saw,5,Ann; Ann" + crew, refusal: "cell C2…more operators or tools"},
	{name: "no quantity", text: "Order,Machine,Per piece / A,Saw,2", refusal: `"A" has no "Quantity"…row 2, column 3`},
	{name: "no time", text: plain + " / A,1,Saw,", refusal: "row 2, column 4…no time"},
	{name: "a negative time", text: plain + " / A,1,Saw,-5", refusal: "row 2, column 4…negative"},
	{name: "a rate of 0", text: "Order,Machine,Quantity,Rate / A,Cut,10,0", refusal: "row 2, column 4…nothing is ever made"},
	{name: "a time but no machine", text: plain + " / A,1,,5", refusal: "row 2, column 3…no machine"},
	{name: "a row twice", text: plain + " / A,1,Saw,5 / A,1,Saw,5", refusal: "row 3, column 3…already"},
	{name: "a step without a number", text: plain + " / A,1,Saw,5 / A,x,Saw,5", refusal: "row 3, column 2…a number, or none"},
	{name: "two waits", text: plain + ",Wait / A,1,Saw,5,1 / A,1,Laser,5,2", refusal: "row 3, column 5…differs"},
	{name: "a unit for some times only", text: plain + ",Wait (h) / A,1,Saw,5,1", refusal: "row 2, column 5…--unit"},
}

var orderSamples = []sample{
	{name: "facts in each row", text: plain + ",Deadline,Release,Weight,After / A,1,Saw,5,9,1,0.5 / A,2,Saw,5,9 / B,1,Saw,1,,,,a", shop: "A due 9 release 1 weight 0.5: Saw 5 > Saw 5; B after A: Saw 1"},
	// The shop works 480 min on Monday, and as long on Tuesday.
	{name: "dates", text: "[Operations] / Order,Machine,Time (min),Due,Fixed start / A,Saw,5,2027-01-05,2027-01-05 07:00" + mornings, shop: "A due 960: Saw 5 at 540 [min]"},
	{name: "a later date proves the order", text: "Order,Machine,Time (h),Due / A,Saw,5,05/01/2027 / B,Saw,5,13/01/2027", from: monday, shop: "A due 42: Saw 5; B due 234: Saw 5 [h]"},
	{name: "dates without a start", text: "Order,Machine,Time (min),Due / A,Saw,5,2027-01-05", shop: "A: Saw 5 [min]", warning: "due dates are left out…--from"},
	{name: "a fixed start that has passed", text: "Order,Machine,Time (min),Fixed start / A,Saw,5,2027-01-04 05:00", from: monday, shop: "A: Saw 5 at -60 [min]"},
	{name: "progress", text: "[Operations] / " + plain + ",Status,On,Remaining / A,1,Gone,,done / A,2,Lathes,10,running,New,3 / A,3,Lathes,10,,Old / A,4,Saw,1,cancelled" + lathes, shop: "A: done > running New 3 > Old 10"},
	{name: "one alternative is running", text: plain + ",Status / A,1,Saw,5 / A,1,Laser,7,running", shop: "A: running Laser 7"},
	{name: "running outside", text: plain + ",Wait,Status,Remaining / A,1,,,48,running,5", shop: "A: running outside wait 5"},
	{name: "progress along a product's route", text: chairs + " / [Operations] / Order,Step,Status,Remaining / A,10,done / A,20,running,4", shop: "A: done > running Drill 4 [min]"},
	{name: "progress that names its machine", text: chairs + " / [Operations] / Order,Step,Machine,Status / A,10,Saw,done", shop: "A: done > Drill 30 [min]"},
	{
		name: "progress that chooses its machine", shop: "A: running New 4 > Saw 1",
		text: "[Routes] / Product,Step,Machine,Time / P,1,Lathes,10 / P,2,Saw,1 / [Orders] / Order,Product / A,P / [Operations] / Order,Step,Machine,Status,Remaining / A,1,New,running,4" + lathes,
	},
	{name: "progress with a time", text: chairs + " / [Operations] / " + plain + ",Status / A,10,Saw,20,running", shop: "A: running Saw 20 [min]", warning: "cell B2…only 1 step of the 2"},
	{
		name: "closed orders", text: "[Operations] / " + plain + " / A,1,Saw,5 / B,1,Saw,5 / C,1,Saw,5 / [Orders] / Order,Status,After / C,,B / B,cancelled / A,done",
		shop: "C: Saw 5; B:; A: done", note: `done: "A"…cancelled: "B"`, warning: `cell C2…"B" is cancelled`,
	},
	{name: "dates that lost their format", text: plain + ",Due / A,1,Saw,5,46391", shop: "A due 46391: Saw 5", warning: "row 2, column 5…lost its format"},
	{name: "an unknown status", text: plain + ",Status / A,1,Saw,5,on hold", shop: "A: Saw 5", warning: `row 2, column 5: "on hold"`},
	{name: "remaining, but not running", text: plain + ",Remaining / A,1,Saw,5,2", shop: "A: Saw 5", warning: "row 2, column 5…left out"},
	{name: "an order that is not listed", text: "[Operations] / " + plain + " / A,1,Saw,5 / B,1,Saw,5 / [Orders] / Order / A", shop: "A: Saw 5; B: Saw 5", warning: `cell A3…"B"`},

	{name: "two due dates", text: plain + ",Due / A,1,Saw,5,9 / A,2,Saw,5,8", refusal: `row 3, column 5…row 2, column 5…--map "Due=note"`},
	{name: "an order twice", text: chairs + " / A,Chair,1", refusal: "cell A3…already"},
	{name: "after an unknown order", text: plain + ",After / A,1,Saw,5,Z", refusal: `row 2, column 5: "Z" is not an order`},
	{name: "on another machine", text: "[Operations] / " + plain + ",Status,On / A,1,Lathes,5,running,Saw" + lathes, refusal: "cell F2…not a machine of this step"},
	{name: "an unknown step", text: chairs + " / [Operations] / Order,Step,Status / A,30,done", refusal: "cell B2…not a step"},
	{name: "fixed at night", text: "[Operations] / Order,Machine,Time (min),Fixed start / A,Saw,5,2027-01-04 22:00" + mornings, refusal: "cell D2…closed…Tuesday"},
	{name: "fixed without a day", text: "Order,Machine,Time (min),Fixed start / A,Saw,5,08:00", refusal: "row 2, column 4…its day"},
}

const foreign = "MO,Work Center,Expected,Real / A,Saw,5,4 / A,Drill,3,0"

var headingSamples = []sample{
	{name: "missing columns", text: foreign, refusal: `no column "Order" or "Machine" or "Time"; its headings are "MO", "Work Center", "Expected", "Real"…--map "Work Center=machine"`},
	{name: "mapped", text: foreign, mapped: "mo=order / work_center=Machine / Expected=time (h) / Real=ignore", shop: "A: Saw 5 > Drill 3 [h]"},
	{name: "numbers without a role", text: foreign, mapped: "MO=order / Work Center=machine / Expected=time", shop: "A: Saw 5 > Drill 3", warning: `"Real"…--map "Real=note"`},
	{name: "a mapping outranks a heading", text: plain + ",Planned / A,1,Saw,5,6", mapped: "Planned=time", shop: "A: Saw 6", warning: `"Time"…"Planned" is read`},
	{name: "mapped on the sheet Machines", text: "[Operations] / " + plain + " / A,1,L,10 / [Machines] / Pool,Unit,Factor / L,X,2", mapped: "Unit=machine / Pool=group / Factor=speed", shop: "A: X 5"},
	{name: "a mapping that fits nothing", text: plain + " / A,1,Saw,5", mapped: "Foo=due", shop: "A: Saw 5", warning: `no heading "Foo"`},
	{name: "no such role", text: foreign, mapped: "MO=odrer", refusal: `"odrer" is not a role…order`},
	{name: "no role", text: foreign, mapped: "MO", refusal: "Work Center=machine"},
	{name: "one role twice", text: plain + ",Time / A,1,Saw,5,6", refusal: "row 1, column 5…both head"},
	{name: "a wait in d", text: "Order,Machine,Time (h),Wait (d) / A,Saw,5,2", shop: "A: Saw 5 wait 48 [h]"},
	{name: "a wait in working days", text: "Order,Machine,Time (h),Wait (working days) / A,Saw,5,2", shop: "A: Saw 5 wait 48 [h]", warning: "wall clock"},
	{name: "an unknown unit", text: "Order,Machine,Time (h),Setup (shifts) / A,Saw,5,2", shop: "A: Saw 7 [h]", warning: `"shifts" is no unit…--map "Setup (shifts)=setup (min)"`},
	{name: "an unknown unit, mapped", text: "Order,Machine,Time (min),Setup (m) / A,Saw,5,2", mapped: "Setup (m)=setup (min)", shop: "A: Saw 7 [min]"},
	{name: "a time for many pieces", text: "Order,Machine,Time (min/100 pcs) / A,Saw,5", shop: "A: Saw 5", warning: `"min/100 pcs" is no unit`},
	{name: "a setup for each piece", text: "Order,Machine,Time (min),Setup (min/piece) / A,Saw,5,2", shop: "A: Saw 7 [min]", warning: "whole order…=per piece"},
	{name: "a rate for the shift", text: "Order,Machine,Quantity,Rate (pieces/shift) / A,Saw,5,2", refusal: "row 1, column 4…no rate"},
	{name: "a time headed as a rate", text: "Order,Machine,Quantity,Rate (min/piece) / A,Saw,5,2", refusal: `--map "Rate (min/piece)=per piece"`},
	{name: "the same, mapped", text: "Order,Machine,Quantity,Rate (min/piece) / A,Saw,5,2", mapped: "Rate (min/piece)=per piece", shop: "A: Saw 10 [min]"},
	{name: "a price for the hour", text: "Order,Machine,Quantity,Time (h),Rate (EUR/h) / A,Saw,5,2,80", shop: "A: Saw 2 [h]", warning: `"Rate (EUR/h)"…no role`},
	{name: "a weight in kilograms", text: plain + ",Weight (kg) / A,1,Saw,5,6", shop: "A: Saw 5", warning: `"Weight (kg)"`},
	{
		name: "what is not modelled", text: plain + ",Max wait (h),Batch size,Split,Buffer / A,1,Saw,5,1,20,yes,3", shop: "A: Saw 5",
		warning: "a longest wait, which mh does not model…batches…split…buffers",
	},
	{name: "the same on Machines", text: "[Operations] / " + plain + " / A,1,Saw,5 / [Machines] / Machine,Buffer / Saw,3", shop: "A: Saw 5", warning: "does not model buffers"},
	{name: "an operator under another heading", text: plain + ",Operator / A,1,Saw,5,Ann", shop: "A: Saw 5", warning: `"Operator"`},
	{name: "a column without a heading", text: plain + " / A,1,Saw,5,7", shop: "A: Saw 5", warning: "column 5…no heading"},
	{name: "another sheet", text: "[Operations] / " + plain + " / A,1,Saw,5 / [Holidays] / 2027-01-06 / [Old (ignore)] / 1,2", shop: "A: Saw 5", warning: `"Holidays" holds data`, note: "ignored"},
	{name: "a speed without a group", text: "[Operations] / " + plain + " / A,1,Saw,5 / [Machines] / Machine,Speed / Saw,2", shop: "A: Saw 5", warning: "no effect"},
}

func TestRoutes(t *testing.T)   { checkAll(t, routeSamples) }
func TestOrders(t *testing.T)   { checkAll(t, orderSamples) }
func TestHeadings(t *testing.T) { checkAll(t, headingSamples) }

func TestTextIsCarriedAndAllIsAccountedFor(t *testing.T) {
	d, err := sample{text: "[Orders] / Order,Quantity,Customer,Article / A,12,=Acme,0042 / [Operations] / Week 1 / " + plain + ",Notes / A,1,Saw,5,sharp"}.read(t)
	must(t, err)
	order := d.Shop.Orders[0]
	if got := fmt.Sprint(order.Carried, order.Route[0].Carried); got != "[{Quantity 12} {Customer =Acme} {Article 0042}] [{Notes sharp}]" {
		t.Errorf("carried %s", got)
	}
	for name, size := range map[string][2]int{"Orders": {2, 4}, "Operations": {3, 5}} {
		parts := []sheet.Part{{Sheet: name}}
		for row := range size[0] {
			parts = append(parts, sheet.Part{Sheet: name, Row: row + 1})
		}
		for column := range size[1] {
			parts = append(parts, sheet.Part{Sheet: name, Column: column + 1})
		}
		for _, part := range parts {
			if !d.Account.Has(part) {
				t.Errorf("nothing became of %+v", part)
			}
		}
	}
}

func TestMachinesGetTheirChangeoversHoursAndReadyTimes(t *testing.T) {
	d, err := sample{text: "[Operations] / Order,Product,Machine,Time (min) / A,Red,Paint,5 / B,Blue,Weld,5" +
		" / [Machines] / Machine,Group,Number of machines,Ready,Setup time,Last family / Booth,Paint,,,,Green / Weld,,2,10,7 / Weld 2,,,2027-01-04 08:00" +
		" / [Changeovers Paint] / ,Red,Blue / Red,0,20 / Blue,30,0 / Green,0.5,50" + mornings + " / Closed,2027-01-04 06:00-07:00,Paint"}.read(t)
	must(t, err)
	// The 0.5 from Green makes the tick a tenth of a minute.
	opens, _ := d.Shop.Resources[0].Hours.Work(0, 1)
	if opens != 600 || d.Shop.Orders[0].Route[0].Modes[0].Time != 50 {
		t.Errorf("the booth opens at %d, in %s", opens, describe(d.Shop))
	}
	d.Shop.Resources[0].Hours = nil
	want := []shop.Resource{
		{Name: "Booth", Copies: 1, Group: "Paint", Changeovers: []int64{0, 200, 300, 0}, FirstSetups: []int64{5, 500}},
		{Name: "Weld", Centre: 1, Copies: 2, Ready: 100, Changeovers: []int64{0, 70, 70, 0}},
		{Name: "Weld", Centre: 1, Number: 1, Copies: 2, Ready: 1200, Changeovers: []int64{0, 70, 70, 0}},
	}
	if !reflect.DeepEqual(d.Shop.Resources, want) {
		t.Errorf("got  %+v\nwant %+v", d.Shop.Resources, want)
	}
}

func TestWithoutFamiliesASetupTimeFallsBetweenAnyTwoOrders(t *testing.T) {
	d, err := sample{text: "[Operations] / " + plain + " / A,1,Saw,5 / B,1,Saw,5 / [Machines] / Machine,Setup time / Saw,3"}.read(t)
	must(t, err)
	if between, within := d.Shop.Changeover(0, 0, 1), d.Shop.Changeover(0, 0, 0); between != 3 || within != 0 {
		t.Errorf("got %d between the orders, and %d within one", between, within)
	}
}

func BenchmarkFiveThousandOrders(b *testing.B) {
	var text strings.Builder
	text.WriteString("Order,Step,Machine,Time (min),Per piece,Quantity,Due,Customer\n")
	for row := range 5000 * 12 {
		order := row / 12
		fmt.Fprintf(&text, "O%d,%d,M%d,%d,0.5,%d,%d,C%d\n", order, row%12/2, row%19, 10+row%50, 1+order%40, order, order%70)
	}
	file := framework.File{Data: []byte(text.String())}
	for b.Loop() {
		_, err := format.Read(file, format.Options{})
		must(b, err)
	}
}
