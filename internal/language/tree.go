package language

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"example.com/mh/framework"
)

// A place is what a block inherits from those around it.
type place struct {
	depth int
	// limited says that some stop limit around the block is sure to be met.
	limited bool
	// open says that the block may use up such a limit.
	open bool
	// overrides replaces settings of the block.
	overrides map[string]string
}

// fill returns the nodes of a slot: those of the blocks that `when` keeps, or
// else its defaults.
func (r *resolver) fill(slot framework.Slot, blocks []*hclsyntax.Block, parent hcl.Range, at place) []*framework.Node {
	kept := r.keep(blocks)
	if len(kept) == 0 {
		for _, name := range slot.Default {
			block := impliedBlock(slot.Role, name, parent)
			r.checkNames(block)
			kept = append(kept, block)
		}
	}
	if len(kept) > 1 && !slot.Many && !r.incomplete {
		r.addf(kept[1].DefRange(), "There is room for one %s block here, and %s has one already. Choose between them with `when`.",
			slot.Role, origin(kept[0].DefRange()))
	}
	var nodes []*framework.Node
	for k, block := range kept {
		at := at
		at.open = at.open && slot.Final && (slot.Parallel || k == len(kept)-1)
		if node := r.node(block, at); node != nil {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

func (r *resolver) keep(blocks []*hclsyntax.Block) []*hclsyntax.Block {
	var kept []*hclsyntax.Block
	for _, block := range blocks {
		if when, ok := setting(r.scope, block, "when", asBool); when || !ok {
			kept = append(kept, block)
		}
	}
	return kept
}

// impliedBlock is the empty block that a default stands for.
func impliedBlock(role framework.Role, name string, where hcl.Range) *hclsyntax.Block {
	return &hclsyntax.Block{
		Type: string(role), Labels: []string{name}, Body: &hclsyntax.Body{},
		TypeRange: where, LabelRanges: []hcl.Range{where}, OpenBraceRange: where,
	}
}

// node returns nil for a block whose mistake has been noted.
func (r *resolver) node(block *hclsyntax.Block, at place) *framework.Node {
	component, ok := r.component(block)
	if !ok {
		return nil
	}
	if at.depth++; at.depth > maxDepth {
		r.addf(block.DefRange(), "With its defaults, %s is nested more than %d deep, which is the limit.", title(block), maxDepth)
		return nil
	}
	node := &framework.Node{Role: component.Role, Name: component.Name, Origin: origin(block.DefRange())}
	r.ranges[node] = block.DefRange()
	if component.Role == framework.RoleSearch {
		node.Stop = r.stop(children(block, "stop", 0))
		if node.Stop.Finite() {
			at.limited, at.open = true, true
		}
	}
	node.Params = r.params(block, component, at)
	for _, slot := range slots(component) {
		node.Children = append(node.Children, r.fill(slot, children(block, string(slot.Role), 1), block.DefRange(), at)...)
	}
	return node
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
