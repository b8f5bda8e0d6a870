package process

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework/config"
)

// programs makes a folder of executable files that hold "abc".
func programs(t *testing.T, names ...string) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("a program is known by its extension there")
	}
	folder := t.TempDir()
	for _, name := range names {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("abc"), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestTheFileOfAPlugin(t *testing.T) {
	first, second := programs(t, "mh-plugin-a"), programs(t, "mh-plugin-a", "mh-plugin-b", "python3.12", "env")
	beside := programs(t, "local", "mh-plugin-c", "script.py", "data.txt")
	if err := os.Chmod(filepath.Join(beside, "script.py"), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("MH_PLUGIN_PATH", first)
	t.Setenv("PATH", second)
	for _, test := range []struct{ name, command, want string }{
		{"a", "", filepath.Join(first, "mh-plugin-a")},
		{"b", "", filepath.Join(second, "mh-plugin-b")},
		{"c", "", `write command = ["./mh-plugin-c"]`},
		{"d", "", "there is no program mh-plugin-d in MH_PLUGIN_PATH or PATH"},
		{"x", "./local data.txt", filepath.Join(beside, "local")},
		{"x", "local", `write command = ["./local"]`},
		{"x", "./unbuilt", "has it been built?"},
		{"x", "./script.py", "put its interpreter first"},
		{"x", "python3.12 -u script.py data.txt", filepath.Join(beside, "script.py")},
		{"x", "env " + filepath.Join(second, "python3.12") + " script.py", filepath.Join(beside, "script.py")},
		{"x", "python3.12 -m acme", "names no file"},
	} {
		path, err := Spec{Plugin: config.Plugin{Name: test.name, Command: strings.Fields(test.command), Dir: beside}}.File()
		if got := fmt.Sprint(path, err); !strings.Contains(got, test.want) {
			t.Errorf("%s %q: got %s, want %s", test.name, test.command, got, test.want)
		}
	}
	want := []string{
		"a", filepath.Join(first, "mh-plugin-a"), "a", filepath.Join(second, "mh-plugin-a"), "b", filepath.Join(second, "mh-plugin-b"),
	}
	var got []string
	for name, path := range Installed {
		got = append(got, name, path)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAPinIsOfTheScriptAndNotOfItsInterpreter(t *testing.T) {
	const abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" // The example of FIPS 180.
	folder := programs(t, "python3", "script.py")
	spec := Spec{Plugin: config.Plugin{Command: []string{"./python3", "script.py"}, Dir: folder, SHA256: abc}}
	if err := spec.checkPin(); err != nil {
		t.Error(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "script.py"), []byte("changed"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := spec.checkPin(); err == nil || !strings.Contains(err.Error(), "script.py is ") {
		t.Errorf("got %v", err)
	}
}

func TestHandshakes(t *testing.T) {
	folder := filepath.FromSlash("/private/folder")
	socket := filepath.Join(folder, "socket")
	for line, want := range map[string]string{
		"1|1|unix|" + socket + "|grpc":             "<nil>",
		"1|1|unix|" + socket + "|grpc|":            "<nil>",
		"1|1|tcp|127.0.0.1:1234|grpc":              "<nil>",
		"1|1|tcp|[::1]:1234|grpc":                  "<nil>",
		"":                                         "log to stderr",
		"loading...1|1|unix|" + socket + "|grpc":   "log to stderr",
		"a|b|c|d|e":                                "log to stderr",
		"2|1|unix|" + socket + "|grpc":             "version 2 of go-plugin",
		"1|7|unix|" + socket + "|grpc":             "version 7 of the plugin protocol",
		"1|1|unix|" + socket:                       "does not offer gRPC",
		"1|1|unix|" + socket + "|netrpc":           "does not offer gRPC",
		"1|1|unix|" + socket + "|grpc|certificate": "does not use TLS",
		"1|1|unix|" + folder + "/../socket|grpc":   "dials only loopback",
		"1|1|tcp|192.0.2.1:1234|grpc":              "dials only loopback",
		"1|1|tcp|host.invalid:1234|grpc":           "dials only loopback",
	} {
		if got := fmt.Sprint(checkHandshake(line, folder)); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", line, got, want)
		}
	}
}

func TestAPluginInheritsNoneOfGoPluginsVariables(t *testing.T) {
	t.Setenv("PLUGIN_CLIENT_CERT", "of another host")
	t.Setenv("PYTHONPATH", "mine")
	folder := t.TempDir()
	variables, err := environment([]string{"PLUGIN_MIN_PORT=1"}, folder)
	if err != nil {
		t.Fatal(err)
	}
	want := []string{"PLUGIN_MIN_PORT=1", "PYTHONPATH=mine" + string(os.PathListSeparator) + folder}
	if slices.Contains(variables, "PLUGIN_CLIENT_CERT=of another host") || !slices.Equal(variables[len(variables)-2:], want) {
		t.Errorf("got %v", variables)
	}
	if _, err := os.Stat(filepath.Join(folder, "mh_plugin", "__init__.py")); err != nil {
		t.Error(err)
	}
}

func TestTheTailIsBoundedAndKeepsTheCauseOfACrash(t *testing.T) {
	var output tail
	fmt.Fprint(&output, "forgotten\npanic: bo")
	fmt.Fprint(&output, "om\r\n", strings.Repeat("frame\n", 1000), "\x1b[2J", strings.Repeat("x", 1<<20))
	got := output.String()
	if !strings.Contains(got, "| panic: boom\n") || strings.Contains(got, "forgotten") || strings.Contains(got, "\x1b") || len(got) > 1000 {
		t.Errorf("got %d bytes: %.500s", len(got), got)
	}
}

func TestAProgramThatCannotStartGetsTheTrueCause(t *testing.T) {
	folder := programs(t)
	t.Setenv("MH_PLUGIN_PATH", folder)
	t.Setenv("PATH", folder+string(os.PathListSeparator)+os.Getenv("PATH"))
	unusable := filepath.Join(folder, "unusable")
	if err := os.WriteFile(unusable, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for k, test := range []struct {
		content string
		mode    os.FileMode
		want    string
	}{
		{"#!/bin/sh\n", 0o600, "is not executable; run chmod +x"},
		{"#!/bin/sh\r\nexit 3\r\n", 0o700, "ends in a carriage return"},
		{"#!/bin/sh -e\r\nexit 3\r\n", 0o700, "ends in a carriage return"},
		{"#!/usr/bin/env sh\r\nexit 3\r\n", 0o700, "ends in a carriage return"},
		{"#!/no/such/python\n", 0o700, "names the interpreter /no/such/python, which is not installed"},
		{"#!/usr/bin/env no-such-python\n", 0o700, "names the interpreter no-such-python, which is not installed"},
		{"#!" + unusable + "\n", 0o700, "unusable, which is not executable"},
		{"#!\n", 0o700, "names no interpreter"},
		{"\uFEFF#!/bin/sh\n", 0o700, "has a byte order mark"},
		{"print(1)\n", 0o700, "nor a script with a #! line"},
		{"#!/usr/bin/env sh\nexit 3\n", 0o700, "it ended before its handshake (exit status 3)"},
	} {
		name := fmt.Sprint("p", k)
		if err := os.WriteFile(filepath.Join(folder, prefix+name), []byte(test.content), test.mode); err != nil {
			t.Fatal(err)
		}
		for _, command := range [][]string{nil, {prefix + name}, {"./" + prefix + name}} {
			_, err := Start(t.Context(), Spec{Plugin: config.Plugin{Name: name, Command: command, Dir: folder}})
			if !strings.Contains(fmt.Sprint(err), test.want) {
				t.Errorf("%q by the command %q: got %v, want %s", test.content, command, err, test.want)
			}
		}
	}
	_, err := Start(t.Context(), Spec{Plugin: config.Plugin{Command: []string{"/bin/sh"}, Dir: filepath.Join(folder, "gone")}})
	if !strings.Contains(fmt.Sprint(err), "gone, in which it starts, does not exist") {
		t.Errorf("in a missing folder: got %v", err)
	}
}
