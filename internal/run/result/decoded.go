package result

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
)

// maxDecodedLines keeps a long solution from pushing its value off the screen.
const maxDecodedLines = 40

// Decoded is what an order stands for.
type Decoded struct {
	// Solution is nil if the problem does not say.
	Solution json.RawMessage `json:"solution,omitempty"`
	// DecodeWarning says why the problem failed to. The order and its value stand.
	DecodeWarning string `json:"-"`
}

// decode asks the problem, unless that has a schedule, which is written to files instead.
func (s solution) decode() Decoded {
	decoder, decodes := s.problem.(framework.Decoder)
	if _, schedules := s.problem.(problem.Scheduler); schedules || !decodes {
		return Decoded{}
	}
	decoded, err := decoder.Decode(s.order)
	var encoded []byte
	if err == nil {
		encoded, err = json.Marshal(decoded)
	}
	if err != nil {
		return Decoded{DecodeWarning: "the result shows the order only, which could not be decoded: " + err.Error()}
	}
	if string(encoded) == "null" {
		return Decoded{}
	}
	return Decoded{Solution: encoded}
}

// addSolution shows the solution, or the order if there is none.
func (d Decoded) addSolution(text *summary, order Sequence) {
	if d.Solution == nil {
		order.addTo(text)
		return
	}
	lines := asLines(d.Solution)
	if len(lines) > maxDecodedLines {
		rest := fmt.Sprintf("... and %d more lines; --json gives all", len(lines)-maxDecodedLines+1)
		lines = append(lines[:maxDecodedLines-1], rest)
	}
	label := "solution"
	for _, line := range lines {
		text.add(label, line)
		label = ""
	}
}

// asLines writes a JSON value for a person. An object takes a line for each key, and a
// list of lists or objects a line for each of them.
func asLines(value json.RawMessage) []string {
	members := membersOf(value)
	if value[0] == '"' {
		return strings.Split(strings.TrimRight(asLine(value), "\n"), "\n")
	}
	if len(members) == 0 || value[0] == '[' && !isNested(members[0].value) {
		return []string{asLine(value)}
	}
	var lines []string
	for _, member := range members {
		if value[0] == '[' {
			lines = append(lines, asLine(member.value))
			continue
		}
		below := asLines(member.value)
		if len(below) == 1 {
			lines = append(lines, member.label+below[0])
			continue
		}
		lines = append(lines, strings.TrimSpace(member.label))
		for _, line := range below {
			lines = append(lines, "  "+line)
		}
	}
	return lines
}

// asLine writes a JSON value without quotes, and without its outermost brackets.
func asLine(value json.RawMessage) string {
	if value[0] == '"' {
		var text string
		_ = json.Unmarshal(value, &text) // The value is valid.
		return text
	}
	if !isNested(value) {
		return string(value)
	}
	var words []string
	for _, member := range membersOf(value) {
		word := asLine(member.value)
		if isNested(member.value) {
			word = "(" + word + ")"
		}
		words = append(words, member.label+word)
	}
	if words == nil {
		return "none"
	}
	return strings.Join(words, ", ")
}

func isNested(value json.RawMessage) bool { return value[0] == '[' || value[0] == '{' }

// A member is a part of a JSON list or object. In an object, its label is "KEY: ".
type member struct {
	label string
	value json.RawMessage
}

// membersOf returns the members of a valid JSON value in the order in which they were written.
func membersOf(value json.RawMessage) []member {
	if !isNested(value) {
		return nil
	}
	var members []member
	decoder := json.NewDecoder(bytes.NewReader(value))
	_, _ = decoder.Token() // The opening bracket.
	for decoder.More() {
		var next member
		if value[0] == '{' {
			key, _ := decoder.Token()
			next.label = fmt.Sprint(key, ": ")
		}
		_ = decoder.Decode(&next.value)
		members = append(members, next)
	}
	return members
}
