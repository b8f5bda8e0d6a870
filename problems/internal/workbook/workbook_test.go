package workbook_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/workbook"
)

const (
	mainSpace = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	linkTypes = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	linksTag  = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
)

// A file holds the parts of a workbook by their names.
type file map[string]string

// fileOf returns a workbook with a sheet Plan of the given rows, and a hidden sheet Old.
func fileOf(rows string) file {
	link := func(kind, id, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, linkTypes, kind, target)
	}
	return file{
		"[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
			`<Override PartName="/xl/workbook.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"/></Types>`,
		"_rels/.rels": linksTag + link("officeDocument", "book", "xl/workbook.xml") + "</Relationships>",
		"xl/_rels/workbook.xml.rels": linksTag + link("worksheet", "plan", "worksheets/plan.xml") + link("worksheet", "old", "/xl/worksheets/old.xml") +
			link("styles", "styles", "styles.xml") + link("sharedStrings", "strings", "sharedStrings.xml") + "</Relationships>",
		"xl/workbook.xml": `<workbook ` + mainSpace + ` xmlns:r="` + linkTypes + `"><sheets><sheet name="Plan" sheetId="1" r:id="plan"/>` +
			`<sheet name="Old" sheetId="2" state="hidden" r:id="old"/></sheets></workbook>`,
		"xl/worksheets/plan.xml": `<worksheet ` + mainSpace + `><sheetData>` + rows + `</sheetData></worksheet>`,
		"xl/worksheets/old.xml":  `<worksheet ` + mainSpace + `><sheetData><row r="1"><c r="A1"><v>99</v></c></row></sheetData></worksheet>`,
		"xl/sharedStrings.xml":   `<sst ` + mainSpace + `><si><t>Saw</t></si><si><r><t>Dr</t></r><r><t>ill_x0021_</t></r></si></sst>`,
	}.withFormat("General")
}

// withFormat gives style 1 a number format.
func (f file) withFormat(code string) file {
	f["xl/styles.xml"] = `<styleSheet ` + mainSpace + `><numFmts><numFmt numFmtId="164" formatCode="` + html.EscapeString(code) + `"/></numFmts>` +
		`<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`
	return f
}

// replace changes a text in all parts and in their names.
func (f file) replace(old, new string) file {
	changed := file{}
	for name, content := range f {
		changed[strings.ReplaceAll(name, old, new)] = strings.ReplaceAll(content, old, new)
	}
	return changed
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (f file) bytes(t testing.TB) []byte {
	t.Helper()
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		part, err := archive.Create(name)
		must(t, err)
		_, err = io.WriteString(part, f[name])
		must(t, err)
	}
	must(t, archive.Close())
	return buffer.Bytes()
}

func (f file) grid(t testing.TB) *sheet.Grid {
	t.Helper()
	grid, err := workbook.ReadSheet(f.bytes(t), "", sheet.Options{})
	must(t, err)
	return grid
}

func TestSheetsAreListedAndChosen(t *testing.T) {
	data := fileOf(`<row><c><v>1</v></c></row><row r="5"><c r="C5"><v>2</v></c></row><row><c><v>3</v></c></row>`).bytes(t)
	book, err := workbook.Open(data)
	must(t, err)
	if names := book.Names(); !slices.Equal(names, []string{"Plan", "Old"}) || !book.IsVisible("Plan") || book.IsVisible("Old") {
		t.Errorf("got the sheets %q, of which only the first should be visible", names)
	}
	grid, err := book.Read("Plan", sheet.Options{FirstRows: 2})
	must(t, err)
	if cell := grid.At(1, 2); grid.Len() != 2 || cell.Text() != "2" || !strings.Contains(cell.String(), "C5") {
		t.Errorf("got %d rows, and %q at %s", grid.Len(), cell.Text(), cell)
	}
	grid, err = workbook.ReadSheet(data, "old", sheet.Options{})
	must(t, err)
	if grid.Sheet != "Old" || grid.Text(0, 0) != "99" {
		t.Errorf("got %q from the sheet %q", grid.Text(0, 0), grid.Sheet)
	}
}

func TestKindsOfCell(t *testing.T) {
	for cell, want := range map[string]string{
		`<c t="s"><v>1</v></c>`:                            "Drill!",
		`<c t="s"><v>2</v></c>`:                            "#REF!",
		`<c t="inlineStr"><is><t> Paint </t></is></c>`:     "Paint",
		`<c t="b"><v>1</v></c>`:                            "TRUE",
		`<c t="e"><v>#N/A</v></c>`:                         "#N/A",
		`<c t="d"><v>2027-01-04T06:00:00Z</v></c>`:         "2027-01-04 06:00",
		`<c t="d"><v>2027-01-04T07:59:59.99999979</v></c>`: "2027-01-04 08:00",
		`<c t="d"><v>2027-01-04</v></c>`:                   "2027-01-04",
		`<c t="d"><v>01:29:59.9999999</v></c>`:             "1:30:00",
		`<c t="d"><v>PT1H30M</v></c>`:                      "1:30:00",
		`<c t="d"><v>P1DT2H0M4.5S</v></c>`:                 "26:00:04.500",
		`<c><v>12345678901234567</v></c>`:                  "12345678901234567",
		`<c><f>2*3</f><v>7</v></c>`:                        "7",
		`<c><f>NOSUCH(3)</f></c>`:                          sheet.Uncomputed + "NOSUCH(3)",
	} {
		if got := fileOf("<row>"+cell+"</row>").grid(t).Text(0, 0); got != want {
			t.Errorf("%s gave %q, want %q", cell, got, want)
		}
	}
}

func TestNumberFormats(t *testing.T) {
	for _, c := range []struct{ code, stored, want string }{
		{"#,##0", "1234.56", "1234.56"},
		{"General", "0.30000000000000004", "0.3"},
		{`0.0 "mins"`, "2.5", "2.5 min"},
		{"[h]:mm", "1.5", "36:00:00"},
		{"hh:mm", "0.0625", "1:30:00"},
		{"hh:mm", "46391.33333333334", "2027-01-04 08:00"},
		{"h:mm AM/PM", "46391.75", "2027-01-04 18:00"},
		{"ddd hh:mm", "46391.25", "2027-01-04 06:00"},
		{"[mm]:ss", "1000", "24000:00:00"},
		{"dd:hh:mm", "1.25", "30:00:00"},
		{`d"d "h"h"`, "0.5", "12:00:00"},
		{`"M"00000`, "42", "M00042"},
		{`\H0`, "42", "H42"},
		{`"PO-"000\-00;;`, "1234567", "PO-12345-67"},
		{"000000", "42", "000042"},
		{`"M"00000`, "4.5", "4.5"},
		{`000"m"`, "42", "42 min"},
		{`"ca. "0`, "42", "42"},
		{`[$CHF]0`, "42", "42"},
		{"0.000", "42", "42"},
		{"dd.mm.yyyy", "46391", "2027-01-04"},
		{"d mmm", "46391.25", "2027-01-04 06:00"},
	} {
		if got := fileOf(`<row><c s="1"><v>`+c.stored+`</v></c></row>`).withFormat(c.code).grid(t).Text(0, 0); got != c.want {
			t.Errorf("%s as %s gave %q, want %q", c.stored, c.code, got, c.want)
		}
	}
	from1904 := fileOf(`<row><c s="1"><v>44929</v></c></row>`).withFormat("yyyy-mm-dd").replace("<sheets>", `<workbookPr date1904="1"/><sheets>`)
	if got := from1904.grid(t).Text(0, 0); got != "2027-01-04" {
		t.Errorf("a day counted from 1904 gave %q", got)
	}
}

func TestPartsAreFoundByTheirLinks(t *testing.T) {
	f := fileOf(`<row><c t="s"><v>0</v></c><c s="1"><v>46391</v></c></row>`).withFormat("yyyy-mm-dd").
		replace("sharedStrings.xml", "Texts2.xml").replace("styles.xml", "look/styles1.xml").replace("workbook.xml", "main.xml").replace("xl/", "book/")
	if got := f.grid(t).Row(0); !slices.Equal(got, []string{"Saw", "2027-01-04"}) {
		t.Errorf("got %q", got)
	}
}

func wantWarnings(t *testing.T, grid *sheet.Grid, want ...string) {
	t.Helper()
	if got := grid.Account.Warnings(); !slices.EqualFunc(got, want, strings.Contains) {
		t.Errorf("got the warnings %q, want %q", got, want)
	}
}

func TestWhatASheetDoesNotShowIsWarnedOf(t *testing.T) {
	const cells = `<c><v>1</v></c><c><v>2</v></c>`
	f := fileOf(`<row>`+cells+`</row><row hidden="1">`+cells+`</row><row hidden="true">`+cells+`</row><row hidden="1"/><row><c s="1"><v>1.25</v></c></row>`).
		withFormat("hh:mm").replace("<sheetData>", `<cols><col min="2" max="9" hidden="1"/><col min="1" max="1" hidden="false"/></cols><sheetData>`)
	grid := f.grid(t)
	wantWarnings(t, grid, "cell A2 (the first of 2) is in a hidden row", "cell A5 shows a time of day", "cell B1 is in a hidden column")
	if grid.IsHidden(0) || !grid.IsHidden(1) || grid.Text(3, 0) != "30:00:00" {
		t.Errorf("the first two rows are hidden: %t, %t; the last holds %q", grid.IsHidden(0), grid.IsHidden(1), grid.Text(3, 0))
	}
	grid, err := workbook.ReadSheet(f.bytes(t), "", sheet.Options{Range: sheet.Range{Bottom: 1, Right: 1}})
	must(t, err)
	wantWarnings(t, grid)
}

func TestRefusals(t *testing.T) {
	whole := fileOf("").bytes(t)
	for _, c := range []struct {
		data []byte
		want string
	}{
		{whole[:len(whole)/2], "damaged"},
		{fileOf("<row><c></row>").bytes(t), "damaged"},
		{fileOf(`<row r="9999999"/>`).bytes(t), "out of bounds"},
		{fileOf(`<row><c r="ZZZZ1"/></row>`).bytes(t), "too many cells"},
		{file{"plan.csv": "1,2"}.bytes(t), "not an .xlsx workbook"},
	} {
		if _, err := workbook.ReadSheet(c.data, "", sheet.Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
