package main

import (
	"os"
	"path/filepath"
	"slices"
	"syscall"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
)

// A caller is a program that starts mh for one run, as the Python library does. It sets
// this variable to the private folder in which it exchanges files with mh.
const callerVariable = "MH_CALLER"

func inCallersFolder(path string) bool {
	folder := os.Getenv(callerVariable)
	return folder != "" && samePath(filepath.Dir(path), folder)
}

// interruptWhenCallerAsks sends an interrupt once a caller writes to standard input, or
// closes it by dying. Unlike a signal, that works on every system.
func interruptWhenCallerAsks(signals chan<- os.Signal) {
	if os.Getenv(callerVariable) == "" {
		return
	}
	go func() {
		_, _ = os.Stdin.Read(make([]byte, 1))
		signals <- syscall.SIGINT
	}()
}

// placeCallersText treats a configuration in the caller's folder as if it lay in the
// working folder, since the caller was given it as a string.
func placeCallersText(source config.Source) config.Source {
	if inCallersFolder(source.Name) {
		source.Name = filepath.Base(source.Name)
		source.Dir, _ = os.Getwd()
	}
	return source
}

// dropCallersUnwritable leaves out the caller's files of a form that the problem does not
// have. A caller asks for a chart before it can know whether the problem is a shop.
func dropCallersUnwritable(paths []string, p framework.Problem) []string {
	return slices.DeleteFunc(paths, func(path string) bool {
		_, err := findExporter(p, path)
		return err != nil && inCallersFolder(path)
	})
}
