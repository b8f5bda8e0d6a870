package report_test

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/report"
)

// results fills a grid. Instances have the best-known value 100, and come in
// pairs of 20 and 50 jobs. A run whose value is NaN has failed.
func results(names []string, instances, runs int, value func(run experiment.Run) float64) *experiment.Results {
	design := &experiment.Design{Runs: runs, Conditions: experiment.Conditions{Time: "n*(m/2)*30ms", Threads: 1}}
	for _, name := range names {
		design.Configurations = append(design.Configurations, experiment.Configuration{Name: name})
	}
	for i := range instances {
		design.Instances = append(design.Instances, experiment.Instance{
			Name: fmt.Sprint("i", i+1), BestKnown: "100", Source: "a table",
			Identity: experiment.Identity{Objective: "flowtime", Size: 20 + i/2%2*30, Machines: 5},
		})
	}
	all := &experiment.Results{Design: design, Records: map[experiment.Run]*experiment.Record{}}
	for _, run := range design.Grid(experiment.Shard{}) {
		final := value(run)
		all.Records[run] = &experiment.Record{Error: "it broke"}
		if !math.IsNaN(final) {
			all.Records[run] = &experiment.Record{
				Value: json.Number(fmt.Sprint(final)), Seconds: 1.5, Evaluations: 1000,
				Trace: experiment.Trace{{0.001, 1, final + 20}, {0.01 * float64(run.Seed), 500, final}},
			}
		}
	}
	return all
}

func analyse(t testing.TB, all *experiment.Results, options report.Options) *report.Report {
	t.Helper()
	r, err := report.New(all, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func contains(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), part) {
			t.Errorf("want %q in\n%s", part, text)
		}
	}
}

// "a" is at 100 and 101 on every instance, so its RPD is 0.5. "b" adds the
// number of the instance: 1.5, 2.5 at 20 jobs, and 3.5 at 50.
func TestTables(t *testing.T) {
	r := analyse(t, results([]string{"a", "b"}, 3, 2, func(run experiment.Run) float64 {
		return float64(99 + int(run.Seed) + run.Configuration*(run.Instance+1))
	}), report.Options{Pairs: "instance"})
	for got, want := range map[string]string{
		r.Sizes().CSV(): "Size,Instances,a,b\n20x5,2,0.5,2\n50x5,1,0.5,3.5\nAll,3,0.5,2.5\n",
		r.Instances().CSV(): "Instance,Size,Reference,Runs,a Best,a Mean,a Hits,b Best,b Mean,b Hits\n" +
			"i1,20x5,100,2,100,100.5,1,101,101.5,0\ni2,20x5,100,2,100,100.5,1,102,102.5,0\ni3,50x5,100,2,100,100.5,1,103,103.5,0\n",
		r.Tests().CSV(): "First,Second,Wins,Ties,Losses,V,p,Holm p,Better\na,b,3,0,0,0,0.25,0.25,neither\n",
		r.Ranks().CSV(): "Configuration,ARPD,Mean rank,Hits,Mean seconds\na,0.5,1,3,1.5\nb,2.5,2,0,1.5\n",
	} {
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
	contains(t, r.Text(nil), "n*(m/2)*30ms, for n jobs and m machines (1.5s to 3.75s)", "best-known values (a table)")
}

func TestVerdicts(t *testing.T) {
	// Each configuration is worse than the one before on every instance.
	sweep := func(run experiment.Run) float64 {
		return float64(100 + run.Configuration*(run.Instance*7+int(run.Seed)))
	}
	for name, test := range map[string]struct {
		results *experiment.Results
		want    []string
	}{
		"a sweep of six has p = 2/64": {
			results([]string{"a", "b"}, 6, 1, sweep),
			[]string{`"a" is significantly better than "b".`, "Of 6 instances it wins 6, ties 0 and loses 0", "p = 0.0312"},
		},
		"five cannot tell": {results([]string{"a", "b"}, 5, 1, sweep), []string{"is not significant", "too few instances"}},
		"seeds do not stand in for instances": {
			results([]string{"a", "b"}, 2, 7, sweep), []string{"is not significant", "Of 2 instances", `put "a" ahead of "b" on "i1" and "i2"`},
		},
		"one instance pairs its runs": {
			results([]string{"a", "b"}, 1, 6, sweep), []string{"significantly better", "Of 6 runs", "only for the 1 instance tried"},
		},
		"one instance and one result each": {
			results([]string{"a", "b"}, 1, 10, func(run experiment.Run) float64 { return float64(100 + run.Configuration) }),
			[]string{"is not significant", "Of 1 instance it wins 1", "p = 1.00"},
		},
		"Holm's correction counts: 3 · 2/64": {
			results([]string{"a", "b", "c"}, 6, 1, sweep), []string{`"a" does not differ significantly from "b" and "c".`, "0.0312 0.0938"},
		},
		"one rival keeps up": {
			results([]string{"a", "b", "c"}, 10, 1, func(run experiment.Run) float64 { return float64(100 + run.Configuration/2*(run.Instance+1)) }),
			[]string{`"a" is significantly better than "c", but does not differ significantly from "b".`},
		},
		"one disaster spoils the mean": {
			results([]string{"a", "b"}, 20, 1, func(run experiment.Run) float64 {
				if run == (experiment.Run{Seed: 1}) {
					return 9000
				}
				return sweep(run)
			}),
			[]string{`"b" has the lower ARPD, but "a" is significantly better by rank.`},
		},
		"the same values in another order tie": {
			results([]string{"a", "b"}, 8, 3, func(run experiment.Run) float64 {
				return [][]float64{{100.1, 100.2, 100.3}, {100.3, 100.2, 100.1}}[run.Configuration][run.Seed-1]
			}),
			[]string{"is not significant", "wins 0, ties 8 and loses 0", "p = 1.00"},
		},
		"alone": {results([]string{"a"}, 1, 1, sweep), []string{`"a" has an ARPD of 0.000%.`, "nothing to test"}},
	} {
		t.Run(name, func(t *testing.T) {
			r := analyse(t, test.results, report.Options{})
			contains(t, r.Text(nil), test.want...)
			checkNumbers(t, r)
		})
	}
}

// The differences 1, -2, -3, 4, -5 have V = 5, which 10 of the 32 sets of signs
// do not exceed: p = 0.625, however often the runs are repeated.
func TestCopiesOfOneResultCountOnce(t *testing.T) {
	all := results([]string{"a", "b", "noisy"}, 5, 10, func(run experiment.Run) float64 {
		return []float64{110, 110 - []float64{1, -2, -3, 4, -5}[run.Instance], 200 + float64(run.Seed)}[run.Configuration]
	})
	for _, pairs := range []string{"", "instance", "run"} {
		contains(t, analyse(t, all, report.Options{Pairs: pairs}).Tests().CSV(), "a,b,3,0,2,5,0.625,")
		text := analyse(t, all, report.Options{Pairs: pairs, Configurations: []string{"a", "b"}}).Text(nil)
		if contains(t, text, "is not significant", "Of 5 "); strings.Contains(text, "ahead") {
			t.Errorf("seeds that change nothing were taken as evidence:\n%s", text)
		}
	}
}

func checkNumbers(t *testing.T, r *report.Report) {
	t.Helper()
	page, err := r.HTML("title", &experiment.Folder{Dir: t.TempDir()})
	if all := string(page) + r.Text(nil); err != nil || strings.Contains(all, "NaN") || strings.Contains(all, "Inf") {
		t.Errorf("the page has the error %v, or a NaN or Inf", err)
	}
}

func TestReferences(t *testing.T) {
	for name, test := range map[string]struct {
		bestKnown string
		values    [2]float64
		want      []string
	}{
		"none known": {"", [2]float64{200, 210}, []string{"20x5,1,0,5", "the best value found in this experiment"}},
		"beaten":     {"100", [2]float64{98, 101}, []string{"20x5,1,-2,1", "RPD is negative"}},
		"zero":       {"", [2]float64{0, 40}, []string{"20x5,1,0,100", "relative deviation index"}},
		"all zero":   {"", [2]float64{0, 0}, []string{"20x5,1,0,0"}},
		"negative":   {"", [2]float64{-200, -190}, []string{"20x5,1,0,5"}},
	} {
		t.Run(name, func(t *testing.T) {
			all := results([]string{"a", "b"}, 1, 1, func(run experiment.Run) float64 { return test.values[run.Configuration] })
			all.Instances[0].BestKnown = test.bestKnown
			r := analyse(t, all, report.Options{})
			contains(t, r.Sizes().CSV()+r.Text(nil)+strings.Join(r.Warnings(), " "), test.want...)
			checkNumbers(t, r)
		})
	}
}

// Were the hard seed counted for "a" alone, "b" would win by failing.
func TestAFailureHelpsNobody(t *testing.T) {
	all := results([]string{"a", "b", "broken"}, 1, 2, func(run experiment.Run) float64 {
		return [][]float64{{101, 150}, {102, math.NaN()}, {math.NaN(), math.NaN()}}[run.Configuration][run.Seed-1]
	})
	r := analyse(t, all, report.Options{})
	contains(t, r.Sizes().CSV(), "Size,Instances,a,b 20x5,1,1,2")
	contains(t, strings.Join(r.Warnings(), " "), "of its 6 runs, 3 failed and 0 are still to do", "rest on 2", `Left out, for want of a finished run: "broken".`, `"broken" on "i1" with seed 1: it broke`)
	contains(t, analyse(t, all, report.Options{Configurations: []string{"a"}}).Sizes().CSV(), "20x5,1,25.5")
	if _, err := report.New(all, report.Options{Configurations: []string{"broken"}}); err == nil || !strings.Contains(err.Error(), "no run has finished") {
		t.Errorf("without a finished run: %v", err)
	}
}

func TestMixedBuildsAreTold(t *testing.T) {
	all := results([]string{"a"}, 1, 2, func(experiment.Run) float64 { return 100 })
	for run, record := range all.Records {
		record.Build = fmt.Sprint("v", run.Seed)
	}
	contains(t, strings.Join(analyse(t, all, report.Options{}).Warnings(), " "), "different builds of mh", "v1 and v2")
}

func TestASweepGetsARowForEachConfiguration(t *testing.T) {
	all := results(strings.Fields("a b c d e f"), 3, 1, func(run experiment.Run) float64 { return float64(100 + run.Configuration*run.Instance) })
	r := analyse(t, all, report.Options{})
	contains(t, r.Text(nil), "Size 20x5 50x5 All Instances 2 1 3 a 0.000 0.000 0.000 b 0.500 2.000 1.000 c")
	contains(t, r.Sizes().CSV(), "Size,Instances,a,b,c,d,e,f 20x5,2,0,0.5,")
}
