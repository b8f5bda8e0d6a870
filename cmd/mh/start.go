package main

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
)

// startSetting is the setting by which a built-in problem reads --start itself, as a
// shop does to drop, insert and freeze jobs. Any other problem gets a complete order.
const startSetting = "start"

// startingFrom returns a loader whose runs begin from --start. Which problem a
// configuration has is known only once it is loaded, so it tries the setting first.
func startingFrom(start orderArgument, load loader) loader {
	return func(ctx context.Context, request engine.Request, options engine.Options) (*engine.Run, error) {
		run, refusal := load(ctx, withStartSetting(request, start), options)
		switch {
		case refusal == nil && readsStart(run, options.Registry):
			return run, nil
		case refusal == nil:
			refusal = run.Close()
		case start.meantAsFile():
			refusal = start.neitherFileNorList(refusal)
		}
		run, err := load(ctx, request, options)
		if err != nil {
			return nil, cmp.Or(refusal, err)
		}
		err = refusal
		if !readsStart(run, options.Registry) {
			err = setStart(run, start)
		}
		if err != nil {
			return nil, errors.Join(err, run.Close())
		}
		return run, nil
	}
}

func readsStart(run *engine.Run, builtIns framework.Registry) bool {
	component, _ := builtIns.Lookup(framework.RoleProblem, run.Plan().Problem.Name)
	return slices.ContainsFunc(component.Params, func(param framework.Param) bool { return param.Name == startSetting })
}

func setStart(run *engine.Run, start orderArgument) error {
	order, err := start.order(run.Problem())
	if err != nil {
		return err
	}
	return run.SetStart(order)
}

// withStartSetting hands over the start's content, so that the run does not count
// the file as an input, and --out may replace it.
func withStartSetting(request engine.Request, start orderArgument) engine.Request {
	request.Problem = maps.Clone(request.Problem)
	request.Problem[startSetting] = start.value
	files := map[string]framework.File{startSetting: {Name: start.value, Data: start.data}}
	maps.Copy(files, request.Files)
	request.Files = files
	return request
}
