package language

import (
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"example.com/mh/framework"
	"example.com/mh/internal/suggest"
)

// A File is a parsed configuration. It may be resolved many times, from several
// goroutines.
type File struct {
	source Source
	// outline holds the text, and the mistakes that leave the rest readable.
	outline   mistakes
	blocks    map[string][]*hclsyntax.Block
	locals    map[string]*hclsyntax.Attribute
	variables []variable
}

// topBlocks gives the number of labels of each block that may stand at the top.
var topBlocks = map[string]int{
	"variable": 1, "locals": 0, "plugin": 1, "problem": 1, "stop": 0, "constructor": 1, "search": 1,
}

// Parse reads the syntax of a configuration. Other mistakes are left for
// [File.Resolve], which reports them all together.
func Parse(source Source) (*File, error) {
	f := &File{source: source, blocks: map[string][]*hclsyntax.Block{}, locals: map[string]*hclsyntax.Attribute{}}
	m := &f.outline
	body := m.parse(source)
	if body == nil {
		return nil, m.err()
	}
	for name, attribute := range body.Attributes {
		m.addf(attribute.NameRange, "%q cannot be set at the top; only blocks stand there.", name)
	}
	for _, block := range body.Blocks {
		labels, known := topBlocks[block.Type]
		switch {
		case !known && slices.Contains(framework.Roles(), framework.Role(block.Type)):
			m.addf(block.TypeRange, "This %s block belongs inside a search.", block.Type)
		case !known:
			m.addf(block.TypeRange, "Unknown block %q. %s", block.Type, suggest.Nearest(block.Type, keys(topBlocks)))
		case m.checkLabels(block, labels):
			f.blocks[block.Type] = append(f.blocks[block.Type], block)
		}
	}
	f.readLocals()
	f.readVariables()
	return f, nil
}

func (f *File) readLocals() {
	for _, block := range f.blocks["locals"] {
		f.outline.checkNoBlocks(block)
		for name, attribute := range block.Body.Attributes {
			if first, taken := f.locals[name]; taken {
				f.outline.addf(attribute.NameRange, "local.%s is already set at %s.", name, origin(first.NameRange))
			}
			f.locals[name] = attribute
		}
	}
}

func (m *mistakes) checkLabels(block *hclsyntax.Block, want int) bool {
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

func (m *mistakes) checkNoBlocks(parent *hclsyntax.Block) {
	for _, block := range parent.Body.Blocks {
		m.addf(block.TypeRange, "A %s block holds no blocks.", parent.Type)
	}
}

// checkSettings notes every setting of a block that is not a valid one.
func (m *mistakes) checkSettings(block *hclsyntax.Block, valid ...string) {
	for name, attribute := range block.Body.Attributes {
		if !slices.Contains(valid, name) {
			m.addf(attribute.NameRange, "%s has no setting %q. %s", title(block), name, suggest.Nearest(name, valid))
		}
	}
}

// checkUnique notes blocks that repeat an earlier one's label.
func (m *mistakes) checkUnique(blocks []*hclsyntax.Block) {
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
