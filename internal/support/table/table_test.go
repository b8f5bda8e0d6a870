package table_test

import (
	"encoding/csv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/mh/internal/support/table"
)

func sample() table.Table {
	return table.Table{
		Title: "Values", Summary: true,
		Columns: []table.Column{{Name: "Name"}, {Group: "a long group", Name: "x", Numeric: true}, {Group: "a long group", Name: "y", Numeric: true}},
		Rows: [][]table.Cell{
			{{Text: "工場"}, {Text: "-1.5", Exact: "-1.54", Best: true}, {Text: "2"}},
			{{Text: "All"}, {Text: "3"}, {Text: "40"}},
		},
	}
}

func TestFormats(t *testing.T) {
	for name, test := range map[string]struct{ got, want string }{
		"text": {sample().Text(), `Values
      a long group
Name         x   y
工場      -1.5   2
All          3  40
`},
		"CSV": {sample().CSV(), "Name,a long group x,a long group y\n工場,-1.54,2\nAll,3,40\n"},
		"Markdown": {sample().Markdown(), `| Name | a long group x | a long group y |
| --- | --: | --: |
| 工場 | **-1.5** | 2 |
| All | 3 | 40 |
`},
		"LaTeX": {sample().LaTeX(), `% Values
% Needs \usepackage{booktabs} and \usepackage[T1]{fontenc}.
\begin{tabular}{lrr}
\toprule
\multicolumn{1}{c}{} & \multicolumn{2}{c}{a long group} \\
\cmidrule(lr){2-3}
Name & x & y \\
\midrule
工場 & \textbf{$-$1.5} & 2 \\
\midrule
All & 3 & 40 \\
\bottomrule
\end{tabular}
`},
	} {
		if diff := cmp.Diff(test.want, test.got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func holding(text string) table.Table {
	return table.Table{Columns: []table.Column{{Name: text}}, Rows: [][]table.Cell{{{Text: text}}}}
}

func TestNamesStayText(t *testing.T) {
	for _, test := range []struct{ name, csv, markdown, latex, text string }{
		{
			`a "b", $c <d>`, `a "b", $c <d>`, `a "b", \$c \<d\>`,
			`a \textquotedbl{}b\textquotedbl{}, \$c \textless{}d\textgreater{}`, `a "b", $c <d>`,
		},
		{"=1+1", "'=1+1", "=1+1", "=1+1", "=1+1"},
		{"[x]|y_z", "[x]|y_z", `\[x\]\|y\_z`, `{[}x]\textbar{}y\_z`, "[x]|y_z"},
		{`\input{x} & 5%`, `\input{x} & 5%`, `\\input{x} \& 5%`, `\textbackslash{}input\{x\} \& 5\%`, `\input{x} & 5%`},
		{"two\nlines\x1b", "two\nlines\x1b", "two lines ", "two lines ", "two lines"},
	} {
		one := holding(test.name)
		if rows, err := csv.NewReader(strings.NewReader(one.CSV())).ReadAll(); err != nil || !cmp.Equal(rows, [][]string{{test.csv}, {test.csv}}) {
			t.Errorf("%q reads back from CSV as %q, %v", test.name, rows, err)
		}
		for got, want := range map[string]string{one.Markdown(): "| " + test.markdown + " |\n", one.LaTeX(): test.latex + " \\\\\n", one.Text(): test.text + "\n"} {
			if strings.Count(got, want) != 2 {
				t.Errorf("want %q as the heading and the cell of\n%s", want, got)
			}
		}
	}
}
