package main

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/language"
)

// startSetting is the setting by which the default problem may take a start
// itself, as it must if the start's jobs differ from its own or some are frozen.
const startSetting = "start"

// loadWithStart loads a request that begins from --start.
func loadWithStart(ctx context.Context, request engine.Request, options engine.Options, start orderArgument) (*engine.Run, error) {
	// Which problem a configuration has is known only once it is loaded.
	component, _ := language.DefaultProblem(options.Registry)
	takesStart := slices.ContainsFunc(component.Params, func(param framework.Param) bool { return param.Name == startSetting })
	var refusal error
	if takesStart {
		run, err := engine.Load(ctx, withStartSetting(request, start), options)
		if refusal = err; err == nil {
			if run.Plan().Problem.Name == component.Name {
				return run, nil
			}
			refusal = run.Close()
		}
	}
	run, err := engine.Load(ctx, request, options)
	if err != nil {
		return nil, cmp.Or(refusal, err)
	}
	order, err := start.order(run.Problem())
	switch {
	case refusal != nil && run.Plan().Problem.Name == component.Name && (err == nil || !start.meantAsFile()):
		err = refusal
	case err == nil:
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
