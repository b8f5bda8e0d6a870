package host

import (
	"example.com/mh/framework/config"
	"example.com/mh/plugins/internal/process"
)

// File returns the file of a plugin block, which is what its sha256 pins, and
// the SHA-256 that the file has now, in hexadecimal. It starts nothing.
func File(block config.Plugin) (path, sha256 string, err error) {
	if path, err = (Host{}).spec(block).File(); err != nil {
		return "", "", blockError(block, err)
	}
	if sha256, err = process.Hash(path); err != nil {
		return "", "", blockError(block, err)
	}
	return path, sha256, nil
}

// A Program is a file called mh-plugin-NAME in MH_PLUGIN_PATH or PATH.
type Program struct {
	Name, Path string
	// Shadowed says that an earlier folder has a plugin of the same name.
	Shadowed bool
}

// Installed lists the plugins that a block can name without a command, in the
// order of the search. It starts nothing.
func Installed() []Program {
	var programs []Program
	for _, found := range process.Discover() {
		programs = append(programs, Program(found))
	}
	return programs
}
