package scaffold_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/author/scaffold"
	"example.com/mh/internal/testenv"
)

// twoPlugins adds the scaffold's memory to the loop of its acceptance rule.
const twoPlugins = `extends = "acceptance/example.hcl"
plugin "memory" { command = ["memory/mh-plugin-memory"] }
search "genetic_local_search" {
  search "stochastic" {
    memory "memory.recent_items" {}
  }
}`

// A work is what a run has done, as mh reports it. The seconds include the start of
// its plugins.
type work struct{ Evaluations, Seconds float64 }

func (w work) rate() float64 { return w.Evaluations / w.Seconds }

// BenchmarkPlugins runs mh for three seconds with a plugin and as long without, in
// turns. It reports the medians of the evaluations a second, and of their ratios.
func BenchmarkPlugins(b *testing.B) {
	python, folder := testenv.Python(b), b.TempDir()
	b.Setenv("PATH", filepath.Dir(python)+string(os.PathListSeparator)+os.Getenv("PATH"))
	mh, old := testenv.Build(b, folder, "cmd/mh"), buildFirstRelease(b, quickBuilds).pluginNew(b)
	writeEdited(b, filepath.Join(folder, "edited"))
	for _, role := range []framework.Role{framework.RoleAcceptance, framework.RoleMemory} {
		must(0, scaffold.Write(scaffold.Options{Folder: filepath.Join(folder, string(role)), Language: scaffold.Go, Role: role, SDK: testenv.Root()}))(b)
	}
	for _, plugin := range []string{old, filepath.Join(folder, "edited"), filepath.Join(folder, "acceptance"), filepath.Join(folder, "memory")} {
		run(b, plugin, "go", "build")
	}
	must(0, os.WriteFile(filepath.Join(folder, "two.hcl"), []byte(twoPlugins), 0o600))(b)
	inPython := filepath.Join(write(b, scaffold.Python, framework.RoleAcceptance), "example.hcl")

	single := func(transport, configuration, instance string) func(*testing.B) float64 {
		return func(b *testing.B) float64 {
			var done work
			printed := runWith(b, "MH_PLUGIN_TRANSPORT="+transport, folder, mh, "run", configuration, instance, "--time", "3s", "--json")
			must(0, json.Unmarshal([]byte(printed), &done))(b)
			return done.rate()
		}
	}
	paper := single("", "yamada-reeves.hcl", "ta031")
	greedy := filepath.Join(testenv.Root(), "examples", "plugins", "greedy", "example.hcl")
	for _, test := range []struct {
		name            string
		plugin, builtin func(*testing.B) float64
	}{
		{"Go", single("", "acceptance/example.hcl", "ta031"), paper},
		{"Go edited", single("", "edited/example.hcl", "ta031"), paper},
		{"Go first release", single("", filepath.Join(old, "example.hcl"), "ta031"), paper},
		{"Go channel", single("channel", "acceptance/example.hcl", "ta031"), paper},
		{"Go gRPC", single("grpc", "acceptance/example.hcl", "ta031"), paper},
		{"Go two", single("", "two.hcl", "ta031"), paper},
		{"Python", single("", inPython, "ta031"), paper},
		{"Python gRPC", single("grpc", inPython, "ta031"), paper},
		{"Python bench", func(b *testing.B) float64 { return slowestOfBench(b, mh, inPython) }, paper},
		{"Python greedy", single("", greedy, "ta101"), single("", "iterated-greedy.hcl", "ta101")},
	} {
		b.Run(test.name, func(b *testing.B) {
			var rates, ratios []float64
			for b.Loop() {
				builtin, plugin := test.builtin(b), test.plugin(b)
				rates, ratios = append(rates, plugin), append(ratios, plugin/builtin)
			}
			b.Logf("ratios %.3g", ratios)
			b.ReportMetric(median(rates), "evaluations/s")
			b.ReportMetric(median(ratios), "ratio")
		})
	}
}

// slowestOfBench makes a run on every core at once, and returns the lowest rate.
func slowestOfBench(b *testing.B, mh, configuration string) float64 {
	b.Helper()
	folder := b.TempDir()
	run(b, folder, mh, "bench", configuration, "--instances", "ta031", "--runs", fmt.Sprint(runtime.NumCPU()), "--time", "3s", "--out", "results")
	var rates []float64
	for _, path := range must(filepath.Glob(filepath.Join(folder, "results", "runs", "*.jsonl")))(b) {
		for line := range bytes.Lines(must(os.ReadFile(path))(b)) {
			var done work
			must(0, json.Unmarshal(line, &done))(b)
			rates = append(rates, done.rate())
		}
	}
	return slices.Min(rates)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
