package orderbook

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/workbook"
)

// sheets is the cells of a file. A sheet that it lacks has no grid.
type sheets struct {
	operations, routes, orders input.Sheet
	// plant holds the sheets Machines, Changeovers and Calendar.
	plant input.Book
}

// sheetNames are those of a workbook's sheets Operations, Routes and Orders, or empty.
type sheetNames struct{ operations, routes, orders string }

func namesIn(b *workbook.Book) sheetNames {
	find := func(synonyms ...string) string {
		for _, synonym := range synonyms {
			for _, name := range b.Names() {
				if strings.EqualFold(strings.TrimSpace(name), synonym) && b.IsVisible(name) {
					return name
				}
			}
		}
		return ""
	}
	return sheetNames{find("Operations"), find("Routes", "Routings", "Routing"), find("Orders", "Jobs")}
}

// Recognise reports whether a workbook has the sheets of an order book: Orders, beside a
// sheet Operations or Routes that has the headings which it needs.
func Recognise(file framework.File) bool {
	b, err := workbook.Open(file.Data)
	if err != nil || file.Part != "" {
		return false
	}
	has := func(name string, roles ...string) bool {
		grid, err := b.Read(name, sheet.Options{FirstRows: titleRows})
		if err != nil {
			return false
		}
		t, err := newTable(input.Sheet{Grid: grid}, ofOperations)
		return err != nil || !slices.ContainsFunc(roles, func(role string) bool { return !t.has(role) })
	}
	names := namesIn(b)
	return names.orders != "" && (names.operations != "" && has(names.operations, orderColumn, machineColumn) ||
		names.routes != "" && has(names.routes, productColumn, machineColumn))
}

// openText reads delimited text as the sheet Operations.
func openText(file framework.File, options Options, account *sheet.Account) (sheets, error) {
	name := input.NameOf(file, "")
	content, encoding, err := input.Decode(file.Data)
	if err != nil {
		return sheets{}, fmt.Errorf("%s: %w", name, err)
	}
	if _, err := sheet.Choose(file.Part, []string{""}); err != nil {
		return sheets{}, fmt.Errorf("%s: %w", name, err)
	}
	grid, err := sheet.Split(content, options.Cells)
	if err != nil {
		return sheets{}, fmt.Errorf("%s: %w", name, err)
	}
	if encoding != "" {
		account.Notef("the text is %s", encoding)
	}
	return sheets{operations: input.Sheet{Grid: grid, Where: name, Map: options.Map}, plant: input.Book{Name: name}}, nil
}

// openWorkbook reads the sheets that it knows by name, and accounts for the others.
func openWorkbook(file framework.File, options Options, account *sheet.Account) (sheets, error) {
	book := input.Book{Name: input.NameOf(file, ""), Sheets: map[string]*sheet.Grid{}, Map: options.Map}
	b, err := workbook.Open(file.Data)
	if err != nil {
		return sheets{}, fmt.Errorf("%s: %w", book.Name, err)
	}
	names, err := chooseSheets(b, file.Part)
	if err != nil {
		return sheets{}, fmt.Errorf("%s: %w", book.Name, err)
	}
	all := sheets{plant: book}
	own := map[string]*input.Sheet{names.orders: &all.orders, names.routes: &all.routes, names.operations: &all.operations}
	for _, name := range b.Names() {
		where, cells := fmt.Sprintf("%s: sheet %s", book.Name, text.Quote(name)), sheet.Options{}
		if own[name] == nil && (input.IsSetAside(b, name) || !input.IsPlantSheet(name)) {
			passOver(b, name, where, options, account)
			continue
		}
		if name == names.operations {
			cells.Range = options.Cells.Range
		}
		grid, err := b.Read(name, cells)
		if err != nil {
			return sheets{}, fmt.Errorf("%s: %w", where, err)
		}
		account.Use(sheet.Part{Sheet: name}, "")
		account.AddFrom(book.Name, grid.Account)
		if own[name] != nil {
			*own[name] = input.Sheet{Grid: grid, Where: where, Map: options.Map}
		} else {
			book.Sheets[name] = grid
		}
	}
	return all, nil
}

// chooseSheets takes for Operations the sheet that part selects. If there is neither that
// sheet nor Routes, it takes the first that has no other use, or else Orders.
func chooseSheets(b *workbook.Book, part string) (sheetNames, error) {
	names, all := namesIn(b), b.Names()
	switch {
	case part != "":
		index, err := sheet.Choose(part, all)
		if err != nil {
			return names, err
		}
		names.operations = all[index]
	case names.operations == "" && names.routes == "":
		index := slices.IndexFunc(all, func(name string) bool {
			return name != names.orders && !input.IsPlantSheet(name) && !input.IsSetAside(b, name) && holdsData(b, name)
		})
		names.operations = names.orders
		if index >= 0 {
			names.operations = all[index]
		}
	}
	if names.operations == "" && names.routes == "" {
		return names, &MissingError{message: "there is no sheet Operations or Routes; the sheets are " + text.List(all) + ", and FILE#SHEET reads one as Operations"}
	}
	return names, nil
}

func holdsData(b *workbook.Book, name string) bool {
	grid, err := b.Read(name, sheet.Options{FirstRows: 2 * titleRows})
	return err != nil || input.HoldsData(grid, nil) || grid.Len() > 1 && grid.Width() > 1
}

// passOver accounts for a sheet that is not read.
func passOver(b *workbook.Book, name, where string, options Options, account *sheet.Account) {
	switch part := (sheet.Part{Sheet: name}); {
	case options.Changeovers != nil && options.Changeovers.Sheet == name:
		account.Use(part, "")
	case input.IsSetAside(b, name):
		account.Carry(part, "%s is left out, since it is hidden or marked to be ignored", where)
	case !holdsData(b, name):
		account.Carry(part, "%s is left out, since it holds no data", where)
	default:
		account.Warn(part, "%s holds data, and is left out; the sheets that are read are Operations, Routes, Orders, Machines, Changeovers and Calendar; "+
			`add "(ignore)" to its name if it does not bear on the plan`, where)
	}
}
