//go:build !unix

package tune

import "os/exec"

// endTogether has nothing to do where Ctrl-C reaches every process of a console.
func endTogether(*exec.Cmd) {}
