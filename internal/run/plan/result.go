package plan

import (
	"encoding/json"
	"errors"
	"fmt"
	"html"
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
}

func isResult(text string) bool {
	return strings.HasPrefix(text, "{") && (strings.Contains(text, `":`) || json.Valid([]byte(text)))
}

// fromResult goes by the result's names if the jobs have names too, so that the
// rows of their table may have been sorted since.
func (r *roster) fromResult(text string) (Plan, error) {
	var result sequence
	err := json.Unmarshal([]byte(text), &result)
	switch {
	case result.Schema > schema:
		return Plan{}, fmt.Errorf("the result has schema %v and was written by a newer mh; this one reads schema %d", result.Schema, schema)
	case err != nil:
		return Plan{}, fmt.Errorf("this is not a result of mh: %w", err)
	case result.Order == nil:
		return Plan{}, errors.New(`this JSON has no "order", so it is not a result of mh`)
	case r.Names != nil && len(result.Names) == len(result.Order):
		return r.match(result.Names, result.Fingerprints)
	}
	positions := make([]string, len(result.Order))
	for index, position := range result.Order {
		positions[index] = position.String()
	}
	return r.complete(positions, r.findNumber)
}

const metadataStart, metadataEnd = `<metadata id="mh-order">`, "</metadata>"

// Metadata returns the SVG element by which a chart keeps the order of a result.
func Metadata(result []byte) (string, error) {
	var kept sequence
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
