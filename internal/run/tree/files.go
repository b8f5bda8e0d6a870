package tree

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"example.com/mh/framework"
)

const maxFileBytes = 128 << 20

var errTooLarge = errors.New("it is larger than 128 MiB, the limit for an instance")

// Files reads each file of a run once, and keeps it for checkpoints and plugins.
type Files struct {
	// Kept holds a file of the problem by the name of its parameter, and any other
	// by "file:" and the path as typed.
	Kept map[string]framework.File
	// Dir is the folder of the configuration, which paths are relative to.
	Dir string
	// Overrides holds the keys whose paths are relative to the working directory.
	Overrides map[string]string
	// Stdin is read for the path "-", unless it is nil.
	Stdin io.Reader
	// Opened holds the paths that were read from disk.
	Opened []string

	// problemDirs holds, by parameter, the folder that a path of the problem is relative
	// to, where that is not Dir. See [framework.Node.Dirs].
	problemDirs map[string]string
}

// NewFiles starts from a copy of the files that have been read already.
func NewFiles(dir string, kept map[string]framework.File) *Files {
	f := &Files{Kept: map[string]framework.File{}, Dir: dir}
	maps.Copy(f.Kept, kept)
	return f
}

func (f *Files) read(key, path string) (framework.File, error) {
	if file, ok := f.Kept[key]; ok {
		return file, nil
	}
	dir := cmp.Or(f.problemDirs[key], f.Dir)
	if _, overridden := f.Overrides[key]; overridden {
		dir = ""
	}
	var file framework.File
	file.Name, file.Part = splitPart(dir, path)
	var err error
	if file.Name == "-" {
		file.Data, err = f.readStdin()
	} else {
		f.Opened = append(f.Opened, within(dir, file.Name))
		file.Data, err = readFile(within(dir, file.Name))
	}
	if err != nil {
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err
		}
		return framework.File{}, fmt.Errorf("cannot read %s: %w", file.Name, err)
	}
	f.Kept[key] = file
	return file, nil
}

// splitPart cuts NAME#PART. Both may contain a #, so NAME is the longest prefix that names an existing file.
func splitPart(dir, path string) (name, part string) {
	for name = path; !exists(within(dir, name)); {
		cut := strings.LastIndexByte(name, '#')
		if cut <= 0 || strings.ContainsAny(name[cut:], `/\`) {
			break
		}
		name, part = path[:cut], path[cut+1:]
	}
	return name, part
}

func within(dir, path string) string {
	if dir == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (f *Files) readStdin() ([]byte, error) {
	if f.Stdin == nil {
		return nil, errors.New("standard input is not available here")
	}
	return readAll(f.Stdin, 0)
}

func readFile(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > maxFileBytes {
		return nil, errTooLarge
	}
	return readAll(file, info.Size())
}

// readAll reads in pieces, so that an endless stream is refused in no more
// memory than the limit.
func readAll(reader io.Reader, expected int64) ([]byte, error) {
	var pieces [][]byte
	for total, size := 0, max(expected+1, 1<<16); total <= maxFileBytes; size = 1 << 20 {
		piece := make([]byte, size)
		count, err := io.ReadFull(reader, piece)
		pieces, total = append(pieces, piece[:count]), total+count
		switch {
		case err == nil || total > maxFileBytes:
		case !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF):
			return nil, err
		case len(pieces) == 1:
			return pieces[0], nil
		default:
			return bytes.Join(pieces, nil), nil
		}
	}
	return nil, errTooLarge
}
