package language

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"example.com/mh/framework"
)

// A block is a component's block with its slots filled and its settings not yet
// evaluated. Overrides work on a tree of these.
type block struct {
	// syntax is shared with the File. It is replaced, and never changed in place.
	syntax    *hclsyntax.Block
	component framework.Component
	slots     []*slot
}

// A slot holds the blocks that `when` keeps, or else its defaults.
type slot struct {
	framework.Slot
	blocks []*block
}

// fill makes a slot from the blocks that were written for it. A default has the
// range of its parent. depth is the number of blocks around the slot.
func (r *resolver) fill(declared framework.Slot, written []*hclsyntax.Block, parent hcl.Range, depth int) *slot {
	kept := r.applyWhen(written)
	if len(kept) == 0 {
		kept = r.defaults(declared, parent)
	}
	if len(kept) > 1 && !declared.Many && !r.incomplete {
		r.addf(kept[1].DefRange(), "There is room for one %s block here, and %s has one already. Choose between them with `when`.",
			declared.Key(), origin(kept[0].DefRange()))
	}
	filled := &slot{Slot: declared}
	for _, syntax := range kept {
		if b := r.expand(syntax, declared.Role, depth+1); b != nil {
			filled.blocks = append(filled.blocks, b)
		}
	}
	return filled
}

// defaults returns the blocks of a slot for which none was written.
func (r *resolver) defaults(declared framework.Slot, parent hcl.Range) (blocks []*hclsyntax.Block) {
	kind, names := string(declared.Key()), declared.Default
	if listed, _ := r.instance.Facts[declared.DefaultFact].(string); listed != "" {
		names = strings.Split(listed, ",")
	}
	for _, name := range names {
		blocks = append(blocks, emptyBlock(kind, parent, strings.TrimSpace(name)))
	}
	if len(blocks) > 1 && !declared.Many && declared.Role == framework.RoleNeighbourhood {
		union := emptyBlock(kind, parent, "union")
		union.Body.Blocks = blocks
		blocks = []*hclsyntax.Block{union}
	}
	for _, block := range blocks {
		r.checkNames(block, declared.Role)
	}
	return blocks
}

// applyWhen returns the blocks whose `when` is not false.
func (r *resolver) applyWhen(blocks []*hclsyntax.Block) (kept []*hclsyntax.Block) {
	for _, block := range blocks {
		if when, ok := setting(r.scope, block, "when", asBool); when || !ok {
			kept = append(kept, block)
		} else {
			r.leftOut = append(r.leftOut, block)
		}
	}
	return kept
}

// expand fills the slots of a block. It returns nil for a block whose mistake has
// been noted.
func (r *resolver) expand(syntax *hclsyntax.Block, role framework.Role, depth int) *block {
	component, ok := r.registry.Lookup(role, syntax.Labels[0])
	if !ok {
		r.incomplete = true
		return nil
	}
	if depth > maxDepth {
		r.addf(syntax.DefRange(), "With its defaults, %s is nested more than %d deep, which is the limit.", title(syntax), maxDepth)
		return nil
	}
	b := &block{syntax: syntax, component: component}
	for _, declared := range Slots(component) {
		b.slots = append(b.slots, r.fill(declared, children(syntax, string(declared.Key()), 1), syntax.DefRange(), depth))
	}
	return b
}

// outerLimits says how the stop limits around a block bear on its count of rounds.
type outerLimits struct {
	// finite says that one of those limits is sure to be met, so the block will end.
	finite bool
	// usable says that no later search needs a share, so the block may run until then.
	usable bool
}

// nodes evaluates the blocks of a slot.
func (r *resolver) nodes(s *slot, around outerLimits) []*framework.Node {
	var nodes []*framework.Node
	for k, b := range s.blocks {
		last := s.Final && (s.Parallel || k == len(s.blocks)-1)
		node := r.node(b, outerLimits{finite: around.finite, usable: around.usable && last})
		node.Slot = s.Name
		nodes = append(nodes, node)
	}
	return nodes
}

func (r *resolver) node(b *block, around outerLimits) *framework.Node {
	node := &framework.Node{Role: b.component.Role, Name: b.component.Name, Origin: origin(b.syntax.DefRange())}
	r.ranges[node] = b.syntax.DefRange()
	if node.Role == framework.RoleSearch {
		node.Stop = r.stop(children(b.syntax, "stop", 0))
		if node.Stop.Finite() {
			around = outerLimits{finite: true, usable: true}
		}
	}
	r.setParams(node, b, around)
	for _, s := range b.slots {
		node.Children = append(node.Children, r.nodes(s, around)...)
	}
	return node
}

// emptyBlock returns a block that no file holds.
func emptyBlock(kind string, where hcl.Range, labels ...string) *hclsyntax.Block {
	return &hclsyntax.Block{
		Type: kind, Labels: labels, Body: &hclsyntax.Body{},
		TypeRange: where, LabelRanges: slices.Repeat([]hcl.Range{where}, len(labels)), OpenBraceRange: where,
	}
}

func children(parent *hclsyntax.Block, kind string, labels int) []*hclsyntax.Block {
	var blocks []*hclsyntax.Block
	for _, block := range parent.Body.Blocks {
		if block.Type == kind && len(block.Labels) == labels {
			blocks = append(blocks, block)
		}
	}
	return blocks
}
