package bench

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"slices"

	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/experiment"
)

// A witness starts the plugins of one run, and notes what they were. Every run
// starts its own, so a plugin may be rebuilt in the middle of an experiment.
type witness struct {
	bench *Bench
	files []experiment.PluginFile
	// unknown holds the reason for each plugin whose file was not found.
	unknown []error
}

// Start implements [engine.Plugins].
func (w *witness) Start(ctx context.Context, blocks []config.Plugin) (engine.Session, error) {
	session, err := w.bench.Plugins().Start(ctx, blocks)
	if err != nil {
		return nil, err
	}
	for _, block := range blocks {
		file := experiment.PluginFile{Plugin: block.Name}
		if file.Path, err = w.bench.PluginFile(block); err == nil {
			file.SHA256, err = w.bench.hash(file.Path)
		}
		if err != nil {
			w.unknown = append(w.unknown, fmt.Errorf("a change to plugin %q would go unnoticed: %w", block.Name, err))
			continue
		}
		w.files = append(w.files, file)
	}
	return session, nil
}

// match reports a plugin that is not the one in the plan.
func (w *witness) match(planned []experiment.PluginFile) error {
	for _, want := range planned {
		same := func(got experiment.PluginFile) bool { return got.Plugin == want.Plugin && got.SHA256 == want.SHA256 }
		if !slices.ContainsFunc(w.files, same) {
			return fmt.Errorf("plugin %q has changed since the configuration joined the experiment, when %s had the SHA-256 %s",
				want.Plugin, want.Path, want.SHA256)
		}
	}
	return nil
}

// A stamp changes when a file does.
type stamp struct {
	path           string
	size, modified int64
}

func (b *Bench) hash(path string) (string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return "", err
	}
	key := stamp{path, info.Size(), info.ModTime().UnixNano()}
	if sum, known := b.hashes.Load(key); known {
		return sum.(string), nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return "", err
	}
	sum := fmt.Sprintf("%x", sha256.Sum256(data))
	b.hashes.Store(key, sum)
	return sum, nil
}
