package flowshop

import (
	"fmt"
	"regexp"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/flowshop/internal/taillard"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/plant"
)

var nearlyTaillard = regexp.MustCompile(`(?i)^tai?[-_]?\d+(#.*)?$`)

// layoutParams declares the settings that say how the instance file is laid out.
func layoutParams() []framework.Param {
	return []framework.Param{
		{
			Name: "format", Type: framework.String, Default: "auto", Choices: format.Names(),
			Help: "The layout of the file; auto recognises it by content.",
		},
		{
			Name: "rows", Type: framework.String, Default: "auto", Choices: []string{"auto", "jobs", "machines"},
			Help: "What each row of the file's table of times stands for.",
		},
		{
			Name: "range", Type: framework.String,
			Help: "The cells that hold the table, such as B3:H40; without it they are found.",
		},
		{
			Name: "columns", Type: framework.String,
			Help: "The role of each column in turn, such as job,time*3,due,ignore; without it the headings tell.",
		},
		{
			Name: "first_setup", Type: framework.String, Default: "auto", Choices: []string{"auto", "none", "diagonal"},
			Help: "Whether the diagonal of the setup times holds the setup of the first job; auto is none, with a warning.",
		},
		{
			Name: "per_piece", Type: framework.Bool, Default: false,
			Help: "Times are for one piece, and are multiplied by the job's quantity.",
		},
	}
}

func readingOptions(params framework.Params) format.Options {
	return format.Options{
		Format: params.String("format"), Rows: params.String("rows"), Range: params.String("range"), Columns: params.String("columns"),
		FirstSetup: params.String("first_setup"), Dates: params.String("dates"), Unit: params.String("unit"), PerPiece: params.Bool("per_piece"),
		Changeovers: params.String("changeovers"),
	}
}

// A source is a shop and where it came from.
type source struct {
	// Result has only Shop and Instances if the shop was generated.
	format.Result
	name string
	// reference is nil unless the shop was generated.
	reference *taillard.Instance
}

// load generates or reads the instance. Taillard's names win over files, so
// that they mean the same in every folder; ./ta001 is a file.
func load(params framework.Params) (source, error) {
	typed, options := params.String("instance"), readingOptions(params)
	if generated, ok := taillard.Lookup(typed); ok {
		if options.Range != "" || options.Columns != "" || options.PerPiece {
			return source{}, fmt.Errorf("%s is generated, not read from a table, so --range, --columns and --per-piece do not apply", generated.Name)
		}
		return source{Result: format.Result{Shop: generated.Shop(), Instances: 1}, name: generated.Name, reference: &generated}, nil
	}
	file, err := params.File("instance")
	if err != nil {
		if nearlyTaillard.MatchString(typed) {
			err = fmt.Errorf("%w; Taillard's instances are named ta001 to ta120", err)
		}
		return source{}, err
	}
	read, err := format.Read(file, options)
	return source{Result: read, name: input.NameOf(file, read.Name)}, err
}

// applyPlanning completes a shop with the settings of its plant and the other
// sheets of its workbook.
func applyPlanning(params framework.Params, from source, readEarlier func(*planning.Dates) (plan.Plan, error)) (planning.Terms, error) {
	settings, err := plant.SettingsOf(params)
	if err != nil {
		return planning.Terms{}, err
	}
	settings.HasFirstSetups = params.String("first_setup") == "diagonal"
	return planning.Apply(from.Result, planning.Settings{Settings: settings, Name: from.name, ReadEarlier: readEarlier})
}
