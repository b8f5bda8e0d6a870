package tsp

import (
	"fmt"
	"iter"

	"example.com/mh/problems/internal/text"
)

func (p *parser) section(name string) (err error) {
	if p.count == 0 || p.header["EDGE_WEIGHT_TYPE"] == "" {
		return p.Errorf("DIMENSION and EDGE_WEIGHT_TYPE must come before %s", text.Quote(name))
	}
	switch explicit := p.header["EDGE_WEIGHT_TYPE"] == "EXPLICIT"; {
	case name == "EDGE_WEIGHT_SECTION" && explicit:
		return p.readMatrix()
	case name == "EDGE_WEIGHT_SECTION":
		return p.Errorf("an EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE : EXPLICIT")
	case name == "NODE_COORD_SECTION" && !explicit:
		p.symmetric = true
		p.points, err = p.readPoints(p.metric.dimensions)
	case name == "NODE_COORD_SECTION" && p.header["NODE_COORD_TYPE"] == "THREED_COORDS":
		_, err = p.readPoints(3) // Beside a matrix, points serve only for drawing.
	case name == "NODE_COORD_SECTION", name == "DISPLAY_DATA_SECTION":
		_, err = p.readPoints(2)
	default:
		return p.Errorf("%s is not supported, and a tour that ignored it could be wrong", text.Quote(name))
	}
	return err
}

// readPoints reads a line for each city, in any order: its number and its coordinates.
func (p *parser) readPoints(dimensions int) ([]point, error) {
	byNumber := map[int64]point{}
	for len(byNumber) < p.count {
		number, err := p.Int("the number of a city")
		if err != nil {
			return nil, fmt.Errorf("%w (after %d of the %d that DIMENSION gives)", err, len(byNumber), p.count)
		}
		if _, repeated := byNumber[number]; repeated {
			return nil, p.Errorf("city %d comes a second time", number)
		}
		if number < 1 || number > int64(p.count) {
			return nil, p.Errorf("city %d is outside 1 to %d, the DIMENSION", number, p.count)
		}
		byNumber[number], err = p.readPoint(dimensions)
		if err != nil {
			return nil, err
		}
	}
	points := make([]point, p.count)
	for number, place := range byNumber {
		points[number-1] = place
	}
	return points, nil
}

func (p *parser) readPoint(dimensions int) (place point, err error) {
	for axis := range dimensions {
		if p.AtEndOfLine() {
			return place, p.Errorf("the city has %s, but needs %d", text.Count(axis, "coordinate"), dimensions)
		}
		place[axis], err = p.Float("a coordinate", maxCoordinate)
		if err != nil {
			return place, err
		}
	}
	if !p.AtEndOfLine() {
		return place, p.Errorf("%s follows the city's %d coordinates", text.Quote(p.RestOfLine()), dimensions)
	}
	return place, nil
}

// A format says which parts of each row a file lists. A triangle that is listed by
// columns is the other triangle by rows.
type format struct{ lower, diagonal, upper bool }

var formats = map[string]format{
	"FULL_MATRIX":    {lower: true, diagonal: true, upper: true},
	"UPPER_ROW":      {upper: true},
	"LOWER_COL":      {upper: true},
	"LOWER_ROW":      {lower: true},
	"UPPER_COL":      {lower: true},
	"UPPER_DIAG_ROW": {upper: true, diagonal: true},
	"LOWER_DIAG_COL": {upper: true, diagonal: true},
	"LOWER_DIAG_ROW": {lower: true, diagonal: true},
	"UPPER_DIAG_COL": {lower: true, diagonal: true},
}

// cells yields the row and the column of each number in the file.
func (f format) cells(n int) iter.Seq2[int, int] {
	return func(yield func(row, column int) bool) {
		for row := range n {
			for column := range n {
				listed := f.lower && column < row || f.diagonal && column == row || f.upper && column > row
				if listed && !yield(row, column) {
					return
				}
			}
		}
	}
}

func (p *parser) readMatrix() error {
	n := p.count
	layout, ok := formats[p.header["EDGE_WEIGHT_FORMAT"]]
	if !ok {
		return p.Errorf("an EDGE_WEIGHT_FORMAT such as FULL_MATRIX must come before the EDGE_WEIGHT_SECTION")
	}
	// Half a matrix takes a digit and a space for each distance. This check bounds the allocation.
	if int64(n)*int64(n-1) > int64(p.Size()) {
		return p.Errorf("the file is too short for the distances between %d cities, the DIMENSION", n)
	}
	p.matrix, p.symmetric = make([]int64, n*n), true
	for from, to := range layout.cells(n) {
		distance, err := p.Int("a distance")
		switch {
		case err != nil:
			return fmt.Errorf("%w (from city %d to city %d of %d)", err, from+1, to+1, n)
		case from == to: // Files hold 0 or a huge number here.
		case distance < 0 || distance > maxDistance:
			return p.Errorf("the distance from city %d to city %d is %d, but must be from 0 to %g", from+1, to+1, distance, maxDistance)
		case layout.lower && layout.upper:
			p.matrix[from*n+to] = distance
			p.symmetric = p.symmetric && (from < to || distance == p.matrix[to*n+from])
		default:
			p.matrix[from*n+to], p.matrix[to*n+from] = distance, distance
		}
	}
	return nil
}
