package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"example.com/mh/internal/testenv"
)

// TestMain puts this very binary on PATH as mh.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"mh": main})
}

func TestScripts(t *testing.T) { runScripts(t, "testdata/script") }

// runScripts runs the .txtar files of a folder. Besides testscript's commands:
//
//	exits CODE PROGRAM ARG...   run a program, which must exit with CODE
//	json FILE KEY VALUE         a key, or a path a.b, has this JSON value; FILE may be stdout
//	shared NAME                 set $SHARED to a third-party file or folder, or skip
//	needs PROGRAM               skip without a program
//	python                      set $PYTHON to a Python that can serve a plugin, or skip
func runScripts(t *testing.T, dir string) {
	t.Helper()
	testscript.Run(t, testscript.Params{
		Dir: dir,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", testenv.Root())
			env.Values[testingKey{}] = env.T()
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exitsCommand,
			"json":  jsonCommand,
			"shared": func(script *testscript.TestScript, _ bool, args []string) {
				script.Setenv("SHARED", testenv.Shared(script.Value(testingKey{}).(testing.TB), args[0]))
			},
			"python": func(script *testscript.TestScript, _ bool, _ []string) {
				script.Setenv("PYTHON", testenv.Python(script.Value(testingKey{}).(testing.TB)))
			},
			"needs": func(script *testscript.TestScript, _ bool, args []string) {
				testenv.Program(script.Value(testingKey{}).(testing.TB), args[0])
			},
		},
	})
}

type testingKey struct{}

func exitsCommand(script *testscript.TestScript, _ bool, args []string) {
	code, err := 0, script.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		script.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		script.Fatalf("exit code %d, want %s", code, args[0])
	}
}

func jsonCommand(script *testscript.TestScript, negate bool, args []string) {
	value := json.RawMessage(script.ReadFile(args[0]))
	for key := range strings.SplitSeq(args[1], ".") {
		var object map[string]json.RawMessage
		script.Check(json.Unmarshal(value, &object))
		value = object[key]
	}
	if (string(value) == args[2]) == negate {
		script.Fatalf("%s is %s, against %s", args[1], value, args[2])
	}
}

// startMH starts mh in a folder, with its output in the returned builder.
func startMH(t *testing.T, dir string, args ...string) (*exec.Cmd, *strings.Builder) {
	t.Helper()
	command, stdout := exec.CommandContext(t.Context(), "mh", args...), &strings.Builder{}
	command.Dir, command.Stdout, command.Stderr = dir, stdout, os.Stderr
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	return command, stdout
}
