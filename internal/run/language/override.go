package language

import (
	"errors"
	"regexp"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
)

// An Override is one --swap, --set, --plugin or --problem flag.
type Override struct {
	// Flag is "swap", "set", "plugin" or "problem".
	Flag string `json:"flag"`
	// Path is the text before the equals sign: a block, a setting, or the name of
	// a plugin. Value is the text after it. A problem has no Path; its name is Value.
	Path  string `json:"path"`
	Value string `json:"value"`
	// Dir is the folder that a file's name in Value is relative to.
	Dir string `json:"dir,omitempty"`
}

// The values of [Override.Flag].
const (
	FlagSwap    = "swap"
	FlagSet     = "set"
	FlagPlugin  = "plugin"
	FlagProblem = "problem"
)

// String returns the flag as it is typed.
func (o Override) String() string {
	if o.Flag == FlagProblem {
		return "--problem " + o.Value
	}
	return "--" + o.Flag + " " + o.Path + "=" + o.Value
}

// where is the range of all that the override brings into a configuration.
func (o Override) where() hcl.Range { return hcl.Range{Filename: o.String()} }

// addOverride applies what needs no tree of components: a plugin, a problem, or a
// setting of the top stop block. It keeps the others for the resolver.
func (f *File) addOverride(o Override) {
	m := &f.mistakes
	f.dirs[o.String()] = o.Dir
	name, isStop := strings.CutPrefix(strings.TrimPrefix(o.Path, "."), "stop.")
	switch {
	case o.Flag == FlagSet && isStop:
		f.merge(withSetting(emptyBlock("stop", o.where()), name, parser{m}.expression(o, false)))
	case o.Flag == FlagSwap:
		f.swaps = append(f.swaps, o)
	case o.Flag == FlagSet:
		f.sets = append(f.sets, o)
	case o.Flag == FlagProblem:
		f.chooseProblem(o)
	case o.Flag == FlagPlugin:
		command, err := splitCommand(o.Value)
		if err != nil {
			m.addf(o.where(), "%w", err)
		}
		f.merge(withSetting(withSetting(emptyBlock("plugin", o.where(), o.Path), "command", literal(command, o)), "dir", literal(cty.StringVal("."), o)))
	default:
		m.addf(o.where(), "An override is a swap, a set, a plugin or a problem.")
	}
}

var (
	quotedText  = regexp.MustCompile(`"[^"]*"|'[^']*'`)
	commandWord = regexp.MustCompile(`(?:[^\s"']|` + quotedText.String() + `)+`)
)

// splitCommand cuts a command at spaces outside quotes. A backslash is no escape,
// so that paths of Windows need none. An empty command is null.
func splitCommand(command string) (cty.Value, error) {
	none := cty.NullVal(cty.DynamicPseudoType)
	if strings.TrimSpace(commandWord.ReplaceAllString(command, "")) != "" {
		return none, errors.New("A quote in the command is not closed.")
	}
	var words []cty.Value
	for _, text := range commandWord.FindAllString(command, -1) {
		words = append(words, cty.StringVal(quotedText.ReplaceAllStringFunc(text, func(quoted string) string { return quoted[1 : len(quoted)-1] })))
	}
	if words == nil {
		return none, nil
	}
	return cty.TupleVal(words), nil
}

// expression reads the value of a --set. It is an expression if it parses as one
// and is not a bare word, and otherwise plain text. For a setting that holds text,
// only null, a quoted string and a list count as expressions.
func (p parser) expression(o Override, holdsText bool) hclsyntax.Expression {
	if !holdsText || o.Value == "null" || strings.IndexAny(o.Value, `"[`) == 0 {
		if !p.checkLimits(o.String(), []byte(o.Value)) {
			return literal(cty.DynamicVal, o)
		}
		parsed, diagnostics := hclsyntax.ParseExpression([]byte(o.Value), o.String(), hcl.InitialPos)
		if name, ok := parsed.(*hclsyntax.ScopeTraversalExpr); !diagnostics.HasErrors() && (!ok || len(name.Traversal) > 1) {
			return parsed
		}
	}
	return literal(cty.StringVal(o.Value), o)
}

func literal(value cty.Value, o Override) hclsyntax.Expression {
	return &hclsyntax.LiteralValueExpr{Val: value, SrcRange: o.where()}
}

// withSetting returns a copy of a block in which one setting has a new value.
func withSetting(block *hclsyntax.Block, name string, value hclsyntax.Expression) *hclsyntax.Block {
	attribute := &hclsyntax.Attribute{Name: name, Expr: value, NameRange: value.Range(), SrcRange: value.Range()}
	return mergeBlock(block, withBody(block, &hclsyntax.Body{Attributes: hclsyntax.Attributes{name: attribute}}))
}

// merge adds a block at the top, as a file that extends this one would.
func (f *File) merge(block *hclsyntax.Block) {
	f.blocks[block.Type] = mergeBlocks(f.blocks[block.Type], []*hclsyntax.Block{block})
}
