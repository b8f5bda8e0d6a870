package format

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/benchmark"
	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/jsonshop"
	"example.com/mh/problems/flowshop/internal/format/tabular"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/workbook"
)

var dialects = map[string]benchmark.Dialect{
	"taillard": benchmark.Taillard, "orlib": benchmark.Pairs, "vrf": benchmark.Pairs,
	"matrix": benchmark.Matrix, "paradiseo": benchmark.ParadisEO, "due-first": benchmark.DueFirst,
}

// read returns the instance, and the other sheets that describe its shop.
func (r request) read() (*draft.Draft, map[string]*sheet.Grid, error) {
	switch isWorkbook := workbook.Recognise(r.Data); {
	case isWorkbook && (r.format == "auto" || r.format == "xlsx"):
		return r.readWorkbook()
	case isWorkbook:
		return nil, nil, fmt.Errorf("the file is a workbook or another zip archive, not in the format %s", r.format)
	}
	content, encoding, err := input.Decode(r.Data)
	if err != nil {
		return nil, nil, err
	}
	d, err := r.readText(content)
	if err == nil && encoding != "" {
		d.Notef("the text is %s", encoding)
	}
	return d, nil, err
}

func (r request) readText(content string) (*draft.Draft, error) {
	switch isJSON := jsonshop.Recognise(content); {
	case strings.TrimSpace(content) == "":
		return nil, errors.New("the file is empty")
	case r.format == "xlsx":
		return nil, errors.New("the file is text, not an .xlsx workbook")
	case r.format == "csv", r.format == "tsv", r.format == "auto" && r.describesTable() && !isJSON:
		return r.readTable(content)
	case r.describesTable():
		return nil, errors.New("--range and --columns are for tables in text or a workbook, and cannot be used with this format")
	case r.format == "json", r.format == "auto" && isJSON:
		return jsonshop.Read(content, r.Part, r.options.Options)
	case r.format != "auto":
		return r.readBenchmark(content)
	}
	if err := refuseDocument(content); err != nil {
		return nil, err
	}
	likeness := benchmark.Recognise(content)
	if likeness == benchmark.Unlike || likeness != benchmark.Evident && r.isCalledTable() {
		return r.readTable(content)
	}
	switch d, err := r.readBenchmark(content); {
	case err != nil && r.isCalledTable() && strings.Contains(content, "\t"):
		_, asTable := r.readTable(content) // A cell missing at the end of the first row makes it look like sizes.
		return nil, cmp.Or(asTable, err)
	case likeness == benchmark.Evident:
		return d, err
	case err != nil && likeness == benchmark.Possible:
		return r.readTable(content)
	case err != nil:
		return nil, fmt.Errorf("%w (if the first line is a job and not the sizes, give --format csv)", err)
	case likeness == benchmark.Possible:
		return nil, errors.New("the first numbers may be the sizes or the times of a job; give --format matrix or --format csv")
	default:
		return d, nil
	}
}

// isCalledTable reports whether the file's name says that it has no line of sizes.
// The name counts only where the content leaves that open.
func (r request) isCalledTable() bool {
	extension := strings.ToLower(path.Ext(r.Name))
	return extension == ".csv" || extension == ".tsv" || r.format == "csv" || r.format == "tsv"
}

func (r request) readBenchmark(content string) (*draft.Draft, error) {
	return benchmark.Read(content, r.Part, benchmark.Options{Dialect: dialects[r.format], Rows: r.options.Rows})
}

func (r request) readTable(content string) (*draft.Draft, error) {
	if _, err := sheet.Choose(r.Part, []string{""}); err != nil {
		return nil, err
	}
	cells := r.options.Cells()
	if r.format == "tsv" {
		cells.Separator = '\t'
	}
	grid, err := sheet.Split(content, cells)
	if err != nil {
		return nil, err
	}
	r.options.Plain = grid.Separator == ' ' && !r.isCalledTable()
	d, err := tabular.Read(grid, r.options)
	if err != nil {
		return nil, err
	}
	d.Dialect = "a table separated by " + sheet.SeparatorName(grid.Separator)
	return d, nil
}

var (
	configuration = regexp.MustCompile(`(?m)^[ \t]*((problem|search|constructor|variable|plugin|experiment)[ \t]+"[^"\n]*"|locals|stop)[ \t]*\{`)
	markup        = regexp.MustCompile(`(?i)^\s*<(\?xml|!doctype|html|svg|table)`)
	pointer       = regexp.MustCompile(`^version https://git-lfs`)
)

// refuseDocument names the text files that are commonly taken for an instance.
func refuseDocument(content string) error {
	switch head := content[:min(len(content), 16<<10)]; {
	case configuration.MatchString(head):
		return errors.New("this is a configuration, not an instance; run it with `mh run CONFIG [INSTANCE]`")
	case markup.MatchString(head):
		return errors.New("this is a web page, a chart or other XML, not an instance; save the table as .xlsx or .csv")
	case pointer.MatchString(head):
		return errors.New("this is a Git LFS pointer, not the file that it stands for; fetch that with `git lfs pull`")
	}
	return nil
}
