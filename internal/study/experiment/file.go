package experiment

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"

	"example.com/mh/internal/support/atomicfile"
)

// A File is an input, of which the folder holds a copy.
type File struct {
	// Name is its name without a folder.
	Name string `json:"name"`
	// Part picks one of several instances in it.
	Part   string `json:"part,omitempty"`
	SHA256 string `json:"sha256"`
}

var unportable = regexp.MustCompile(`[^A-Za-z0-9._-]+`)

// Keep returns the File with the given content. [Folder.Save] will copy it.
func (f *Folder) Keep(path string, data []byte) File {
	file := File{Name: filepath.Base(path), SHA256: checksum(data)}
	f.contents.Store(file.SHA256, data)
	return file
}

// Content returns what a file holds. It refuses a copy that has been edited.
func (f *Folder) Content(file File) ([]byte, error) {
	if data, known := f.contents.Load(file.SHA256); known {
		return data.([]byte), nil
	}
	data, err := os.ReadFile(f.copyOf(file))
	if err != nil {
		return nil, fmt.Errorf("the experiment's copy of %s is missing: %w", file.Name, err)
	}
	if checksum(data) != file.SHA256 {
		return nil, fmt.Errorf("%s has been changed; it must stay a copy of what was run", f.copyOf(file))
	}
	f.contents.Store(file.SHA256, data)
	return data, nil
}

func (f *Folder) copyOf(file File) string {
	name := unportable.ReplaceAllString(fmt.Sprintf("%.12s-%.100s", file.SHA256, file.Name), "_")
	return f.Path("inputs", name)
}

// store copies a file into the folder, unless a good copy is there.
func (f *Folder) store(file File) error {
	if old, err := os.ReadFile(f.copyOf(file)); err == nil && checksum(old) == file.SHA256 {
		return nil
	}
	data, err := f.Content(file)
	if err != nil {
		return err
	}
	return atomicfile.Write(f.copyOf(file), data)
}

// Files lists the inputs of the design, each once.
func (p *Design) Files() []File {
	var files []File
	seen := map[File]bool{{}: true}
	add := func(file File) {
		file.Part = ""
		if !seen[file] {
			files, seen[file] = append(files, file), true
		}
	}
	for _, configuration := range p.Configurations {
		for _, file := range append(configuration.Sources(), configuration.VarFiles...) {
			add(file)
		}
		for _, file := range configuration.Files {
			add(file)
		}
	}
	for _, instance := range p.Instances {
		add(instance.File)
	}
	return files
}
