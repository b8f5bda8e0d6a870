package taillard

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/shop"
)

// flowtimeOf shares no code with the evaluators that found the records.
func flowtimeOf(s *shop.Shop, order framework.Order) (sum int64) {
	front := make([]int64, s.Machines)
	for _, job := range order {
		var end int64
		for machine := range front {
			end = max(end, front[machine]) + s.Times[job*s.Machines+machine]
			front[machine] = end
		}
		sum += end
	}
	return sum
}

func readRecords(t *testing.T) [][]string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(testenv.Root(), "docs", "records.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(rows) < 2 || !slices.Equal(rows[0], []string{"name", "value", "previous", "order", "command"}) {
		t.Fatalf("records.csv has no records, or other columns: %v", err)
	}
	return rows[1:]
}

func TestRecordsFollowFromTheirOrders(t *testing.T) {
	before := ""
	for _, row := range readRecords(t) {
		name, value, previous, command := row[0], row[1], row[2], row[4]
		instance, ok := Lookup(name)
		if !ok || name <= before {
			t.Fatalf("%s is unknown, repeated or out of order", name)
		}
		before = name
		var order framework.Order
		for field := range strings.FieldsSeq(row[3]) {
			job, _ := strconv.Atoi(field) // A failure gives 0, which Check refuses.
			order = append(order, job-1)
		}
		if err := order.Check(instance.Jobs); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		got := flowtimeOf(instance.Shop(), order)
		if strconv.FormatInt(got, 10) != value || strconv.FormatInt(instance.BestFlowtime, 10) != previous || got >= instance.BestFlowtime {
			t.Errorf("%s claims %s against %s, but its order gives %d against %d", name, value, previous, got, instance.BestFlowtime)
		}
		if !strings.HasPrefix(command, "mh solve "+name+" ") {
			t.Errorf("%s has the command %q", name, command)
		}
	}
}
