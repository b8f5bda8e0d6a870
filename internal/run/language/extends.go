package language

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// Extends is the one setting at the top of a file: the configuration, called its
// base, that the file starts from.
const Extends = "extends"

const maxBases = 16

// ReadBases returns source with its base, that one's base, and so on. A base is
// a file beside the one that names it or else, if shipped is not nil, a shipped
// configuration. A base that source already has is kept. Mistakes of syntax are
// left for [Parse].
func ReadBases(source Source, shipped func(name string) (Source, bool)) (Source, error) {
	return readBases(source, shipped, nil)
}

// readBases does the work of [ReadBases]. chain holds the files that extend source,
// the outermost first, so that a cycle is noticed.
func readBases(source Source, shipped func(string) (Source, bool), chain []Source) (Source, error) {
	var m mistakes
	attribute := parser{&m}.extendsSetting(source)
	if attribute == nil {
		source.Base = nil
		return source, nil
	}
	base, err := source.Base, error(nil)
	chain = append(chain, source)
	name, _ := asString(newScope(&mistakes{}, nil).evaluate(attribute.Expr))
	switch {
	case len(chain) > maxBases:
		err = fmt.Errorf("More than %d files extend each other, which is the limit", maxBases)
	case name == "":
		err = errors.New(`extends must be the name of a configuration in quotes, such as "yamada-reeves.hcl"`)
	case base == nil:
		base, err = findBase(name, chain, shipped)
	}
	if err != nil {
		m.addf(attribute.Expr.Range(), "%w.", err)
		return source, m.err()
	}
	complete, err := readBases(*base, shipped, chain)
	source.Base = &complete
	return source, err
}

func (p parser) extendsSetting(source Source) *hclsyntax.Attribute {
	if text, _ := source.decode(); !strings.Contains(string(text), Extends) {
		return nil
	}
	if body := p.parse(source); body != nil {
		return body.Attributes[Extends]
	}
	return nil
}

// findBase reads the base of the last source of chain. The shipped one of that
// name is taken if there is no such file, if the file is that source itself, or
// if the source is not from disk.
func findBase(name string, chain []Source, shipped func(string) (Source, bool)) (*Source, error) {
	source := chain[len(chain)-1]
	path := within(source.Dir, name)
	info, err := os.Stat(path)
	repeated := slices.IndexFunc(chain, func(earlier Source) bool {
		other, err := os.Stat(filepath.Join(earlier.Dir, filepath.Base(earlier.Name)))
		return err == nil && earlier.Dir != "" && os.SameFile(info, other)
	})
	if shipped != nil && (err != nil || info.IsDir() || repeated == len(chain)-1 || source.Dir == "") {
		if base, ok := shipped(name); ok {
			return &base, nil
		}
	}
	shown := within(filepath.Dir(source.Name), name)
	switch {
	case errors.Is(err, fs.ErrNotExist) && shipped != nil:
		return nil, fmt.Errorf("There is no file %s, and no shipped configuration of that name; 'mh example' lists those", shown)
	case err != nil:
		return nil, fmt.Errorf("Cannot read %s: %w", shown, errors.Unwrap(err))
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("Cannot read %s: it is not a regular file", shown)
	case repeated >= 0:
		var names []string
		for _, link := range chain[repeated:] {
			names = append(names, link.Name)
		}
		return nil, fmt.Errorf("The files form a cycle: %s extends %s", strings.Join(names, " extends "), names[0])
	}
	base, err := ReadFile(path)
	base.Name = shown
	return &base, err
}

// within returns a path that is relative to dir as one that needs no folder.
func within(dir, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}
