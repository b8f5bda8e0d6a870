package bench

import (
	"context"
	"errors"
	"fmt"

	"example.com/mh/internal/study/experiment"
)

// Prepare adds a request to the folder's experiment, or starts one, and returns
// the results so far.
func (b *Bench) Prepare(ctx context.Context, request Request) (*experiment.Results, error) {
	earlier, err := b.Folder.Design()
	if errors.Is(err, experiment.ErrNoExperiment) && len(request.Entries) == 0 {
		return nil, fmt.Errorf("%w; name a configuration to start one", err)
	} else if err != nil && !errors.Is(err, experiment.ErrNoExperiment) {
		return nil, err
	}
	design, err := b.Design(ctx, request, earlier)
	if err != nil {
		return nil, err
	}
	setReferences := func(whole *experiment.Design) error { return request.References.Apply(whole, b.Warn) }
	design, err = b.Folder.Extend(design, setReferences)
	if err != nil {
		return nil, err
	}
	results, err := b.Folder.ResultsOf(design)
	if err == nil {
		b.warnOfOtherBuilds(results)
	}
	return results, err
}

// warnOfOtherBuilds does not refuse them, so that a later release can go on with
// an experiment.
func (b *Bench) warnOfOtherBuilds(results *experiment.Results) {
	others := 0
	for _, record := range results.Records {
		if !record.Failed() && record.Build != b.Build {
			others++
		}
	}
	if others > 0 {
		b.Warn(fmt.Sprintf("another build of mh made %s here. If you have changed a built-in component since, use NAME=CONFIG or another --out.",
			experiment.Count(others, "run")))
	}
}
