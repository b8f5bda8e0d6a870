package plan

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"slices"
	"strings"
)

// schema is the newest version of results that can be read.
const schema = 1

// A sequence is the part of a result in JSON that gives its order.
type sequence struct {
	Schema       float64           `json:"schema"`
	Order        []json.Number     `json:"order"`
	Names        []string          `json:"names,omitempty"`
	Fingerprints map[string]string `json:"fingerprints,omitempty"`
	// Table is the schedule as CSV, which only a chart keeps.
	Table string `json:"table,omitempty"`
}

func isResult(text string) bool {
	return strings.HasPrefix(text, "{") && (strings.Contains(text, `":`) || json.Valid([]byte(text)))
}

// fromResult reads a result in JSON, with the schedule that a file adds to it.
func (r *roster) fromResult(text string) (Plan, error) {
	var result struct {
		sequence
		Schedule json.RawMessage `json:"schedule"`
	}
	err := json.Unmarshal([]byte(text), &result)
	switch {
	case result.Schema > schema:
		return Plan{}, fmt.Errorf("the result has schema %v and was written by a newer mh; this one reads schema %d", result.Schema, schema)
	case err != nil:
		return Plan{}, fmt.Errorf("this is not a result of mh: %w", err)
	case result.Order == nil:
		return Plan{}, errors.New(`this JSON has no "order", so it is not a result of mh`)
	}
	positions := make([]string, len(result.Order))
	for index, position := range result.Order {
		positions[index] = position.String()
	}
	names := positions
	if len(result.Names) == len(result.Order) {
		names = result.Names
	}
	operations, written := operationsInJSON(result.Schedule)
	if result.Table != "" {
		table, err := r.readCSV(strings.TrimPrefix(result.Table, "\ufeff"), ',')
		if err != nil {
			return Plan{}, fmt.Errorf("the chart's schedule is damaged: %w", err)
		}
		operations = table.operations
	}
	var plan Plan
	switch {
	case r.byRoutes && (operations.all != nil || operations.err != nil):
		return r.fromRoutes(operations)
	case r.byRoutes:
		return r.list(names)
	case r.Names != nil && len(result.Names) == len(result.Order):
		// Going by names lets the rows of the instance be sorted anew.
		plan, err = r.match(names, result.Fingerprints)
		if written != nil && !slices.Equal(written, positions) {
			plan.Warnings = append(plan.Warnings, `the plan's "order" was edited, but is ignored: jobs that have names are taken in the order of "names"`)
		}
	default:
		plan, err = r.complete(positions, r.findNumber)
	}
	plan.checked = result.Table != ""
	operations.attach(&plan, names)
	return plan, err
}

// operationsInJSON reads either layout of a schedule: a flat list of operations,
// or jobs whose times are lists by machine. Of the latter it also returns the order.
func operationsInJSON(text []byte) (list operationList, order []string) {
	const longest = 400 * mostOperations
	var schedule struct {
		Unit     string
		Machines []any
		Jobs     []map[string]any
		// Operations are decoded one at a time, since their maps would take much memory.
		Operations []json.RawMessage
		Past       json.RawMessage
	}
	if len(text) == 0 || len(text) > longest {
		return list, order
	}
	list.err = json.Unmarshal(text, &schedule)
	list.addFacts(string(schedule.Past))
	for _, entry := range schedule.Operations {
		var operation map[string]any
		list.err = cmp.Or(list.err, json.Unmarshal(entry, &operation))
		if needs, ok := operation["needs"].([]any); ok {
			operation["needs"] = joined(needs)
		}
		field := recordOf(operation, 0)
		list.add(field("name"), field)
	}
	if schedule.Operations != nil {
		schedule.Jobs = nil // Their times are those of whole jobs.
	}
	for _, job := range schedule.Jobs {
		order = append(order, fmt.Sprint(job["job"]))
		if job != nil {
			job["machine"] = schedule.Machines
		}
		for machine := range schedule.Machines {
			if field := recordOf(job, machine); field("start") != "" {
				list.add(field("name"), field)
			}
		}
	}
	list.unit = schedule.Unit
	return list, order
}

// joined writes a list as a cell of a table holds it.
func joined(list []any) string {
	texts := make([]string, len(list))
	for index, value := range list {
		texts[index] = fmt.Sprint(value)
	}
	return strings.Join(texts, ListSeparator)
}

// recordOf returns the members of a JSON object, and of those that are lists, the entry at an index.
func recordOf(object map[string]any, index int) record {
	return func(key string) string {
		value := object[key]
		if list, ok := value.([]any); ok && index < len(list) {
			value = list[index]
		}
		if value == nil {
			return ""
		}
		return fmt.Sprint(value)
	}
}

const metadataStart, metadataEnd = `<metadata id="mh-order">`, "</metadata>"

// Metadata returns the SVG element by which a chart keeps the order of a result,
// and its schedule as CSV, which may be nil.
func Metadata(result, table []byte) (string, error) {
	kept := sequence{Table: string(table)}
	if err := json.Unmarshal(result, &kept); err != nil {
		return "", err
	}
	text, err := json.Marshal(kept) // Marshal escapes <, > and &.
	return metadataStart + strings.NewReplacer("\ufffe", `\ufffe`, "\uffff", `\uffff`).Replace(string(text)) + metadataEnd, err
}

func isChart(text string) bool {
	return strings.HasPrefix(text, "<") && strings.Contains(text, "<svg ")
}

func (r *roster) fromChart(text string) (Plan, error) {
	_, rest, _ := strings.Cut(text, metadataStart)
	kept, _, ok := strings.Cut(rest, metadataEnd)
	if !ok {
		return Plan{}, errors.New("this chart does not hold its order; give the .xlsx, .csv or .json of that run")
	}
	return r.fromResult(html.UnescapeString(kept))
}
