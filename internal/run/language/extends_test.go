package language_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mh/examples"
	"example.com/mh/internal/run/language"
)

func TestAFileStatesOnlyWhatDiffersFromItsBase(t *testing.T) {
	const (
		first = "search \"stochastic\" {\nsteps = local.n\nmemory \"tabu\" { length = 3 }\n}\n"
		rest  = "search \"descent\" {}\nsearch \"descent\" {}\n"
		head  = "variable \"n\" {\ndefault = 5\nrange = [1, 9]\n}\nlocals { n = var.n }\nstop { time = 1 }\n"
		base  = head + first + rest
	)
	edit := func(old, edited string) string { return strings.Replace(base, old, edited, 1) }
	for written, want := range map[string]string{
		``:                             base,
		`variable "n" { default = 6 }`: edit("default = 5", "default = 6"),
		`variable "m" { default = 6 }`: base,
		`locals { n = 2 * var.n }`:     edit("local.n", "10"),
		`stop { stall = 7 }`:           edit("time = 1", "\ntime = 1\nstall = 7\n"),
		`problem "other" {}`:           "problem \"other\" {}\n" + base,
		steps("null"):                  edit("steps = local.n", ""),
		within(`memory "tabu" { max_length = 4 }`): edit("length = 3", "\nlength = 3\nmax_length = 4\n"),
		within(`memory "tabu" { when = false }`):   edit(`memory "tabu" { length = 3 }`, ""),
		within(`memory "visited" {}`):              edit(`"tabu" { length = 3 }`, `"visited" {}`),
		within(`acceptance "always" {}`):           edit("memory", "acceptance \"always\" {}\nmemory"),

		"search \"descent\" {}\nsearch \"descent\" { steepest = true }":        head + first + "search \"descent\" {}\nsearch \"descent\" { steepest = true }",
		"search \"restart\" {}\nsearch \"stochastic\" {}":                      head + "search \"restart\" {}\n" + first,
		"search \"islands\" {\nsearch \"restart\" {\n" + within("") + "\n}\n}": head + "search \"islands\" {\nsearch \"restart\" {\n" + first + "}\n}",
	} {
		file := source("extends = \"base\"\n" + written)
		file.Base = &language.Source{Name: "base", Text: []byte(base)}
		plan, err := resolveSource(file, language.Inputs{})
		if err != nil {
			t.Fatalf("%s: %v", written, err)
		}
		wantSamePlan(t, plan, want)
	}
}

// readAmong writes files into a new working folder, and reads the one called a.hcl.
func readAmong(t *testing.T, files map[string]string) (*language.Plan, error) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		_ = os.Mkdir(filepath.Dir(name), 0o700) // It may be there already.
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	file, err := language.ReadFile("a.hcl")
	if err == nil {
		file, err = examples.WithBases(file)
	}
	if err != nil {
		return nil, err
	}
	return resolveSource(file, language.Inputs{})
}

func extends(name string) string { return fmt.Sprintf("extends = %q\n", name) }

func TestWhichFileIsTheBase(t *testing.T) {
	for _, test := range []struct {
		files map[string]string
		want  string
	}{
		{map[string]string{"a.hcl": extends("memetic")}, shipped("memetic")},
		{map[string]string{"a.hcl": extends("memetic.hcl"), "memetic.hcl": steps("1")}, steps("1")},
		{map[string]string{"a.hcl": extends("memetic.hcl"), "memetic.hcl": extends("memetic.hcl")}, shipped("memetic")},
		{map[string]string{"a.hcl": extends("sub/b.hcl"), "sub/b.hcl": extends("c.hcl"), "sub/c.hcl": steps("2"), "c.hcl": steps("3")}, steps("2")},
	} {
		plan, err := readAmong(t, test.files)
		if err != nil {
			t.Fatalf("%v: %v", test.files, err)
		}
		wantSamePlan(t, plan, test.want)
	}
}

func TestPathsStayRelativeToTheFileThatHoldsThem(t *testing.T) {
	plan, err := readAmong(t, map[string]string{
		"a.hcl":     extends("sub/b.hcl") + "plugin \"acme\" { timeout = 1 }\nplugin \"own\" {}",
		"sub/b.hcl": "plugin \"acme\" { command = [\"./acme\"] }\n" + within(`acceptance "acme.rule" { table = "t.csv" }`),
	})
	if err != nil {
		t.Fatal(err)
	}
	sub, _ := filepath.Abs("sub")
	if got := plan.Searches[0].Children[1].Params["table"]; got != filepath.Join(sub, "t.csv") || plan.Plugins[0].Dir != sub || plan.Plugins[1].Dir != filepath.Dir(sub) {
		t.Errorf("got %v and %+v", got, plan.Plugins)
	}
}

func TestMistakesAmongBases(t *testing.T) {
	long := map[string]string{"a.hcl": extends("0")}
	for k := range 20 {
		long[fmt.Sprint(k)] = extends(fmt.Sprint(k + 1))
	}
	for want, files := range map[string]map[string]string{
		"a.hcl:1: There is no file b.hcl, and no shipped":       {"a.hcl": extends("b.hcl")},
		"a.hcl:1: The files form a cycle: a.hcl extends a.hcl.": {"a.hcl": extends("./a.hcl")},
		"c.hcl:1: The files form a cycle: b.hcl extends c.hcl extends b.hcl.": {
			"a.hcl": extends("b.hcl"), "b.hcl": extends("c.hcl"), "c.hcl": extends("b.hcl"),
		},
		"a.hcl:1: With its base, the file has more than 1000 blocks": {
			"a.hcl": extends("b.hcl") + "search \"sequence\" {\n" + strings.Repeat("search \"islands\" {}\n", 40) + "}",
			"b.hcl": "search \"islands\" {\n" + strings.Repeat("search \"descent\" {}\n", 40) + "}",
		},
		"More than 16 files":                     long,
		"not a regular file":                     {"a.hcl": extends("sub"), "sub/b.hcl": ""},
		"the name of a configuration in quotes":  {"a.hcl": `extends = ["b.hcl"]`},
		"b.hcl:1: Unclosed":                      {"a.hcl": extends("b.hcl"), "b.hcl": "stop {\n"},
		"b.hcl:1: steps must be at least 1":      {"a.hcl": extends("b.hcl") + within(""), "b.hcl": steps("0")},
		"a.hcl:2: steps must be at least 1":      {"a.hcl": extends("b.hcl") + steps("0"), "b.hcl": steps("1")},
		"a.hcl:3: local.n is already set at a.h": {"a.hcl": extends("memetic") + "locals { n = 1 }\nlocals { n = 1 }"},
	} {
		if _, err := readAmong(t, files); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
