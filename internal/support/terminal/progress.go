// Package terminal shows progress and numbers to a person. It uses no colour,
// and no escape sequence at all.
package terminal

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"
)

const (
	redrawEvery    = 100 * time.Millisecond
	firstPlainLine = time.Second
)

// A Progress keeps a line of status up to date: in place on a terminal, and
// elsewhere as plain lines at doubling intervals, so that a log stays short.
type Progress struct {
	out io.Writer
	// columns is the width of the terminal, or 0 if out is not a terminal.
	columns int

	mutex sync.Mutex
	// drawn is the length of the line that is on the screen.
	drawn int
}

// NewProgress returns a Progress that writes to out.
func NewProgress(out io.Writer) *Progress {
	p := &Progress{out: out}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		p.columns, _, _ = term.GetSize(int(file.Fd()))
		if p.columns < 2 {
			p.columns = 80
		}
	}
	return p
}

// Show shows what status returns, from another goroutine, until stop is called.
func (p *Progress) Show(status func() string) (stop func()) {
	done := make(chan struct{})
	var shower sync.WaitGroup
	shower.Go(func() {
		var waited time.Duration
		for {
			wait := p.wait(waited)
			select {
			case <-done:
				return
			case <-time.After(wait):
				waited += wait
				p.draw(status())
			}
		}
	})
	return func() {
		close(done)
		shower.Wait()
		_, _ = p.Write(nil) // Writing nothing erases the status line.
	}
}

func (p *Progress) wait(waited time.Duration) time.Duration {
	if p.columns > 0 {
		return redrawEvery
	}
	return max(waited, firstPlainLine)
}

func (p *Progress) draw(status string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.columns == 0 {
		fmt.Fprintln(p.out, status)
		return
	}
	line := []rune(status)
	line = line[:min(len(line), p.columns-1)]
	fmt.Fprintf(p.out, "\r%-*s", p.drawn, string(line))
	p.drawn = len(line)
}

// Write writes whole lines of other output, without mixing them with the status.
func (p *Progress) Write(text []byte) (int, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.drawn > 0 {
		fmt.Fprintf(p.out, "\r%s\r", strings.Repeat(" ", p.drawn))
		p.drawn = 0
	}
	return p.out.Write(text)
}
