package bench

import (
	"fmt"
	"os"
	"slices"

	"example.com/mh/framework/config"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/plugins/host"
)

// pluginFiles returns the path and the checksum of each plugin's program, and an error
// for each plugin whose program it cannot find or read.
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

// A hashed file has a checksum, which is computed again only when the file's stamp,
// its size and its time of change, is no longer the same.
type hashed struct {
	experiment.PluginFile
	stamp [2]int64
}

func (b *Bench) pluginFile(block config.Plugin) (experiment.PluginFile, error) {
	key := fmt.Sprintf("%q %q %q %q", block.Name, block.Dir, block.Command, block.Lock)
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
