package host

import (
	"iter"

	"example.com/mh/framework/config"
	"example.com/mh/plugins/internal/process"
)

// File returns the file of a plugin block, which is what its sha256 pins, and
// the SHA-256 that the file has now, in hexadecimal. It starts nothing.
func File(block config.Plugin) (path, sha256 string, err error) {
	if path, err = (process.Spec{Plugin: block}).File(); err != nil {
		return "", "", blockError(block, err)
	}
	if sha256, err = process.Hash(path); err != nil {
		return "", "", blockError(block, err)
	}
	return path, sha256, nil
}

// Installed lists the name and path of each program mh-plugin-NAME, in the order
// in which MH_PLUGIN_PATH and PATH are searched. A block without a command gets
// the first of its name. It starts nothing.
func Installed() iter.Seq2[string, string] { return process.Installed }
