package report_test

import (
	"encoding/xml"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/report"
	"example.com/mh/internal/testenv"
)

// ladder has the RPD k·i for the configuration k, from 0, on the instance i, from 1.
func ladder(instances int, names ...string) *experiment.Results {
	return results(names, instances, 2, func(run experiment.Run) float64 { return float64(100 + run.Configuration*(run.Instance+1)) })
}

func rivals(t *testing.T, all *experiment.Results, text string) []*experiment.Rival {
	t.Helper()
	path := filepath.Join(t.TempDir(), "rival.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	read, err := experiment.ReadRivals([]string{path}, all.Design, func(message string) { t.Error(message) })
	if err != nil {
		t.Fatal(err)
	}
	return read
}

// Seven wins of seven have p = 2/128. Among the six pairs of four configurations that
// becomes 0.094, and among the three of the control 0.047.
func TestAControlIsTheOnlyOneTestedAgainst(t *testing.T) {
	all := ladder(7, "a", "b x=1", "c", "d")
	contains(t, analyse(t, all, report.Options{}).Tests().CSV(), "a,b x=1,7,0,0,0,0.015625,0.09375,neither")
	r := analyse(t, all, report.Options{Control: "B=b", Labels: []string{"b x=1=B=b"}})
	const want = "First,Second,Wins,Ties,Losses,V,p,Holm p,Better\nB=b,a,0,0,7,28,0.015625,0.046875,second\n" +
		"B=b,c,7,0,0,0,0.015625,0.046875,first\nB=b,d,7,0,0,0,0.015625,0.046875,first\n"
	if got := r.Tests().CSV(); got != want {
		t.Errorf("the tests are\n%s", got)
	}
	contains(t, r.Text(nil), `"B=b" is significantly better than "c" and "d", but is significantly worse by rank than "a".`, "It is the control")
	contains(t, analyse(t, ladder(7, "a", "b"), report.Options{Control: "b"}).Text(nil), `"a" is significantly better than "b".`)
	checkNumbers(t, r)
}

func TestBadLabelsAndControls(t *testing.T) {
	for want, options := range map[string]report.Options{
		`--label "z=y" must be NAME=LABEL`:       {Labels: []string{"z=y"}},
		`--label "a" must be NAME=LABEL`:         {Labels: []string{"a"}},
		`--label "a=" must be NAME=LABEL`:        {Labels: []string{"a="}},
		`"a" and "b" would both be shown as "b"`: {Labels: []string{"a=b"}},
		`--control "b" is not among`:             {Control: "b", Configurations: []string{"a"}},
	} {
		if _, err := report.New(ladder(2, "a", "b"), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// The RPDs of "b" are 1, 2 and 3, so their deviation is 1, and the interval 2 ± 4.303/√3.
func TestIntervalsAndEffects(t *testing.T) {
	all := ladder(3, "a", "b")
	r := analyse(t, all, report.Options{})
	contains(t, r.Intervals().Text(), "b 3 2.000 1.000 -0.484 4.484")
	contains(t, r.Effects().Text(), "a b -2.000 1.000 -4.484 0.484 1.00")
	for i := range all.Instances {
		all.Instances[i].Maximise = true
	}
	contains(t, analyse(t, all, report.Options{}).Effects().Text(), "b a -2.000 1.000 -4.484 0.484 1.00")
}

func TestARivalIsRankedOnTheInstancesThatItHas(t *testing.T) {
	all := ladder(3, "a", "b")
	imported := rivals(t, all, "instance,value\ni1,99\ndata/I2.txt,100\ni2,101\ni2,102\n")
	r := analyse(t, all, report.Options{Rivals: imported})
	contains(t, r.Sizes().CSV(), "Size,Instances,a,b,rival 20x5,2,0,1.5,0")
	contains(t, r.Ranks().CSV(), "a,0,1.5,4,1.5 rival,0,1.5,2, b,1.5,3,0,1.5")
	contains(t, r.Deviations().Text(), "i1 rival 1 99.0 i2 a", "i2 rival 3 101.0 1.0 98.5 103.5")
	contains(t, strings.Join(r.Warnings(), " "), `for want of a value from "rival": "i3"`)
	checkNumbers(t, r)
	// On i1 no run differs, which is one pair. On i2 the two runs meet the rival's first two.
	contains(t, analyse(t, all, report.Options{Rivals: imported, Pairs: "run"}).Tests().CSV(), "a,rival,1,1,1,")
	checkNumbers(t, analyse(t, all, report.Options{Rivals: imported, Configurations: []string{"rival"}}))
}

func TestFiguresKeepNamesAsText(t *testing.T) {
	const name = `Ω Łódź <b>&(x)\ $y {nb}`
	dir := t.TempDir()
	for _, file := range []string{"convergence-9x9.pdf", "mine.pdf"} {
		if err := os.WriteFile(filepath.Join(dir, file), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if err := analyse(t, ladder(2, name, "\x00\uffff😀"), report.Options{}).WriteFigures(dir, true); err != nil {
		t.Fatal(err)
	}
	if files, _ := os.ReadDir(dir); len(files) != 2*6+1 {
		t.Errorf("the folder holds %v", files)
	}
	figures := []string{"convergence", "final-values", "time-to-target", "friedman-ranks", "critical-difference", "confidence-intervals"}
	for _, figure := range figures {
		contains(t, svgText(t, filepath.Join(dir, figure+".svg")), name)
	}
	pdftotext := testenv.Program(t, "pdftotext")
	for _, figure := range figures {
		text, err := exec.CommandContext(t.Context(), pdftotext, filepath.Join(dir, figure+".pdf"), "-").CombinedOutput()
		if err != nil || strings.Contains(string(text), "Error") {
			t.Errorf("%s: %v\n%s", figure, err, text)
		}
		contains(t, string(text), name)
	}
}

// svgText returns the text of a file, which must be well-formed XML.
func svgText(t *testing.T, path string) (text string) {
	t.Helper()
	data, err := os.ReadFile(path)
	for decoder := xml.NewDecoder(strings.NewReader(string(data))); err == nil; {
		var token xml.Token
		token, err = decoder.Token()
		if characters, ok := token.(xml.CharData); ok {
			text += string(characters)
		}
	}
	if !errors.Is(err, io.EOF) {
		t.Errorf("%s: %v", path, err)
	}
	return text
}
