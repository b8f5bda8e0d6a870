package bench

import (
	"fmt"
	"os"
	"slices"

	"example.com/mh/framework/config"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/plugins/host"
)

// pluginFiles identifies the plugins of a run. It says why for each that it cannot.
func (b *Bench) pluginFiles(blocks []config.Plugin) (files []experiment.PluginFile, unknown []error) {
	for _, block := range blocks {
		if file, err := b.pluginFile(block); err != nil {
			unknown = append(unknown, err)
		} else {
			files = append(files, file)
		}
	}
	return files, unknown
}

// checkPlugins reports a plugin that is not the one in the design. Every run starts
// its own, so one may have been rebuilt in the middle of an experiment.
func (b *Bench) checkPlugins(blocks []config.Plugin, planned []experiment.PluginFile) error {
	files, _ := b.pluginFiles(blocks)
	for _, want := range planned {
		same := func(got experiment.PluginFile) bool { return got.Plugin == want.Plugin && got.SHA256 == want.SHA256 }
		if !slices.ContainsFunc(files, same) {
			return fmt.Errorf("plugin %q has changed since the configuration joined the experiment, when %s had the SHA-256 %s",
				want.Plugin, want.Path, want.SHA256)
		}
	}
	return nil
}

// A hashed file is read again only when its stamp has changed.
type hashed struct {
	experiment.PluginFile
	stamp [2]int64
}

func (b *Bench) pluginFile(block config.Plugin) (experiment.PluginFile, error) {
	key := fmt.Sprintf("%q %q %q", block.Name, block.Dir, block.Command)
	if value, known := b.hashes.Load(key); known {
		if last := value.(hashed); last.stamp == stamp(last.Path) {
			return last.PluginFile, nil
		}
	}
	path, sum, err := host.File(block)
	file := experiment.PluginFile{Plugin: block.Name, Path: path, SHA256: sum}
	if err == nil {
		b.hashes.Store(key, hashed{file, stamp(path)})
	}
	return file, err
}

func stamp(path string) [2]int64 {
	info, err := os.Stat(path)
	if err != nil {
		return [2]int64{}
	}
	return [2]int64{info.Size(), info.ModTime().UnixNano()}
}
