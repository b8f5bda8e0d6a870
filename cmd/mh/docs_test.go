package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/mh/framework/config"
	"example.com/mh/internal/testenv"
)

var (
	fence     = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	prompt    = regexp.MustCompile(`(?m)^\$ (?:\w+=\S+ )*mh ([^|>#&;\n]*)`)
	word      = regexp.MustCompile(`(?:'[^']*'|"[^"]*"|[^\s'"])+`)
	goCommand = regexp.MustCompile(`(?m)^(?:\$ )?go (?:test|install|generate) .*\n`)
	folder    = regexp.MustCompile(` (\./[\w/-]*)`)
	link      = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	heading   = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInSlug = regexp.MustCompile(`[^\pL\pN_ -]`)
)

func eachPage(t *testing.T, test func(t *testing.T, path, text string)) {
	t.Helper()
	top, _ := filepath.Glob(filepath.Join(testenv.Root(), "*.md"))
	docs, _ := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	if len(top) == 0 || len(docs) == 0 {
		t.Fatal("there are no pages")
	}
	for _, path := range append(top, docs...) {
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, path, readPage(t, path)) })
	}
}

func readPage(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// The label of a fenced block says how it is tested:
//
//	sh             run, after the page's earlier ones, in a folder that holds examples/
//	console        too long to run; each "$ mh" line must parse
//	hcl            validated
//	hcl fragment   parsed
//
// The guide to plugins is run by a test in internal/author/scaffold.
func TestWhatTheDocsShowWorks(t *testing.T) {
	eachPage(t, func(t *testing.T, path, text string) {
		t.Parallel()
		var script strings.Builder
		for _, block := range fence.FindAllStringSubmatch(text, -1) {
			switch label, body := block[1], withoutGoCommands(t, block[2]); label {
			case "sh":
				script.WriteString(body)
			case "hcl":
				fmt.Fprintf(&script, "cat > shown.hcl <<'SHOWN'\n%sSHOWN\nmh validate shown.hcl\n", body)
			case "hcl fragment":
				if _, err := config.Format(config.Source{Name: "fragment", Text: []byte(body)}); err != nil {
					t.Error(err)
				}
			case "console":
				checkCommandLines(t, body)
			case "":
				t.Errorf("this block has no label:\n%s", body)
			}
		}
		if script.Len() > 0 && filepath.Base(path) != "plugins.md" {
			runInCopyOfExamples(t, script.String())
		}
	})
}

// withoutGoCommands checks only their folders: one of them is this very test.
func withoutGoCommands(t *testing.T, body string) string {
	t.Helper()
	return goCommand.ReplaceAllStringFunc(body, func(line string) string {
		for _, match := range folder.FindAllStringSubmatch(line, -1) {
			if _, err := os.Stat(filepath.Join(testenv.Root(), match[1])); err != nil {
				t.Errorf("%s%v", line, err)
			}
		}
		return ""
	})
}

func checkCommandLines(t *testing.T, body string) {
	t.Helper()
	for _, line := range prompt.FindAllStringSubmatch(strings.ReplaceAll(body, "\\\n", " "), -1) {
		args := word.FindAllString(os.Expand(line[1], func(string) string { return "1" }), -1)
		for k := range args {
			args[k] = strings.NewReplacer(`"`, "", "'", "").Replace(args[k])
		}
		command, args, err := newRoot(newApp(nil, io.Discard, io.Discard)).Find(args)
		if err == nil {
			err = command.ParseFlags(args)
		}
		if err == nil {
			err = command.ValidateArgs(command.Flags().Args())
		}
		if err != nil {
			t.Errorf("%s: %v", line[0], err)
		}
	}
}

func runInCopyOfExamples(t *testing.T, script string) {
	t.Helper()
	shell := exec.CommandContext(t.Context(), testenv.Program(t, "sh"), "-exc", script)
	shell.Dir = t.TempDir()
	if err := os.CopyFS(filepath.Join(shell.Dir, "examples"), os.DirFS(filepath.Join(testenv.Root(), "examples"))); err != nil {
		t.Fatal(err)
	}
	if output, err := shell.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}

func TestEveryLinkInTheDocsLeadsSomewhere(t *testing.T) {
	eachPage(t, func(t *testing.T, path, text string) {
		for _, match := range link.FindAllStringSubmatch(fence.ReplaceAllString(text, ""), -1) {
			target := path
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(path), match[1])
			}
			if _, err := os.Stat(target); err != nil || match[2] != "" && !hasAnchor(readPage(t, target), match[2]) {
				t.Errorf("%s leads nowhere", match[0])
			}
		}
	})
}

func hasAnchor(text, anchor string) bool {
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		if strings.ReplaceAll(notInSlug.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-") == anchor {
			return true
		}
	}
	return false
}
