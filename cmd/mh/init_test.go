package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mh/internal/testenv"
)

func TestInit(t *testing.T) {
	testenv.Program(t, "git")
	testenv.Python(t)
	runScripts(t, "testdata/init")
}

func TestTheGuideToPublishing(t *testing.T) {
	testenv.Program(t, "git")
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	for _, role := range []string{"AUTHOR", "COMMITTER"} {
		t.Setenv("GIT_"+role+"_NAME", "a")
		t.Setenv("GIT_"+role+"_EMAIL", "a@example.org")
	}
	guide := readPage(t, filepath.Join(testenv.Root(), "docs", "publishing.md"))
	follow := func(t *testing.T, text string) {
		for _, fault := range readBlocks(t, text).wrongSamples(t) {
			t.Error(fault)
		}
	}
	t.Run("Python", func(t *testing.T) {
		testenv.Python(t)
		follow(t, guide)
	})
	t.Run("Go", func(t *testing.T) {
		if os.Getenv("CI") == "" {
			t.Skip("it compiles the whole SDK anew; set CI=true")
		}
		follow(t, strings.Replace(guide, "--lang python", "--lang=go", 1))
	})
}
