//go:build unix

package main

import (
	"io"
	"os"

	"golang.org/x/sys/unix"
)

// reserveStdin moves standard input to a descriptor of its own. Otherwise a plugin,
// or a file whose instance is /dev/stdin, would take the editor's messages.
func reserveStdin(stdin io.Reader) (io.Reader, error) {
	if stdin != os.Stdin {
		return stdin, nil
	}
	moved, err := unix.FcntlInt(uintptr(unix.Stdin), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	empty, err := os.Open(os.DevNull)
	if err != nil {
		return nil, err
	}
	defer empty.Close()
	return os.NewFile(uintptr(moved), "stdin"), unix.Dup2(int(empty.Fd()), unix.Stdin)
}
