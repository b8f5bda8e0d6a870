// Package problem holds the optional interfaces through which commands and
// results reach a problem. One that has none of them still works with every
// command: it has one objective, and its results are written as JSON.
package problem

import (
	"fmt"

	"example.com/mh/framework"
)

// InstanceSetting is the setting of a problem that the operand INSTANCE gives.
const InstanceSetting = "instance"

// The facts by which a problem, a plugin's too, tells the commands about itself.
const (
	// ObjectivesFact lists, with commas, the objectives that the problem minimises:
	// the first, and then those that break its ties.
	ObjectivesFact = "objectives"
	// NounFact is the problem's word for an item, such as "city".
	NounFact = "item_noun"
	// PluralFact is the plural of that word, where adding an s does not give it.
	PluralFact = "item_plural"
)

// The facts by which a problem lists, with commas, the neighbourhoods that suit it. They are
// the defaults of the general operators.
const (
	// DrawnMovesFact is for those that draw moves at random.
	DrawnMovesFact = "drawn_moves"
	// ScannedMovesFact is for those that try every move.
	ScannedMovesFact = "scanned_moves"
)

// Objectives is a problem that can cost an order by several named objectives.
type Objectives interface {
	// ObjectiveValues returns the value by every objective that the data allow.
	ObjectiveValues(order framework.Order) []Value
}

// A Value is what an order costs by one objective.
type Value struct {
	// Objective is spelled as in the problem block, such as "weighted_tardiness".
	Objective string
	// Value is exact decimal text in the user's units, which Unit may name.
	Value, Unit string
}

// A Scheduler is a problem in which an order stands for more than its cost.
type Scheduler interface {
	// Exporters returns the kinds of file that --out can write.
	Exporters() []Exporter
	// Summary returns what a person should know of an order besides its value.
	Summary(order framework.Order) []Line
}

// Restricted is a problem whose orders cannot stand for every plan that its instance
// allows. Its bounds, and the word "optimal", then hold for some plans only.
type Restricted interface {
	// Restriction returns words that follow "among" and name those plans, and advice
	// on how to search the others. Both are empty if none of those can beat an order.
	Restriction(order framework.Order) (among, advice string)
}

// A Reviewer is a problem that can warn of what is amiss in the plan of an order.
type Reviewer interface {
	// Review returns the warnings. searched is false for an order that the user gave.
	Review(order framework.Order, searched bool) []string
}

// An OrderReader is a problem whose items mean nothing to its users, as in a job shop, where
// they are operations on machines. Summaries leave its orders out, and it reads --order itself.
type OrderReader interface {
	// ReadOrder takes a file that mh wrote, or a typed list.
	ReadOrder(data []byte) (order framework.Order, warnings []string, err error)
}

// An Adviser is a problem that answers a planner's questions about the plan of an order.
type Adviser interface {
	Answers(order framework.Order) Answers
}

// Answers are members of a result in JSON. Each may be nil.
type Answers struct {
	Load    any `json:"load,omitempty"`
	Why     any `json:"why,omitempty"`
	Promise any `json:"promise,omitempty"`
	Changes any `json:"changes,omitempty"`
}

// An Exporter writes one kind of file.
type Exporter struct {
	// Extension is the end of such a file's name, such as ".csv".
	Extension string
	// Render returns the content. result is the JSON object that --json prints.
	Render func(order framework.Order, result []byte) ([]byte, error)
}

// A Line is one line of a summary.
type Line struct{ Label, Text string }

// A Referral is the error for an instance that belongs to another problem than the
// one that was asked to load it. A problem's reader may return one, wrapped or not.
// Unless the user chose the problem, the commands then load the other, with a note.
type Referral struct {
	// To names the other problem.
	To string
	// Reason says why the instance belongs there.
	Reason error
	// File is the instance's file, if it was read. The engine sets it, since a pipe
	// cannot be read a second time.
	File framework.File
}

func (r *Referral) Error() string { return fmt.Sprintf("%v; add --problem %s", r.Reason, r.To) }
