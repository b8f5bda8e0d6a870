// Command tuningshops writes the shops on which the settings of examples/solve-jobshop.hcl
// were chosen. docs/jobshop.md has the comparisons that were run on them.
//
//	tuningshops FOLDER
//
// A file is named KIND_JOBSxMACHINES_NUMBER, with .fjs for a flexible shop and .txt for another.
package main

import (
	"fmt"
	"os"
	"path/filepath"

	"example.com/mh/framework"
)

const (
	seed         = 22
	shopsPerSize = 2
)

// A kind is a family of shops.
type kind struct {
	name, extension string
	// job writes one job's line.
	job   func(machines int, random *framework.Rand) string
	sizes [][2]int
}

var kinds = []kind{
	{"random", ".txt", randomRoute, [][2]int{{15, 15}, {20, 15}, {20, 20}, {30, 15}, {30, 20}, {100, 20}, {1000, 100}}},
	{"halves", ".txt", twoHalves, [][2]int{{20, 15}, {30, 20}, {50, 15}}},
	{"few", ".fjs", flexible(1, 2, 30, 70, 0), [][2]int{{15, 8}, {20, 10}}},
	{"similar", ".fjs", flexible(2, 7, 10, 90, 10), [][2]int{{20, 10}}},
	{"unequal", ".fjs", flexible(1, 5, 5, 5, 15), [][2]int{{10, 10}, {20, 10}}},
	{"stages", ".fjs", stages, [][2]int{{50, 20}, {100, 20}}},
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
			for number := 1; number <= shopsPerSize; number++ {
				name := fmt.Sprintf("%s_%dx%d_%d%s", k.name, size[0], size[1], number, k.extension)
				random := framework.NewRand(seed, name)
				text := fmt.Appendf(nil, "%d %d\n", size[0], size[1])
				for range size[0] {
					text = fmt.Appendln(text, k.job(size[1], random))
				}
				if err := os.WriteFile(filepath.Join(folder, name), text, 0o666); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// randomRoute visits all machines in any order, for 1 to 99 each, as Taillard's jobs do.
func randomRoute(machines int, random *framework.Rand) string {
	route := framework.Identity(machines)
	random.Shuffle(route)
	return withTimes(route, 1, 99, random)
}

// twoHalves visits the first half of the machines before the second, as the jobs of Demirkol's hard shops do.
func twoHalves(machines int, random *framework.Rand) string {
	route := framework.Identity(machines)
	random.Shuffle(route[:machines/2])
	random.Shuffle(route[machines/2:])
	return withTimes(route, 1, 200, random)
}

// flexible gives a job twice as many steps as there are machines, give or take a quarter. Each has
// from fewest to most machines, a time from shortest to longest, and up to extra more on each machine.
func flexible(fewest, most, shortest, longest, extra int) func(int, *framework.Rand) string {
	return func(machines int, random *framework.Rand) string {
		steps := between(machines*3/2, machines*5/2, random)
		line := fmt.Sprint(steps)
		for range steps {
			time := between(shortest, longest, random)
			line += choice(1, machines, between(fewest, most, random), time, time+extra, random)
		}
		return line
	}
}

// stages passes five groups of machines in turn, and takes 10 to 30 on each machine of a group.
func stages(machines int, random *framework.Rand) string {
	const groups = 5
	line, size := fmt.Sprint(groups), machines/groups
	for group := range groups {
		line += choice(1+group*size, size, size, 10, 30, random)
	}
	return line
}

// choice writes a step that may use count machines out of the size from first on.
func choice(first, size, count, shortest, longest int, random *framework.Rand) string {
	machines := framework.Identity(size)
	random.Shuffle(machines)
	for k := range machines {
		machines[k] += first
	}
	return fmt.Sprint(" ", count, withTimes(machines[:count], shortest, longest, random))
}

func withTimes(machines []int, shortest, longest int, random *framework.Rand) (pairs string) {
	for _, machine := range machines {
		pairs += fmt.Sprintf(" %d %d", machine, between(shortest, longest, random))
	}
	return pairs
}

func between(low, high int, random *framework.Rand) int { return low + random.IntN(high-low+1) }
