package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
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
	// runningTime matches a duration, or the two shares of the time in a row of a profile.
	runningTime = regexp.MustCompile(`[\d.]+ (?:s|ms|µs)\b|[\d.]+% [\d.]+%`)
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
//	sh              run, after the page's earlier ones, in a folder that holds examples/
//	text output     compared with what the last sh block printed; see [missingLine]
//	console         too long to run; each "$ mh" line must parse
//	hcl             validated
//	hcl fragment    parsed
//	LANGUAGE FILE   written to that file, such as "python ranking.py"
//
// The guide to plugins is run by a test in internal/author/scaffold, and that to publishing in init_test.go.
func TestWhatTheDocsShowWorks(t *testing.T) {
	eachPage(t, func(t *testing.T, path, text string) {
		t.Parallel()
		page := readBlocks(t, text)
		if page.script == "" || slices.Contains([]string{"plugins.md", "publishing.md"}, filepath.Base(path)) {
			return
		}
		if page.needsPython {
			testenv.Python(t)
		}
		for _, fault := range page.wrongSamples(t) {
			t.Error(fault)
		}
	})
}

// blockMark is printed before each sh block, to tell their outputs apart.
const blockMark = "start-of-a-block"

// A pageScript is all that a page tells its reader to do, and to expect.
type pageScript struct {
	script      string
	samples     []outputSample
	needsPython bool
}

// An outputSample is shown as the output of the sh block with this number, from 1.
type outputSample struct {
	block int
	text  string
}

func readBlocks(t *testing.T, text string) pageScript {
	t.Helper()
	var page pageScript
	blocks := 0
	for _, block := range fence.FindAllStringSubmatch(text, -1) {
		label, body := block[1], withoutGoCommands(t, block[2])
		language, file, _ := strings.Cut(label, " ")
		switch {
		case label == "sh":
			blocks++
			page.script += "echo " + blockMark + "\n" + body
		case label == "text output":
			page.samples = append(page.samples, outputSample{blocks, body})
		case label == "hcl":
			page.script += writeCommand("shown.hcl", body) + "mh validate shown.hcl\n"
		case label == "hcl fragment":
			if _, err := config.Format(config.Source{Name: "fragment", Text: []byte(body)}); err != nil {
				t.Error(err)
			}
		case label == "console":
			checkCommandLines(t, body)
		case strings.Contains(file, "."):
			page.script += writeCommand(file, body)
			page.needsPython = page.needsPython || language == "python"
		case label == "" || file != "":
			t.Errorf("this block has the unknown label %q:\n%s", label, body)
		}
	}
	if blocks == 0 && len(page.samples) > 0 {
		t.Error("the page shows an output, but has no sh block")
	}
	return page
}

func writeCommand(file, text string) string {
	return fmt.Sprintf("cat > %s <<'SHOWN'\n%sSHOWN\n", file, text)
}

// wrongSamples runs the script, and describes each sample that it did not print.
func (p pageScript) wrongSamples(t *testing.T) (faults []string) {
	t.Helper()
	outputs := strings.Split(runInCopyOfExamples(t, p.script), "\n"+blockMark+"\n")
	for _, sample := range p.samples {
		if line := missingLine(sample.text, outputs[sample.block]); line != "" {
			faults = append(faults, fmt.Sprintf("the page shows %q, but its commands print:\n%s", line, outputs[sample.block]))
		}
	}
	return faults
}

// missingLine returns the first line of a sample that was not printed, or "". The
// lines must come in their order, but others may lie between them. Times and the
// widths of columns are not compared, and "..." stands for any text within a line.
func missingLine(sample, printed string) string {
	rest := strings.Split(printed, "\n")
	for line := range strings.SplitSeq(sample, "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		pattern := strings.ReplaceAll(regexp.QuoteMeta(withoutTimes(line)), `\.\.\.`, ".*")
		shown := regexp.MustCompile("^" + pattern + "$")
		at := slices.IndexFunc(rest, func(other string) bool { return shown.MatchString(withoutTimes(other)) })
		if at < 0 {
			return line
		}
		rest = rest[at+1:]
	}
	return ""
}

func withoutTimes(line string) string {
	return runningTime.ReplaceAllString(strings.Join(strings.Fields(line), " "), "TIME")
}

func TestAWrongSampleFailsTheDocsTest(t *testing.T) {
	const commands = "```sh\necho earlier\n```\n```sh\nmh eval ta001\necho 'time  0.25 s, 7 evaluations'\n```\n"
	for sample, wrong := range map[string]bool{
		"flowtime 18286\ntime 3 s, 7 evaluations": false,
		"flowtime 18...":                             false,
		"flowtime 18287":                             true,
		"flowtime 1828":                              true,
		"time 0.25 s, 8 evaluations":                 true,
		"time 0.25 s, 7 evaluations\nflowtime 18286": true,
		"earlier":                                    true,
	} {
		faults := readBlocks(t, commands+"```text output\n"+sample+"\n```\n").wrongSamples(t)
		if (len(faults) > 0) != wrong {
			t.Errorf("the sample %q: got the faults %q, want wrong = %v", sample, faults, wrong)
		}
	}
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
			command.InitDefaultHelpFlag()
			command.InitDefaultVersionFlag()
			// Only the running plugin knows the flags of its problem.
			command.FParseErrWhitelist.UnknownFlags = slices.Contains(args, "--plugin") && slices.Contains(args, "--problem")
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

// runInCopyOfExamples returns all that the script prints, with each command before its output.
func runInCopyOfExamples(t *testing.T, script string) string {
	t.Helper()
	// A plugin with its own copy of the SDK would compile all of it anew.
	script = strings.ReplaceAll(script, "--lang go", `--lang go --sdk "$CHECKOUT"`)
	shell := exec.CommandContext(t.Context(), testenv.Program(t, "sh"), "-exc", script)
	shell.Dir = t.TempDir()
	shell.Env = append(os.Environ(), "CHECKOUT="+testenv.Root())
	if err := os.CopyFS(filepath.Join(shell.Dir, "examples"), os.DirFS(filepath.Join(testenv.Root(), "examples"))); err != nil {
		t.Fatal(err)
	}
	output, err := shell.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return string(output)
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

// hasAnchor numbers repeated headings as GitHub does: the second "Swap" is swap-1.
func hasAnchor(text, anchor string) bool {
	earlier := map[string]int{}
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		slug := strings.ReplaceAll(notInSlug.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-")
		if anchor == slug || anchor == fmt.Sprintf("%s-%d", slug, earlier[slug]) {
			return true
		}
		earlier[slug]++
	}
	return false
}
