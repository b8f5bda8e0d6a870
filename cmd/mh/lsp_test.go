package main

import "testing"

func TestTheLanguageServerInNeovim(t *testing.T) { runScripts(t, "testdata/neovim") }
