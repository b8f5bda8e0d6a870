package language

import (
	"regexp"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
)

// Format returns a source in the canonical layout, as UTF-8. It evaluates
// nothing, and refuses a source whose syntax is broken.
func Format(source Source) ([]byte, error) {
	p := parser{&mistakes{}}
	if p.parse(source) == nil {
		return nil, p.err()
	}
	return hclwrite.Format(p.texts[source.Name]), nil
}

// A parser turns text into HCL's syntax tree, and notes the mistakes that it meets.
type parser struct{ *mistakes }

// parse returns the body of a source, or nil after noting why there is none.
func (p parser) parse(source Source) *hclsyntax.Body {
	text, ok := p.read(source)
	if !ok {
		return nil
	}
	file, diagnostics := hclsyntax.ParseConfig(text, source.Name, hcl.InitialPos)
	if diagnostics.HasErrors() {
		p.addDiagnostics(p.explain(diagnostics))
		return nil
	}
	return file.Body.(*hclsyntax.Body)
}

// read decodes a source and keeps its text for messages. It is ok if the text is
// safe to parse.
func (p parser) read(source Source) (text []byte, ok bool) {
	text, err := source.decode()
	if err != nil {
		p.addf(hcl.Range{}, "%w", err)
		return nil, false
	}
	if p.texts == nil {
		p.texts = map[string][]byte{}
	}
	p.texts[source.Name] = text
	return text, p.checkLimits(source.Name, text)
}

// commonErrors are the usual causes of a syntax error, with a pattern for the line.
var commonErrors = []struct {
	line *regexp.Regexp
	hint string
}{
	{regexp.MustCompile(`=\s*(\d[\d.]*(?:ms|s|m|h)\w*)`), `A duration needs quotes: "$1".`},
	{regexp.MustCompile(`=\s*(\d+),(\d+)\s*(?:$|[#}])`), `Write a number with a decimal point and no separators: $1.$2 or $1$2.`},
	{regexp.MustCompile(`"[^"]*\\`), `A backslash starts an escape; write a path with / or \\.`},
}

// explain keeps one error a line, and puts a hint in place of HCL's own words
// where the cause is a common one.
func (p parser) explain(diagnostics hcl.Diagnostics) hcl.Diagnostics {
	var explained hcl.Diagnostics
	seen := map[int]bool{}
	for _, diagnostic := range diagnostics {
		if diagnostic.Subject == nil || seen[diagnostic.Subject.Start.Line] {
			continue
		}
		seen[diagnostic.Subject.Start.Line] = true
		explained = append(explained, diagnostic)
		if len(explained) > maxMistakesShown {
			continue
		}
		line := string(lineAt(p.texts[diagnostic.Subject.Filename], *diagnostic.Subject))
		for _, common := range commonErrors {
			if match := common.line.FindStringSubmatchIndex(line); match != nil {
				diagnostic.Summary = "Invalid value"
				diagnostic.Detail = string(common.line.ExpandString(nil, common.hint, line, match))
				break
			}
		}
	}
	return explained
}
