package process

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"example.com/mh/internal/run/installed"
)

// interpreter matches the programs whose own hash says nothing of a plugin.
var interpreter = regexp.MustCompile(
	`(?i)^(python|pypy|py|uv|env|sh|bash|dash|zsh|node|deno|ruby|perl|php|lua|rscript|julia|java|dotnet|go)[\d.]*(\.exe)?$`)

// File returns the plugin's file, which a sha256 pins: its program or, if that
// is an interpreter, the first argument that names a file.
func (s Spec) File() (string, error) {
	program, err := s.Locate()
	if err != nil || !interpreter.MatchString(filepath.Base(program)) {
		return program, err
	}
	for _, argument := range s.Command[1:] {
		info, err := os.Stat(s.path(argument))
		if err == nil && info.Mode().IsRegular() && !interpreter.MatchString(filepath.Base(argument)) {
			return s.path(argument), nil
		}
	}
	return "", fmt.Errorf("its command names no file for %s to run", filepath.Base(program))
}

func (s Spec) checkPin() error {
	if s.SHA256 == "" {
		return nil
	}
	path, err := s.File()
	if err != nil {
		return fmt.Errorf("its sha256 cannot be checked: %w", err)
	}
	sum, err := installed.HashFile(path)
	if err != nil {
		return fmt.Errorf("its sha256 cannot be checked: %w", err)
	}
	if !strings.EqualFold(sum, s.SHA256) {
		return fmt.Errorf("it was not started, because the sha256 of %s is %s, not %s", path, sum, s.SHA256)
	}
	return nil
}
