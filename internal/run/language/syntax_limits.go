package language

import (
	"bytes"
	"errors"
	"math"
	"strconv"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
)

// HCL's parser and evaluator recurse without a limit, and its numbers have no
// bound. These limits are checked on the tokens, before parsing.
const (
	maxDepth     = 64
	maxOperators = 1000
	maxDigits    = 100
	// Longer text is taken for what it more likely is, such as a checksum.
	maxQuotedNumber = 32
)

// checkLimits refuses what would overflow the stack, or take too long to evaluate.
// Tokens take a hundred times the memory of their text, so a long text that is bad
// from the start is refused by its first part alone. That shortcut is skipped if the
// part holds "/*", since the cut could fall inside the comment.
func (p parser) checkLimits(name string, text []byte) bool {
	if len(text) > preview && !bytes.Contains(text[:preview], []byte("/*")) {
		tokens, _ := hclsyntax.LexConfig(text[:preview], name, hcl.InitialPos)
		if !p.checkTokens(tokens[:max(len(tokens)-previewSlack, 0)]) {
			return false
		}
	}
	tokens, _ := hclsyntax.LexConfig(text, name, hcl.InitialPos)
	return p.checkTokens(tokens)
}

const (
	preview = 32 << 10
	// previewSlack is how many tokens at the end of a preview may have been cut.
	previewSlack = 8
)

func (p parser) checkTokens(tokens hclsyntax.Tokens) bool {
	var nesting nesting
	for k, token := range tokens {
		nesting.read(token)
		switch {
		case nesting.depth > maxDepth:
			p.addf(token.Range, "The configuration is nested more than %d deep, which is the limit.", maxDepth)
		case nesting.operators > maxOperators:
			p.addf(token.Range, "The expression has more than %d operators, which is the limit.", maxOperators)
		case token.Type == hclsyntax.TokenTemplateControl || k > 0 && startsLoop(tokens[k-1:]):
			p.addf(token.Range, "The language has no loops and no template directives; use a conditional, a ? b : c.")
		case outOfRange(token):
			p.addf(token.Range, "The number is too large, too small or too long.")
		default:
			continue
		}
		return false
	}
	return true
}

// nesting follows how deep the parser would be. Brackets count, and so do
// chains of conditional and unary operators.
type nesting struct {
	open      []bracket
	depth     int
	unary     int
	operators int
}

type bracket struct {
	kind hclsyntax.TokenType
	// depth is the depth just inside the bracket.
	depth int
}

func (n *nesting) read(token hclsyntax.Token) {
	switch token.Type {
	case hclsyntax.TokenMinus, hclsyntax.TokenBang:
		n.unary++
		n.depth++
		n.operators++
		return
	case hclsyntax.TokenOBrace, hclsyntax.TokenOBrack, hclsyntax.TokenOParen, hclsyntax.TokenTemplateInterp:
		n.depth++
		n.open = append(n.open, bracket{token.Type, n.depth})
		n.depth -= n.unary
	case hclsyntax.TokenCBrace, hclsyntax.TokenCBrack, hclsyntax.TokenCParen, hclsyntax.TokenTemplateSeqEnd:
		if last := len(n.open) - 1; last >= 0 && closes(n.open[last].kind) == token.Type {
			n.open = n.open[:last]
			n.depth = n.innermost().depth
		}
	case hclsyntax.TokenNewline, hclsyntax.TokenComment:
		if n.innermost().kind != hclsyntax.TokenOBrace || token.Bytes[len(token.Bytes)-1] != '\n' {
			return // Only inside braces does the end of a line end an expression.
		}
		n.depth, n.operators = n.innermost().depth, 0
	case hclsyntax.TokenComma:
		n.depth = n.innermost().depth
	case hclsyntax.TokenQuestion:
		n.depth++
	case hclsyntax.TokenIdent, hclsyntax.TokenNumberLit, hclsyntax.TokenOQuote:
		n.depth -= n.unary
	default:
		n.operators++
	}
	n.unary = 0
}

func (n *nesting) innermost() bracket {
	if len(n.open) == 0 {
		return bracket{kind: hclsyntax.TokenOBrace}
	}
	return n.open[len(n.open)-1]
}

func closes(opening hclsyntax.TokenType) hclsyntax.TokenType {
	switch opening {
	case hclsyntax.TokenOBrace:
		return hclsyntax.TokenCBrace
	case hclsyntax.TokenOBrack:
		return hclsyntax.TokenCBrack
	case hclsyntax.TokenOParen:
		return hclsyntax.TokenCParen
	}
	return hclsyntax.TokenTemplateSeqEnd
}

// startsLoop reports whether the second token is the keyword of a for expression.
func startsLoop(tokens hclsyntax.Tokens) bool {
	return tokens[0].Type != hclsyntax.TokenDot && tokens[1].Type == hclsyntax.TokenIdent && string(tokens[1].Bytes) == "for"
}

// outOfRange looks at quoted numbers too, which arithmetic would convert.
func outOfRange(token hclsyntax.Token) bool {
	if token.Type != hclsyntax.TokenNumberLit && (token.Type != hclsyntax.TokenQuotedLit || len(token.Bytes) > maxQuotedNumber) {
		return false
	}
	return errors.Is(checkNumber(string(token.Bytes)), strconv.ErrRange)
}

// checkNumber refuses all but a decimal number that a float64 can hold.
func checkNumber(text string) error {
	if len(text) > maxDigits {
		return strconv.ErrRange
	}
	switch number, err := strconv.ParseFloat(text, 64); {
	case err != nil:
		return err
	case math.IsNaN(number) || math.IsInf(number, 0):
		return strconv.ErrSyntax
	case number == 0 && hasNonzeroMantissa(text):
		return strconv.ErrRange
	}
	return nil
}

func hasNonzeroMantissa(text string) bool {
	for _, r := range text {
		if r == 'e' || r == 'E' {
			break
		}
		if '1' <= r && r <= '9' {
			return true
		}
	}
	return false
}
