package host

import (
	"context"
	"iter"

	"example.com/mh/framework/config"
	"example.com/mh/internal/run/installed"
	"example.com/mh/plugins/internal/process"
)

// File returns the file of a plugin block, which is what its sha256 pins, and
// the SHA-256 that the file has now, in hexadecimal. For a published plugin it
// returns the folder of its source and the SHA-256 in its lock, having checked the
// one against the other. It starts nothing.
func File(block config.Plugin) (path, sha256 string, err error) {
	if block.Source != "" {
		if _, err := installed.Command(block); err != nil {
			return "", "", blockError(block, err)
		}
		return installed.FolderOf(block).Source(), block.Lock.SHA256, nil
	}
	if path, err = (process.Spec{Plugin: block}).File(); err != nil {
		return "", "", blockError(block, err)
	}
	if sha256, err = installed.HashFile(path); err != nil {
		return "", "", blockError(block, err)
	}
	return path, sha256, nil
}

// Installed lists the name and path of each program mh-plugin-NAME, in the order
// in which MH_PLUGIN_PATH and PATH are searched. A block without a command gets
// the first of its name. It starts nothing.
func Installed() iter.Seq2[string, string] { return process.Installed }

// startBlock starts the block's command or, for a published plugin, what mh init has installed.
func (h Host) startBlock(ctx context.Context, block config.Plugin) (*plugin, error) {
	if block.Source != "" {
		command, err := installed.Command(block)
		if err != nil {
			return nil, blockError(block, err)
		}
		block.Command = command
	}
	return h.start(ctx, block)
}
