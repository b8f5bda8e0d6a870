// Package plan reads an order of jobs, and their operations, from any file that mh
// writes for a result. It also reads an order that a person has typed.
package plan

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/support/charset"
)

// Gone stands in a [Plan] for a job that the instance no longer has.
const Gone = -1

// A Plan is an order that was read.
type Plan struct {
	// Jobs holds positions in the instance's file, from 0, or [Gone].
	Jobs []int
	// GoneNames names the jobs that are gone, in their order.
	GoneNames []string
	// Operations holds those of the plan, in the order of its file, and Unit is that of
	// their times. There are none in a list or a checkpoint, in a chart of more than
	// 50,000, or in any plan of more than 500,000.
	Operations []Operation
	Unit       string
	// Past holds what the plan keeps of the work before it.
	Past []Fact
	// Entries holds the text of each of Jobs, if [ReadRoutes] found only a list.
	Entries []string
	// Warnings say where the match of jobs is a guess, and what of the file is not used.
	Warnings []string
	// checked is set if the file's edits are among the warnings, or if it is not made for editing.
	checked bool
}

// Read returns the order in data, which must hold each job exactly once.
func Read(data []byte, items problem.Items) (Plan, error) {
	return newRoster(items, false).read(data)
}

// ReadEarlier is [Read] for a plan of another day. If mh wrote it and the jobs
// have names, it may lack some jobs, and hold others that are gone.
func ReadEarlier(data []byte, items problem.Items) (Plan, error) {
	return newRoster(items, items.Names != nil).read(data)
}

func (r *roster) read(data []byte) (best Plan, firstErr error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return r.fromWorkbook(data)
	case bytes.HasPrefix(data, []byte("mh-checkpoint ")):
		return Plan{}, errors.New("this is a checkpoint, which only --start of mh run and mh solve can read, and --order of mh eval")
	}
	// Of the code pages, the right one is that in which most names are known.
	for _, candidate := range encodingsOf(data) {
		var plan Plan
		text, err := candidate.NewDecoder().Bytes(data)
		if err == nil {
			plan, err = r.fromText(strings.TrimSpace(strings.TrimPrefix(string(text), "\ufeff")))
		}
		switch {
		case err == nil && plan.GoneNames == nil:
			return plan, nil
		case err == nil && (best.Jobs == nil || len(plan.GoneNames) < len(best.GoneNames)):
			best = plan
		case firstErr == nil:
			firstErr = err
		}
	}
	if best.Jobs != nil {
		return best, nil
	}
	return Plan{}, firstErr
}

func encodingsOf(data []byte) []encoding.Encoding {
	if wide, _ := charset.Wide(data); wide != nil {
		return []encoding.Encoding{wide}
	}
	if utf8.Valid(data) {
		return []encoding.Encoding{encoding.Nop}
	}
	var all []encoding.Encoding
	for page := range charset.CodePages() {
		all = append(all, page.Encoding)
	}
	return all
}

func (r *roster) fromText(text string) (Plan, error) {
	if isResult(text) {
		return r.fromResult(text)
	}
	if isChart(text) {
		return r.fromChart(text)
	}
	if header := scheduleHeader.FindStringSubmatch(text); header != nil {
		return r.fromCSV(text, rune(header[1][0]))
	}
	return r.complete(r.split(text), r.find)
}
