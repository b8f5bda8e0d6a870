package format_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/input"
	cells "example.com/mh/problems/internal/sheet"
)

var allSamples = slices.Concat(unlabelledTables, tableLayouts, tableColumns, tableCells, longTables, statedTables, doubtfulTables, plannersTables, accountedTables, benchmarks, jsonFiles)

func FuzzRead(f *testing.F) {
	for _, s := range allSamples {
		f.Add([]byte(strings.ReplaceAll(s.text, " / ", "\n")), uint8(0), s.options.Rows, s.options.Range, s.options.Columns, s.options.PerPiece)
	}
	f.Fuzz(func(t *testing.T, data []byte, dialect uint8, rows, cells, roles string, perPiece bool) {
		names := format.Names()
		checkSound(t, data, format.Options{Format: names[int(dialect)%len(names)], Rows: rows, Range: cells, Columns: roles, PerPiece: perPiece})
	})
}

func FuzzSheet(f *testing.F) {
	data := workbookOf(f, sheet{name: "Plan", rows: append(plan, []any{"D", formatted{0.5, 20}, formula("B2")})})
	repack(f, data, func(sheet []byte) []byte { f.Add(sheet); return sheet })
	f.Fuzz(func(t *testing.T, sheet []byte) {
		checkSound(t, repack(t, data, func([]byte) []byte { return sheet }), format.Options{})
	})
}

var token = regexp.MustCompile(`[\pL\d.]+|[^\pL\d.]`)

// Whole cells and words from other samples reach further than a fuzzer's bytes.
func TestSplicedSamplesAreSoundOrRefused(t *testing.T) {
	var files [][]string
	for _, s := range allSamples {
		files = append(files, token.FindAllString(strings.ReplaceAll(s.text, " / ", "\n"), -1))
	}
	piece := func(t *rapid.T, tokens []string) (from, to int) {
		from = rapid.IntRange(0, len(tokens)).Draw(t, "from")
		return from, min(len(tokens), from+rapid.IntRange(0, 8).Draw(t, "length"))
	}
	testenv.Property(t, func(t *rapid.T) {
		tokens := slices.Clone(rapid.SampledFrom(files).Draw(t, "file"))
		for range 10 {
			donor := rapid.SampledFrom(files).Draw(t, "donor")
			from, to := piece(t, tokens)
			first, end := piece(t, donor)
			tokens = slices.Replace(tokens, from, to, donor[first:end]...)
			stated := rapid.SampledFrom(allSamples).Draw(t, "options").options
			for _, options := range []format.Options{{}, rowsAreMachines, stated, {Format: rapid.SampledFrom(format.Names()).Draw(t, "format")}} {
				checkSound(t, []byte(strings.Join(tokens, "")), options)
			}
		}
	})
}

// checkSound checks that a file is refused, or gives a shop that keeps its promises.
func checkSound(t rapid.TB, data []byte, options format.Options) {
	t.Helper()
	result, err := format.Read(framework.File{Data: data}, options)
	if err != nil {
		return
	}
	checkAccount(t, data, options, result)
	s := result.Shop
	if s.Jobs < 1 || s.Machines < 1 || len(s.Times) != s.Jobs*s.Machines || result.Instances < 1 {
		t.Fatalf("unsound sizes: %+v", s)
	}
	for _, length := range [][2]int{
		{len(s.Due), s.Jobs}, {len(s.Release), s.Jobs}, {len(s.Weights), s.Jobs}, {len(s.JobNames), s.Jobs},
		{len(s.Family), s.Jobs}, {len(result.DueAt), len(s.Due)}, {len(result.ReleaseAt), len(s.Release)}, {len(s.Skips), len(s.Times)},
		{len(s.Parallel), s.Machines}, {len(s.Ready), s.Machines}, {len(result.ReadyAt), len(s.Ready)}, {len(result.SetupTimes), s.Machines},
		{len(s.MachineNames), s.Machines}, {len(s.Setups), s.Machines * s.Jobs * s.Jobs},
	} {
		if length[0] != 0 && length[0] != length[1] {
			t.Fatalf("unsound lengths: %+v", s)
		}
	}
	if slices.Min(slices.Concat(s.Times, s.Release, s.Weights, s.Setups, s.Ready, result.SetupTimes)) < 0 {
		t.Fatalf("a negative number: %+v", s)
	}
	if names := slices.Sorted(slices.Values(s.JobNames)); len(slices.Compact(names)) != len(s.JobNames) {
		t.Fatalf("names are not distinct: %q", s.JobNames)
	}
}

// checkAccount checks that the account of a table in text has every cell: by its
// row and its column, or by a message about one of them.
func checkAccount(t rapid.TB, data []byte, options format.Options, result format.Result) {
	t.Helper()
	grid, err := input.ReadGrid(framework.File{Data: data})
	if err != nil || options.Range != "" || options.Columns != "" || options.Format == "tsv" || !strings.Contains(result.Notes[0], "a table separated") {
		return
	}
	explained := map[cells.Part]bool{}
	for _, entry := range result.Account.Entries {
		explained[entry.Part] = explained[entry.Part] || entry.State != cells.Used || entry.Message != ""
	}
	for row := range grid.Len() {
		for column := range grid.Length(row) {
			r, c := grid.RowPart(row), grid.ColumnPart(column)
			isTitle := column == 0 && result.Account.Has(r) && grid.Text(grid.Len()-1, 0) == "" // R shifts its titles to the left.
			if grid.Text(row, column) != "" && !isTitle && !explained[r] && !explained[c] && (!result.Account.Has(r) || !result.Account.Has(c)) {
				t.Fatalf("the account lacks %s of\n%s\n%+v", grid.At(row, column), data, result.Account)
			}
		}
	}
}

// writers write a shop in each dialect.
var writers = map[string]func(s *shop.Shop) string{
	"plain.csv":  func(s *shop.Shop) string { return lines(s, false, ",", "") },
	"plain.tsv":  func(s *shop.Shop) string { return lines(s, false, "\t", "") },
	"named.csv":  func(s *shop.Shop) string { return titles("job", ";M", s.Machines) + lines(s, false, ";", "%d;") },
	"named.txt":  func(s *shop.Shop) string { return titles("job", "\tM", s.Machines) + lines(s, false, "\t", "%d\t") },
	"turned.csv": func(s *shop.Shop) string { return titles("", ",J", s.Jobs) + lines(s, true, ",", "M%d,") },
	"labels.txt": func(s *shop.Shop) string { return lines(s, true, " ", "M%d: ") },
	"taillard.txt": func(s *shop.Shop) string {
		return fmt.Sprintf("number of jobs, number of machines:\n%d %d\nprocessing times :\n", s.Jobs, s.Machines) + lines(s, true, " ", "")
	},
	"seeded.txt": func(s *shop.Shop) string {
		return fmt.Sprintln(s.Jobs, s.Machines, 873654221, 99, 98) + lines(s, true, " ", "")
	},
	"machines.txt": func(s *shop.Shop) string { return fmt.Sprintln(s.Jobs, s.Machines) + lines(s, true, " ", "") },
	"jobs.txt": func(s *shop.Shop) string {
		return fmt.Sprintf("%d\n%d\n", s.Jobs, s.Machines) + lines(s, false, "\t", "")
	},
	"pairs.txt": func(s *shop.Shop) string {
		text := fmt.Sprint(s.Jobs, s.Machines)
		for index, time := range s.Times {
			if index%s.Machines == 0 {
				text += "\n"
			}
			text += fmt.Sprintf(" %d %d", index%s.Machines, time)
		}
		return text
	},
}

func titles(corner, prefix string, count int) string {
	for index := range count {
		corner += fmt.Sprint(prefix, index+1)
	}
	return corner + "\n"
}

func lines(s *shop.Shop, byMachine bool, separator, label string) string {
	rows, columns, rowStep, columnStep := s.Jobs, s.Machines, s.Machines, 1
	if byMachine {
		rows, columns, rowStep, columnStep = columns, rows, columnStep, rowStep
	}
	var text strings.Builder
	for row := range rows {
		var cells []string
		for column := range columns {
			cells = append(cells, fmt.Sprint(s.Times[row*rowStep+column*columnStep]))
		}
		text.WriteString(strings.Replace(label, "%d", fmt.Sprint(row+1), 1) + strings.Join(cells, separator) + "\n")
	}
	return text.String()
}

// Small times make every coincidence likely: rows that count up, add up, or look
// like sizes. None may lead to a wrong reading without a warning, and one of the
// remedies that are offered must lead to the right one.
func TestAnyShopIsReadRightOrRefusedWithAFlag(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		s := &shop.Shop{Jobs: rapid.IntRange(1, 7).Draw(t, "jobs"), Machines: rapid.IntRange(1, 5).Draw(t, "machines")}
		s.Times = rapid.SliceOfN(rapid.Int64Range(0, 9), s.Jobs*s.Machines, s.Jobs*s.Machines).Draw(t, "times")
		for name, write := range writers {
			file := framework.File{Name: name, Data: []byte(write(s))}
			if !canBeReadAs(s, file, format.Options{}, 3) {
				t.Fatalf("%s cannot be read right\n%s%q", name, write(s), messagesOf(file, format.Options{}))
			}
		}
	})
}

// canBeReadAs reports whether a file gives a shop's times, at once or after
// following up to that many remedies.
func canBeReadAs(s *shop.Shop, file framework.File, options format.Options, remedies int) bool {
	if result, err := format.Read(file, options); err == nil && result.Shop.Jobs == s.Jobs && slices.Equal(result.Shop.Times, s.Times) {
		return true
	}
	return remedies > 0 && slices.ContainsFunc(remedy.FindAllStringSubmatch(strings.Join(messagesOf(file, options), "\n"), -1), func(match []string) bool {
		return canBeReadAs(s, file, withFlags(options, match[1]), remedies-1)
	})
}
