// Package bestknown holds the lowest published makespans of the public job shops and
// flexible job shops, and finds an instance by its content. Only reports may use it.
//
// The values are those of the tables in ScheduleOpt/benchmarks (CC BY-SA 4.0). Each row
// of table.csv credits the authors of the instance, and who first reached the value.
package bestknown

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/binary"
	"encoding/csv"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/jobshop/internal/shop"
)

//go:embed table.csv
var table string

// mostOrders is more than any instance of the table has.
const mostOrders = 200

// An Entry is one instance of the table.
type Entry struct {
	Name     string
	Makespan int64
	// Source says where the value was looked up, and whose it is.
	Source string
}

// Find returns the entry of a shop that has only routes and choices of machines.
func Find(s *shop.Shop) (Entry, bool) {
	if s.Decimals != 0 || len(s.Orders) > mostOrders {
		return Entry{}, false
	}
	start := strings.Index(table, "\n"+Fingerprint(s)+",")
	if start < 0 {
		return Entry{}, false
	}
	row, err := csv.NewReader(strings.NewReader(table[start:])).Read()
	if err != nil {
		return Entry{}, false
	}
	makespan, err := strconv.ParseInt(row[2], 10, 64)
	source := fmt.Sprintf("%s of %s; value by %s, in ScheduleOpt/benchmarks at 79f0edc, looked up 2026-12", row[1], row[3], row[4])
	return Entry{Name: row[1], Makespan: makespan, Source: source}, err == nil
}

// Fingerprint returns a hash of the routes of a shop. The order of its jobs makes no
// difference, nor that of an operation's machines.
func Fingerprint(s *shop.Shop) string {
	routes := make([][]byte, len(s.Orders))
	for index, order := range s.Orders {
		route := binary.AppendUvarint(nil, uint64(len(order.Route)))
		for _, operation := range order.Route {
			route = binary.AppendUvarint(route, uint64(len(operation.Modes)))
			for _, mode := range slices.SortedFunc(slices.Values(operation.Modes), byMachine) {
				route = binary.AppendVarint(binary.AppendVarint(route, int64(mode.Machine)), mode.Time)
			}
		}
		routes[index] = route
	}
	slices.SortFunc(routes, bytes.Compare)
	sum := sha256.Sum256(slices.Concat(routes...))
	return hex.EncodeToString(sum[:8])
}

func byMachine(a, b shop.Mode) int { return cmp.Compare(a.Machine, b.Machine) }
