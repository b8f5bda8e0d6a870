package sheet

import (
	"fmt"
	"slices"
)

// A merge is a range of a sheet that shows the text of its first cell.
type merge struct {
	Range
	text string
}

// merges tracks the merged cells of a grid while its rows are added.
type merges struct {
	// ahead holds the merges that start below the row added last, from the top down.
	ahead []*merge
	// open holds the merges that cover a part of the row added last.
	open []*merge
	// covered holds the merge of each cell by the numbers of its row and column.
	covered map[[2]int]*merge
}

// SetMerges tells an empty grid which cells are merged.
func (g *Grid) SetMerges(ranges []Range) {
	for _, r := range ranges {
		g.merges.ahead = append(g.merges.ahead, &merge{Range: r})
	}
	slices.SortFunc(g.merges.ahead, func(a, b *merge) int { return a.Top - b.Top })
}

// cover records which cells of a row of the file are merged.
func (m *merges) cover(number int, cells []string, maxColumns int) error {
	const mostCovered = 1 << 20
	for ; len(m.ahead) > 0 && m.ahead[0].Top <= number; m.ahead = m.ahead[1:] {
		if next := m.ahead[0]; next.Top == number && next.Left <= len(cells) && cells[next.Left-1] != "" {
			next.text, m.open = cells[next.Left-1], append(m.open, next)
		}
	}
	m.open = slices.DeleteFunc(m.open, func(open *merge) bool { return open.Bottom < number })
	for _, open := range m.open {
		if m.covered == nil {
			m.covered = map[[2]int]*merge{}
		}
		for column := open.Left; column <= min(open.Right, maxColumns); column++ {
			key := [2]int{number, column}
			if m.covered[key] != nil || len(m.covered) == mostCovered {
				return fmt.Errorf("row %d: the sheet's merged cells overlap or are too many; unmerge them", number)
			}
			m.covered[key] = open
		}
	}
	return nil
}
