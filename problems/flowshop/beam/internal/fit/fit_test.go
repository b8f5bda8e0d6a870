package main

import (
	"bytes"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/branching"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/model"
)

// A coefficient that no recipe fits would be missing.
func TestShippedGuidesHaveTheFormThatAFitPrints(t *testing.T) {
	want, err := os.ReadFile("../branching/fitted.go")
	if err != nil {
		t.Fatal(err)
	}
	var got bytes.Buffer
	if err := writeSource(&got, branching.Fitted); err != nil || got.String() != strings.ReplaceAll(string(want), "\r", "") {
		t.Errorf("fitted.go is not what the recipes give: %v\n%s", err, &got)
	}
}

func named(t *testing.T, name string) recipe {
	t.Helper()
	chosen, err := choose([]string{name})
	if err != nil {
		t.Fatal(err)
	}
	return chosen[0]
}

func TestAFitIsRepeatableAndImprovesOnItsStart(t *testing.T) {
	r := named(t, "flowtime")
	r.shops.sizes, r.stages = [][2]int{{30, 5}}, []stage{{60, 2, 1}}
	r.terms = terms{{"Sharpness", 0.1, 0.2}, {"Front", 0.1, 0.15}}
	first, fitted := r.guide(r.start(nil).mean), r.fit(r.start(nil))
	if again := r.fit(r.start(nil)); again != fitted {
		t.Errorf("got %+v, and then %+v", fitted, again)
	}
	losses := r.compare([]branching.Coefficients{first, fitted, branching.Fitted[r.name]}, 30, 2)
	if losses[1].mean > losses[0].mean-3*losses[0].standardError || losses[2] != (loss{}) {
		t.Errorf("the start, the fit and the shipped guide lose %+v", losses)
	}
}

func TestHeldOutShopsAreNotThoseOfTheFit(t *testing.T) {
	for _, r := range recipes {
		if slices.Equal(r.shop(training, 0).Times, r.shop(heldOut, 0).Times) {
			t.Errorf("%s is judged on a shop that it was fitted on", r.name)
		}
	}
}

func TestAblationFindsThatTheFrontMatters(t *testing.T) {
	var table strings.Builder
	if err := run([]string{"-ablate", "-shops", "3", "-width", "1", "flowtime"}, &table, io.Discard); err != nil {
		t.Fatal(err)
	}
	if rows := strings.Count(table.String(), "\n"); rows != len(flowtimeTerms) || !strings.Contains(table.String(), "| flowtime | Front | +") {
		t.Errorf("got\n%s", &table)
	}
}

func TestAPrintedShopReadsBack(t *testing.T) {
	var text bytes.Buffer
	if err := run([]string{"-shop", "0", "setups_sum"}, &text, io.Discard); err != nil {
		t.Fatal(err)
	}
	read, err := format.Read(framework.File{Name: "shop.json", Data: text.Bytes()}, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := named(t, "setups_sum").shop(heldOut, 0)
	got, err := model.New(read.Shop, want.Objective, want.Variant)
	if order := framework.Identity(want.Jobs); err != nil || got.Cost(order) != want.Cost(order) {
		t.Errorf("it is another shop: %v", err)
	}
}

func TestRefusals(t *testing.T) {
	for want, args := range map[string][]string{`no guide "flow"`: {"flow"}, "-shops must be": {"-shops", "1"}} {
		if err := run(args, io.Discard, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", args, err, want)
		}
	}
}
