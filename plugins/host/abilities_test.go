package host_test

import (
	"strings"
	"testing"
)

func TestHandOverRestsOnWhatThePluginCanDo(t *testing.T) {
	const shop = "problem \"flowshop\" {\ninstance = \"shop.csv\"\nvariant = \"blocking\"\n}\n"
	const search = `search "iterated_greedy" {
		removals = 2
		acceptance "@metropolis" {}
	}`
	want := try(t, served(shop+search, ""))
	// A case that is handed over says why it gets a note, and any other why it is not.
	const handed = `runs its own version of the built-ins in search "iterated_greedy"`
	for _, test := range []struct {
		plugin []string
		says   string
	}{
		{[]string{"other source"}, handed},
		{[]string{"without", "tabu_search"}, handed},
		{[]string{"without", "polish"}, handed}, // It has its default.
		{[]string{"without", "descent"}, `it has no search "descent"`},
		{[]string{"without", "removals"}, `its search "iterated_greedy" has no parameter removals`},
		{[]string{"without", "acceptance"}, "has no acceptance slot"},
		{[]string{"without", "variant"}, `its problem "flowshop" has no parameter variant`},
		{[]string{"without", "blocking"}, `cannot take variant = "blocking"`},
		{[]string{"misreads"}, "it does not read the instance as this mh does"},
	} {
		t.Run(strings.Join(test.plugin, " "), func(t *testing.T) {
			t.Parallel()
			got := try(t, served(block("p", "", test.plugin...)+strings.ReplaceAll(shop+search, "@", "p."), ""))
			if got.err != nil || got.outcome() != want.outcome() {
				t.Errorf("\n got %s\nwant %s", got.outcome(), want.outcome())
			}
			if wantText(t, got.notices, test.says); strings.Count(got.notices, "\n") != 1 {
				t.Errorf("the notices are: %s", got.notices)
			}
		})
	}
}
