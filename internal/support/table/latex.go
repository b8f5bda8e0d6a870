package table

import (
	"fmt"
	"strings"
)

// latexEscaper also guards [ and *, which at the start of a row would be read as an
// argument of the \\ or the rule before it, and --, which would become a dash.
var latexEscaper = strings.NewReplacer(
	`\`, `\textbackslash{}`, `{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
	`^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`,
	`|`, `\textbar{}`, `"`, `\textquotedbl{}`, `'`, `\textquotesingle{}`, "`", `\textasciigrave{}`,
	`[`, `{[}`, `*`, `{*}`, `--`, `-{}-{}`,
)

// LaTeX returns a tabular environment with the best entries in bold.
func (t Table) LaTeX() string {
	var text strings.Builder
	line := func(cells []string) { text.WriteString(strings.Join(cells, " & ") + ` \\` + "\n") }
	alignment, headings := "", []string{}
	for _, column := range t.Columns {
		side := "l"
		if column.Numeric {
			side = "r"
		}
		alignment, headings = alignment+side, append(headings, escapeLaTeX(column.Name))
	}
	fmt.Fprintf(&text, "%% %s\n%% Needs \\usepackage{booktabs} and \\usepackage[T1]{fontenc}.\n", escapeLaTeX(t.Title))
	fmt.Fprintf(&text, "\\begin{tabular}{%s}\n\\toprule\n", alignment)
	if groups, rules := t.latexGroups(); groups != nil {
		line(groups)
		text.WriteString(rules + "\n")
	}
	line(headings)
	for i, row := range t.Rows {
		if i == 0 || t.Summary && i == len(t.Rows)-1 {
			text.WriteString("\\midrule\n")
		}
		line(t.latexCells(row))
	}
	return text.String() + "\\bottomrule\n\\end{tabular}\n"
}

func (t Table) latexGroups() (groups []string, rules string) {
	for _, span := range t.Spans() {
		groups = append(groups, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, span.Count, escapeLaTeX(span.Group)))
		if span.Group != "" {
			rules += fmt.Sprintf(`\cmidrule(lr){%d-%d}`, span.First+1, span.First+span.Count)
		}
	}
	return groups, rules
}

func (t Table) latexCells(row []Cell) []string {
	cells := make([]string, len(row))
	for i, cell := range row {
		cells[i] = escapeLaTeX(cell.Text)
		if digits, negative := strings.CutPrefix(cells[i], "-"); negative && t.Columns[i].Numeric {
			cells[i] = "$-$" + digits
		}
		if cell.Best {
			cells[i] = `\textbf{` + cells[i] + `}`
		}
	}
	return cells
}

func escapeLaTeX(text string) string {
	return latexEscaper.Replace(Printable(text))
}
