// Package text turns the bytes of a text file into a string, whichever program
// and system saved it, and cuts it into lines.
package text

import (
	"errors"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/charmap"

	"example.com/mh/internal/support/charset"
)

// sampleSize is how many bytes are looked at to tell text from binary data.
const sampleSize = 16 << 10

// ErrBinary is returned for content that is not text.
var ErrBinary = errors.New("the file is neither text nor an .xlsx workbook")

// Decode returns the text of data, which must not change afterwards, and the
// name of its encoding unless that is UTF-8. A legacy code page is not marked in
// a file, so the likeliest is taken; familiar says which words speak for one.
func Decode(data []byte, familiar func(word string) bool) (text, name string, err error) {
	if wide, wideName := charset.Wide(data); wide != nil {
		data, err = wide.NewDecoder().Bytes(data)
		if err != nil {
			return "", "", ErrBinary
		}
		name = wideName
	}
	if isBinary(data) {
		return "", "", ErrBinary
	}
	switch {
	case utf8.Valid(data):
	case isMostlyUTF8(data):
		data, name = mendUTF8(data), "UTF-8 with stray Windows-1252 bytes"
	default:
		page := charset.Likeliest(data, familiar)
		data, err = page.Encoding.NewDecoder().Bytes(data)
		if err != nil {
			return "", "", ErrBinary
		}
		name = "not Unicode, taken as " + page.Name
	}
	// Sharing the bytes keeps the largest files from being held twice.
	text = unsafe.String(unsafe.SliceData(data), len(data)) //nolint:gosec // data never changes
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x00\x1a")
	return unfence(text), name, nil
}

func isBinary(data []byte) bool {
	sample := data[:min(len(data), sampleSize)]
	controls := 0
	for _, b := range sample {
		if b < '\t' || b > '\r' && b < 0x1a {
			controls++
		}
	}
	return controls > 2+len(sample)/25
}

// isMostlyUTF8 tells stray bytes, which stand alone among ASCII, from two-byte
// code pages, in which many pairs are valid UTF-8 by chance.
func isMostlyUTF8(data []byte) bool {
	const adjacentWeight = 8
	balance := 0
	for index := 0; index < len(data); {
		r, size := utf8.DecodeRune(data[index:])
		switch {
		case size > 1:
			balance++
		case r != utf8.RuneError:
		case index > 0 && data[index-1] >= utf8.RuneSelf, index+1 < len(data) && data[index+1] >= utf8.RuneSelf:
			balance -= adjacentWeight
		default:
			balance--
		}
		index += size
	}
	return balance > 0
}

func mendUTF8(data []byte) []byte {
	mended := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		mended, data = utf8.AppendRune(mended, r), data[size:]
	}
	return mended
}

// unfence removes the Markdown code fence that comes along with a paste, and
// keeps the lines' numbers.
func unfence(text string) string {
	end := strings.IndexAny(text, "\r\n")
	if !strings.HasPrefix(text, "```") || end < 0 {
		return text
	}
	return strings.TrimSuffix(strings.TrimRight(text[end:], " \r\n"), "```")
}
