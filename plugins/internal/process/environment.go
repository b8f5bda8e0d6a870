package process

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"example.com/mh"
)

// environment returns the host's variables for a plugin to inherit, followed by
// those of go-plugin. Any of go-plugin's that the host has itself, such as
// PLUGIN_CLIENT_CERT, would change the handshake and are left out. So are those
// that a caller has set for this mh alone.
//
// It also puts the Python SDK in folder and at the end of PYTHONPATH, so that a
// script can import it without installing anything.
func environment(handshake []string, folder string) ([]string, error) {
	sdk, err := fs.Sub(mh.Source(), "plugins/python/mh_plugin")
	if err != nil {
		return nil, err
	}
	if err := os.CopyFS(filepath.Join(folder, "mh_plugin"), sdk); err != nil {
		return nil, err
	}
	pythonPath := append(filepath.SplitList(os.Getenv("PYTHONPATH")), folder)
	inherited := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "PLUGIN_") || strings.HasPrefix(variable, "MH_CALLER")
	})
	return slices.Concat(inherited, handshake, []string{"PYTHONPATH=" + strings.Join(pythonPath, string(os.PathListSeparator))}), nil
}

// temporaryRoot returns where to make the plugin's private folder. The path of
// a socket ends at 104 bytes on some systems, of which go-plugin takes 40. It must
// also hold nothing that is special in the handshake, in PYTHONPATH or in a URL,
// which is how gRPC libraries read it.
func temporaryRoot() string {
	root := os.TempDir()
	if runtime.GOOS != "windows" && (len(root) > 60 || !filepath.IsAbs(root) || strings.ContainsAny(root, "|:\n%?#")) {
		return "/tmp"
	}
	return filepath.Clean(root)
}
