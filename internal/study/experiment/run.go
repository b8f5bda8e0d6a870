package experiment

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
)

// MaxRuns is the size of the largest experiment, whose records take some
// gigabytes when they are read.
const MaxRuns = 1_000_000

// A Run is one cell of a design's grid. Configuration and Instance are indices.
type Run struct {
	Configuration, Instance int
	Seed                    int64
}

// Total is the number of runs in the design.
func (p *Design) Total() int {
	return len(p.Configurations) * len(p.Instances) * p.Runs
}

// Seeds yields the seeds of the design, upwards.
func (p *Design) Seeds() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for i := range int64(p.Runs) {
			if !yield(p.SeedOffset + i + 1) {
				return
			}
		}
	}
}

// Grid lists the runs of one shard. Configurations take turns, so that all meet
// the same load on the machine, and an unfinished experiment can be compared.
func (p *Design) Grid(shard Shard) []Run {
	var runs []Run
	for seed := range p.Seeds() {
		for instance := range p.Instances {
			for configuration := range p.Configurations {
				if run := (Run{configuration, instance, seed}); shard.Count == 0 || p.ShardOf(run, shard.Count) == shard.Index {
					runs = append(runs, run)
				}
			}
		}
	}
	return runs
}

// ShardOf says which of count shards a run belongs to. Runs are dealt in turn,
// and each round starts one shard later: two shards must not get one
// configuration each, or the machines would be compared instead.
func (p *Design) ShardOf(run Run, count int) int {
	place := (int(run.Seed-p.SeedOffset-1)*len(p.Instances)+run.Instance)*len(p.Configurations) + run.Configuration
	return (place+place/count)%count + 1
}

// Describe names a run in a message.
func (p *Design) Describe(run Run) string {
	return fmt.Sprintf("%q on %q with seed %d", p.Configurations[run.Configuration].Name, p.Instances[run.Instance].Name, run.Seed)
}

// A Shard is share Index of Count, from 1. The zero Shard is the whole.
type Shard struct{ Index, Count int }

// Set reads I/N. With String and Type it makes a Shard a flag.
func (s *Shard) Set(text string) error {
	first, second, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(first)
	count, countErr := strconv.Atoi(second)
	if indexErr != nil || countErr != nil || index < 1 || index > count {
		return fmt.Errorf("a shard is I/N with I from 1 to N, such as 2/8, not %q", text)
	}
	*s = Shard{index, count}
	return nil
}

func (s *Shard) String() string {
	if s.Count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

// Type is the placeholder in help.
func (*Shard) Type() string { return "I/N" }
