// Package mh carries the source that a plugin is built from. A host and a Go
// plugin compare it to learn whether they hold the same built-ins, and
// "mh plugin new" copies it, so that a plugin can be written without a checkout.
//
// To write a component, start at package [example.com/mh/framework].
package mh

import (
	"embed"
	"io/fs"
)

//go:embed LICENSE go.mod go.sum source.go framework operators problems plugins plugins/python/mh_plugin/*.py
var source embed.FS

// Source returns the files of this module that the plugin SDKs need, as they
// were when the program was built. Which files those are may change.
func Source() fs.FS { return source }
