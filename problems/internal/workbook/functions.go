package workbook

import (
	"math"
	"slices"
	"strings"
	"time"
)

// call returns the result of a function.
func (c *calculator) call(name string, arguments []value) value {
	switch count := len(arguments); {
	case count == 0 && (name == "TRUE" || name == "FALSE"): // LibreOffice writes them so.
		return name == "TRUE"
	case count == 0:
		return unsupported
	case name == "IF" && (count == 2 || count == 3):
		return c.choose(arguments[0], arguments[1], append(arguments, false)[2])
	case name == "IFERROR" && count == 2:
		if failed, ok := c.scalar(arguments[0]).(failure); ok && failed != unsupported {
			return arguments[1]
		}
		return c.scalar(arguments[0])
	case name == "ISBLANK" && count == 1 && c.scalar(arguments[0]) != unsupported:
		return c.scalar(arguments[0]) == nil
	case name == "SUM", name == "MIN", name == "MAX", name == "AVERAGE":
		return c.aggregate(name, arguments)
	case name == "INDEX", name == "MATCH", name == "VLOOKUP":
		return c.lookUp(name, arguments)
	}
	return c.callOnNumbers(name, arguments)
}

func (c *calculator) choose(condition, then, otherwise value) value {
	switch truth, failed := c.number(condition); {
	case failed != "":
		return failed
	case truth != 0:
		return then
	}
	return otherwise
}

// callOnNumbers returns the result of a function that takes only single numbers.
func (c *calculator) callOnNumbers(name string, arguments []value) value {
	counts := map[string]int{"AND": len(arguments), "OR": len(arguments), "NOT": 1, "ABS": 1, "INT": 1, "ROUND": 2, "ROUNDUP": 2, "ROUNDDOWN": 2, "DATE": 3}
	if counts[name] != len(arguments) {
		return unsupported
	}
	x := make([]float64, len(arguments))
	for index, argument := range arguments {
		if _, isText := c.scalar(argument).(string); isText || c.scalar(argument) == nil && (name == "AND" || name == "OR") {
			return unsupported // These two pass over text and blank cells.
		}
		var failed failure
		x[index], failed = c.number(argument)
		if failed != "" {
			return failed
		}
	}
	switch name {
	case "AND":
		return !slices.Contains(x, 0)
	case "OR":
		return slices.Min(x) != 0 || slices.Max(x) != 0
	case "NOT":
		return x[0] == 0
	case "ABS":
		return math.Abs(x[0])
	case "INT":
		return round(x[0], 0, math.Floor)
	case "ROUND":
		return round(x[0], x[1], math.Round)
	case "ROUNDUP":
		return round(x[0], x[1], func(y float64) float64 { return math.Copysign(math.Ceil(math.Abs(y)), y) })
	case "ROUNDDOWN":
		return round(x[0], x[1], math.Trunc)
	}
	if x[0] < 1905 || slices.Max(x) > 9999 || slices.Min(x) < 0 {
		return unsupported
	}
	whole := func(x float64) int { return int(significant(x, keptDigits)) }
	return c.book.days(time.Date(whole(x[0]), time.Month(whole(x[1])), whole(x[2]), 0, 0, 0, 0, time.UTC))
}

// round rounds to some decimal places, with a function that makes a number whole.
// Spreadsheets first drop the noise of floating point, after 12 digits or after 15.
// Where that matters they disagree.
func round(x, places float64, whole func(float64) float64) value {
	const fewestDigits, mostPlaces = 12, 12
	if math.Abs(places) > mostPlaces {
		return unsupported
	}
	scale := math.Pow10(int(places))
	rounded := whole(significant(x*scale, keptDigits))
	if rounded != whole(significant(x*scale, fewestDigits)) {
		return unsupported
	}
	return finite(significant(rounded/scale, keptDigits))
}

// aggregate returns SUM, MIN, MAX or AVERAGE, which pass over text and blanks in areas.
func (c *calculator) aggregate(name string, arguments []value) value {
	count, sum, least, greatest := 0.0, 0.0, math.Inf(1), math.Inf(-1)
	for _, argument := range arguments {
		values := slices.Values([]value{argument})
		a, isArea := argument.(area)
		if isArea {
			values = c.cellsOf(a)
		}
		for v := range values {
			switch v := v.(type) {
			case float64:
				count++
				sum, least, greatest = add(sum, v), min(least, v), max(greatest, v)
			case failure:
				return v
			case bool:
				return unsupported // LibreOffice counts it, and Excel does not.
			default:
				if !isArea {
					return unsupported
				}
			}
		}
	}
	switch {
	case name == "AVERAGE":
		return c.apply("/", finite(sum), count)
	case name == "SUM", count == 0:
		return finite(sum)
	case name == "MIN":
		return least
	}
	return greatest
}

// lookUp returns INDEX, or MATCH or VLOOKUP if their last argument asks for an exact match.
func (c *calculator) lookUp(name string, arguments []value) value {
	last := c.scalar(arguments[len(arguments)-1])
	isExact := last == false || last == 0.0
	switch count := len(arguments); {
	case name == "INDEX" && count == 3:
		return c.index(arguments[0], arguments[1], arguments[2])
	case name == "INDEX" && count == 2:
		if a, ok := arguments[0].(area); ok && a.Top == a.Bottom {
			return c.index(a, 1.0, last)
		} else if ok && a.Left == a.Right {
			return c.index(a, last, 1.0)
		}
	case name == "MATCH" && count == 3 && isExact:
		if a, ok := arguments[1].(area); ok && (a.Top == a.Bottom || a.Left == a.Right) {
			return c.match(arguments[0], a)
		}
	case name == "VLOOKUP" && count == 4 && isExact:
		if keys, ok := arguments[1].(area); ok {
			keys.Right = keys.Left
			return c.scalar(c.index(arguments[1], c.match(arguments[0], keys), arguments[2]))
		}
	}
	return unsupported
}

// index returns the cell of a table at a row and a column that count from 1.
func (c *calculator) index(table, row, column value) value {
	a, isArea := table.(area)
	down, rowFailure := c.number(row)
	right, columnFailure := c.number(column)
	switch {
	case rowFailure != "":
		return rowFailure
	case columnFailure != "":
		return columnFailure
	case !isArea || min(down, right) < 1 || down > float64(a.Bottom-a.Top+1) || right > float64(a.Right-a.Left+1):
		return unsupported
	}
	a.Top, a.Left = a.Top+int(down)-1, a.Left+int(right)-1
	a.Bottom, a.Right = a.Top, a.Left
	return a
}

// match returns the position, from 1, of the first cell of a row or a column that
// equals a key.
func (c *calculator) match(key value, keys area) value {
	key = c.scalar(key)
	switch key := key.(type) {
	case failure:
		return key
	case string:
		if key == "" || strings.ContainsAny(key, "*?~") { // These are wildcards.
			return unsupported
		}
	case bool, nil:
		return unsupported
	}
	position := 0.0
	for v := range c.cellsOf(keys) {
		position++
		if v == unsupported {
			return v
		} else if equal(key, v) {
			return position
		}
	}
	return failure("#N/A")
}
