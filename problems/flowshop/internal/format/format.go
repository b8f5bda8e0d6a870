// Package format reads the files in which people keep flowshop instances.
package format

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/shop"
)

// Options override what is otherwise told from a file's content. The empty
// string and "auto" override nothing.
type Options struct {
	// Format is one of [Names].
	Format string
	// Rows says what the rows of a matrix are: "jobs" or "machines".
	Rows string
}

// A Result is one instance of a file.
type Result struct {
	Shop *shop.Shop
	// Name is the instance's name in a file of several, else empty.
	Name string
	// Instances is the number of instances in the file.
	Instances int
	// Notes tell the user how the file was read.
	Notes []string
}

// Names returns the values of [Options.Format].
func Names() []string { return []string{"auto", "taillard", "csv"} }

// Read returns the instance that file.Part selects, or else the first.
func Read(file framework.File, _ Options) (Result, error) {
	var shops []*shop.Shop
	taillard := strings.HasPrefix(string(file.Data), "number of jobs")
	blocks := []string{string(file.Data)}
	if taillard {
		blocks = strings.Split(blocks[0], "number of jobs")[1:]
	}
	for _, block := range blocks {
		lines := strings.Split(strings.TrimSpace(block), "\n")
		if taillard {
			lines = lines[min(3, len(lines)):]
		}
		s, err := matrix(lines, taillard)
		if err != nil {
			return Result{}, fmt.Errorf("%s: %w", file.Name, err)
		}
		shops = append(shops, s)
	}
	index := 1
	if file.Part != "" {
		index, _ = strconv.Atoi(file.Part)
	}
	if index < 1 || index > len(shops) {
		return Result{}, fmt.Errorf("%s has no instance %q", file.Name, file.Part)
	}
	return Result{Shop: shops[index-1], Instances: len(shops)}, nil
}

func matrix(lines []string, byMachine bool) (*shop.Shop, error) {
	s := &shop.Shop{Jobs: len(lines)}
	for row, line := range lines {
		fields := strings.Fields(strings.ReplaceAll(line, ",", " "))
		if row == 0 {
			s.Machines = len(fields)
			s.Times = make([]int64, len(lines)*len(fields))
		}
		if len(fields) != s.Machines {
			return nil, fmt.Errorf("row %d has %d times, not %d", row+1, len(fields), s.Machines)
		}
		for column, field := range fields {
			time, err := strconv.ParseUint(field, 10, 40)
			if err != nil {
				return nil, fmt.Errorf("row %d, column %d: %q is not a time", row+1, column+1, field)
			}
			if byMachine {
				s.Times[column*len(lines)+row] = int64(time)
			} else {
				s.Times[row*len(fields)+column] = int64(time)
			}
		}
	}
	if byMachine {
		s.Jobs, s.Machines = s.Machines, s.Jobs
	}
	return s, nil
}
