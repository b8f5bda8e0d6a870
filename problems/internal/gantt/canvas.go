package gantt

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"strings"
	"unicode"
)

// labelSize is the size of ordinary text in the style sheet.
const labelSize = 12

// A canvas collects SVG elements. It escapes all text.
type canvas struct{ bytes.Buffer }

func (c *canvas) printf(format string, args ...any) { fmt.Fprintf(c, format, args...) }

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // A Builder does not fail.
	return escaped.String()
}

// rect draws a rectangle, with a tip for the pointer unless that is empty.
func (c *canvas) rect(class string, x, y, width, height float64, tip string) {
	c.printf(`<rect class="%s" x="%.1f" y="%.1f" width="%.1f" height="%.1f"`, class, x, y, width, height)
	if tip == "" {
		c.printf("/>")
		return
	}
	c.printf("><title>%s</title></rect>", escape(tip))
}

func (c *canvas) line(class string, x1, y1, x2, y2 float64) {
	c.printf(`<path class="%s" d="M%.1f %.1fL%.1f %.1f"/>`, class, x1, y1, x2, y2)
}

func (c *canvas) text(class string, x, y float64, text string) {
	if text != "" {
		c.printf(`<text class="%s" x="%.1f" y="%.1f">%s</text>`, class, x, y, escape(text))
	}
}

func (c *canvas) diamond(class string, x, y, radius float64) {
	c.printf(`<path class="%s" d="M%.1f %.1fm-%.1f 0l%.1[4]f -%.1[4]f %.1[4]f %.1[4]f -%.1[4]f %.1[4]fz"/>`, class, x, y, radius)
}

// arrowhead has its tip at x. It points right, or left if radius is negative.
func (c *canvas) arrowhead(class string, x, y, radius float64) {
	c.printf(`<path class="%s" d="M%.1f %.1fl%.1f %.1fv%.1fz"/>`, class, x, y, -1.4*radius, -radius, 2*radius)
}

// letterWidth estimates a letter's width in ems, generously, since the reader's
// font is not known.
func letterWidth(r rune) float64 {
	switch {
	case r >= 0x2e80, strings.ContainsRune("mwMW@…", r):
		return 1
	case strings.ContainsRune(" ijlft.,:;'()-/!|I", r):
		return 0.36
	case unicode.IsUpper(r):
		return 0.74
	}
	return 0.63
}

func textWidth(text string, size float64) (width float64) {
	for _, r := range text {
		width += letterWidth(r) * size
	}
	return width
}

// shorten cuts the middle out of a text that is wider than room, since names
// often differ only at their ends.
func shorten(text string, size, room float64) string {
	const mostLetters = 200
	letters := []rune(text)
	if len(letters) <= mostLetters && textWidth(text, size) <= room+0.01 {
		return text
	}
	head, tail := 0, len(letters)
	for room -= size; head < tail && head < mostLetters; {
		next := head
		if head > 2*(len(letters)-tail) {
			next = tail - 1
		}
		room -= letterWidth(letters[next]) * size
		if room < 0 {
			break
		}
		if next == head {
			head++
		} else {
			tail--
		}
	}
	return string(letters[:head]) + "…" + string(letters[tail:])
}
