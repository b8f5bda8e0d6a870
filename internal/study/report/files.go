package report

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/mh/internal/support/atomicfile"
)

// figureFile matches the name of every file that WriteFigures may write.
var figureFile = regexp.MustCompile(`^(convergence|final-values|time-to-target|confidence-intervals|friedman-ranks|critical-difference)(-\d+(x\d+)?)?\.(svg|pdf)$`)

// WriteFigures writes each chart of the page into a folder, as SVG and as PDF. If tidy is
// set, it removes the figures of an earlier report that this one does not have.
func (r *Report) WriteFigures(dir string, tidy bool) error {
	panels, err := r.panels()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var written []string
	for k, panel := range panels {
		for _, figure := range panel.Figures {
			name := strings.ReplaceAll(strings.ToLower(figure.Title), " ", "-")
			if k > 0 {
				name += "-" + panel.Name
			}
			if err := figure.write(filepath.Join(dir, name)); err != nil {
				return err
			}
			written = append(written, name+".svg", name+".pdf")
		}
	}
	if !tidy {
		return nil
	}
	return removeFigures(dir, written)
}

func (f figure) write(stem string) error {
	pdf, err := f.chart.PDF()
	if err != nil {
		return err
	}
	return errors.Join(atomicfile.Write(stem+".svg", f.chart.SVG()), atomicfile.Write(stem+".pdf", pdf))
}

func removeFigures(dir string, except []string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if !figureFile.MatchString(entry.Name()) || slices.Contains(except, entry.Name()) {
			continue
		}
		if err := os.Remove(filepath.Join(dir, entry.Name())); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
