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
		{rows{{formatted{1234.56, "#,##0"}, formatted{2.5, `0 "mins"`}, formatted{1.125, "[Red]0.0"}}}, sample{name: "rounding formats", want: "1234.560 2.500 1.125"}},
		{rows{{0.30000000000000004, 4.35 * 100}}, sample{name: "noise", want: "0.3 435.0"}},
		{rows{{1.0 / 3}}, sample{name: "thirds", want: "0.333333", note: "rounded"}},
		{rows{{formatted{90 * minute, 20}, formatted{1565 * minute, "[h]:mm"}, formatted{7 * minute, `h"h"mm`}, formatted{0, 20}}}, sample{name: "durations", want: "90 1565 7 0; in min"}},
		{rows{{formatted{1.5 * minute, 45}, formatted{minute, 21}}}, sample{name: "seconds", want: "90 60; in s"}},
		{rows{{"Job", "Saw", "Due"}, {"A", 5, formatted{46027, 14}}}, sample{name: "date", refusal: "cell C2…2026-01-05…calendar date"}},
		{rows{{"Job", "Entered", "Saw"}, {"A", formatted{46027.5, "dd.mm.yy hh:mm"}, 5}}, sample{name: "other date", want: "A: 5; Saw"}},
		{rows{{"Job", "Alpha", "Beta"}, {"A", 5, formula("B2*2")}}, sample{name: "uncomputed", refusal: `cell C2…"=B2*2" has no saved value`}},
		{rows{{"Job", "Saw", "Total"}, {"A", 5, formula("B2")}, {"Total", formula("B2")}}, sample{name: "uncomputed totals", want: "A: 5; Saw"}},
		{rows{{5, 3}, {2, true}}, sample{name: "truth", refusal: "row 2, column 2 (cell B2)"}},
		{rows{{"Read me"}}, sample{name: "no numbers", refusal: "no row with processing times"}},
	} {
		t.Run(c.name, func(t *testing.T) { c.check(t, workbookOf(t, sheet{name: "Plan", rows: c.rows})) })
	}
}

func TestSheetsOfAWorkbook(t *testing.T) {
	data := workbookOf(t,
		sheet{name: "Old", rows: rows{{1, 1}, {1, 1}}, hidden: true},
		sheet{name: "Empty"},
		sheet{name: "Notes", rows: rows{{"Version", 2}}},
		sheet{name: "Week 1", rows: plan},
		sheet{name: "Week 2", rows: rows{{8, 9}, {9, 8}}})
	for _, s := range []sample{
		{name: "first table", want: named, note: `2 instances and this is the first, "Week 1"`},
		{name: "by name", part: "week 2", want: "8 9 | 9 8"},
		{name: "by number", part: "2", want: "8 9 | 9 8"},
		{name: "hidden", part: "Old", want: "1 1 | 1 1"},
		{name: "no such", part: "Week 3", refusal: `"Week 1", "Week 2"`},
	} {
		t.Run(s.name, func(t *testing.T) { s.check(t, data) })
	}
	routed := workbookOf(t, sheet{name: "Times", rows: plan}, sheet{name: "Machine sequence", rows: rows{{"A", 1, 2}, {"B", 2, 1}, {"C", 1, 2}}})
	sample{refusal: "job shop"}.check(t, routed)
	faulty := workbookOf(t, sheet{name: "A", rows: rows{{1, 2, 3}, {1, 2, -3}}}, sheet{name: "B", rows: plan})
	sample{refusal: `sheet "A"…negative`}.check(t, faulty)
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
	sample{want: named}.check(t, replace("<v>6</v>", "<f>2*3</f><v>6</v>"))
	sample{want: named, note: "hidden"}.check(t, replace(`<row r="3"`, `<row r="3" hidden="1"`))
	sample{refusal: "damaged"}.check(t, replace(`<row r="4"`, `<row r="4"<`))
	sample{refusal: "500 machines"}.check(t, replace("</row>", strings.Repeat("<c><v>1</v></c>", 100_000)+"</row>"))
	sample{refusal: "damaged"}.check(t, data[:len(data)/2])
	sample{refusal: "damaged"}.check(t, repack(t, data, func(sheet []byte) []byte { return sheet[:bytes.Index(sheet, []byte(`<row r="4"`))] }))
}

func TestExampleShopIsTheSameInBothForms(t *testing.T) {
	folder := filepath.Join(testenv.Root(), "examples", "shops")
	result, err := format.Read(framework.File{Data: contentOf(t, folder, "bicycles.csv")}, format.Options{})
	must(t, err)
	sample{want: show(result.Shop), note: "10 jobs on 5 machines with due dates, weights"}.check(t, contentOf(t, folder, "bicycles.xlsx"))
}
