// Command tuningbooks writes the order books on which the searches of package orderbook
// were tuned, as workbooks named book_ORDERS_SEED.xlsx. docs/order-books.md has the method.
//
//	tuningbooks FOLDER
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"example.com/mh/problems/internal/export"
	"example.com/mh/problems/jobshop/internal/shop"
	"example.com/mh/problems/jobshop/internal/shoptest"
)

// seeds holds how many seeds, from 1, each number of orders has.
var seeds = map[int]int64{60: 4, 200: 2, 500: 2, 5000: 2}

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: tuningbooks FOLDER")
	}
	if err := writeAll(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func writeAll(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for orders, count := range seeds {
		for seed := int64(1); seed <= count; seed++ {
			data, err := export.Template(sheets(shoptest.Book(orders, seed)))
			if err != nil {
				return err
			}
			if err := os.WriteFile(filepath.Join(folder, fmt.Sprintf("book_%d_%d.xlsx", orders, seed)), data, 0o600); err != nil {
				return err
			}
		}
	}
	return nil
}

func sheets(s *shop.Shop) []export.TemplateSheet {
	orders := [][]any{{"Order", "Family", "Weight", "Due (min)"}}
	operations := [][]any{{"Order", "Step", "Machine", "Time (min)"}}
	machines := [][]any{{"Machine", "Setup time (min)"}}
	for _, order := range s.Orders {
		orders = append(orders, []any{order.Name, s.FamilyNames[order.Family], order.Weight, order.Due})
		for step, o := range order.Route {
			for _, mode := range o.Modes {
				operations = append(operations, []any{order.Name, step + 1, s.Resources[mode.Machine].Name, mode.Time})
			}
		}
	}
	for _, r := range s.Resources {
		machines = append(machines, []any{r.Name, r.SetupTime})
	}
	sheet := func(name string, rows [][]any) export.TemplateSheet {
		return export.TemplateSheet{Name: name, Help: "# A generated order book.", Widths: []float64{12, 16, 12, 12}, Rows: rows}
	}
	return []export.TemplateSheet{sheet("Orders", orders), sheet("Operations", operations), sheet("Machines", machines)}
}
