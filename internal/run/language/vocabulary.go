package language

import (
	"slices"

	"example.com/mh/framework"
)

// A BlockType declares a type of block that may stand at the top of a file.
type BlockType struct {
	Name   string
	Labels int
	Help   string
	// Settings is nil where a component or the user chooses the names.
	Settings []framework.Param
}

// BlockTypes lists the blocks that may stand at the top of a file.
func BlockTypes() []BlockType {
	return []BlockType{
		{Name: "problem", Labels: 1, Help: "What is solved."},
		{Name: "search", Labels: 1, Help: "A search. Those at the top run in file order, each from the best so far."},
		{Name: "constructor", Labels: 1, Help: "Makes the first order."},
		{Name: "locals", Help: "Values that the rest of the file reads as local.NAME."},
		{Name: "stop", Help: "The limits of the run or of a search. The first limit met wins.", Settings: []framework.Param{
			{Name: "time", Help: `A duration such as "10s", or a number of seconds.`},
			{Name: "evaluations", Help: "A number of candidates."},
			{Name: "target", Help: "A value that is good enough, in the objective's units."},
			{Name: "stall", Help: "A number of evaluations without a new best."},
		}},
		{Name: "variable", Labels: 1, Help: "A value that --var and --var-file set, read as var.NAME.", Settings: []framework.Param{
			{Name: "type", Help: "number, string, bool or list(string)."},
			{Name: "default", Help: "The value if none is given."},
			{Name: "description", Help: "What the variable means."},
			{Name: "range", Help: "The numbers allowed, as [low, high], and where mh tune looks."},
			{Name: "choices", Help: "A list of the values allowed, and where mh tune looks."},
			{Name: "integer", Type: framework.Bool, Help: "Allows whole numbers only."},
			{Name: "log", Type: framework.Bool, Help: "Has mh tune sample the range on a logarithmic scale."},
		}},
		{Name: "plugin", Labels: 1, Help: "A program that offers more components, named PLUGIN.NAME.", Settings: []framework.Param{
			{Name: "command", Help: "The program and its arguments, as a list; by default mh-plugin-NAME."},
			{Name: "source", Help: "The git URL of a published plugin, which mh init installs; instead of command."},
			{Name: "version", Help: `Which tags of the source may be installed, such as "~> 1.0"; by default any release.`},
			{Name: "dir", Help: "Its working folder; by default that of this file."},
			{Name: "sha256", Help: "The checksum that its file must have."},
			{Name: "timeout", Help: "How long it may stay silent."},
		}},
	}
}

// LookupBlockType finds one of [BlockTypes].
func LookupBlockType(name string) (BlockType, bool) {
	all := BlockTypes()
	if k := slices.IndexFunc(all, func(kind BlockType) bool { return kind.Name == name }); k >= 0 {
		return all[k], true
	}
	return BlockType{}, false
}

// When is the setting that every component's block has.
func When() framework.Param {
	return framework.Param{Name: "when", Type: framework.Bool, Default: true, Help: "Leaves the block out if it is false."}
}

// Roots says what each name before a dot holds.
func Roots() map[string]string {
	return map[string]string{
		"var":     "The variables.",
		"local":   "The values of the locals blocks.",
		"problem": "The facts of the instance.",
		"run":     "The whole run's limits: time, in seconds, and evaluations. Each is null if there is none.",
	}
}
