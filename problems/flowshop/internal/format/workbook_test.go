package format_test

import (
	"archive/zip"
	"bytes"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/format"
)

type (
	rows [][]any
	// formatted is a number in a format: the id of a built-in one, or a code.
	formatted struct {
		value  float64
		format any
	}
	formula string
	sheet   struct {
		name   string
		rows   rows
		hidden bool
	}
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func workbookOf(t testing.TB, sheets ...sheet) []byte {
	t.Helper()
	file := excelize.NewFile()
	must(t, file.SetSheetName("Sheet1", sheets[0].name))
	for index, s := range sheets {
		_, err := file.NewSheet(s.name)
		must(t, err)
		for row, cells := range s.rows {
			for column, value := range cells {
				setCell(t, file, s.name, string(rune('A'+column))+strconv.Itoa(row+1), value)
			}
		}
		if !s.hidden {
			file.SetActiveSheet(index)
		}
	}
	for _, s := range sheets {
		must(t, file.SetSheetVisible(s.name, !s.hidden))
	}
	buffer, err := file.WriteToBuffer()
	must(t, err)
	return buffer.Bytes()
}

func setCell(t testing.TB, file *excelize.File, sheet, cell string, value any) {
	t.Helper()
	switch value := value.(type) {
	case formula:
		must(t, file.SetCellFormula(sheet, cell, string(value)))
	case formatted:
		var style excelize.Style
		if code, ok := value.format.(string); ok {
			style.CustomNumFmt = &code
		}
		style.NumFmt, _ = value.format.(int)
		id, err := file.NewStyle(&style)
		must(t, err)
		must(t, file.SetCellStyle(sheet, cell, cell, id))
		must(t, file.SetCellValue(sheet, cell, value.value))
	default:
		must(t, file.SetCellValue(sheet, cell, value))
	}
}

var plan = rows{{"Job", "Saw", "Drill"}, {"A", 5, 3}, {"B", 2, "7"}, {"C", 4, 6}}

func TestCellsOfAWorkbook(t *testing.T) {
	const minute = 1.0 / 24 / 60
	for _, c := range []struct {
		rows rows
		sample
	}{
		{plan, sample{name: "plain", want: named, note: `sheet "Plan"`}},
		{rows{{"Week 12"}, {}, {nil, "Job", "Saw"}, {nil, "A", 5}}, sample{name: "offset", want: "A: 5; Saw"}},
		{rows{{formatted{1234.56, "#,##0"}, formatted{2.5, `0 "mins"`}, formatted{1.125, "[Red]0.0"}}}, sample{name: "rounding formats", want: "1234.560 2.500 1.125; in min", warning: "--unit min"}},
		{rows{{0.30000000000000004, 4.35 * 100}}, sample{name: "noise", want: "0.3 435.0"}},
		{rows{{1.0 / 3}}, sample{name: "thirds", want: "0.333333", note: "rounded"}},
		{rows{{formatted{90 * minute, 20}, formatted{1565 * minute, "[h]:mm"}, formatted{7 * minute, `h"h"mm`}, formatted{0, 20}}}, sample{name: "durations", want: "90 1565 7 0; in min"}},
		{rows{{formatted{1.5 * minute, 45}, formatted{minute, 21}}}, sample{name: "seconds", want: "90 60; in s"}},
		{rows{{"Job", "Saw", "Due"}, {"A", 5, formatted{46027, 14}}}, sample{name: "date", want: "A: 5; Saw; due 2026-01-05"}},
		{rows{{"Job", "Order date", "Saw"}, {"A", formatted{46027.5, "dd.mm.yy hh:mm"}, 5}}, sample{name: "other date", want: "A: 5; Saw"}},
		{rows{{"Job", "Alpha", "Beta"}, {"A", 5, formula("B2*2")}}, sample{name: "uncomputed", want: "A: 5 10; Alpha,Beta", warning: "cell C2…mh calculated it"}},
		{rows{{"Job", "Saw", "Total"}, {"A", 5, formula("B2")}, {"Total", formula("B2")}}, sample{name: "uncomputed totals", want: "A: 5; Saw", warning: "mh calculated it"}},
		{rows{{"Job", "Alpha", "Beta"}, {"A", 5, formula("NOSUCH(B2)")}}, sample{name: "unknown function", refusal: `cell C2…"=NOSUCH(B2)" has no saved value`}},
		{rows{{"Job", "Saw", "Due"}, {"A", 5, formula("TODAY()+3")}}, sample{name: "the clock", refusal: "cell C2…cannot calculate"}},
		{rows{{"Job", "Saw", "Due"}, {"A", 5, formula("9+SUM(E1:ZZ999999)")}}, sample{name: "huge range", want: "A: 5; Saw; due 9", warning: "mh calculated it"}},
		{rows{{"Job", "Saw"}, {formatted{42, `"M"00000`}, formatted{1.25, "dd:hh:mm"}}, {formatted{7, `"M"00000`}, "PT1H30M"}}, sample{name: "names and days", want: "M00042: 1800 | M00007: 90; Saw; in min"}},
		{rows{{"Job", "Saw", "Due"}, {"A", 5, formula(`IF(B2>4,"",B2*2)`)}, {"B", 2, formula(`IF(B3>4,"",B3*2)`)}}, sample{name: "empty result", want: "A: 5 | B: 2; Saw; due - 4", warning: "mh calculated it"}},
		{rows{{formatted{5, `0\ \m\i\n`}, formatted{1.5, `0.0" h";-0.0" h"`}, formatted{2, `General"m"`}, formatted{1, `[Red]0 [$hrs]`}}}, sample{name: "units", want: "5 90 2 60; in min"}},
		{rows{{"Job", "Saw", "Qty"}, {"A", formatted{5, `0 "min"`}, formatted{3, `0 "pcs"`}}, {"Number of machines", formatted{2, `0 "min"`}}},
			sample{name: "units that are none", options: format.Options{PerPiece: true}, want: "A: 15; Saw; parallel 2; in min"}},
		{rows{{"Job", "Saw", "Due"}, {"A", 5, formatted{46027 + 625*minute, 22}}, {"B", 2, formatted{46027, 22}}}, sample{name: "date and time", want: "A: 5 | B: 2; Saw; due 2026-01-05T10:25 2026-01-05"}},
		{rows{{1, 1}, {nil, "x", 5, 3}, {nil, "y", 2, -7}}, sample{name: "range", options: format.Options{Range: "B2:D3"}, refusal: "row 3, column 4 (cell D3)"}},
		{rows{{5, 3}, {2, true}}, sample{name: "truth", refusal: "row 2, column 2 (cell B2)"}},
		{rows{{"Read me"}}, sample{name: "no numbers", refusal: "no row with processing times"}},
	} {
		t.Run(c.name, func(t *testing.T) { c.check(t, workbookOf(t, sheet{name: "Plan", rows: c.rows})) })
	}
}

func TestSheetsOfAWorkbook(t *testing.T) {
	data := workbookOf(t,
		sheet{name: "Old", rows: rows{{"Job", "Saw"}, {"X", 1}}, hidden: true},
		sheet{name: "Empty"},
		sheet{name: "Notes", rows: rows{{"Second version"}}},
		sheet{name: "Week 1", rows: plan},
		sheet{name: "Week 2", rows: rows{{"Job", "Saw", "Drill"}, {"D", 8, 9}, {"E", 9, 8}}})
	for _, s := range []sample{
		{name: "first table", want: named, note: `2 instances and this is the first, "Week 1"`},
		{name: "by name", part: "week 2", want: "D: 8 9 | E: 9 8; Saw,Drill"},
		{name: "by number", part: "2", want: "D: 8 9 | E: 9 8; Saw,Drill"},
		{name: "hidden", part: "Old", want: "X: 1; Saw"},
		{name: "no such", part: "Week 3", refusal: `"Week 1", "Week 2"`},
	} {
		t.Run(s.name, func(t *testing.T) { s.check(t, data) })
	}
	routed := workbookOf(t, sheet{name: "Times", rows: plan}, sheet{name: "Machine sequence", rows: rows{{"A", 1, 2}, {"B", 2, 1}, {"C", 1, 2}}})
	sample{refusal: "job shop"}.check(t, routed)
	faulty := workbookOf(t, sheet{name: "A", rows: rows{{1, 2, 3}, {1, 2, -3}}}, sheet{name: "B", rows: plan})
	sample{refusal: `sheet "A"…negative`}.check(t, faulty)
}

func TestSheetsThatDescribeTheShop(t *testing.T) {
	machines := rows{{"Machine", "Number", "Ready"}, {"Saw", 1, 2}, {"Drill", 2, 1}}
	data := workbookOf(t, sheet{name: "Machines", rows: machines}, sheet{name: "Changeovers Saw", rows: rows{{0, 1}, {1, 0}}},
		sheet{name: "Jobs", rows: plan[:3]}, sheet{name: "Calendar", rows: rows{{"From", formatted{46027.25, 22}}}})
	result, err := format.Read(framework.File{Data: data}, format.Options{})
	must(t, err)
	if got := show(result); got != "A: 5 3 | B: 2 7; Saw,Drill" || result.Instances != 1 || len(result.Sheets) != 3 {
		t.Fatalf("got %s, %d instances and the sheets %v", got, result.Instances, result.Sheets)
	}
	if got := result.Sheets["Calendar"].At(0, 1).Text(); got != "2026-01-05 06:00" {
		t.Errorf("the calendar starts at %s", got)
	}
	byMachine := sheet{name: "Machines", rows: rows{{"Machine", "A", "B", "C"}, {"Saw", 5, 2, 4}, {"Drill", 3, 7, 6}}}
	sample{want: named}.check(t, workbookOf(t, byMachine, sheet{name: "Results (ignore)", rows: rows{{1, 2}, {3, 4}}}))
}

func TestMergedCells(t *testing.T) {
	merged := func(cells rows, ranges ...string) []byte {
		list := `</sheetData><mergeCells><mergeCell ref="` + strings.Join(ranges, `"/><mergeCell ref="`) + `"/></mergeCells>`
		return repack(t, workbookOf(t, sheet{name: "Plan", rows: cells}), func(sheet []byte) []byte {
			return bytes.Replace(sheet, []byte("</sheetData>"), []byte(list), 1)
		})
	}
	down := merged(rows{{"Week 12"}, {"Job", "Saw", "Due", "Family"}, {"A", 5, 9, "red"}, {"B"}, {"C", 4, nil, "blue"}}, "A1:D1", "B3:B4", "C3:C5", "D3:D4")
	sample{want: "A: 5 | B: 5 | C: 4; Saw; due 9 9 9; family red,red,blue"}.check(t, down)
	sample{options: format.Options{Range: "A4:C5", Columns: "job,time,due"}, want: "B: 5 | C: 4; due 9 9"}.check(t, down)
	across := rows{{"Machine", "A", "B"}, {"Saw", 5, 2}, {"Release", 7}}
	sample{want: "A: 5 | B: 2; Saw; release 7 7"}.check(t, merged(across, "B3:C3"))
	twoFields := rows{{"Job", "Saw", "Release", "Due"}, {"A", 5, 1}, {"B", 2, 1, 9}}
	sample{refusal: "cell D2…merged"}.check(t, merged(twoFields, "C2:D2"))
	sample{refusal: "overlap"}.check(t, merged(twoFields, "B2:B3", "A3:B3"))
}

// These were written by XlsxWriter and openpyxl.
func TestWorkbooksOfOtherWriters(t *testing.T) {
	const times = "A: 5 3 4 | B: 2 7 6 | C: 9 1 8 | D: 4 4 3; Saw,Drill,Paint"
	for name, want := range map[string]string{
		"formula-saved-as-zero.xlsx":   "A: 5 3 50 | B: 2 7 20 | C: 9 1 90 | D: 4 4 40; Saw,Drill,Paint",
		"formula-unsaved-release.xlsx": times + "; release 50 20 90 40",
		"merged-release.xlsx":          times + "; release 0 0 100 100",
		"no-styles.xlsx":               times,
		"units-in-format.xlsx":         "A: 5 3 240 | B: 2 7 360 | C: 9 1 480 | D: 4 4 180; Saw,Drill,Paint; in min",
	} {
		t.Run(name, func(t *testing.T) {
			s := sample{want: want}
			if strings.HasPrefix(name, "formula") {
				s.warning = "mh calculated it"
			}
			s.check(t, contentOf(t, "testdata", name))
		})
	}
}

func TestWhatWorkbooksSaveAndShow(t *testing.T) {
	for _, s := range []sample{
		{file: "formula-rightly-zero.xlsx", want: "J1: 30 0 | J2: 30 0 | J3: 30 0; Saw,Rework; in min"},
		{file: "formula-saved-right.xlsx", want: "J1: 3 10 | J2: 3 10; Saw,Paint; in min"},
		{file: "formula-blank-due.xlsx", want: "A: 90 120 | B: 30 60; Saw,Drill; due 2027-01-10 -; in min", warning: "mh calculated it"},
		{file: "due-shown-as-time.xlsx", want: "A: 90 120 | B: 30 60; Saw,Drill; due 2027-01-04T08:00 2027-01-04T09:00; in min"},
		{file: "filtered-total.xlsx", want: "A: 5 3 | B: 2 7 | C: 4 4; Saw,Drill", warning: "hidden row…planned"},
		{file: "other-strings-part.xlsx", want: "J1: 30 10 | J2: 45 10 | J3: 30 10; Saw,Drill; in min"},
		{file: "strict-fraction.xlsx", want: "A: 90 120 | B: 30 60; Saw,Drill; due 2027-01-04T08:00 2027-01-04; in min"},
	} {
		t.Run(s.file, func(t *testing.T) { s.check(t, contentOf(t, "testdata", s.file)) })
	}
}

// repack returns a workbook with its first sheet's XML changed.
func repack(t testing.TB, data []byte, change func(sheet []byte) []byte) []byte {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	var buffer bytes.Buffer
	writer := zip.NewWriter(&buffer)
	for _, file := range archive.File {
		if file.Name != "xl/worksheets/sheet1.xml" {
			must(t, writer.Copy(file))
			continue
		}
		reader, err := file.Open()
		must(t, err)
		content, err := io.ReadAll(reader)
		must(t, err)
		part, err := writer.Create(file.Name)
		must(t, err)
		_, err = part.Write(change(content))
		must(t, err)
	}
	must(t, writer.Close())
	return buffer.Bytes()
}

func TestEditedWorkbooks(t *testing.T) {
	data := workbookOf(t, sheet{name: "Plan", rows: plan})
	replace := func(old, new string) []byte {
		return repack(t, data, func(sheet []byte) []byte { return bytes.Replace(sheet, []byte(old), []byte(new), 1) })
	}
	sample{want: named}.check(t, replace(`"C4"><v>6</v>`, `"C4"><f>NOSUCH(3)</f><v>6</v>`))
	sample{want: named, warning: "mh calculated it"}.check(t, replace(`"C4"><v>6</v>`, `"C4"><f>2*3</f>`))
	sample{want: named, warning: "hidden row…planned"}.check(t, replace(`<row r="3"`, `<row r="3" hidden="1"`))
	sample{refusal: "damaged"}.check(t, replace(`<row r="4"`, `<row r="4"<`))
	sample{refusal: "500 machines"}.check(t, replace("</row>", strings.Repeat("<c><v>1</v></c>", 100_000)+"</row>"))
	sample{refusal: "damaged"}.check(t, data[:len(data)/2])
	sample{refusal: "damaged"}.check(t, repack(t, data, func(sheet []byte) []byte { return sheet[:bytes.Index(sheet, []byte(`<row r="4"`))] }))
}

func TestExampleShopIsTheSameInBothForms(t *testing.T) {
	folder := filepath.Join(testenv.Root(), "examples", "shops")
	result, err := format.Read(framework.File{Data: contentOf(t, folder, "bicycles.csv")}, format.Options{})
	must(t, err)
	sample{want: show(result), note: "10 jobs on 5 machines with due dates, weights"}.check(t, contentOf(t, folder, "bicycles.xlsx"))
}
