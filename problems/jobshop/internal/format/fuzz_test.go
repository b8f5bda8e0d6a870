package format_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/format"
	"example.com/mh/problems/jobshop/internal/format/draft"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shop"
)

// checkSound fails unless a shop that was read is either refused by the model, or has a plan.
func checkSound(t *testing.T, d *draft.Draft) {
	t.Helper()
	for _, order := range d.Shop.Orders {
		for _, operation := range order.Route {
			isWrong := func(mode shop.Mode) bool { return mode.Time < 0 || mode.Machine >= len(d.Shop.Resources) }
			if operation.Status != shop.Done && (operation.Modes == nil || operation.Wait < 0 || slices.ContainsFunc(operation.Modes, isWrong)) {
				t.Fatalf("order %s has the operation %+v", order.Name, operation)
			}
		}
	}
	if m, err := model.New(d.Shop, d.Objectives); err == nil && m.Cost(framework.Identity(len(m.Items))) < 0 {
		t.Fatal("the cost is negative")
	}
}

func FuzzText(f *testing.F) {
	for _, s := range slices.Concat(benchmarkSamples, routeSamples, orderSamples, headingSamples) {
		if !strings.HasPrefix(s.text, "[") {
			f.Add(contentOf(f, s.text))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file := framework.File{Data: data}
		format.Recognise(file)
		if d, err := format.Read(file, format.Options{}); err == nil {
			checkSound(t, d)
		}
	})
}

// FuzzWorkbook changes the cells of a workbook, and not the bytes of its archive.
func FuzzWorkbook(f *testing.F) {
	for _, s := range slices.Concat(routeSamples, orderSamples, headingSamples) {
		if strings.HasPrefix(s.text, "[") {
			f.Add(s.text, s.mapped)
		}
	}
	f.Fuzz(func(t *testing.T, text, mapped string) {
		if _, err := workbookOf(text); err != nil {
			t.Skip("no workbook can hold these cells")
		}
		if d, err := (sample{text: text, mapped: mapped}).read(t); err == nil {
			checkSound(t, d)
		}
	})
}

// Awkward cells reach further into the readers than random bytes do.
func TestAwkwardCellsNeverPanic(t *testing.T) {
	awkward := []string{
		"", "-", "0", "1", "2", "-1", "0.000000000001", "9223372036854775807", "99999999999", "1e9", "1:30", "3 days", "2 h",
		"2027-01-04 07:00", "9999-12-31", "A", "B", "Saw", "Lathes", "Crew", "Crew; Crew", "Chair", "done", "running", "cancelled",
		"Rate", "Wait", "Needs", "Fixed start", "Remaining", "On", "After", "Weight", "Number of machines", "Speed", "Ready", "Last family",
	}
	cell, random := regexp.MustCompile(`[^,/\[\] ]+`), rand.New(rand.NewPCG(1, 2))
	read := 0
	for _, s := range slices.Concat(benchmarkSamples, routeSamples, orderSamples, headingSamples) {
		text, cells := s.text, cell.FindAllStringIndex(s.text, -1)
		for range awkwardRounds {
			at := cells[random.IntN(len(cells))]
			if at[0] > 0 && text[at[0]-1] == '[' || strings.HasPrefix(text[at[1]:], "]") {
				continue
			}
			s.text = text[:at[0]] + awkward[random.IntN(len(awkward))] + text[at[1]:]
			if d, err := s.read(t); err == nil {
				checkSound(t, d)
				read++
			}
		}
	}
	if read == 0 {
		t.Error("every file was refused")
	}
}

// awkwardRounds is how many cells of each sample are changed, one at a time.
const awkwardRounds = 8
