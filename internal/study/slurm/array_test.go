package slurm

import (
	"strings"
	"testing"

	"example.com/mh/internal/study/experiment"
)

// Each of the 6 tasks has 10 runs of 59 + 1 s. With a tenth and 3 minutes to
// spare, that is 14 minutes.
func TestTheArraySkipsWhatIsDoneOrQueued(t *testing.T) {
	results := &experiment.Results{Records: map[experiment.Run]*experiment.Record{}, Design: &experiment.Design{
		Runs: 10, Conditions: experiment.Conditions{Time: "59s", Threads: 4},
		Configurations: make([]experiment.Configuration, 2), Instances: make([]experiment.Instance, 3),
	}}
	for _, run := range results.Grid(experiment.Shard{Index: 2, Count: 6}) {
		results.Records[run] = &experiment.Record{Value: "1"}
	}
	a := array{dir: "/100%", prefix: "mh-x-", options: Options{Extra: []string{"--mem=2G"}}}
	a.fill(results, queue{tasks: map[int]task{3: {}}})
	want := "sbatch --ntasks=1 --cpus-per-task=4 --output=/100%%/slurm/%A_%a.log --open-mode=append " +
		"--time=14 --mem=2G --parsable --job-name=mh-x-6 --array=1,4-6"
	if got := strings.Join(a.sbatch(), " "); got != want || a.runs != 40 {
		t.Errorf("got %d runs and\n%s", a.runs, got)
	}
}
