package format

import (
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format/table"
	"example.com/mh/problems/flowshop/internal/format/workbook"
)

// Grid returns the cells of a file that is a table but no instance: delimited
// text, or the sheet that file.Part selects. An error starts with the file's name.
func Grid(file framework.File) (*table.Grid, error) {
	grid, err := gridOf(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	return grid, nil
}

func gridOf(file framework.File) (*table.Grid, error) {
	if workbook.Recognise(file.Data) {
		return workbook.Grid(file.Data, file.Part)
	}
	content, _, err := decode(file.Data)
	if err != nil {
		return nil, err
	}
	return table.Split(content, 0, table.Options{})
}
