package main

import (
	"testing"

	"example.com/mh/internal/testenv"
)

// Whole plugins are tried by the tests of examples/plugins and internal/author/scaffold.
func TestPluginCommands(t *testing.T) {
	testenv.Python(t)
	runScripts(t, "testdata/plugin")
}
