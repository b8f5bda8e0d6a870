package sheet_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/mh/problems/internal/sheet"
)

// show writes each row as its number in the file and its cells.
func show(g *sheet.Grid) string {
	var rows []string
	for row := range g.Len() {
		cells := make([]string, g.Width())
		for column := range cells {
			cells[column] = g.At(row, column).Text()
		}
		rows = append(rows, fmt.Sprintf("%d: %s", g.RowNumber(row), strings.Join(cells, "|")))
	}
	return strings.Join(rows, " / ")
}

func TestTextIsSplitAtItsLikeliestSeparator(t *testing.T) {
	for _, c := range []struct {
		name, content string
		options       sheet.Options
		want          string
	}{
		{name: "commas", content: "A,5,3\r\n\r\nB, 2 ,7,,\r", want: "1: A|5|3 / 3: B|2|7"},
		{name: "decimal commas", content: "A;5,5;3\nB;2,5;7", want: "1: A|5,5|3 / 2: B|2,5|7"},
		{name: "quotes", content: "\"A, \"\"big\"\"\nbox\",5,3\nB,2,7", want: "1: A, \"big\"\nbox|5|3 / 2: B|2|7"},
		{name: "stated in the file", content: "sep=;\n1,2,3;4", want: "2: 1,2,3|4"},
		{name: "stated by the caller", content: "1,2,3;4", options: sheet.Options{Separator: ';'}, want: "1: 1,2,3|4"},
		{name: "labels with spaces", content: "Gear box  5 3\nJob 2 2 7", want: "1: Gear box|5|3 / 2: Job 2|2|7"},
		{name: "known width", content: "A red 5\nB blue 2", options: sheet.Options{CellsPerRow: 3}, want: "1: A|red|5 / 2: B|blue|2"},
		{name: "range", content: "1,2,3\n4,5,6\n7,8,9", options: sheet.Options{Range: sheet.Range{Top: 2, Left: 2, Bottom: 2}}, want: "2: 5|6"},
	} {
		grid, err := sheet.Split(c.content, c.options)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := show(grid); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
	if _, err := sheet.Split("1,2\n3,\"4", sheet.Options{}); err == nil || !strings.HasPrefix(err.Error(), "row 2, column 2") {
		t.Errorf("an open quotation mark gave %v", err)
	}
}

func TestLimits(t *testing.T) {
	tooLarge := errors.New("too large")
	options := sheet.Options{Limits: sheet.Limits{MaxColumns: 2, Fits: func(g *sheet.Grid) bool { return g.Len() < 2 }, TooLarge: tooLarge}}
	for content, want := range map[string]error{"1,2,,,\n\n3,4": nil, "1,2,3": tooLarge, "1,2,3,4,5": tooLarge, "1,2\n3,4\n5,6": tooLarge} {
		if _, err := sheet.Split(content, options); !errors.Is(err, want) {
			t.Errorf("%q gave %v, want %v", content, err, want)
		}
	}
}

func TestRanges(t *testing.T) {
	for typed, want := range map[string]sheet.Range{
		"B3:AA40": {Top: 3, Left: 2, Bottom: 40, Right: 27}, "$h$40:b3": {Top: 3, Left: 2, Bottom: 40, Right: 8},
		"B:H": {Left: 2, Right: 8}, "3:40": {Top: 3, Bottom: 40}, "B3": {Top: 3, Left: 2},
		"": {}, "B3:": {}, "B0": {}, "Plan!B3": {},
	} {
		if got, err := sheet.ParseRange(typed); got != want || (err != nil) != (want == sheet.Range{}) {
			t.Errorf("%q gave %+v, %v", typed, got, err)
		}
	}
}

func TestMergedCellsShareTheirTextDownOrAcross(t *testing.T) {
	grid := sheet.NewGrid(sheet.Options{})
	grid.SetMerges([]sheet.Range{{Top: 1, Left: 2, Bottom: 2, Right: 3}})
	if err := errors.Join(grid.Add(1, []string{"A", "red", "", "5"}), grid.Add(2, []string{"B"})); err != nil {
		t.Fatal(err)
	}
	if got := show(grid); got != "1: A|red||5 / 2: B|red||" {
		t.Errorf("down the columns: %s", got)
	}
	if right, below := grid.At(0, 2).Across(), grid.At(1, 1).Across(); right.Text() != "red" || below.Text() != "" || !below.IsMerged() {
		t.Errorf("across the rows: %q and %q", right.Text(), below.Text())
	}
	left, err := grid.LeftOf(2)
	if err != nil || show(left) != "1: A|red / 2: B|red" {
		t.Errorf("the left columns are %s, %v", show(left), err)
	}
}

func TestDurations(t *testing.T) {
	for content, want := range map[string]string{
		"12,5": "12.5 ", "45 min": "45 min", "1:30": "90 min",
		"-3": `row 7, column 2 (cell B7): "-3" is negative`, "soon": `row 7, column 2 (cell B7): "soon" is not a number`,
	} {
		grid := sheet.NewGrid(sheet.Options{Range: sheet.Range{Left: 2}})
		if err := grid.Add(7, []string{"A", content}); err != nil {
			t.Fatal(err)
		}
		value, unit, err := grid.At(0, 0).Duration()
		got := fmt.Sprintf("%v %s", value.Float(), unit)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q gave %q, want %q", content, got, want)
		}
	}
}

func TestANameIsChosenBeforeANumber(t *testing.T) {
	names := []string{"Plan", "1", "Old"}
	for part, want := range map[string]int{"": 0, "old": 2, "1": 1, "3": 2} {
		if got, err := sheet.Choose(part, names); got != want || err != nil {
			t.Errorf("%q gave %d, %v", part, got, err)
		}
	}
	if _, err := sheet.Choose("4", names); err == nil || !strings.Contains(err.Error(), `"Plan", "1", "Old"`) {
		t.Errorf("a number beyond the last gave %v", err)
	}
}

func TestAnAccountPrintsNotesAndWarningsInOrder(t *testing.T) {
	var account, other sheet.Account
	account.Carry(sheet.Part{Column: 2}, "carried %s", "Customer")
	account.Use(sheet.Part{Column: 3}, "")
	other.Warn(sheet.Part{Row: 9, LastRow: 11}, "left out")
	other.Notef("in minutes")
	account.Add(other)
	if notes, warnings := account.Notes(), account.Warnings(); !slices.Equal(notes, []string{"carried Customer", "in minutes"}) || !slices.Equal(warnings, []string{"left out"}) {
		t.Errorf("got the notes %q and the warnings %q", notes, warnings)
	}
	if !account.Has(sheet.Part{Column: 3}) || account.Has(sheet.Part{Row: 3}) {
		t.Error("it should have column 3, and not row 3")
	}
	if !account.Has(sheet.Part{Row: 11}) || account.Has(sheet.Part{Row: 12}) {
		t.Error("the run of rows should end with row 11")
	}
}
