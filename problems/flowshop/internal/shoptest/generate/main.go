// Command generate writes a planner's shop of any size, for tuning and for
// measuring. [shoptest.Recipe] says how it is drawn. The jobs go to standard
// output, with times in minutes.
//
//	go run ./problems/flowshop/internal/shoptest/generate -jobs 500 -families 20 -changeovers c.csv > shop.csv
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strings"

	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

func main() {
	var r shoptest.Recipe
	flag.IntVar(&r.Jobs, "jobs", 100, "the number of jobs")
	flag.IntVar(&r.Stages, "stages", 10, "the number of stages")
	flag.IntVar(&r.Parallel, "parallel", 3, "the machines in each stage")
	flag.IntVar(&r.Families, "families", 0, "the number of families")
	flag.Int64Var(&r.Seed, "seed", 1, "the seed")
	path := flag.String("changeovers", "changeovers.csv", "the file for the changeovers, if there are families")
	flag.Parse()
	if min(r.Jobs, r.Stages, r.Parallel) < 1 || r.Families < 0 {
		log.Fatal("-jobs, -stages and -parallel must be at least 1, and -families at least 0")
	}
	s := r.Shop()
	if r.Families > 0 {
		if err := os.WriteFile(*path, []byte(changeovers(s)), 0o600); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Print(jobs(s))
}

func jobs(s *shop.Shop) string {
	var table strings.Builder
	header, counts := "Order", "Number of machines"
	for machine := range s.Machines {
		header += fmt.Sprintf(",%s (min)", s.MachineName(machine))
		counts += fmt.Sprintf(",%d", s.Copies(machine))
	}
	header += ",Due (min)"
	if s.Family != nil {
		header += ",Family"
	}
	fmt.Fprintln(&table, header)
	for job := range s.Jobs {
		fmt.Fprintf(&table, "J%d%s,%d", job+1, cells(s.Job(job)), s.Due[job])
		if s.Family != nil {
			fmt.Fprintf(&table, ",%s", s.FamilyNames[s.Family[job]])
		}
		fmt.Fprintln(&table)
	}
	return table.String() + counts + "\n"
}

func changeovers(s *shop.Shop) string {
	var table strings.Builder
	fmt.Fprintf(&table, "Machine,From (min),%s\n", strings.Join(s.FamilyNames, ","))
	for machine := range s.Machines {
		for from, name := range s.FamilyNames {
			fmt.Fprintf(&table, "%s,%s%s\n", s.MachineName(machine), name, cells(s.ClassSetups(machine)[from*s.Families():][:s.Families()]))
		}
	}
	return table.String()
}

// cells writes each time after a comma.
func cells(times []int64) (text string) {
	for _, time := range times {
		text += fmt.Sprintf(",%d", time)
	}
	return text
}
