package language_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/mh/framework"
	"example.com/mh/internal/run/language"
)

func TestWhatIsShownResolvesToTheSamePlan(t *testing.T) {
	for _, text := range []string{shipped("yamada-reeves"), pipeline, `
plugin "acme" {
  command = ["a \"b\"", "$${c}\\%%{"]
  dir     = "/"
  timeout = 0.25
}
stop {
  time   = 1 / 3
  target = -0.07
}
constructor "neh" {}
search "stochastic" {
  acceptance "metropolis" { temperature = 1e-7 / 3 }
  stop { stall = 1e18 }
}
search "stochastic" {
  acceptance "acme.rule" { words = ["{", "}"] }
  constructor "random" {}
}`} {
		want := mustResolve(t, text, language.Inputs{})
		shown := string(language.Show(want, nil))
		ignored := []cmp.Option{cmpopts.IgnoreUnexported(language.Plan{}), cmpopts.IgnoreFields(framework.Node{}, "Origin"), cmpopts.IgnoreFields(language.Plugin{}, "Origin", "Dir")}
		if diff := cmp.Diff(want, mustResolve(t, shown, language.Inputs{}), ignored...); diff != "" {
			t.Errorf("%s\n%s", shown, diff)
		}
	}
}
