package catalogue

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/plugins/builtin"
)

var update = flag.Bool("update", false, "rewrite docs/components.md")

const preface = `# Components

<!-- Generated from the declarations: go test ./internal/author/catalogue -update -->

Every built-in component, by role. ` + "`mh describe NAME`" + ` prints the same for one of them.
[The language](language.md) explains slots, ` + "`when`, `stop`" + ` and the instance's temperature.
`

func TestReferencePageIsCurrent(t *testing.T) {
	path := filepath.Join(testenv.Root(), "docs", "components.md")
	want := reference(builtin.Registry().Components())
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, string(got)); diff != "" {
		t.Errorf("docs/components.md is stale; run go test ./internal/author/catalogue -update\n%s", diff)
	}
}

func reference(components []framework.Component) string {
	var index, body strings.Builder
	headings := map[string]int{}
	for k, component := range components {
		if k == 0 || component.Role != components[k-1].Role {
			fmt.Fprintf(&index, "\n- **%s**:", component.Role)
			fmt.Fprintf(&body, "\n## Role: %s\n", component.Role)
		} else {
			index.WriteString(",")
		}
		anchor := component.Name
		if earlier := headings[component.Name]; earlier > 0 { // Markdown numbers equal headings.
			anchor += fmt.Sprintf("-%d", earlier)
		}
		headings[component.Name]++
		fmt.Fprintf(&index, " [%s](#%s)", component.Name, anchor)
		body.WriteString(section(component))
	}
	return preface + index.String() + "\n" + body.String()
}

func section(component framework.Component) string {
	var text strings.Builder
	fmt.Fprintf(&text, "\n### %s\n\n%s\n", component.Name, component.Help)
	if component.Source != "" {
		fmt.Fprintf(&text, "Source: %s.\n", component.Source)
	}
	if len(component.Params)+len(component.Slots) > 0 {
		text.WriteString("\n| Setting or block | Takes | If left out | Meaning |\n|---|---|---|---|\n")
	}
	for _, param := range component.Params {
		fmt.Fprintf(&text, "| `%s` | %s | %s | %s |\n", param.Name, values(param), defaultValue(param), param.Help)
	}
	for _, slot := range component.Slots {
		fmt.Fprintf(&text, "| `%s \"…\" {}` | %s | %s | %s |\n", slot.Key(), blockCount(slot), defaultBlocks(slot), slot.Help)
	}
	return text.String()
}
