package language

import (
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// maxMergedBlocks bounds files that extend each other. Merging takes quadratic
// time, and a new block may hold many copies of an inherited one.
const maxMergedBlocks = 1000

// extend merges a file's blocks into those of its base. It is not ok if they are
// too many.
func (f *File) extend(written map[string][]*hclsyntax.Block, where hcl.Range) (ok bool) {
	if isMergeable(f.blocks) && isMergeable(written) {
		for kind, blocks := range written {
			f.blocks[kind] = mergeBlocks(f.blocks[kind], blocks)
		}
		ok = isMergeable(f.blocks)
	}
	if !ok {
		f.mistakes.addf(where, "With its base, the file has more than %d blocks, which is the limit.", maxMergedBlocks)
	}
	return ok
}

func isMergeable(top map[string][]*hclsyntax.Block) bool {
	all := slices.Concat(slices.Collect(maps.Values(top))...)
	for k := 0; k < len(all) && len(all) <= maxMergedBlocks; k++ {
		all = append(all, all[k].Body.Blocks...)
	}
	return len(all) <= maxMergedBlocks
}

// mergeBlocks returns the blocks of one type at one place, from those that a file
// has written and those that it inherits. A written block is merged with the
// inherited one of the same label, the second of a label with the second. If a
// written block has a new component, the written blocks replace the inherited
// ones; otherwise all of those stay where they are.
func mergeBlocks(inherited, written []*hclsyntax.Block) []*hclsyntax.Block {
	all, unmatched := slices.Clone(inherited), slices.Clone(inherited)
	var own []*hclsyntax.Block
	for _, block := range written {
		if k := indexOfLabel(unmatched, block); k >= 0 {
			block = mergeBlock(inherited[k], block)
			all[k], unmatched[k] = block, nil
		} else {
			block = wrap(inherited, block)
			all = append(all, block)
		}
		own = append(own, block)
	}
	if len(all) > len(inherited) && holdsComponent(written[0].Type) {
		return own
	}
	return all
}

// holdsComponent reports whether a type of block is a role or the name of a slot.
func holdsComponent(kind string) bool {
	_, ofLanguage := LookupBlockType(kind)
	return isRole(kind) || !ofLanguage
}

func indexOfLabel(blocks []*hclsyntax.Block, like *hclsyntax.Block) int {
	return slices.IndexFunc(blocks, func(block *hclsyntax.Block) bool { return block != nil && title(block) == title(like) })
}

// mergeBlock returns written with the settings and blocks that it inherits.
func mergeBlock(inherited, written *hclsyntax.Block) *hclsyntax.Block {
	body := &hclsyntax.Body{Attributes: hclsyntax.Attributes{}}
	maps.Copy(body.Attributes, inherited.Body.Attributes)
	if written.Type == "plugin" {
		dropOtherProgram(body.Attributes, written.Body.Attributes)
	}
	maps.Copy(body.Attributes, written.Body.Attributes)
	before, after := byType(inherited.Body.Blocks), byType(written.Body.Blocks)
	for _, kind := range keys(byType(slices.Concat(inherited.Body.Blocks, written.Body.Blocks))) {
		body.Blocks = append(body.Blocks, mergeBlocks(before[kind], after[kind])...)
	}
	return withBody(written, body)
}

// wrap lets a new block hold one of those that it replaces: a block inside it is
// merged with the replaced one of the same role and label.
func wrap(replaced []*hclsyntax.Block, written *hclsyntax.Block) *hclsyntax.Block {
	body := &hclsyntax.Body{Attributes: written.Body.Attributes}
	for _, child := range written.Body.Blocks {
		if k := indexOfLabel(replaced, child); k >= 0 {
			child = mergeBlock(replaced[k], child)
		} else if child.Type == written.Type {
			child = wrap(replaced, child)
		}
		body.Blocks = append(body.Blocks, child)
	}
	return withBody(written, body)
}

func withBody(block *hclsyntax.Block, body *hclsyntax.Body) *hclsyntax.Block {
	changed := *block
	changed.Body = body
	return &changed
}

func byType(blocks []*hclsyntax.Block) map[string][]*hclsyntax.Block {
	groups := map[string][]*hclsyntax.Block{}
	for _, block := range blocks {
		groups[block.Type] = append(groups[block.Type], block)
	}
	return groups
}
