package scaffold_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/author/scaffold"
	"example.com/mh/internal/testenv"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/host"
)

// firstRelease is the commit whose plugins must keep working.
const firstRelease = "e6536d7"

// firstRoles lists the roles that it has.
var firstRoles = []framework.Role{
	framework.RoleProblem, framework.RoleConstructor, framework.RoleNeighbourhood, framework.RoleAcceptance,
	framework.RoleMemory, framework.RoleMutation, framework.RoleRecombinator, framework.RoleDistance,
	framework.RoleSelection, framework.RolePopulation, framework.RoleSearch,
}

// A release is the mh of the first release, and the source that it was built from.
type release struct{ mh, source string }

// buildFirstRelease takes the source from the history of this checkout.
func buildFirstRelease(t testing.TB, goFlags string) release {
	t.Helper()
	archive, err := exec.CommandContext(t.Context(), testenv.Program(t, "git"), "-C", testenv.Root(), "archive", "--format=zip", "-0", firstRelease).Output()
	if err != nil {
		testenv.Missing(t, "a checkout whose history holds the commit "+firstRelease)
	}
	r := release{mh: filepath.Join(t.TempDir(), "mh.exe"), source: t.TempDir()}
	must(0, os.CopyFS(r.source, must(zip.NewReader(bytes.NewReader(archive), int64(len(archive))))(t)))(t)
	runWith(t, "GOFLAGS="+goFlags, r.source, "go", "build", "-o", r.mh, "./cmd/mh")
	return r
}

func (r release) pluginNew(t testing.TB, args ...string) (folder string) {
	t.Helper()
	folder = filepath.Join(t.TempDir(), "acme")
	run(t, "", append([]string{r.mh, "plugin", "new", folder}, args...)...)
	return folder
}

// writeEdited writes a Go plugin, and changes a built-in in its SDK that the paper
// does not use.
func writeEdited(t testing.TB, folder string) {
	t.Helper()
	must(0, scaffold.Write(scaffold.Options{Folder: folder, Language: scaffold.Go, Role: framework.RoleAcceptance}))(t)
	path := filepath.Join(folder, "mh-sdk", "operators", "selection", "tournament.go")
	before := must(os.ReadFile(path))(t)
	after := bytes.Replace(before, []byte("Default: 2"), []byte("Default: 3"), 1)
	if bytes.Equal(before, after) {
		t.Fatalf("%s no longer holds the text to change", path)
	}
	must(0, os.WriteFile(path, after, 0o600))(t)
}

// A trial is what a run with a plugin has shown.
type trial struct {
	outcome    string
	checkpoint []byte

	mutex sync.Mutex
	// said holds the notices and the log.
	said strings.Builder
}

func (r *trial) Write(line []byte) (int, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	return r.said.Write(line)
}

func (r *trial) solve(t *testing.T, load func(engine.Options) (*engine.Run, error)) *trial {
	t.Helper()
	loaded := must(load(engine.Options{
		Registry: builtin.Registry(), Plugins: host.Host{Log: r, Notify: func(notice string) { fmt.Fprintln(r, notice) }},
		CheckpointEvery: 1, OnCheckpoint: func(data []byte) error {
			if r.checkpoint == nil && bytes.Contains(data, []byte(`"components"`)) {
				r.checkpoint = data
			}
			return nil
		},
	}))(t)
	defer loaded.Close()
	r.outcome = outcome(t, loaded)
	return r
}

// try runs a scaffold's configuration in a folder, with settings for its problem. It
// takes ta001, where the search soon comes to every component.
func try(t *testing.T, folder string, text []byte, evaluations int64, settings map[string]string) *trial {
	t.Helper()
	text = []byte(strings.NewReplacer(`"3s"`, "null", "ta031", "ta001").Replace(string(text)))
	request := engine.Request{Config: config.Source{Name: "example.hcl", Dir: folder, Text: text}, Seed: 1, Evaluations: evaluations, Problem: settings}
	return new(trial).solve(t, func(options engine.Options) (*engine.Run, error) { return engine.Load(t.Context(), request, options) })
}

func (r *trial) resume(t *testing.T) *trial {
	t.Helper()
	return new(trial).solve(t, func(options engine.Options) (*engine.Run, error) {
		return engine.Resume(t.Context(), r.checkpoint, options)
	})
}

func (r *trial) want(t *testing.T, outcome, says string) {
	t.Helper()
	if r.outcome != outcome || !strings.Contains(r.said.String(), says) {
		t.Errorf("\n got %s\nwant %s\nand %q among:\n%s", r.outcome, outcome, says, &r.said)
	}
}

// wantCalls tells by the number of calls whether the plugin was called for each move,
// or was handed the search.
func (r *trial) wantCalls(t *testing.T, perMove bool) {
	t.Helper()
	match := regexp.MustCompile(`acme: (\d+) calls`).FindStringSubmatch(r.said.String())
	if match == nil || must(strconv.Atoi(match[1]))(t) > 80 != perMove {
		t.Errorf("want calls per move to be %t:\n%s", perMove, &r.said)
	}
}

func TestPluginsOutliveReleases(t *testing.T) {
	t.Parallel()
	first := buildFirstRelease(t, quickBuilds+unoptimised)
	t.Run("Go", func(t *testing.T) {
		t.Parallel()
		first.testGoPlugin(t)
	})
	t.Run("Python", func(t *testing.T) {
		t.Parallel()
		first.testPythonPlugin(t)
	})
}

// start is an order of the 20 jobs of ta001.
var start = strings.Trim(fmt.Sprint(framework.Identity(21)[1:]), "[]")

// newerShops holds settings of the problem that the first release would ignore, or
// read otherwise, by what mh says of them.
var newerShops = map[string]map[string]string{
	"has no parameter stage":        {"stage": "2=2"},
	"has no parameter freeze":       {"freeze": "2", "start": start},
	"has no parameter from":         {"from": "2027-01-04 06:00", "unit": "min", "shifts": "2=Mon-Fri 06:00-14:00"},
	"cannot take objective":         {"objective": "makespan,flowtime"},
	"nothing of the instance's":     {"instance": "testdata/ready.csv"},
	"does not read the instance as": {"instance": "testdata/overdue.csv", "objective": "tardiness"},
}

// All plugins are built in one place, so that a copy of the SDK is compiled once.
func (r release) testGoPlugin(t *testing.T) {
	const paper, short = 100_000, 4000
	folder := r.pluginNew(t)
	build := func() { runWith(t, "GOFLAGS="+quickBuilds+unoptimised, folder, "go", "build") }
	example := must(os.ReadFile(filepath.Join(folder, "example.hcl")))(t)
	onNewerShops := func() map[string]*trial {
		trials := map[string]*trial{}
		for says, settings := range newerShops {
			trials[says] = try(t, folder, example, 3000, settings)
		}
		return trials
	}

	build()
	untouched, started, shops := try(t, folder, example, paper, nil), try(t, folder, example, paper, map[string]string{"start": start}), onNewerShops()
	untouched.wantCalls(t, false)
	started.wantCalls(t, false)

	examples := mergeGoPlugins(t, folder, firstRoles, func(role framework.Role) string { return r.pluginNew(t, "--role", string(role), "--sdk", r.source) })
	build()
	before := map[framework.Role]*trial{}
	for role, text := range examples {
		before[role] = try(t, folder, text, short, nil)
	}
	must(scaffold.Upgrade(folder))(t)
	build()
	for role, text := range examples {
		after := try(t, folder, text, short, nil)
		if after.want(t, before[role].outcome, ""); strings.Contains(after.said.String(), "upgrade") {
			t.Errorf("after the upgrade of the %s: %s", role, &after.said)
		}
	}
	r.wantSameUnder(t, folder, before[framework.RoleAcceptance], short)
	untouched.resume(t).want(t, untouched.outcome, "")
	shops["has no parameter stage"].wantCalls(t, true)
	for says, upgraded := range onNewerShops() {
		shops[says].want(t, upgraded.outcome, says)
	}

	must(0, os.RemoveAll(folder))(t)
	writeEdited(t, folder)
	build()
	edited := try(t, folder, example, paper, nil)
	edited.wantCalls(t, false)
	edited.want(t, untouched.outcome, "runs its own version of the built-ins")
	untouched.want(t, edited.outcome, "runs its own, older built-ins")
}

// wantSameUnder runs the example of an upgraded plugin under the release's own mh.
func (r release) wantSameUnder(t *testing.T, folder string, want *trial, evaluations int) {
	t.Helper()
	var got struct {
		Order              framework.Order
		Value, Evaluations int64
	}
	printed := run(t, folder, r.mh, "run", "example.hcl", "ta001", "--json", "--time", "1h", "--evaluations", strconv.Itoa(evaluations))
	must(0, json.Unmarshal([]byte(printed), &got))(t)
	for k := range got.Order {
		got.Order[k]--
	}
	want.want(t, fmt.Sprint(framework.Solution{Order: got.Order, Cost: got.Value}, got.Evaluations), "")
}

func (r release) testPythonPlugin(t *testing.T) {
	const evaluations = 4000
	testenv.Python(t)
	folder := r.pluginNew(t, "--lang", "python")
	example := must(os.ReadFile(filepath.Join(folder, "example.hcl")))(t)
	before := try(t, folder, example, evaluations, nil)
	must(scaffold.Upgrade(folder))(t)
	run(t, folder, testenv.Python(t), "-m", "unittest")
	after := try(t, folder, example, evaluations, nil)
	before.wantCalls(t, true)
	before.want(t, after.outcome, `run "mh plugin upgrade"`)
	after.want(t, before.outcome, "(shared memory)")
	before.resume(t).want(t, before.outcome, "")
	r.wantSameUnder(t, folder, after, evaluations)
}
