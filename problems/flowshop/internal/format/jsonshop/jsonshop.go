// Package jsonshop reads instances in JSON: mh's own form, and two forms of others
// that say what their numbers are.
package jsonshop

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/sheet"
)

// schema is the newest version of mh's own form.
const schema = 1

var opening = regexp.MustCompile(`^\s*(//.*\s*)*(\{\s*["}]|\[\s*[\[{\]])`)

// Recognise reports whether a text starts as JSON does.
func Recognise(content string) bool { return opening.MatchString(content[:min(len(content), 4096)]) }

// Read returns the instance that part selects.
func Read(content, part string, options draft.Options) (*draft.Draft, error) {
	raw := []byte(content)
	if err := checkSyntax(raw); err != nil {
		return nil, err
	}
	root := value{raw: bytes.TrimSpace(raw), path: "$"}
	instances := []value{root}
	if root.is('[') && bytes.HasPrefix(bytes.TrimSpace(root.raw[1:]), []byte("{")) {
		var err error
		instances, err = root.list(draft.MaxInstances)
		if err != nil {
			return nil, err
		}
	}
	names := make([]string, len(instances))
	for index, instance := range instances {
		if o, err := instance.object(); err == nil && len(instances) > 1 {
			names[index] = o.take("name").text()
		}
	}
	index, err := sheet.Choose(part, names)
	if err != nil {
		return nil, err
	}
	d := &draft.Draft{}
	d.Among(names, index)
	return d, read(d, instances[index], options)
}

func checkSyntax(raw []byte) error {
	if json.Valid(raw) {
		return nil
	}
	err := json.Unmarshal(raw, new(struct{}))
	if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
		return fmt.Errorf("line %d: this is not valid JSON: %w", 1+bytes.Count(raw[:syntax.Offset], []byte("\n")), err)
	}
	return err
}

func read(d *draft.Draft, instance value, options draft.Options) error {
	rows := options.Rows
	if instance.is('[') {
		return readMatrix(d, instance, rows)
	}
	o, err := instance.object()
	if err != nil {
		return err
	}
	has := func(key string) bool { return o.members[key].exists() }
	switch {
	case has("schema") && (has("order") || has("values")):
		return draft.ErrResult
	case has("allmachines"):
		return readTimefold(d, o)
	case o.members["jobs"].is('['):
		if rows == draft.Machines {
			return errors.New("--rows machines contradicts the file, which lists jobs")
		}
		return readOwn(d, o, options.PerPiece)
	case has("jobs") && has("machines"):
		return readSized(d, o, rows)
	}
	return errors.New(`this JSON is no instance that mh knows; write it as {"jobs": [{"name": "A", "times": [3, 5]}, ...]}`)
}
