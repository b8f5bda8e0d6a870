package charset

import (
	"bytes"
	"iter"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// A CodePage is a legacy code page. Text decoded with the wrong one is full of
// letters that no language written in it uses together.
type CodePage struct {
	Name     string
	Encoding encoding.Encoding
	// alphabets holds, for each language of a one-byte page, its small letters
	// beyond ASCII.
	alphabets []string
	// low and high bound the first bytes of the common characters of a
	// two-byte page.
	low, high byte
}

// pages lists the candidates; of equally likely ones the first is taken.
var pages = []CodePage{
	{Name: "Windows-1252", Encoding: charmap.Windows1252, alphabets: []string{
		"äöüßé", "àâçéèêëîïôùûœ", "áéíóúñü", "áâãàçéêíóôõú", "àèéìòù", "åäöæøé",
	}},
	{Name: "Windows-1250", Encoding: charmap.Windows1250, alphabets: []string{
		"ąćęłńóśźż", "áčďéěíňóřšťúůýžľô", "áéíóöőúüű", "ăâîşţ", "čćđšž",
	}},
	{Name: "Windows-1254", Encoding: charmap.Windows1254, alphabets: []string{"çğıiöşü"}},
	{Name: "Windows-1251", Encoding: charmap.Windows1251, alphabets: []string{"абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє"}},
	{Name: "Windows-1253", Encoding: charmap.Windows1253, alphabets: []string{"αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώ"}},
	{Name: "Shift JIS", Encoding: japanese.ShiftJIS, low: 0x81, high: 0x98},
	{Name: "EUC-KR", Encoding: korean.EUCKR, low: 0xb0, high: 0xc8},
	{Name: "GBK", Encoding: simplifiedchinese.GBK, low: 0xb0, high: 0xd7},
	{Name: "Big5", Encoding: traditionalchinese.Big5, low: 0xa4, high: 0xc6},
	{Name: "Mac Roman", Encoding: charmap.Macintosh, alphabets: []string{"äöüß", "àâçéèêëîïôùû", "áéíóúñ"}},
	{Name: "code page 850", Encoding: charmap.CodePage850, alphabets: []string{"äöüß", "àâçéèêëîïôùû", "áéíóúñ"}},
}

// CodePages lists the code pages that mh reads, the most common first.
func CodePages() iter.Seq[CodePage] { return slices.Values(pages) }

// familiarBonus is what a known heading counts for, in letters.
const familiarBonus = 8

// Likeliest returns the code page in which data reads most like a language.
// familiar says which words are expected, and so count in favour of a page.
func Likeliest(data []byte, familiar func(word string) bool) CodePage {
	sample := invalidLines(data)
	best, bestScore := pages[0], math.MinInt
	for _, candidate := range pages {
		decoded, err := candidate.Encoding.NewDecoder().Bytes(sample)
		if err != nil {
			continue
		}
		score := candidate.score(string(decoded))
		for word := range strings.FieldsFuncSeq(string(decoded), func(r rune) bool { return !unicode.IsLetter(r) }) {
			if isDistinctive(word) && familiar(word) {
				score += familiarBonus
			}
		}
		if score > bestScore {
			best, bestScore = candidate, score
		}
	}
	return best
}

// isDistinctive reports whether a word goes beyond ASCII, and is too long to come
// about by chance in the wrong page.
func isDistinctive(word string) bool {
	const shortest = 4
	letters := utf8.RuneCountInString(word)
	first, _ := utf8.DecodeRuneInString(word)
	return len(word) > letters && (letters >= shortest || !unicode.Is(unicode.Latin, first))
}

// invalidLines returns the first lines that are not UTF-8.
func invalidLines(data []byte) []byte {
	var sample []byte
	for line := range bytes.Lines(data) {
		if !utf8.Valid(line) {
			sample = append(sample, line[:min(len(line), sampleSize-len(sample))]...)
		}
		if len(sample) == sampleSize {
			break
		}
	}
	return sample
}

// score counts the bytes that make plausible letters, less those that do not.
func (p CodePage) score(text string) int {
	if p.alphabets == nil {
		return count(text, 2, p.isCommon)
	}
	best := math.MinInt
	for _, alphabet := range p.alphabets {
		best = max(best, count(text, 1, func(r rune) bool { return strings.ContainsRune(alphabet, unicode.ToLower(r)) }))
	}
	return best
}

func (p CodePage) isCommon(r rune) bool {
	encoded, err := p.Encoding.NewEncoder().String(string(r))
	return err == nil && len(encoded) == 2 && encoded[0] >= p.low && encoded[0] <= p.high
}

func count(text string, bytesEach int, belongs func(rune) bool) int {
	score, run := 0, 0
	runes := []rune(" " + text + " ")
	for index, r := range runes {
		if r < utf8.RuneSelf {
			run = 0
			continue
		}
		run++
		switch {
		case strings.ContainsRune("\u00a0°µ€–—’“”„", r):
		case belongs(r) && fits(runes[index-1], r, runes[index+1], run):
			score += bytesEach
		default:
			score -= bytesEach
		}
	}
	return score
}

// fits reports whether a letter, the last of a run beyond ASCII, suits its
// neighbours: words keep to one script and case, and accents come few in a row.
func fits(before, r, after rune, run int) bool {
	if unicode.IsLower(before) && unicode.IsUpper(r) {
		return false
	}
	if unicode.Is(unicode.Latin, r) {
		return run <= 3
	}
	return !unicode.Is(unicode.Latin, before) && !unicode.Is(unicode.Latin, after)
}
