// Package mh carries the source that a plugin is built from. "mh plugin new"
// copies it, so that a plugin can be written without a checkout.
//
// To write a component, start at package [example.com/mh/framework].
package mh

import (
	"embed"
	"io/fs"
)

//go:embed LICENSE go.mod go.sum source.go framework internal operators problems plugins plugins/python/mh_plugin/*.py
var source embed.FS

// Source returns files of this module, as they were when the program was built.
// They include all that the plugin SDKs need. Which files those are may change.
func Source() fs.FS { return source }
