// Command tuningshops writes the shops on which the settings of examples/solve.hcl were
// chosen. docs/solve.md has the comparisons that were run on them.
//
//	tuningshops FOLDER
//
// Times are uniform from 1 to 99, by Taillard's generator but not from his seeds.
// A file is named KIND_JOBSxMACHINES_NUMBER.json.
package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/taillard"
)

const seed = 15

// A kind is a family of shops.
type kind struct {
	name string
	// longestSetup is 0 for shops without setups.
	longestSetup int
	shopsPerSize int
	sizes        [][2]int
}

var kinds = []kind{
	{"plain", 0, 4, [][2]int{{20, 20}, {50, 5}, {50, 10}, {50, 20}, {100, 10}, {100, 20}, {100, 40}, {200, 10}, {200, 20}, {500, 20}}},
	{"short_setups", 49, 4, [][2]int{{50, 5}, {50, 20}, {100, 10}, {200, 20}}},
	{"long_setups", 124, 4, [][2]int{{50, 5}, {50, 20}, {100, 10}, {200, 20}}},
	// Few shops of 50 jobs are hard for the beam, so it takes many to tell two settings apart.
	{"small", 0, 20, [][2]int{{35, 20}, {50, 5}, {50, 10}, {50, 20}, {75, 10}, {100, 10}}},
	{"held_out", 0, 20, [][2]int{{50, 5}, {50, 10}, {50, 20}}},
}

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: tuningshops FOLDER")
		os.Exit(2)
	}
	if err := writeAll(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "tuningshops:", err)
		os.Exit(1)
	}
}

func writeAll(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for _, k := range kinds {
		for _, size := range k.sizes {
			for number := 1; number <= k.shopsPerSize; number++ {
				name := fmt.Sprintf("%s_%dx%d_%d.json", k.name, size[0], size[1], number)
				text, err := json.Marshal(k.draw(size[0], size[1], framework.NewRand(seed, name)))
				if err != nil {
					return err
				}
				if err := os.WriteFile(filepath.Join(folder, name), text, 0o666); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// draw returns a shop in the JSON layout of mh. Its due dates are uniform from 30% to
// 90% of the makespan of an order without idle time.
func (k kind) draw(jobs, machines int, random *framework.Rand) map[string]any {
	times := taillard.Generate(jobs, machines, 1+int64(random.IntN(1<<31-2))).Times
	makespan := (jobs + machines - 1) * (100 + k.longestSetup) / 2
	var list []map[string]any
	for row := range slices.Chunk(times, machines) {
		list = append(list, map[string]any{"times": row, "due": makespan*3/10 + random.IntN(makespan*6/10)})
	}
	if k.longestSetup == 0 {
		return map[string]any{"jobs": list}
	}
	setups := make([][][]int, machines)
	for machine := range setups {
		for from := range jobs {
			row := make([]int, jobs)
			for to := range row {
				row[to] = 1 + random.IntN(k.longestSetup)
			}
			row[from], setups[machine] = 0, append(setups[machine], row)
		}
	}
	return map[string]any{"jobs": list, "setups": setups}
}
