package charset_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"example.com/mh/internal/support/charset"
)

func TestWideTextIsDecodedWithOrWithoutAMark(t *testing.T) {
	for _, saved := range []encoding.Encoding{
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		for _, text := range []string{"1", "3 1 2", "\ufeff切断", "# Stützle\nsteps = 5\n"} {
			data, _ := saved.NewEncoder().String(text)
			wide, _ := charset.Wide([]byte(data))
			if wide == nil {
				t.Fatalf("%q in %v is not recognised", text, saved)
			}
			if got, err := wide.NewDecoder().String(data); err != nil || got != strings.TrimPrefix(text, "\ufeff") {
				t.Errorf("%q in %v reads as %q, %v", text, saved, got, err)
			}
		}
	}
}

func TestOtherDataIsNotWide(t *testing.T) {
	for _, data := range []string{"", "1", "3 1 2", "Säge", "1 2 3 4 5 6\x00\x00", strings.Repeat("\x00", 64)} {
		if _, name := charset.Wide([]byte(data)); name != "" {
			t.Errorf("%q is taken for %s", data, name)
		}
	}
}

func TestTheLikeliestCodePageGivesTheTextBack(t *testing.T) {
	texts := map[string]string{"Windows-1252": "Gehäuse schweißen", "Windows-1250": "Część górna", "Windows-1251": "Резка корпуса"}
	for page := range charset.CodePages() {
		if text, ok := texts[page.Name]; ok {
			data, _ := page.Encoding.NewEncoder().String(text)
			if got := charset.Likeliest([]byte(data), func(string) bool { return false }); got.Name != page.Name {
				t.Errorf("%q is taken for %s", text, got.Name)
			}
			delete(texts, page.Name)
		}
	}
	if len(texts) > 0 {
		t.Errorf("not listed: %v", texts)
	}
}
