package process

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
)

// diagnose returns why a program that exists could not be started, or ended at once with err. The
// system's own error misleads: it is "no such file" for a missing folder, interpreter or loader too.
func diagnose(command *exec.Cmd, err error) error {
	if _, statErr := os.Stat(command.Dir); command.Dir != "" && errors.Is(statErr, fs.ErrNotExist) {
		return fmt.Errorf("the configuration's folder %s, in which it starts, does not exist", command.Dir)
	}
	line := firstLine(command.Path)
	interpreter, isScript := strings.CutPrefix(line, "#!")
	switch {
	case isScript:
		if cause := checkInterpreter(interpreter, command.Dir); cause != nil {
			return fmt.Errorf("the #! line of %s %w", command.Path, cause)
		}
	case strings.HasPrefix(line, "\uFEFF#!"):
		return fmt.Errorf("%s has a byte order mark before its #! line; save it as UTF-8 without one", command.Path)
	case errors.Is(err, syscall.ENOEXEC):
		return fmt.Errorf("%s is neither a program for this system nor a script with a #! line; "+
			"build it here, or put its interpreter first in command", command.Path)
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s needs a dynamic loader that this system lacks; build it here", command.Path)
	}
	return err
}

// firstLine returns a file's first line, or its start, without the line feed. It is "" if the file cannot be read.
func firstLine(path string) string {
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, 512))
	line, _, _ := strings.Cut(string(start), "\n")
	return line
}

// checkInterpreter says what is wrong with the text after a script's #!, if anything.
func checkInterpreter(line, dir string) error {
	words := strings.Fields(line)
	if len(words) == 0 {
		return errors.New("names no interpreter")
	}
	viaEnv := filepath.Base(words[0]) == "env" && len(words) > 1
	if viaEnv && (strings.HasPrefix(words[1], "-") || strings.Contains(words[1], "=")) {
		return nil // env splits such a line by rules of its own, and reports its mistakes itself.
	}
	if strings.HasSuffix(line, "\r") {
		return errors.New("ends in a carriage return; save the file with Unix line ends (LF, not CRLF)")
	}
	interpreter := words[0]
	if viaEnv {
		interpreter = words[1]
	}
	if !filepath.IsAbs(interpreter) && (!viaEnv || filepath.Base(interpreter) != interpreter) {
		interpreter, _ = filepath.Abs(filepath.Join(dir, interpreter))
	}
	switch _, err := exec.LookPath(interpreter); {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, exec.ErrNotFound):
		return fmt.Errorf("names the interpreter %s, which is not installed", Printable(interpreter))
	case err != nil:
		return fmt.Errorf("names the interpreter %s, which is not executable", Printable(interpreter))
	}
	return nil
}
