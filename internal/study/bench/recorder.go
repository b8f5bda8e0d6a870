package bench

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/study/experiment"
)

// A recorder follows one run.
type recorder struct {
	instance *framework.Instance
	items    problem.Items
	trace    experiment.Trace
}

func (r *recorder) improved(event engine.Event) {
	value := float64(event.Cost)
	if r.instance.Decimals > 0 || r.instance.Maximise {
		// Parsed from text, since dividing the cost might round otherwise than the final value.
		value, _ = strconv.ParseFloat(r.instance.Value(event.Cost), 64)
	}
	r.trace.Add(experiment.Point{event.Elapsed.Seconds(), float64(event.Evaluations), value})
}

func (r *recorder) fill(record *experiment.Record, result engine.Result) {
	record.Value, record.StoppedBy = json.Number(r.instance.Value(result.Solution.Cost)), string(result.StoppedBy)
	record.Seconds, record.Evaluations = float64(result.Elapsed.Microseconds())/1e6, result.Evaluations
	record.Trace, record.Kernel = r.trace, r.instance.Kernel
	if result.Solution.Order == nil {
		return
	}
	for _, item := range r.items.Whole(result.Solution.Order) {
		record.Order = append(record.Order, item+1)
	}
}

// machine names the platform and, on Linux, the processor.
var machine = sync.OnceValue(func() string {
	name := runtime.GOOS + "/" + runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // Elsewhere the platform must do.
	if model := regexp.MustCompile(`(?m)^model name\s*:(.+)$`).FindSubmatch(info); model != nil {
		name += " " + strings.TrimSpace(string(model[1]))
	}
	return name
})

// Build identifies the running program. Its version alone would not, since
// someone who edits a built-in component does not change that.
func Build(version string) string {
	path, err := os.Executable()
	if err != nil {
		return version
	}
	file, err := os.Open(path)
	if err != nil {
		return version
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return version
	}
	return fmt.Sprintf("%s (%.4x)", version, hash.Sum(nil))
}
