package installed_test

import (
	"strings"
	"testing"

	"example.com/mh/internal/run/installed"
)

func TestFitting(t *testing.T) {
	tags := strings.Fields("v1.10.0 v1.2.3 1.2.4 v1.9 v2.0.0 v2.1.0-rc1 v0.1.0 v3 20240101 latest --v4.0.0")
	for constraint, want := range map[string]string{
		"":               "v0.1.0 v1.2.3 1.2.4 v1.9 v1.10.0 v2.0.0",
		"~> 1.0":         "v1.2.3 1.2.4 v1.9 v1.10.0",
		"~> 1.2.3":       "v1.2.3 1.2.4",
		"1.9.0":          "v1.9",
		"> 1.9, != 2.0":  "v1.10.0",
		"!= 0.1, != 1.9": "v1.2.3 1.2.4 v1.10.0 v2.0.0",
		"2.1.0-rc1":      "v2.1.0-rc1",
		">= 2.1":         "",
	} {
		if got, err := installed.Fitting(tags, constraint); err != nil || strings.Join(got, " ") != want {
			t.Errorf("%q: got %v, %v, want %s", constraint, got, err, want)
		}
	}
}
