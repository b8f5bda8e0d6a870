package bench

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const maxRange = 100_000

var nameRange = regexp.MustCompile(`^(.*?)(\d+)(?:-|\.\.)(.*?)(\d+)$`)

// expand turns lists, ranges, patterns and folders into single instances. A
// path that exists is never taken for any of the first three.
func expand(specs []string) (instances []string, err error) {
	for _, spec := range specs {
		items := []string{spec}
		if !exists(spec) {
			items = strings.Split(spec, ",")
		}
		for _, item := range items {
			if item == "" {
				return nil, fmt.Errorf("--instances %q: a name in the list is empty", spec)
			}
			found, err := expandOne(item)
			if err != nil {
				return nil, fmt.Errorf("--instances %s: %w", item, err)
			}
			instances = append(instances, found...)
		}
	}
	return instances, nil
}

// exists reports whether a path, or the file of FILE#PART, is there.
func exists(path string) bool {
	_, err := os.Stat(path)
	if cut := strings.LastIndexByte(path, '#'); err != nil && cut > 0 && !strings.ContainsAny(path[cut:], ",-") {
		_, err = os.Stat(path[:cut])
	}
	return err == nil
}

func expandOne(item string) ([]string, error) {
	if info, err := os.Stat(item); err == nil && info.IsDir() {
		entries, err := os.ReadDir(item)
		if err != nil {
			return nil, err
		}
		var paths []string
		for _, entry := range entries {
			paths = append(paths, filepath.Join(item, entry.Name()))
		}
		return visibleFiles(paths)
	}
	switch bounds := nameRange.FindStringSubmatch(item); {
	case exists(item):
		return []string{item}, nil
	case strings.ContainsAny(item, "*?["):
		paths, err := filepath.Glob(item)
		if err != nil {
			return nil, err
		}
		return visibleFiles(paths)
	case bounds != nil && (bounds[3] == "" || bounds[3] == bounds[1]):
		return span(bounds[1], bounds[2], bounds[4])
	}
	return []string{item}, nil
}

func visibleFiles(paths []string) ([]string, error) {
	paths = slices.DeleteFunc(paths, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.IsDir() || strings.HasPrefix(filepath.Base(path), ".")
	})
	if len(paths) == 0 {
		return nil, errors.New("there is no such file")
	}
	return paths, nil
}

// span lists a range, with as many digits as its first number has.
func span(prefix, from, to string) (names []string, err error) {
	first, firstErr := strconv.Atoi(from)
	last, lastErr := strconv.Atoi(to)
	if firstErr != nil || lastErr != nil || last < first || last-first >= maxRange {
		return nil, fmt.Errorf("a range runs upwards, over at most %d names", maxRange)
	}
	for step := range last - first + 1 {
		names = append(names, fmt.Sprintf("%s%0*d", prefix, len(from), first+step))
	}
	return names, nil
}
