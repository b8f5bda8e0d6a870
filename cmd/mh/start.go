package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/language"
)

// startSetting is the setting by which the default problem takes a start itself,
// since it drops, inserts and freezes jobs. Any other problem gets a complete order.
const startSetting = "start"

// loadWithStart loads a request that begins from --start. Which problem a
// configuration has is known only once it is loaded, so it tries the setting first.
func loadWithStart(ctx context.Context, request engine.Request, options engine.Options, start orderArgument) (*engine.Run, error) {
	component, _ := language.DefaultProblem(options.Registry)
	isDefault := func(run *engine.Run) bool { return run.Plan().Problem.Name == component.Name }
	run, refusal := engine.Load(ctx, withStartSetting(request, start), options)
	if refusal == nil {
		if isDefault(run) {
			return run, nil
		}
		refusal = run.Close()
	} else if start.meantAsFile() {
		refusal = fmt.Errorf("cannot read %s: %w; and as a list of jobs: %w", start.value, start.openErr, refusal)
	}
	run, err := engine.Load(ctx, request, options)
	if err != nil {
		return nil, cmp.Or(refusal, err)
	}
	var order framework.Order
	if isDefault(run) {
		err = refusal
	} else if order, err = start.order(run.Problem()); err == nil {
		err = run.SetStart(order)
	}
	if err != nil {
		return nil, errors.Join(err, run.Close())
	}
	return run, nil
}

// withStartSetting hands over the start's content, so that the run does not count
// the file as an input, and --out may replace it.
func withStartSetting(request engine.Request, start orderArgument) engine.Request {
	request.Problem = maps.Clone(request.Problem)
	request.Problem[startSetting] = start.value
	request.Files = map[string]framework.File{startSetting: {Name: start.value, Data: start.data}}
	return request
}
