package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/run/result"
)

// maxOrderBytes is more than any result that mh can write.
const maxOrderBytes = 1 << 30

// An orderArgument is the value of a flag that takes an order: a file that holds
// one, or the list of items itself.
type orderArgument struct {
	flag, value string
	// data holds the file or the list, and for a checkpoint its best order as a result.
	data []byte
	// openErr says why value is not a file, if it is not.
	openErr error
	warn    func(string)
}

func (a *app) readOrderArgument(ctx context.Context, flag, value string) (orderArgument, error) {
	o := orderArgument{flag: flag, value: value, data: []byte(value), warn: a.warnInResult}
	file, err := os.Open(value)
	o.openErr = errors.Unwrap(err)
	if err != nil {
		return o, nil
	}
	defer file.Close()
	o.data, err = io.ReadAll(io.LimitReader(file, maxOrderBytes))
	if err != nil {
		return o, o.blame(err)
	}
	best, p, err := engine.ReadBest(ctx, o.data, a.registry)
	if errors.Is(err, engine.ErrNotCheckpoint) {
		return o, nil
	}
	if err == nil {
		items := problem.Items{Size: len(best)} // Only its plugin knows more.
		if p != nil {
			items = problem.ItemsOf(p)
		}
		o.data, err = json.Marshal(result.NewSequence(items, best))
	}
	return o, o.blame(err)
}

// order returns the order of a problem's items that the argument gives.
func (o orderArgument) order(p framework.Problem) (framework.Order, error) {
	order, warnings, err := readOrder(p, o.data)
	for _, warning := range warnings {
		o.warn(warning)
	}
	return order, o.blame(err)
}

func readOrder(p framework.Problem, data []byte) (order framework.Order, warnings []string, err error) {
	if reader, ok := p.(problem.OrderReader); ok {
		return reader.ReadOrder(data)
	}
	items := problem.ItemsOf(p)
	read, err := plan.Read(data, items)
	if err != nil {
		return nil, read.Warnings, err
	}
	order, err = items.Searched(read.Jobs)
	return order, append(read.Warnings, read.CompareTimes(p)...), err
}

// meantAsFile reports whether a value that is no file looks like the name of one.
func (o orderArgument) meantAsFile() bool {
	return o.openErr != nil && (!strings.ContainsAny(o.value, " ,") || filepath.Ext(o.value) != "")
}

// neitherFileNorList adds, to the reason why the value is no list, why it is no file.
func (o orderArgument) neitherFileNorList(asList error) error {
	return fmt.Errorf("cannot read %s: %w; and as a list: %w", o.value, o.openErr, asList)
}

// blame names the flag in an error.
func (o orderArgument) blame(err error) error {
	switch {
	case err == nil:
		return nil
	case o.openErr == nil:
		err = fmt.Errorf("%s %s: %w", o.flag, o.value, err)
	case o.meantAsFile():
		err = fmt.Errorf("%s: %w", o.flag, o.neitherFileNorList(err))
	default:
		err = fmt.Errorf("%s: %w", o.flag, err)
	}
	return badInput(err)
}
