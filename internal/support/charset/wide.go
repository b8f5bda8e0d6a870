// Package charset tells the encoding of a text file: UTF-16 and UTF-32 by their
// form, and a legacy code page by which one gives plausible words.
package charset

import (
	"bytes"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// sampleSize is how many bytes are looked at to tell an encoding.
const sampleSize = 16 << 10

// Wide recognises UTF-16 and UTF-32 by a byte-order mark, or by the zero bytes
// of their ASCII characters. For any other data it returns nil.
func Wide(data []byte) (wide encoding.Encoding, name string) {
	sample := data[:min(len(data), sampleSize)]
	var zeros [4]int // By position modulo 4.
	for index, b := range sample {
		if b == 0 {
			zeros[index%4]++
		}
	}
	even, odd, quarter := zeros[0]+zeros[2], zeros[1]+zeros[3], len(sample)/4
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"), zeros[3] == quarter && 4*zeros[0] < zeros[2]:
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32"
	case quarter > 0 && zeros[0] == quarter && 4*zeros[3] < zeros[1]:
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM), "UTF-32"
	case marked("\xff\xfe"), marked("\xfe\xff"), odd > quarter && 4*even < odd:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	case even > quarter && 4*odd < even:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16"
	}
	return nil, ""
}
