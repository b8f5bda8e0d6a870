package fingerprint_test

import (
	"testing"
	"testing/fstest"

	"example.com/mh/plugins/internal/fingerprint"
)

func TestOnlyTheSourceOfBuiltinsCounts(t *testing.T) {
	with := func(extra string) string {
		checkout := fstest.MapFS{}
		for _, path := range []string{"framework/a.go", "operators/a.go", "problems/a.go", "plugins/builtin/a.go"} {
			checkout[path] = &fstest.MapFile{Data: []byte("package a")}
		}
		checkout[extra] = &fstest.MapFile{Data: []byte("changed")}
		sum, err := fingerprint.Of(checkout)
		if err != nil {
			t.Fatal(err)
		}
		return sum
	}
	for path, counts := range map[string]bool{
		"framework/a.go":            true,
		"operators/search/new.go":   true,
		"problems/kernel_amd64.s":   true,
		"plugins/builtin/a.go":      true,
		"framework/a_test.go":       false,
		"problems/testdata/one.csv": false,
		"plugins/host/host.go":      false,
	} {
		if changed := with(path) != with("README.md"); changed != counts {
			t.Errorf("%s changes the fingerprint: %t, want %t", path, changed, counts)
		}
	}
}
