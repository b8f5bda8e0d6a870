// Package text turns the bytes of a text file into a string, whichever program
// and system saved it, and cuts it into lines.
package text

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// sampleSize is how many bytes are looked at to tell an encoding.
const sampleSize = 16 << 10

// ErrBinary is returned for content that is not text.
var ErrBinary = errors.New("the file is neither text nor an .xlsx workbook")

// Decode returns the text of data, which must not change afterwards, and the
// name of its encoding unless that is UTF-8. A legacy code page is not marked in
// a file, so the likeliest is taken; familiar says which words speak for one.
func Decode(data []byte, familiar func(word string) bool) (text, name string, err error) {
	if wide, wideName := wideEncoding(data); wide != nil {
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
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
		page := likeliestPage(data, familiar)
		if data, err = page.encoding.NewDecoder().Bytes(data); err != nil {
			return "", "", ErrBinary
		}
		name = "not Unicode, taken as " + page.name
	}
	// Sharing the bytes keeps the largest files from being held twice.
	text = unsafe.String(unsafe.SliceData(data), len(data)) //nolint:gosec // data never changes
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x00\x1a")
	return unfence(text), name, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16
// also by the zero bytes of its digits.
func wideEncoding(data []byte) (encoding.Encoding, string) {
	var zeros [2]int
	sample := data[:min(len(data), sampleSize)]
	for index, b := range sample {
		if b == 0 {
			zeros[index%2]++
		}
	}
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch quarter := len(sample) / 4; {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32"
	case marked("\xff\xfe"), marked("\xfe\xff"), zeros[1] > quarter && zeros[0] < zeros[1]/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	case zeros[0] > quarter && zeros[1] < zeros[0]/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16"
	}
	return nil, ""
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
	const crowdedWeight = 8
	balance := 0
	for index := 0; index < len(data); {
		r, size := utf8.DecodeRune(data[index:])
		switch {
		case size > 1:
			balance++
		case r != utf8.RuneError:
		case index > 0 && data[index-1] >= utf8.RuneSelf, index+1 < len(data) && data[index+1] >= utf8.RuneSelf:
			balance -= crowdedWeight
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
