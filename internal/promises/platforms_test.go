package promises

import (
	"os"
	"testing"

	"golang.org/x/tools/go/packages"

	"example.com/mh/internal/testenv"
)

// Checking the source finds what a build would, in a tenth of the time.
func TestTheSourceIsRightForMacOSAndWindows(t *testing.T) {
	for system, processor := range map[string]string{"darwin": "arm64", "windows": "amd64"} {
		loaded, err := packages.Load(&packages.Config{
			Mode: packages.NeedImports | packages.NeedDeps | packages.NeedSyntax | packages.NeedTypes,
			Env:  append(os.Environ(), "GOOS="+system, "GOARCH="+processor, "CGO_ENABLED=0"),
			Dir:  testenv.Root(), Tests: true,
		}, "./...")
		if err != nil || len(loaded) == 0 || packages.PrintErrors(loaded) > 0 {
			t.Errorf("the source does not compile for %s/%s: %v", system, processor, err)
		}
	}
}
