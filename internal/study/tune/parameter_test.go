package tune

import (
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"example.com/mh/framework/config"
	"example.com/mh/internal/testenv"
)

func parse(t interface{ Fatal(...any) }, text string) []parameter {
	all, err := parameters(config.Source{Name: "test.hcl", Text: []byte(text)}, map[string]string{"fixed": "1"})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

const variables = `
variable "plain" { default = 1 }
variable "fixed" { range = [0, 1] }
variable "rate" { range = [0, 1] }
variable "pool-size" {
  range   = [1.5, 1000000]
  integer = true
  log     = true
}
variable "tiny" {
  range = [1e-7, 1e-3]
  log   = true
}
variable "rule" { choices = ["a b", "$(x)", 2, true] }
variable "one" { range = [3, 3] }
`

func TestDeclarations(t *testing.T) {
	var got []string
	for _, p := range parse(t, variables) {
		got = append(got, p.declaration())
	}
	want := []string{
		`p1_rate "p1_rate=" r (0, 1) # "rate"`,
		`p2_pool_size "p2_pool_size=" i,log (2, 1000000) # "pool-size"`,
		`p3_tiny "p3_tiny=" r,log (0.01, 100) # "tiny" in units of 1e-5`,
		`p4_rule "p4_rule=" c (c1_a_b, c2__x_, c3_2, c4_true) # "rule"`,
		`p5_one "p5_one=" c (c1_3) # "one"`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestSwitchesBecomeAFileOfVariables(t *testing.T) {
	switches := strings.Fields("p1_rate=1e-04 p2_pool_size=100000 p3_tiny=2.5 p4_rule=c2__x_ p5_one=c1_3")
	got, err := assignments(parse(t, variables), switches)
	want := `rate      = 0.0001
pool-size = 100000
tiny      = 0.000025
rule      = "$(x)"
one       = 3
`
	if got != want || err != nil {
		t.Errorf("got %v and\n%s", err, got)
	}
	if _, err := assignments(parse(t, variables), switches[1:]); err == nil {
		t.Error("a missing switch passed")
	}
}

func TestAnyTextSurvivesHCLAndIrace(t *testing.T) {
	safe := regexp.MustCompile(`^\w+$`)
	testenv.Property(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("$%{}\"\\'<#, \n\ta工"))).Draw(t, "text")
		p := parse(t, `variable "x" { choices = [`+literal(text)+`] }`)[0]
		if value, err := p.decode(p.encode(text)); value != text || err != nil || !safe.MatchString(p.encode(text)) {
			t.Fatalf("%s came back as %q, %v", p.encode(text), value, err)
		}
	})
}
