package jsonshop

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// A value is a part of a valid JSON text, not yet decoded, and the path to it.
type value struct {
	raw  []byte
	path string
}

func (v value) exists() bool   { return len(v.raw) > 0 && string(v.raw) != "null" }
func (v value) is(b byte) bool { return len(v.raw) > 0 && v.raw[0] == b }

func (v value) errorf(format string, args ...any) error {
	return fmt.Errorf("%s %w", strings.TrimPrefix(v.path, "$."), fmt.Errorf(format, args...))
}

// list returns the elements of an array, of which there may be up to limit.
func (v value) list(limit int) ([]value, error) {
	if !v.is('[') {
		return nil, v.errorf("should be a list")
	}
	var elements []value
	for raw := range v.parts {
		if len(elements) == limit {
			return nil, draft.ErrTooLarge
		}
		elements = append(elements, value{raw, fmt.Sprintf("%s[%d]", v.path, len(elements))})
	}
	return elements, nil
}

// parts yields the elements of an array, or the keys and values of an object in
// turn. Unlike a json.Decoder it copies nothing, which keeps large files cheap.
func (v value) parts(yield func([]byte) bool) {
	inner := bytes.TrimSpace(v.raw[1 : len(v.raw)-1])
	start, depth, inString := 0, 0, false
	for index := 0; index < len(inner); index++ {
		switch b := inner[index]; {
		case b == '"':
			inString = !inString
		case b == '\\':
			index++
		case inString:
		case b == '[', b == '{':
			depth++
		case b == ']', b == '}':
			depth--
		case depth == 0 && (b == ',' || b == ':'):
			if !yield(bytes.TrimSpace(inner[start:index])) {
				return
			}
			start = index + 1
		}
	}
	if len(inner) > 0 {
		yield(bytes.TrimSpace(inner[start:]))
	}
}

// An object holds the members that have not been taken yet, by key in small letters.
type object struct {
	value
	members map[string]value
}

func (v value) object() (object, error) {
	const mostMembers = 1000
	o := object{v, map[string]value{}}
	if !v.is('{') {
		return o, v.errorf("should be an object")
	}
	var key value
	for raw := range v.parts {
		if key.raw == nil {
			key.raw = raw
			continue
		}
		name := strings.ToLower(key.text())
		member := value{raw, v.path + "." + strings.Trim(text.Quote(key.text()), `"`)}
		if _, twice := o.members[name]; twice {
			return o, member.errorf("is given twice")
		}
		if len(o.members) == mostMembers {
			return o, v.errorf("has more than %d keys", mostMembers)
		}
		o.members[name], key.raw = member, nil
	}
	return o, nil
}

// take removes and returns the member with the first of the keys that there is.
func (o object) take(keys ...string) value {
	for _, key := range keys {
		if member, ok := o.members[key]; ok {
			delete(o.members, key)
			return member
		}
	}
	return value{path: o.path + "." + keys[0]}
}

// text returns a string, or else the value as it is written.
func (v value) text() string {
	var s string
	if !v.exists() || v.is('"') && json.Unmarshal(v.raw, &s) == nil {
		return s
	}
	return string(v.raw)
}

// store puts a number into a series. Only where isSigned may it be negative.
func (v value) store(series *number.Series, index int, isSigned bool) error {
	if !v.exists() {
		return v.errorf("is missing")
	}
	n, err := number.ParseSigned(strings.TrimSpace(v.text()), '.')
	if n.Units < 0 && !isSigned {
		err = number.ErrNegative
	} else if err == nil {
		err = series.Set(index, n)
	}
	if err != nil {
		return v.errorf("= %s %w", text.Quote(v.text()), err)
	}
	return nil
}

// storeMoment puts a number into a series, or a calendar date into its dates. It
// reports whether there was a number.
func (v value) storeMoment(series *number.Series, dates *draft.Dates, index int, isSigned bool) (bool, error) {
	switch written := strings.TrimSpace(v.text()); {
	case written == "", number.IsDash(written):
		return false, nil
	case date.Is(written):
		dates.Set(index, len(series.Values), written, strings.TrimPrefix(v.path, "$."))
		return false, nil
	}
	return true, v.store(series, index, isSigned)
}

// storeTime puts a processing time into a series. "-" skips the machine.
func (v value) storeTime(series *number.Series, index int) error {
	switch {
	case !v.exists():
		return v.errorf(`is missing; write 0 if the job passes the machine without work, or "-" if it skips it`)
	case v.is('"') && number.IsDash(v.text()):
		series.SetAbsent(index)
		return nil
	}
	return v.store(series, index, false)
}

// length returns the number of elements in an array.
func (v value) length() (length int) {
	if v.is('[') {
		for range v.parts {
			length++
		}
	}
	return length
}

// each passes the elements of an array of count numbers or strings to take.
func (v value) each(count int, take func(index int, element value) error) error {
	switch length := v.length(); {
	case !v.exists():
		return v.errorf("is missing")
	case !v.is('[') || bytes.ContainsAny(v.raw[1:], "[{"):
		return v.errorf("should be a list of numbers")
	case length != count:
		return v.errorf("has %s, not %d", text.Count(length, "number"), count)
	}
	index := 0
	for raw := range v.parts {
		// The element's path is spelled out only for an error: most are never needed.
		if err := take(index, value{raw: raw}); err != nil {
			return fmt.Errorf("%s[%d]%w", strings.TrimPrefix(v.path, "$."), index, err)
		}
		index++
	}
	return nil
}
