// Package examples holds the configurations that ship inside the mh binary.
package examples

import (
	"embed"
	"io/fs"
	"strings"

	"example.com/mh/framework/config"
	"example.com/mh/internal/run/language"
)

//go:embed *.hcl
var files embed.FS

// Names lists the shipped configurations, such as "yamada-reeves.hcl".
func Names() []string {
	names, _ := fs.Glob(files, "*.hcl") // Only a malformed pattern fails.
	return names
}

// Lookup returns a shipped configuration, with any that it extends. The ".hcl"
// may be left out.
func Lookup(name string) (config.Source, bool) {
	name = strings.TrimSuffix(name, ".hcl") + ".hcl"
	text, err := files.ReadFile(name)
	if err != nil {
		return config.Source{Name: name}, false
	}
	source, err := WithBases(config.Source{Name: name, Text: text})
	return source, err == nil
}

// WithBases returns a configuration with those that it extends, which may be
// files or shipped ones.
func WithBases(source config.Source) (config.Source, error) {
	return language.ReadBases(source, Lookup)
}
