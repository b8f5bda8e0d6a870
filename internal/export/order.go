package export

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"example.com/mh/framework"
)

// ReadOrder returns the order of size jobs in data: a JSON result, a schedule in
// .csv or .xlsx, or a typed list of jobs' names or numbers from 1. names is nil
// if the jobs have none. A name wins over a number.
func ReadOrder(data []byte, names []string, size int) (framework.Order, error) {
	jobs := newRoster(names, size)
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return jobs.fromWorkbook(data)
	}
	// Of the code pages, the right one is that in which the names are known.
	var first error
	for _, candidate := range encodingsOf(data) {
		text, err := candidate.NewDecoder().Bytes(data)
		if err == nil {
			var order framework.Order
			if order, err = jobs.fromText(strings.TrimSpace(strings.TrimPrefix(string(text), "\ufeff"))); err == nil {
				return order, nil
			}
		}
		if first == nil {
			first = err
		}
	}
	return nil, first
}

func encodingsOf(data []byte) []encoding.Encoding {
	switch {
	case len(data) < 2:
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		return []encoding.Encoding{unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)}
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0:
		return []encoding.Encoding{unicode.UTF16(unicode.BigEndian, unicode.UseBOM)}
	case !utf8.Valid(data):
		return []encoding.Encoding{
			charmap.Windows1252, charmap.Windows1250, charmap.Windows1251, charmap.Windows1253, charmap.Windows1254,
			japanese.ShiftJIS, korean.EUCKR, simplifiedchinese.GBK, traditionalchinese.Big5, charmap.Macintosh, charmap.CodePage850,
		}
	}
	return []encoding.Encoding{encoding.Nop}
}

func (r *roster) fromText(text string) (framework.Order, error) {
	if strings.HasPrefix(text, "{") && (strings.Contains(text, `":`) || json.Valid([]byte(text))) {
		return r.fromResult(text)
	}
	if separator, ok := scheduleSeparator(text); ok {
		return r.fromCSV(text, separator)
	}
	return r.order(r.split(text), r.find)
}

// schema is the newest version of results that can be read.
const schema = 1

// fromResult goes by the result's names if the jobs have names too, so that the
// rows of their table may have been sorted since.
func (r *roster) fromResult(text string) (framework.Order, error) {
	var result struct {
		Schema float64
		Order  []json.Number
		Names  []string
	}
	err := json.Unmarshal([]byte(text), &result)
	switch {
	case result.Schema > schema:
		return nil, fmt.Errorf("the result has schema %v and was written by a newer mh; this one reads schema %d", result.Schema, schema)
	case err != nil:
		return nil, fmt.Errorf("this is not a result of mh: %w", err)
	case result.Order == nil:
		return nil, errors.New(`this JSON has no "order", so it is not a result of mh`)
	case r.names != nil && len(result.Names) == len(result.Order):
		return r.order(result.Names, r.findName)
	}
	positions := make([]string, len(result.Order))
	for index, position := range result.Order {
		positions[index] = position.String()
	}
	return r.order(positions, r.findNumber)
}
