package language

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"unicode/utf8"

	"example.com/mh/internal/support/charset"
)

const maxSourceBytes = 1 << 20

// A Source is the text of a configuration or of a file of variables.
type Source struct {
	// Name is how messages call it.
	Name string `json:"name"`
	// Dir is the folder that paths in the text are relative to.
	Dir  string `json:"dir,omitempty"`
	Text []byte `json:"text"`
	// Base is the configuration that this one extends, once it has been read.
	Base *Source `json:"base,omitempty"`
}

// ReadFile reads a source from disk, unless it is past the size limit.
func ReadFile(path string) (Source, error) {
	text, err := readLimited(path)
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return Source{}, fmt.Errorf("cannot read %s: %w", path, cause.Err)
	}
	dir, err := filepath.Abs(filepath.Dir(path))
	if err != nil {
		return Source{}, err
	}
	source := Source{Name: path, Dir: dir, Text: text}
	return source, source.checkSize()
}

func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, maxSourceBytes+1))
}

func (s Source) checkSize() error {
	if len(s.Text) > maxSourceBytes {
		return fmt.Errorf("%s is larger than 1 MiB, the limit for a configuration", s.Name)
	}
	return nil
}

// decode returns the text as UTF-8 without a byte-order mark, and with line
// ends that HCL knows.
func (s Source) decode() ([]byte, error) {
	if err := s.checkSize(); err != nil {
		return nil, err
	}
	text := s.Text
	if wide, _ := charset.Wide(text); wide != nil {
		var err error
		text, err = wide.NewDecoder().Bytes(text)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", s.Name, err)
		}
	}
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	if !bytes.Contains(text, []byte("\n")) {
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	number := 0
	for line := range bytes.Lines(text) {
		number++
		if !utf8.Valid(line) || bytes.Contains(line, []byte{0}) {
			return nil, fmt.Errorf("%s:%d: this is not UTF-8 text; a configuration is an HCL file saved as UTF-8", s.Name, number)
		}
	}
	return text, nil
}
