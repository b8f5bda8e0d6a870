package format_test

import (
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
