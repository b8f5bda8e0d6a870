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
)

var (
	generatedInstance = regexp.MustCompile(`^(?i)ta\d{3}$`)
	anyBlock          = regexp.MustCompile(`(?m)^\W*(problem|search|constructor|locals|variable|plugin|stop)\b`)
)

// findConfig reads a CONFIG argument: a file, or else a shipped configuration.
func findConfig(name string) (config.Source, error) {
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
	_, err := config.Parse(source)
	return err != nil
}

func shippedAdvice(name string) string {
	if shipped, ok := nearest(strings.TrimSuffix(name, ".hcl")+".hcl", examples.Names()); ok {
		return "; did you mean the shipped " + shipped + "?"
	}
	return "; 'mh example' lists the shipped configurations"
}
