// Command estimate is the work whose cycles estimate.sh estimates. It does one task for the
// flowtime, on the kernel that MH_KERNEL names, and prints the nanoseconds that a round took.
//
//	estimate insertions|beam ROUNDS
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"strconv"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/branching"
	"example.com/mh/problems/flowshop/beam/internal/pass"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/taillard"
)

// tasks prepare a round of work on a kernel.
var tasks = map[string]func(kernelName string) func(){"insertions": insertions, "beam": beam}

func main() {
	if len(os.Args) != 3 || tasks[os.Args[1]] == nil {
		log.Fatal("usage: estimate insertions|beam ROUNDS")
	}
	round, rounds := tasks[os.Args[1]](must(kernel.Preferred())), must(strconv.Atoi(os.Args[2]))
	start := time.Now()
	for range rounds {
		round()
	}
	fmt.Println(time.Since(start).Nanoseconds() / int64(max(1, rounds)))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func generated(jobs, machines int) *model.Model {
	return must(model.New(taillard.Generate(jobs, machines, 12345), model.Flowtime, model.Standard))
}

// insertions costs all shifts of a random job at 50×10, and makes one of them in a round of six.
func insertions(kernelName string) func() {
	const jobs = 50
	evaluator, random := kernel.New(generated(jobs, 10), kernelName).Evaluator(), framework.NewRand(1, "")
	current := framework.Solution{Order: framework.Identity(jobs)}
	moves, costs := make([]framework.Move, 0, jobs), make([]int64, jobs)
	return func() {
		from, shifts := random.IntN(jobs), moves
		for to := range jobs {
			if to != from {
				shifts = append(shifts, framework.Move{Kind: framework.Shift, From: from, To: to})
			}
		}
		for done := 0; done < len(shifts); {
			done += evaluator.MoveCosts(current, shifts[done:], costs[done:])
		}
		if random.IntN(6) == 0 {
			shifts[random.IntN(len(shifts))].Apply(current.Order)
		}
	}
}

// fixedWidth is a limiter that never changes the width.
type fixedWidth int

func (w fixedWidth) Width(_, _ int, _ int64) int { return int(w) }

// beam makes a pass at 200×20, on one thread.
func beam(kernelName string) func() {
	const jobs, width = 200, 1024
	tree, buffers := branching.New(generated(jobs, 20), kernelName != kernel.Portable), new(pass.Buffers)
	workers := pass.NewWorkers(context.Background(), 1)
	return func() {
		tree.Reset(branching.Settings{Workers: workers, Width: width, Known: framework.Unknown, Guide: tree.Guides()[0]})
		buffers.Run(workers, tree, fixedWidth(width), jobs, width)
	}
}
