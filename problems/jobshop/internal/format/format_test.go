package format_test

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/jobshop/internal/format"
	"example.com/mh/problems/jobshop/internal/format/draft"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A sample is a file, and what must become of it. In its text, " / " ends a line, and
// "[Name]" starts a sheet of a workbook. In its messages, "…" stands for any text.
type sample struct {
	name, file, text string
	mapped, unit     string
	format, from     string
	// shop is as describe writes it. There must be no warning unless one is given.
	shop, note, warning, refusal string
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var sheetStart = regexp.MustCompile(`^\[(.+)\]$`)

func contentOf(t testing.TB, text string) []byte {
	t.Helper()
	if !strings.HasPrefix(text, "[") {
		return []byte(strings.ReplaceAll(text, " / ", "\n"))
	}
	data, err := workbookOf(text)
	must(t, err)
	return data
}

func workbookOf(text string) (_ []byte, err error) {
	file := excelize.NewFile()
	name, row := "", 0
	for line := range strings.SplitSeq(text, " / ") {
		row++
		switch match := sheetStart.FindStringSubmatch(line); {
		case match == nil:
			cells := strings.Split(line, ",")
			err = file.SetSheetRow(name, "A"+strconv.Itoa(row), &cells)
		case name == "":
			name, row = match[1], 0
			err = file.SetSheetName("Sheet1", name)
		default:
			name, row = match[1], 0
			_, err = file.NewSheet(name)
		}
		if err != nil {
			return nil, err
		}
	}
	buffer, err := file.WriteToBuffer()
	return buffer.Bytes(), err
}

func (s sample) read(t testing.TB) (*draft.Draft, error) {
	t.Helper()
	options := format.Options{Format: s.format}
	options.Unit, options.From = s.unit, s.from
	var err error
	options.Map, err = input.ParseMap(strings.ReplaceAll(s.mapped, " / ", "\n"))
	if err != nil {
		return nil, err
	}
	if s.file == "" {
		s.file = "shop"
	}
	return format.Read(framework.File{Name: s.file, Data: contentOf(t, s.text)}, options)
}

func checkAll(t *testing.T, samples []sample) {
	t.Helper()
	for _, s := range samples {
		t.Run(s.name, s.check)
	}
}

func (s sample) check(t *testing.T) {
	d, err := s.read(t)
	if s.refusal != "" {
		wantText(t, "the refusal", fmt.Sprint(err), s.refusal)
		return
	}
	must(t, err)
	if got := describe(d.Shop); got != s.shop {
		t.Errorf("got  %s\nwant %s", got, s.shop)
	}
	wantText(t, "the notes", strings.Join(d.Account.Notes(), "\n"), s.note)
	warnings := strings.Join(d.Account.Warnings(), "\n")
	wantText(t, "the warnings", warnings, s.warning)
	if s.warning == "" && warnings != "" {
		t.Errorf("warned: %s", warnings)
	}
}

func wantText(t *testing.T, what, got, want string) {
	t.Helper()
	if !regexp.MustCompile("(?s)" + strings.ReplaceAll(regexp.QuoteMeta(want), "…", ".*")).MatchString(got) {
		t.Errorf("%s: %s\nlacks: %s", what, got, want)
	}
}

// describe writes "A due 9: Saw+Ann 5|Laser 7 wait 2 > Drill 3; B: ... [min]".
func describe(s *shop.Shop) string {
	var orders []string
	for _, order := range s.Orders {
		var steps []string
		for _, operation := range order.Route {
			steps = append(steps, describeOperation(s, operation))
		}
		orders = append(orders, strings.TrimSpace(order.Name+describeFacts(s, order)+": "+strings.Join(steps, " > ")))
	}
	if s.Unit != "" {
		return strings.Join(orders, "; ") + " [" + s.Unit + "]"
	}
	return strings.Join(orders, "; ")
}

func decimal(value int64, decimals int) string {
	text := (&framework.Instance{Decimals: decimals}).Value(value)
	if decimals > 0 {
		return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
	}
	return text
}

func describeFacts(s *shop.Shop, order shop.Order) (facts string) {
	if order.Due != shop.NoDue {
		facts += " due " + decimal(order.Due, s.Decimals)
	}
	if order.Release != 0 {
		facts += " release " + decimal(order.Release, s.Decimals)
	}
	if weight := decimal(order.Weight, s.WeightDecimals); weight != "1" {
		facts += " weight " + weight
	}
	for _, before := range order.After {
		facts += " after " + s.Orders[before].Name
	}
	return facts
}

func describeOperation(s *shop.Shop, operation shop.Operation) string {
	if operation.Status == shop.Done {
		return "done"
	}
	var modes []string
	for _, mode := range operation.Modes {
		if mode.Machine == shop.None {
			modes = append(modes, "outside")
			continue
		}
		names := s.Resources[mode.Machine].FullName()
		for _, need := range mode.Needs {
			names += "+" + s.Resources[need].FullName()
		}
		modes = append(modes, names+" "+decimal(mode.Time, s.Decimals))
	}
	text := strings.Join(modes, "|")
	if operation.Wait > 0 {
		text += " wait " + decimal(operation.Wait, s.Decimals)
	}
	switch operation.Status {
	case shop.Running:
		return "running " + text
	case shop.Fixed:
		return text + " at " + decimal(operation.FixedStart, s.Decimals)
	}
	return text
}
