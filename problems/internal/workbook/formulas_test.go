package workbook_test

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mh/internal/testenv"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/workbook"
)

// operands are the rows 1 to 3 for formulas to refer to. D1 is blank.
const operands = `<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1"><v>5</v></c><c r="C1"><v>0.1</v></c><c r="E1" t="b"><v>1</v></c></row>` +
	`<row r="2"><c r="A2" t="inlineStr"><is><t>Drill</t></is></c><c r="B2"><v>-2.5</v></c><c r="C2" t="inlineStr"><is><t>12</t></is></c></row>` +
	`<row r="3"><c r="A3"><v>7</v></c><c r="B3"><f>B1*2</f></c><c r="C3"><f>1/0</f></c><c r="D3"><f>""</f></c></row>`

// results holds formulas of the subset, with what a spreadsheet makes of them.
var results = [][2]string{
	{`IF(D1="",5,7)`, "5"}, {`IF(D1=0,5,7)`, "5"}, {`IF(D3="","",D3+2)`, ""}, {`IF(B1>9,1)`, "FALSE"}, {`IF(B1,B1,1/0)`, "5"},
	{`D1`, "0"}, {`D1+2`, "2"}, {`C2*2`, "24"}, {`$B$3+Old!A1+'old'!$A1`, "208"}, {`(B1>4)*3`, "3"},
	{`1+2*3-4/8`, "6.5"}, {`-2^2`, "4"}, {`2^3^2`, "64"}, {`2^-1`, "0.5"}, {`B1*10%`, "0.5"}, {`1.5E+2+.5`, "150.5"}, {`0.1*3-0.3`, "0"},
	{`0.1*3=0.3`, "TRUE"}, {`0.1*3>0.3`, "FALSE"}, {`B2<=B1`, "TRUE"}, {`A1="SAW"`, "TRUE"}, {`C2=12`, "FALSE"}, {`A1<>""`, "TRUE"},
	{`A1&" ""no."" "&B1+1&D1`, `Saw "no." 6`},
	{`ROUNDUP(0.1*3*10,0)`, "3"}, {`ROUNDUP(B2,0)`, "-3"}, {`ROUNDUP(1201,-2)`, "1300"}, {`ROUNDDOWN(4.35*100,0)`, "435"},
	{`INT(1.15*100)`, "115"}, {`INT(B2)`, "-3"}, {`ROUND(B2,0)`, "-3"}, {`ROUND(1.005,2)`, "1.01"}, {`ABS(B2)`, "2.5"},
	{`SUM(A1:B3,1)`, "20.5"}, {`SUM(B:B)`, "12.5"}, {`SUM(A1:C3)`, "#DIV/0!"}, {`MIN(B1:D1)`, "0.1"}, {`MAX(D1)`, "0"}, {`MAX(B2,-7)`, "-2.5"},
	{`AVERAGE(B1:D1)`, "2.55"}, {`AVERAGE(D1:D2)`, "#DIV/0!"},
	{`AND(B1>1,E1)`, "TRUE"}, {`OR(B1<1,FALSE())`, "FALSE"}, {`NOT(D1)`, "TRUE"}, {`ISBLANK(D1)`, "TRUE"}, {`ISBLANK(D3)`, "FALSE"},
	{`IFERROR(C3,4)`, "4"}, {`IFERROR(B1,4)`, "5"}, {`DATE(2027,1,4)`, "46391"}, {`DATE(2026,13,0)`, "46387"},
	{`VLOOKUP("drill",A1:C3,2,FALSE)`, "-2.5"}, {`VLOOKUP(7,A:B,2,0)`, "10"}, {`VLOOKUP("Paint",A1:B3,2,0)`, "#N/A"},
	{`MATCH(0.1,A1:E1,0)`, "3"}, {`INDEX(B1:B3,MATCH(A2,A1:A3,0))`, "-2.5"}, {`INDEX(A1:C3,3,2)`, "10"}, {`INDEX(A1:C1,2)`, "5"},
}

// sheetOf returns a workbook with the operands, and each formula in column H of a
// row below them, after a number that keeps the row from being blank.
func sheetOf(formulas []string) file {
	var rows strings.Builder
	for index, formula := range formulas {
		fmt.Fprintf(&rows, `<row r="%d"><c r="G%[1]d"><v>1</v></c><c r="H%[1]d"><f>%s</f></c></row>`, index+4, html.EscapeString(formula))
	}
	return fileOf(operands + rows.String())
}

func resultsIn(grid *sheet.Grid) (texts []string) {
	for row := 3; row < grid.Len(); row++ {
		texts = append(texts, grid.Text(row, 7))
	}
	return texts
}

func TestFormulasOfTheSubset(t *testing.T) {
	for _, c := range results {
		if got := resultsIn(sheetOf(c[:1]).grid(t))[0]; got != c[1] {
			t.Errorf("%s gave %q, want %q", c[0], got, c[1])
		}
	}
}

func TestFormulasOutsideTheSubsetHaveNoResult(t *testing.T) {
	for _, formula := range []string{
		`SUMPRODUCT(--(B1:B3>0),B1:B3)`, `TODAY()`, `IFERROR(NOSUCH(1/0),2)`, `ISBLANK(Rate)`, `SUM(T[Saw])`, `Gone!A1`, `[1]Plan!B1`, `H4+1`,
		`B1:B3*2`, `VLOOKUP(7,A1:B3,2)`, `MATCH("S*",A1:A3,0)`, `E1=1`, `A1>"B"`, `A1&C1`, `"1,5"*2`, `SUM(B1:E1)`, `ROUNDUP(3.0000000000001,0)`,
		`1E308*10`, `NaN`, `1+`, `(1`, `1)`, `1 2`, `IF(1,,2)`, `"open`, strings.Repeat("(", 9000),
	} {
		if got := resultsIn(sheetOf([]string{formula}).grid(t))[0]; got != sheet.Uncomputed+formula {
			t.Errorf("%.60s gave %q", formula, got)
		}
	}
}

func TestSharedFormulasMoveWithTheirCells(t *testing.T) {
	grid := fileOf(`<row><c><v>2</v></c><c><f t="shared" ref="B1:C2" si="0">A1*$A$1+$A1</f></c><c><f t="shared" si="0"/></c></row>` +
		`<row><c><v>3</v></c><c><f t="shared" si="0"/></c><c><f t="shared" si="0"/></c></row>`).grid(t)
	if got := append(grid.Row(0), grid.Row(1)...); !slices.Equal(got, []string{"2", "6", "14", "3", "9", "21"}) {
		t.Errorf("got %q", got)
	}
}

func TestAVeryLongChainOfReferencesEnds(t *testing.T) {
	var rows strings.Builder
	for row := range 25_000 {
		fmt.Fprintf(&rows, "<row><c><f>A%d</f></c></row>", row+2)
	}
	grid, err := workbook.ReadSheet(fileOf(rows.String()).bytes(t), "", sheet.Options{FirstRows: 1})
	must(t, err)
	wantWarnings(t, grid, "cannot calculate")
}

func TestWhenASavedResultIsTrusted(t *testing.T) {
	for _, c := range []struct {
		cell          string
		asks          bool
		want, warning string
	}{
		{`<f>2*3</f><v>7</v>`, true, "7", ""},
		{`<f>2*3</f><v>0</v>`, true, "6", "mh calculated"},
		{`<f>2*0</f><v>0</v>`, true, "0", ""},
		{`<f>NOSUCH()</f><v>0</v>`, true, sheet.Uncomputed + "NOSUCH()", "cannot calculate"},
		{`<f>NOSUCH()</f><v>0</v>`, false, "0", ""},
		{`<f>IF(Z1="",0,60)</f><v>0</v>`, false, "0", ""},
		{`<f>2*3</f><v>0</v>`, false, "0", "seems to give another"},
		{`<f>2*3</f><v/>`, false, "6", "mh calculated"},
		{`<f>B1+1</f>`, true, "9", "mh calculated"}, // B1 has the saved result 8.
	} {
		f := fileOf(`<row><c>`+c.cell+`</c><c><f>NOSUCH()</f><v>8</v></c></row>`).replace("</sheets>", fmt.Sprintf(`</sheets><calcPr fullCalcOnLoad="%t"/>`, c.asks))
		grid := f.grid(t)
		if got, warnings := grid.Text(0, 0), strings.Join(grid.Account.Warnings(), "\n"); got != c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%+v gave %q and the warnings %q", c, got, warnings)
		}
	}
}

// No formula and no number format makes the reading fail.
func FuzzFormulaAndFormat(f *testing.F) {
	for _, c := range results {
		f.Add(c[0], `"M"000\-0;[h]:mm`)
	}
	f.Fuzz(func(t *testing.T, formula, format string) {
		data := sheetOf([]string{formula}).withFormat(format).replace(`r="H4"`, `r="H4" s="1"`).bytes(t)
		if _, err := workbook.ReadSheet(data, "", sheet.Options{}); err != nil && !strings.Contains(err.Error(), "XML syntax") {
			t.Error(err)
		}
	})
}

// combinations returns each operator and function of the subset on all pairs of some operands.
func combinations() (formulas []string) {
	operands := []string{"A1", "B1", "B2", "C1", "C2", "C3", "D1", "D3", "E1", "A3", `""`, "0", "(0.1*3)", "(1.15*100)", "2.675"}
	forms := strings.Fields(`X+Y X-Y X*Y X/Y X^Y X&Y X=Y X<>Y X<Y X<=Y X>Y X>=Y -X*Y% IF(X,Y,3) IFERROR(X,Y) AND(X,Y) OR(X,Y) NOT(X) ISBLANK(X)
		SUM(X,Y) MIN(X,Y) MAX(X,Y) AVERAGE(X,Y) ABS(X) INT(X*Y) ROUND(X,Y) ROUND(X/Y,2) ROUNDUP(X*Y,1) ROUNDDOWN(X*Y,1) DATE(2027,X,Y)
		MATCH(X,A1:E1,0) MATCH(X,C1:C3,0) VLOOKUP(X,A1:D3,Y,0) INDEX(A1:E3,X,Y)`)
	for _, form := range forms {
		for _, x := range operands {
			for _, y := range operands {
				formulas = append(formulas, strings.NewReplacer("MAX", "MAX", "INDEX", "INDEX", "X", x, "Y", y).Replace(form))
			}
		}
	}
	return slices.Compact(formulas)
}

// agree allows for another kind of error, for a truth value that LibreOffice saves
// as a number, and for the last digits of a fraction or a power.
func agree(ours, theirs string) bool {
	asNumber := map[string]string{"TRUE": "1", "FALSE": "0"}
	x, ourError := strconv.ParseFloat(cmp.Or(asNumber[ours], ours), 64)
	y, theirError := strconv.ParseFloat(cmp.Or(asNumber[theirs], theirs), 64)
	if ourError == nil && theirError == nil {
		return math.Abs(x-y) <= math.Abs(x)*1e-13
	}
	return ours == theirs || strings.HasPrefix(ours, "#") && strings.HasPrefix(theirs, "#")
}

func TestLibreOfficeAgreesOnEveryResult(t *testing.T) {
	office, folder := testenv.Program(t, "soffice"), t.TempDir()
	formulas := combinations()
	for _, c := range results {
		formulas = append(formulas, c[0])
	}
	f := sheetOf(formulas)
	must(t, os.WriteFile(filepath.Join(folder, "formulas.xlsx"), f.bytes(t), 0o600))
	convert := exec.CommandContext(t.Context(), office, "-env:UserInstallation=file://"+filepath.ToSlash(folder)+"/profile",
		"--headless", "--convert-to", "xlsx", "--outdir", "saved", "formulas.xlsx")
	convert.Dir = folder
	if output, err := convert.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	data, err := os.ReadFile(filepath.Join(folder, "saved", "formulas.xlsx"))
	must(t, err)
	saved, err := workbook.ReadSheet(data, "", sheet.Options{})
	must(t, err)

	theirs, compared := resultsIn(saved), 0
	for index, ours := range resultsIn(f.grid(t)) {
		if strings.HasPrefix(ours, sheet.Uncomputed) {
			continue
		}
		compared++
		if !agree(ours, theirs[index]) {
			t.Errorf("%s gave %q, and in LibreOffice %q", formulas[index], ours, theirs[index])
		}
	}
	t.Logf("compared %d of %d formulas", compared, len(formulas))
	if compared < len(formulas)/2 {
		t.Error("most formulas were not calculated")
	}
}
