package heading

import "regexp"

// unmodelled holds what a heading may ask for that no plan of mh respects.
var unmodelled = []struct {
	what    string
	heading *regexp.Regexp
}{
	{"a longest wait", regexp.MustCompile(`(?i)(max|longest|latest|\bno)\w*[ _.-]*(wait|lag|delay|queue|gap|hold)|wait\w*[ _(]*(max|limit)|(shelf|pot)[ _]?life`)},
	{"batches that share a machine", regexp.MustCompile(`(?i)^(max\w*[ _.]*)?batch(es|ing|able|[ _]?(size|capacity|group|with|limit))?\W*($|\()`)},
	{"orders that are split, or steps that overlap", regexp.MustCompile(`(?i)split|overlap|transfer[ _]?(batch|lot|q)|sub[ _-]?lot`)},
	{"buffers of limited size", regexp.MustCompile(`(?i)buffer|storage|blocking`)},
}

// Unmodelled returns what a heading asks for that is not modelled, or "".
func Unmodelled(title string) string {
	for _, u := range unmodelled {
		if u.heading.MatchString(title) {
			return u.what
		}
	}
	return ""
}
