package fingerprint_test

import (
	"testing"
	"testing/fstest"

	"example.com/mh/plugins/internal/fingerprint"
)

func TestOnlyTheSourceOfBuiltinsCounts(t *testing.T) {
	with := func(path, content string) string {
		checkout := fstest.MapFS{}
		for _, folder := range []string{"framework", "internal/run/tree", "operators", "problems", "plugins/builtin"} {
			checkout[folder+"/a.go"] = &fstest.MapFile{Data: []byte("package a\n")}
		}
		checkout[path] = &fstest.MapFile{Data: []byte(content)}
		sum, err := fingerprint.Of(checkout)
		if err != nil {
			t.Fatal(err)
		}
		return sum
	}
	unchanged := with("README.md", "")
	if with("framework/a.go", "package a\r\n") != unchanged {
		t.Error("line ends change the fingerprint")
	}
	for path, counts := range map[string]bool{
		"framework/a.go":            true,
		"operators/search/new.go":   true,
		"problems/kernel_amd64.s":   true,
		"plugins/builtin/a.go":      true,
		"framework/a_test.go":       false,
		"problems/testdata/one.csv": false,
		"framework/a.go~":           false,
		"plugins/host/host.go":      false,
	} {
		if changed := with(path, "changed") != unchanged; changed != counts {
			t.Errorf("%s changes the fingerprint: %t, want %t", path, changed, counts)
		}
	}
}
