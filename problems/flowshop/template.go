package flowshop

import "example.com/mh/problems/internal/export"

// Template returns an .xlsx workbook that describes a small made-up shop, with a
// line of help on each sheet. It is an instance that needs no further settings.
func Template() ([]byte, error) { return export.Template() }
