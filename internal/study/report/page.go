package report

import (
	"bytes"
	"embed"
	"fmt"
	"html/template"
	"maps"
	"slices"
	"strings"

	"example.com/mh/internal/study/chart"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/support/table"
)

var (
	//go:embed *.html
	templates embed.FS
	//go:embed page.css
	pageStyle string
)

// A page is what page.html shows.
type page struct {
	Title, Sentence, Evidence      string
	Style                          template.CSS
	Setup, Provenance              []Fact
	Warnings                       []string
	Sizes, Ranks, Tests, Instances table.Table
	Intervals, Effects, Targets    table.Table
	// Family says which tests Holm's correction covers.
	Family string
	Legend []key
	Panels []panel
	// Undrawn counts the configurations that the charts leave out.
	Undrawn        int
	Configurations []listing
}

type key struct{ Name, Colour string }

// A listing shows what a configuration was. Facts name its files and variables.
type listing struct {
	Name  string
	Facts []Fact
	Files []Fact
}

// HTML returns a page that needs no network and no script. The folder supplies
// the text of the configurations.
func (r *Report) HTML(title string, folder *experiment.Folder) ([]byte, error) {
	panels, err := r.panels()
	if err != nil {
		return nil, err
	}
	p := page{
		Title: title, Style: template.CSS(pageStyle + tabStyle(len(panels))), Setup: r.Setup(), Warnings: r.Warnings(),
		Sizes: r.mainSizes(), Ranks: r.Ranks(), Tests: r.testsOf(r.mainPairs()), Instances: r.Instances(),
		Intervals: r.Intervals(), Effects: r.effectsOf(r.mainPairs()), Family: "all pairs",
		Panels: panels, Undrawn: len(r.names) - len(r.drawn()), Configurations: r.listings(folder),
		Provenance: []Fact{{"mh", list(r.distinct(build))}, {"Machine", list(r.distinct(machine))}, {"Kernel", list(r.distinct(kernel))}},
	}
	p.Sentence, p.Evidence = r.Verdict()
	if r.control != noControl {
		p.Family = "the tests against the control alone"
	}
	if r.results.Conditions.Target != "" {
		p.Targets = r.Targets()
	}
	var drawn []chart.Series
	for _, configuration := range r.drawn() {
		drawn = append(drawn, chart.Series{Name: r.names[configuration]})
	}
	p.Legend = legend(drawn)
	return render("page.html", p)
}

func legend(series []chart.Series) (keys []key) {
	for i, one := range series {
		colour := chart.Colour(i)
		keys = append(keys, key{one.Name, fmt.Sprintf("#%02x%02x%02x", colour.R, colour.G, colour.B)})
	}
	return keys
}

func render(name string, content any) ([]byte, error) {
	layout, err := template.ParseFS(templates, name, "parts.html")
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = layout.Execute(&text, content)
	return text.Bytes(), err
}

// tabStyle shows the panel whose radio button is checked.
func tabStyle(panels int) (style string) {
	for i := range panels {
		style += fmt.Sprintf("#charts:has(#tab%d:checked) #panel%[1]d { display: grid; }\n", i)
	}
	return style
}

// listings shows the text of each file once, however many configurations use it.
func (r *Report) listings(folder *experiment.Folder) (listings []listing) {
	shownBy := map[experiment.File]string{}
	for _, e := range r.entrants {
		if e.rival != nil {
			listings = append(listings, listing{Name: e.label, Facts: []Fact{{"imported from", e.rival.Path}}})
			continue
		}
		configuration := r.results.Configurations[e.configuration]
		l := listing{Name: e.label}
		if !strings.HasSuffix(e.name, e.label) {
			l.Facts = append(l.Facts, Fact{"name", e.name})
		}
		for _, name := range slices.Sorted(maps.Keys(configuration.Vars)) {
			l.Facts = append(l.Facts, Fact{"var." + name, configuration.Vars[name]})
		}
		for _, override := range configuration.Overrides {
			l.Facts = append(l.Facts, Fact{"--" + override.Flag, override.Path + "=" + override.Value})
		}
		for _, file := range configuration.Plugins {
			l.Facts = append(l.Facts, Fact{"plugin " + file.Plugin, file.Path + ", SHA-256 " + file.SHA256})
		}
		for _, file := range append(configuration.Sources(), configuration.VarFiles...) {
			if other, shown := shownBy[file]; shown {
				l.Facts = append(l.Facts, Fact{file.Name, "as for " + quote(other)})
				continue
			}
			text, err := folder.Content(file)
			if err != nil {
				text = []byte(err.Error())
			}
			shownBy[file] = l.Name
			l.Files = append(l.Files, Fact{file.Name, fmt.Sprintf("%.20000s", strings.ToValidUTF8(string(text), "?"))})
		}
		listings = append(listings, l)
	}
	return listings
}
