package scaffold

import (
	"bytes"
	"embed"
	"fmt"
	"path/filepath"
	"slices"
	"text/template"

	"github.com/rogpeppe/go-internal/txtar"

	"example.com/mh/framework"
)

// Each template is an archive of files.
//
//go:embed templates
var templates embed.FS

func roleTemplate(language string, role framework.Role) string {
	return fmt.Sprintf("templates/%s/%s.txtar", language, role)
}

// componentName returns the name of the component in the templates of a role.
func componentName(role framework.Role) string {
	return map[framework.Role]string{
		framework.RoleProblem:       "tour",
		framework.RoleConstructor:   "shortest_first",
		framework.RoleNeighbourhood: "near_swap",
		framework.RoleAcceptance:    "shrinking_threshold",
		framework.RoleMemory:        "recent_items",
		framework.RoleMutation:      "reverse_slice",
		framework.RoleRecombinator:  "keep_head",
		framework.RoleDistance:      "displacement",
		framework.RoleSelection:     "elite_and_any",
		framework.RolePopulation:    "replace_worst",
		framework.RoleSearch:        "hill_climber",
		framework.RoleRemoval:       "every_other",
		framework.RoleInsertion:     "one_by_one",
	}[role]
}

// templateData is what the templates can refer to.
type templateData struct {
	Name, Language, Role, Component string
	CopySDK                         bool
}

// Head returns the type and label of the component's block.
func (f templateData) Head() string { return fmt.Sprintf("%s %q", f.Role, f.Name+"."+f.Component) }

// Parent returns the type and label of the block in the paper's configuration that has
// a slot for the role, or "" if that block is the genetic search itself.
func (f templateData) Parent() string {
	switch framework.Role(f.Role) {
	case framework.RoleConstructor, framework.RoleSelection:
		return `population "steady_state"`
	case framework.RoleNeighbourhood, framework.RoleAcceptance, framework.RoleMemory:
		return `search "stochastic"`
	case framework.RoleRemoval, framework.RoleInsertion:
		return `mutation "ruin_recreate"`
	default:
		return ""
	}
}

// CalledPerMove reports whether the example calls across processes for each move.
func (f templateData) CalledPerMove() bool {
	return f.Language == Python && slices.Contains([]framework.Role{
		framework.RoleNeighbourhood, framework.RoleAcceptance, framework.RoleMemory, framework.RoleSearch,
	}, framework.Role(f.Role))
}

// render returns the plugin's own files, by slash-separated path.
func (o Options) render() (map[string][]byte, error) {
	known := templateData{
		Name: filepath.Base(o.Folder), Language: o.Language, Role: string(o.Role), Component: componentName(o.Role), CopySDK: o.SDK == "",
	}
	files := map[string][]byte{}
	for _, path := range []string{"templates/example.txtar", "templates/" + o.Language + "/common.txtar", roleTemplate(o.Language, o.Role)} {
		archive, err := template.ParseFS(templates, path)
		if err != nil {
			return nil, err
		}
		var text bytes.Buffer
		if err := archive.Execute(&text, known); err != nil {
			return nil, err
		}
		for _, file := range txtar.Parse(text.Bytes()).Files {
			files[file.Name] = file.Data
		}
	}
	return files, nil
}
