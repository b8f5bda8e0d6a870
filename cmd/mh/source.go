package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/mh/examples"
	"example.com/mh/framework/config"
	"example.com/mh/internal/support/suggest"
)

var (
	generatedInstance = regexp.MustCompile(`^(?i)ta\d{3}$`)
	anyBlock          = regexp.MustCompile(`(?m)^\W*(problem|search|constructor|locals|variable|plugin|stop|extends)\b`)
)

// findConfig reads a CONFIG argument, and the configurations that it extends.
func findConfig(name string) (config.Source, error) {
	source, err := readConfig(name)
	if err != nil {
		return source, err
	}
	source, err = examples.WithBases(placeCallersText(source))
	return source, badInput(err)
}

// readConfig reads a file, or else a shipped configuration.
func readConfig(name string) (config.Source, error) {
	source, err := config.ReadFile(name)
	if shipped, ok := examples.Lookup(name); ok && (errors.Is(err, fs.ErrNotExist) || isFolder(name)) {
		return shipped, nil
	}
	switch {
	case looksLikeInstance(name, source, err):
		err = fmt.Errorf("%s looks like an instance, and a configuration belongs here.\nTry 'mh solve %[1]s' or 'mh run yamada-reeves.hcl %[1]s'.", name)
	case errors.Is(err, fs.ErrNotExist):
		err = fmt.Errorf("%w%s", err, shippedAdvice(name))
	}
	return source, badInput(err)
}

func isFolder(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.IsDir()
}

func looksLikeInstance(name string, source config.Source, readErr error) bool {
	if errors.Is(readErr, fs.ErrNotExist) {
		return generatedInstance.MatchString(name) || strings.Contains(name, "#")
	}
	extension := strings.ToLower(filepath.Ext(name))
	if slices.Contains([]string{".csv", ".tsv", ".xlsx"}, extension) {
		return true
	}
	if readErr != nil || extension == ".hcl" || anyBlock.Match(source.Text) {
		return false
	}
	_, err := config.Format(source)
	return err != nil
}

func shippedAdvice(name string) string {
	if shipped, ok := suggest.Near(strings.TrimSuffix(name, ".hcl")+".hcl", examples.Names()); ok {
		return "; did you mean the shipped " + shipped + "?"
	}
	return "; 'mh example' lists the shipped configurations"
}
