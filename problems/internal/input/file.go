package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/workbook"
)

// Decode returns the text of a file, and its encoding unless that is UTF-8.
func Decode(data []byte) (content, encoding string, err error) {
	if err := refuseBinary(data); err != nil {
		return "", "", err
	}
	return text.Decode(data, heading.Familiar)
}

// refuseBinary names the binary files that are commonly taken for an instance.
func refuseBinary(data []byte) error {
	for _, kind := range []struct{ start, advice string }{
		{"\xd0\xcf\x11\xe0", "this is an old .xls workbook or one with a password; save it as .xlsx without one, or as .csv"},
		{"\x1f\x8b", "the file is compressed with gzip; unpack it first"},
		{"%PDF-", "this is a PDF document; save the table as .xlsx or .csv"},
	} {
		if bytes.HasPrefix(data, []byte(kind.start)) {
			return errors.New(kind.advice)
		}
	}
	return nil
}

// ReadGrid returns the cells of a file that is a table but no instance: delimited
// text, or the sheet that file.Part selects. An error starts with the file's name.
func ReadGrid(file framework.File) (grid *sheet.Grid, err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("%s: %w", file.Name, err)
		}
	}()
	if workbook.Recognise(file.Data) {
		return workbook.ReadSheet(file.Data, file.Part, sheet.Options{})
	}
	content, _, err := Decode(file.Data)
	if err != nil {
		return nil, err
	}
	return sheet.Split(content, sheet.Options{})
}

// NameOf returns a file's name without its folder, and the part that was read. That
// is file.Part, unless the instance has a name of its own.
func NameOf(file framework.File, instance string) string {
	name := filepath.Base(file.Name)
	if name == "-" {
		name = "stdin"
	}
	if part := cmp.Or(instance, file.Part); part != "" {
		return name + "#" + part
	}
	return name
}
