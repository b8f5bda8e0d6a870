package scaffold_test

import (
	"bytes"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/author/scaffold"
	"example.com/mh/internal/testenv"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/host"
)

// quickBuilds leaves out of a build what only a debugger needs.
var quickBuilds = os.Getenv("GOFLAGS") + " -ldflags=-w -vet=off"

// unoptimised is for a folder with its own copy of the SDK, which is compiled anew in
// every test.
const unoptimised = " '-gcflags=example.com/mh/...=-N -l -dwarf=false'"

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func write(t testing.TB, language string, role framework.Role) (folder string) {
	t.Helper()
	folder = filepath.Join(t.TempDir(), "with space", "acme")
	must(0, scaffold.Write(scaffold.Options{Folder: folder, Language: language, Role: role, SDK: testenv.Root()}))(t)
	return folder
}

func run(t testing.TB, folder string, command ...string) (stdout string) {
	t.Helper()
	return runWith(t, "GOFLAGS="+quickBuilds, folder, command...)
}

// runWith sets a variable of the environment, given as NAME=VALUE.
func runWith(t testing.TB, variable, folder string, command ...string) (stdout string) {
	t.Helper()
	var stderr strings.Builder
	program := exec.CommandContext(t.Context(), command[0], command[1:]...)
	program.Dir, program.Env, program.Stderr = folder, append(os.Environ(), variable), &stderr
	output, err := program.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s%s", command, err, output, &stderr)
	}
	return string(output)
}

// mergeGoPlugins puts the Go plugins of all roles into the folder of one, because
// linking each with its test would take a minute. It returns the example of each role.
func mergeGoPlugins(t *testing.T, merged string, roles []framework.Role, write func(framework.Role) (folder string)) map[framework.Role][]byte {
	t.Helper()
	example := map[framework.Role][]byte{}
	var served []string
	for _, role := range roles {
		folder := write(role)
		example[role] = must(os.ReadFile(filepath.Join(folder, "example.hcl")))(t)
		rename := strings.NewReplacer("component()", string(role)+"Component()", "TestContract", "TestContract_"+string(role))
		for _, path := range must(filepath.Glob(filepath.Join(folder, "*.go")))(t) {
			source := must(os.ReadFile(path))(t)
			if !bytes.Equal(source, must(format.Source(source))(t)) {
				t.Errorf("%s is not formatted", filepath.Base(path))
			}
			must(0, os.WriteFile(filepath.Join(merged, filepath.Base(path)), []byte(rename.Replace(string(source))), 0o600))(t)
		}
		if points, err := os.ReadFile(filepath.Join(folder, "points.txt")); err == nil {
			must(0, os.WriteFile(filepath.Join(merged, "points.txt"), points, 0o600))(t)
		}
		served = append(served, string(role)+"Component()")
	}
	main := string(must(os.ReadFile(filepath.Join(merged, "main.go")))(t))
	main = strings.Replace(main, served[len(served)-1], strings.Join(served, ", "), 1)
	must(0, os.WriteFile(filepath.Join(merged, "main.go"), []byte(main), 0o600))(t)
	return example
}

func load(t *testing.T, source config.Source, notify func(string)) *engine.Run {
	t.Helper()
	job := engine.Request{Config: must(examples.WithBases(source))(t), Seed: 1, Evaluations: 40_000}
	if !bytes.Contains(source.Text, []byte("flowshop")) {
		job.Evaluations = 2000 // With a problem in Python, each is two calls.
	}
	loaded := must(engine.Load(t.Context(), job, engine.Options{Registry: builtin.Registry(), Plugins: host.Host{Notify: notify}, Verify: true}))(t)
	t.Cleanup(func() { _ = loaded.Close() })
	return loaded
}

func outcome(t *testing.T, loaded *engine.Run) string {
	t.Helper()
	result := must(loaded.Solve(t.Context()))(t)
	return fmt.Sprint(result.Solution, result.Evaluations)
}

// The two languages have the same component for each role, so a seed must give
// the same result in both.
func TestEveryScaffoldWorks(t *testing.T) {
	t.Parallel()
	merged := write(t, scaffold.Go, framework.RoleProblem)
	example := mergeGoPlugins(t, merged, framework.Roles(), func(role framework.Role) string { return write(t, scaffold.Go, role) })
	run(t, merged, "go", "build")
	run(t, merged, "go", "test")
	for _, role := range framework.Roles() {
		t.Run(string(role), func(t *testing.T) {
			t.Parallel()
			inGo := load(t, config.Source{Name: "example.hcl", Dir: merged, Text: example[role]}, func(notice string) { t.Error(notice) })
			if role == framework.RoleAcceptance {
				wantThePaperWithANewRule(t, inGo.Plan())
			}
			want := outcome(t, inGo)
			folder, python := write(t, scaffold.Python, role), testenv.Python(t)
			run(t, folder, python, "-m", "unittest")
			source := must(config.ReadFile(filepath.Join(folder, "example.hcl")))(t)
			source.Text = bytes.Replace(source.Text, []byte(`"3s"`), []byte("null"), 1)
			if got := outcome(t, load(t, source, nil)); got != want {
				t.Errorf("Python gives %s, and Go %s", got, want)
			}
		})
	}
}

func wantThePaperWithANewRule(t *testing.T, got *config.Plan) {
	t.Helper()
	paper, _ := examples.Lookup("yamada-reeves")
	want := load(t, paper, nil).Plan()
	*want.Searches[0].Children[1].Children[1] = framework.Node{
		Role: framework.RoleAcceptance, Name: "acme.shrinking_threshold", Params: map[string]any{"factor": 0.9999},
	}
	if diff := cmp.Diff(append(want.Searches, want.Problem), append(got.Searches, got.Problem), cmpopts.IgnoreFields(framework.Node{}, "Origin")); diff != "" {
		t.Error(diff)
	}
}

func TestTheCopyOfTheSDKHasEveryPackageThatItImports(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "acme")
	must(0, scaffold.Write(scaffold.Options{Folder: folder, Language: scaffold.Go, Role: framework.RoleAcceptance}))(t)
	// Without compiling, this fails on a package or an embedded file that is missing.
	run(t, folder, "go", "list", "-deps", "-test", ".", "example.com/mh/plugins/host")
	if _, err := os.Stat(filepath.Join(folder, "mh-sdk", "internal", "author")); err == nil {
		t.Error("the copy holds a package that only the commands need")
	}
}

func TestRefusals(t *testing.T) {
	taken := write(t, scaffold.Python, framework.RoleMemory)
	fresh := filepath.Join(t.TempDir(), "acme")
	for want, options := range map[string]scaffold.Options{
		"exists already":           {Folder: taken, Language: "go", Role: "memory"},
		"cannot name a plugin":     {Folder: fresh + `"; rm`, Language: "go", Role: "memory"},
		"must be go or python":     {Folder: fresh, Language: "rust", Role: "memory"},
		`there is no role "tabu"`:  {Folder: fresh, Language: "go", Role: "tabu"},
		"is not a checkout of mh:": {Folder: fresh, Language: "go", Role: "memory", SDK: taken},
	} {
		if err := scaffold.Write(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := os.Stat(fresh); err == nil {
		t.Error("a refusal left a folder")
	}
}
