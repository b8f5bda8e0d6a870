package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"io"
	"path"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
)

// An archive holds the parts of a workbook by their names in small letters. It
// keeps the first error that it meets.
type archive struct {
	files    map[string]*zip.File
	unpacked map[string][]byte
	err      error
}

// partName returns the name of the part that a link in a folder leads to.
func partName(folder, target string) string {
	target = strings.ToLower(strings.ReplaceAll(target, `\`, "/"))
	if !path.IsAbs(target) {
		target = path.Join(folder, target)
	}
	return strings.TrimPrefix(target, "/")
}

// read returns the content of a part, or nil if there is none.
func (a *archive) read(name string) []byte {
	file := a.files[name]
	if content, ok := a.unpacked[name]; ok || file == nil {
		return content
	}
	content := bytes.NewBuffer(make([]byte, 0, file.UncompressedSize64+bytes.MinRead))
	reader, err := file.Open()
	if err == nil {
		_, err = content.ReadFrom(reader)
	}
	a.err, a.unpacked[name] = cmp.Or(a.err, err), content.Bytes()
	return content.Bytes()
}

// decode fills in a struct from the XML of a part, if there is that part.
func (a *archive) decode(name string, into any) {
	if content := a.read(name); len(content) > 0 {
		a.err = cmp.Or(a.err, newDecoder(content).Decode(into))
	}
}

func newDecoder(content []byte) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		encoding, err := htmlindex.Get(label)
		if err != nil {
			return nil, err
		}
		return encoding.NewDecoder().Reader(input), nil
	}
	return decoder
}

// links are those from one part to others. Each Target is the name of a part.
type links []struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
}

// linksOf returns the links of a part, or of the archive if the name is empty.
func (a *archive) linksOf(name string) links {
	var list struct{ Relationship links }
	folder, file := path.Split(name)
	a.decode(folder+"_rels/"+file+".rels", &list)
	for index, link := range list.Relationship {
		list.Relationship[index].Target = partName(folder, link.Target)
	}
	return list.Relationship
}

// ofKind returns the part that the first link of a kind leads to, or else the usual one.
func (l links) ofKind(kind, usual string) string {
	for _, link := range l {
		if path.Base(link.Type) == kind {
			return link.Target
		}
	}
	return usual
}
