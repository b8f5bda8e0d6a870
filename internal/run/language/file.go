package language

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"example.com/mh/framework"
	"example.com/mh/internal/support/suggest"
)

// A File is a parsed configuration, merged with those that it extends. It may be
// resolved many times, from several goroutines.
type File struct {
	source Source
	// mistakes holds the source texts, and the mistakes that did not stop the parsing.
	mistakes mistakes
	// dirs holds the folder of each text and each override, by its name in ranges.
	dirs map[string]string
	// blocks holds the blocks at the top of the file, by type.
	blocks      map[string][]*hclsyntax.Block
	locals      map[string]*hclsyntax.Attribute
	variables   []variable
	swaps, sets []Override
	// problem is the --problem flag, or zero.
	problem Override
}

// Parse reads the syntax of a configuration and of its bases. Other mistakes are
// left for [File.Resolve], which reports them all together.
func Parse(source Source, overrides ...Override) (*File, error) {
	if IsLockFile(source) {
		return nil, fmt.Errorf("%s is the lock file that mh init writes, not a configuration", source.Name)
	}
	source, err := ReadBases(source, nil)
	if err != nil {
		return nil, err
	}
	f := &File{source: source, dirs: map[string]string{}, blocks: map[string][]*hclsyntax.Block{}, locals: map[string]*hclsyntax.Attribute{}}
	if !f.read(source) {
		return nil, f.mistakes.err()
	}
	for _, override := range overrides {
		f.addOverride(override)
	}
	f.readVariables()
	return f, nil
}

// read adds a source after its base, and reports whether all could be parsed.
func (f *File) read(source Source) bool {
	m := &f.mistakes
	for m.texts[source.Name] != nil {
		source.Name += " (extended)" // A file may extend a shipped one of its own name.
	}
	f.dirs[source.Name] = source.Dir
	body := parser{m}.parse(source)
	if body == nil || source.Base != nil && !f.read(*source.Base) {
		return false
	}
	for name, attribute := range body.Attributes {
		if name != Extends {
			m.addf(attribute.NameRange, "%q cannot be set at the top; only extends and blocks stand there.", name)
		}
	}
	written := byType(validTopBlocks(m, body))
	f.readLocals(written["locals"])
	delete(written, "locals")
	if source.Base == nil {
		f.blocks = written
		return true
	}
	return f.extend(written, body.Attributes[Extends].Range())
}

func validTopBlocks(m *mistakes, body *hclsyntax.Body) (valid []*hclsyntax.Block) {
	var names []string
	for _, kind := range BlockTypes() {
		names = append(names, kind.Name)
	}
	for _, block := range body.Blocks {
		kind, known := LookupBlockType(block.Type)
		switch {
		case !known && isRole(block.Type):
			m.addf(block.TypeRange, "This %s block belongs inside a search.", block.Type)
		case !known:
			m.addf(block.TypeRange, "Unknown block %q. %s", block.Type, suggest.Nearest(block.Type, names))
		case checkLabels(m, block, kind.Labels):
			valid = append(valid, block)
		}
	}
	return valid
}

// readLocals reads the locals of one file. Each replaces its base's local of that name.
func (f *File) readLocals(blocks []*hclsyntax.Block) {
	own := hclsyntax.Attributes{}
	for _, block := range blocks {
		checkNoBlocks(&f.mistakes, block)
		for name, attribute := range block.Body.Attributes {
			if first, taken := own[name]; taken {
				f.mistakes.addf(attribute.NameRange, "local.%s is already set at %s.", name, origin(first.NameRange))
			}
			own[name] = attribute
		}
	}
	maps.Copy(f.locals, own)
}

// dirOf returns the folder that a path written at where is relative to.
func (f *File) dirOf(where hcl.Range) string { return cmp.Or(f.dirs[where.Filename], f.source.Dir) }

func isRole(name string) bool { return slices.Contains(framework.Roles(), framework.Role(name)) }

func checkLabels(m *mistakes, block *hclsyntax.Block, want int) bool {
	switch {
	case len(block.Labels) == want:
		return true
	case want == 0:
		m.addf(block.DefRange(), "This block takes no label: %s { ... }.", block.Type)
	default:
		m.addf(block.DefRange(), `This block takes one label: %s "NAME" { ... }.`, block.Type)
	}
	return false
}

func checkNoBlocks(m *mistakes, parent *hclsyntax.Block) {
	for _, block := range parent.Body.Blocks {
		m.addf(block.TypeRange, "A %s block holds no blocks.", parent.Type)
	}
}

// checkBody checks the names in a stop, variable or plugin block.
func checkBody(m *mistakes, block *hclsyntax.Block) {
	kind, _ := LookupBlockType(block.Type)
	checkNoBlocks(m, block)
	checkSettings(m, block, kind.Settings)
}

// checkSettings notes every setting of a block that is not a declared one.
func checkSettings(m *mistakes, block *hclsyntax.Block, declared []framework.Param) {
	valid := paramNames(declared)
	for name, attribute := range block.Body.Attributes {
		if !slices.Contains(valid, name) {
			m.addf(attribute.NameRange, "%s has no setting %q. %s", title(block), name, suggest.Nearest(name, valid))
		}
	}
}

// checkUnique notes blocks that repeat an earlier one's label.
func checkUnique(m *mistakes, blocks []*hclsyntax.Block) {
	first := map[string]hcl.Range{}
	for _, block := range blocks {
		if where, taken := first[title(block)]; taken {
			m.addf(block.DefRange(), "%s is already declared at %s.", title(block), origin(where))
		}
		first[title(block)] = block.DefRange()
	}
}

func title(block *hclsyntax.Block) string {
	if len(block.Labels) == 0 {
		return block.Type
	}
	return block.Type + ` "` + block.Labels[0] + `"`
}

func keys[V any](set map[string]V) []string {
	return slices.Sorted(maps.Keys(set))
}
