package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/report"
	"example.com/mh/internal/support/atomicfile"
	"example.com/mh/internal/support/table"
)

var (
	reportTables = map[string]func(*report.Report) table.Table{
		"sizes": (*report.Report).Sizes, "instances": (*report.Report).Instances, "tests": (*report.Report).Tests, "ranks": (*report.Report).Ranks,
		"deviations": (*report.Report).Deviations, "intervals": (*report.Report).Intervals, "effects": (*report.Report).Effects, "targets": (*report.Report).Targets,
	}
	tableFormats  = map[string]func(table.Table) string{"text": nil, "csv": table.Table.CSV, "markdown": table.Table.Markdown, "latex": table.Table.LaTeX}
	reportChoices = map[string][]string{
		"table": slices.Sorted(maps.Keys(reportTables)), "format": slices.Sorted(maps.Keys(tableFormats)), "pairs": {"instance", "run"},
	}
)

type reportFlags struct {
	table, format, html, figures string
	imports                      []string
	reference                    *string
	options                      report.Options
}

func reportCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "report DIR",
		Short: "Compare the configurations of an experiment, with tables, tests and charts",
		Long: `Print the ARPD by size of an experiment that 'mh bench' made, and say whether
the differences are significant. Also write DIR/report.html, a page that works
offline, with convergence curves, box plots, time to target and the tests, and each
of its figures as SVG and PDF into DIR/figures.`,
		Example: `  mh report exp
  mh report exp --table instances --format latex > table.tex
  mh report exp --import rivals.csv --label 'new=Our method' --control 'Our method'`,
		Args:              arguments,
		ValidArgsFunction: folders,
	}
	f, flags := &reportFlags{reference: addReferenceFlag(command)}, command.Flags()
	flags.StringVar(&f.table, "table", "", "print one `TABLE`: sizes (ARPD by size), instances (best, mean and hits), deviations, intervals, tests, effects, ranks or targets")
	flags.StringVar(&f.format, "format", "text", "print the table as text, csv, markdown or latex")
	flags.StringVar(&f.html, "html", "", "write the page to this `FILE` (default DIR/report.html)")
	flags.StringVar(&f.figures, "figures", "", "write the figures into this `FOLDER` (default DIR/figures)")
	flags.StringArrayVar(&f.imports, "import", nil, "add other solvers' results from a CSV `FILE` with the columns solver, instance and value; repeatable")
	flags.StringArrayVar(&f.options.Labels, "label", nil, "show a configuration or solver by another name, as `NAME=LABEL`; repeatable")
	flags.StringVar(&f.options.Control, "control", "", "test all others against the one of this `NAME` alone")
	flags.StringArrayVar(&f.options.Configurations, "config", nil, "compare only the configuration of this `NAME`; repeatable")
	flags.StringVar(&f.options.Pairs, "pairs", "", "pair by instance or by run in the tests (default: by instance, unless there is only one)")
	flags.Func("within", "the `RPD` that the time-to-target chart aims at (default: the median of all runs)", f.setWithin)
	for flag, choices := range reportChoices {
		completeFlag(command, flag, choices)
	}
	completeWith(command, "config", completeCompared)
	completeWith(command, "control", completeCompared)
	completeWith(command, "figures", folders)
	command.RunE = func(_ *cobra.Command, args []string) error {
		if err := f.check(); err != nil {
			return badRequest(err)
		}
		return app.report(f, &experiment.Folder{Dir: args[0]})
	}
	return command
}

func addReferenceFlag(command *cobra.Command) *string {
	return command.Flags().String("reference", "", "take best-known values from a CSV `FILE` with the columns name and best_known")
}

func (f *reportFlags) setWithin(text string) error {
	within, err := strconv.ParseFloat(strings.TrimSuffix(text, "%"), 64)
	if err != nil || math.IsNaN(within) || math.IsInf(within, 0) {
		return errors.New("give a percentage, such as 0.5")
	}
	f.options.Within = &within
	return nil
}

func (f *reportFlags) check() error {
	return cmp.Or(oneOf("table", f.table), oneOf("format", f.format), oneOf("pairs", f.options.Pairs), checkPage(f.html))
}

func oneOf(flag, value string) error {
	if choices := reportChoices[flag]; value != "" && !slices.Contains(choices, value) {
		return fmt.Errorf("--%s must be one of %s, not %q", flag, strings.Join(choices, ", "), value)
	}
	return nil
}

// checkPage refuses a path for the page that would replace another kind of file, such
// as experiment.json.
func checkPage(path string) error {
	if path == "" {
		return nil
	}
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 && !strings.HasPrefix(strings.ToLower(filepath.Ext(path)), ".htm") {
		return fmt.Errorf("--html would overwrite %s; give a name that ends in .html", path)
	}
	return atomicfile.Probe(path)
}

func (a *app) report(f *reportFlags, folder *experiment.Folder) error {
	if _, err := folder.Design(); err != nil {
		return badInput(err)
	}
	results, err := folder.Collect()
	if results == nil {
		return err
	} else if err != nil {
		a.warn(err.Error()) // A folder that cannot be written can still be read.
	}
	analysis, err := a.analyse(f, results)
	if err != nil {
		return badInput(err)
	}
	a.printReport(analysis, f.text(analysis))
	dir, _ := filepath.Abs(folder.Dir) // It only gives the title.
	page, err := analysis.HTML(filepath.Base(dir), folder)
	path := cmp.Or(f.html, folder.Path("report.html"))
	if err == nil {
		err = atomicfile.Write(path, page)
	}
	if err != nil {
		return err
	}
	figures := cmp.Or(f.figures, folder.Path("figures"))
	switch err := analysis.WriteFigures(figures, f.figures == ""); {
	case err == nil:
		a.notef("Charts are in %s, and as SVG and PDF in %s", path, figures)
	case f.figures == "":
		a.notef("Charts are in %s", path)
		a.warn(fmt.Sprintf("%v; --figures names another folder for them", err))
	default:
		return err
	}
	return nil
}

func (a *app) analyse(f *reportFlags, results *experiment.Results) (*report.Report, error) {
	references, err := experiment.ReadReferences(*f.reference)
	if err != nil {
		return nil, err
	}
	if err := references.Apply(results.Design, a.warn); err != nil {
		return nil, err
	}
	f.options.Rivals, err = experiment.ReadRivals(f.imports, results.Design, a.warn)
	if err != nil {
		return nil, err
	}
	if f.table == "targets" && results.Conditions.Target == "" {
		return nil, errors.New("--table targets needs an experiment that mh bench ran with --target")
	}
	return report.New(results, f.options)
}

func (f *reportFlags) text(analysis *report.Report) string {
	chosen := reportTables[cmp.Or(f.table, "sizes")](analysis)
	switch format := tableFormats[f.format]; {
	case format != nil:
		return format(chosen)
	case f.table != "":
		return analysis.Text(&chosen)
	}
	return analysis.Text(nil)
}

// printReport prints some text of a report, and what its reader must know.
func (a *app) printReport(analysis *report.Report, text string) {
	fmt.Fprint(a.stdout, text)
	for _, warning := range analysis.Warnings() {
		a.warn(warning)
	}
}
