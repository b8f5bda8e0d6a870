package format

import (
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format/tabular"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/workbook"
)

// Grid returns the cells of a file that is a table but no instance: delimited
// text, or the sheet that file.Part selects. An error starts with the file's name.
func Grid(file framework.File) (*sheet.Grid, error) {
	grid, err := gridOf(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	return grid, nil
}

func gridOf(file framework.File) (*sheet.Grid, error) {
	if workbook.Recognise(file.Data) {
		return workbook.ReadSheet(file.Data, file.Part, tabular.Options{}.Cells())
	}
	content, _, err := decode(file.Data)
	if err != nil {
		return nil, err
	}
	return sheet.Split(content, tabular.Options{}.Cells())
}
