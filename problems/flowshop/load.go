package flowshop

import (
	"fmt"
	"path/filepath"
	"regexp"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/flowshop/internal/taillard"
)

var nearlyTaillard = regexp.MustCompile(`(?i)^tai?[-_]?\d+(#.*)?$`)

// A source is a shop and where it came from.
type source struct {
	shop      *shop.Shop
	name      string
	instances int
	notes     []string
	// reference is nil unless the shop was generated.
	reference *taillard.Instance
}

// load generates or reads the instance. Taillard's names win over files, so
// that they mean the same in every folder; ./ta001 is a file.
func load(params framework.Params) (source, error) {
	typed := params.String("instance")
	if generated, ok := taillard.Lookup(typed); ok {
		return source{shop: generated.Shop(), name: generated.Name, instances: 1, reference: &generated}, nil
	}
	file, err := params.File("instance")
	if err != nil {
		if nearlyTaillard.MatchString(typed) {
			err = fmt.Errorf("%w; Taillard's instances are named ta001 to ta120", err)
		}
		return source{}, err
	}
	read, err := format.Read(file, format.Options{Format: params.String("format"), Rows: params.String("rows")})
	if err != nil {
		return source{}, err
	}
	return source{shop: read.Shop, name: nameOf(file, read), instances: read.Instances, notes: read.Notes}, nil
}

// nameOf returns the file's name without its folder, and the part that was read.
func nameOf(file framework.File, read format.Result) string {
	name := filepath.Base(file.Name)
	if name == "-" {
		name = "stdin"
	}
	switch {
	case read.Name != "":
		return name + "#" + read.Name
	case file.Part != "":
		return name + "#" + file.Part
	}
	return name
}
