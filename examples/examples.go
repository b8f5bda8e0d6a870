// Package examples holds the configurations that ship inside the mh binary.
package examples

import (
	"embed"
	"io/fs"
	"strings"

	"example.com/mh/framework/config"
)

//go:embed *.hcl
var files embed.FS

// Names lists the shipped configurations, such as "yamada-reeves.hcl".
func Names() []string {
	names, _ := fs.Glob(files, "*.hcl") // Only a malformed pattern fails.
	return names
}

// Lookup returns a shipped configuration. The ".hcl" may be left out.
func Lookup(name string) (config.Source, bool) {
	name = strings.TrimSuffix(name, ".hcl") + ".hcl"
	text, err := files.ReadFile(name)
	return config.Source{Name: name, Text: text}, err == nil
}
