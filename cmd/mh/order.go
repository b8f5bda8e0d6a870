package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/problem"
	"example.com/mh/internal/problem/plan"
)

// maxOrderBytes is more than any result that mh can write.
const maxOrderBytes = 1 << 30

// An orderArgument is the value of a flag that takes an order: a file that holds
// one, or the list of jobs itself.
type orderArgument struct {
	flag, value string
	data        []byte
	// openErr says why value is not a file, if it is not.
	openErr error
}

func readOrderArgument(flag, value string) (orderArgument, error) {
	o := orderArgument{flag: flag, value: value, data: []byte(value)}
	file, err := os.Open(value)
	if o.openErr = errors.Unwrap(err); err != nil {
		return o, nil
	}
	defer file.Close()
	o.data, err = io.ReadAll(io.LimitReader(file, maxOrderBytes))
	return o, o.blame(err)
}

// order returns the order of a problem's items that the argument gives.
func (o orderArgument) order(p framework.Problem) (order framework.Order, warnings []string, err error) {
	items := problem.ItemsOf(p)
	read, err := plan.Read(o.data, items)
	if err == nil {
		order, err = items.Searched(read.Jobs)
	}
	return order, read.Warnings, o.blame(err)
}

// meantAsFile reports whether a value that is no file looks like the name of one.
func (o orderArgument) meantAsFile() bool {
	return o.openErr != nil && (!strings.ContainsAny(o.value, " ,") || filepath.Ext(o.value) != "")
}

func (o orderArgument) blame(err error) error {
	switch {
	case err == nil:
		return nil
	case o.openErr == nil:
		err = fmt.Errorf("%s %s: %w", o.flag, o.value, err)
	case o.meantAsFile():
		err = fmt.Errorf("%s: cannot read %s: %w; and as a list of jobs: %w", o.flag, o.value, o.openErr, err)
	default:
		err = fmt.Errorf("%s: %w", o.flag, err)
	}
	return badInput(err)
}
