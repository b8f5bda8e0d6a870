// Package benchmark reads the job shops of the research literature. Every dialect
// states its sizes and then gives whole routes as numbers between blanks. A file is
// read in each dialect, and has the one that fits.
package benchmark

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/lines"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// The largest file that is read.
const (
	maxMachines  = 10_000
	maxInstances = 10_000
)

// An Instance is one shop of a file.
type Instance struct {
	// Name is empty unless the file gives one.
	Name     string
	Machines int
	Jobs     []Job
	// Decimals is the most decimal places in any time.
	Decimals int
	// Dialect and Layout tell the user how it was read.
	Dialect, Layout string
	// Instances counts those in the file.
	Instances int
	Account   sheet.Account
}

// A Job is a route, with the choices for each of its steps.
type Job struct {
	Steps [][]Choice
	// After holds the jobs that must be complete before it starts.
	After []int
}

// A Choice is a machine, counted from 0, and the time that a step takes on it.
type Choice struct {
	Machine int
	Time    number.Number
}

// A dialect is one way to write the routes.
type dialect struct {
	// name is its value of --format.
	name, description string
	// firstMachine is the number of the first machine, unless the numbers prove another.
	firstMachine int
	read         func(*parser) error
}

var (
	pairs    = dialect{"jsp", "a job shop in pairs of machine and time", 0, (*parser).pairs}
	matrices = dialect{"jsp-matrices", "Taillard's matrices of times and machines", 1, (*parser).matrices}
	flexible = dialect{"fjs", "a flexible job shop", 1, (*parser).flexible}
	graph    = dialect{"fajsp", "a flexible job shop with a list of precedences", 0, (*parser).graph}
)

// Formats returns the names of the dialects.
func Formats() []string { return []string{pairs.name, matrices.name, flexible.name, graph.name} }

// Read returns the instance that file.Part selects from the file's content. The format
// is one of [Formats], or empty for whichever fits.
func Read(file framework.File, content, format string) (*Instance, error) {
	fitting, closest := readAll(file.Name, content, format)
	if fitting == nil {
		return nil, fmt.Errorf("read as %s: %w", closest.description, closest.err)
	}
	p := fitting[0]
	var names []string
	for _, instance := range p.instances {
		names = append(names, instance.Name)
	}
	index, err := sheet.Choose(file.Part, names)
	if err != nil {
		return nil, err
	}
	instance := p.instances[index]
	instance.Instances = len(names)
	if format == "" {
		warnOfOtherReadings(instance, fitting, closest)
	}
	return instance, nil
}

// warnOfOtherReadings warns where the first of the fitting dialects may not be the one that is meant.
func warnOfOtherReadings(instance *Instance, fitting []*parser, closest *parser) {
	p := fitting[0]
	if p.name == flexible.name && len(p.sizes.Extras) == 1 {
		return // Only this dialect has a third number after the sizes.
	}
	for _, other := range fitting[1:] {
		instance.Account.Warnf("the file is read as %s, but also fits %s; give --problem jobshop with --format %s or --format %s",
			p.description, other.description, p.name, other.name)
	}
	if p.name != pairs.name {
		return
	}
	if closest != nil && closest.name == flexible.name && closest.jobsRead() >= evidence {
		instance.Account.Warnf("the file is read as %s, but starts like %s with a fault: %v; give --problem jobshop --format %s if the pairs are meant",
			p.description, closest.description, closest.err, p.name)
	}
	instance.warnOfShortRoute()
}

// readAll returns the parsers of the dialects that fit, the likeliest first, and the
// one that came furthest among the others.
func readAll(name, content, format string) (fitting []*parser, closest *parser) {
	dialects := []dialect{flexible, pairs, matrices, graph}
	if format == "" && isCalledFlexible(name) {
		dialects = []dialect{flexible, graph}
	}
	for _, d := range dialects {
		if format != "" && format != d.name {
			continue
		}
		p := &parser{dialect: d, Cursor: lines.Start(content)}
		p.err = p.file()
		switch {
		case p.err == nil:
			fitting = append(fitting, p)
		case closest == nil || p.progress > closest.progress:
			closest = p
		}
	}
	return fitting, closest
}

func isCalledFlexible(name string) bool {
	return slices.Contains([]string{".fjs", ".fjsp"}, strings.ToLower(path.Ext(name)))
}

// file reads every instance.
func (p *parser) file() error {
	for {
		name, label := p.skipProse()
		sizes, ok := lines.ReadSizes(p.Cursor)
		switch isFirst := p.instances == nil; {
		case p.Done() && isFirst:
			return errors.New("there is no line with the numbers of jobs and machines")
		case p.Done():
			return nil
		case !ok && isFirst:
			return p.Errorf("%s should be the numbers of jobs and machines", text.Quote(p.Line))
		case !isFirst && (!ok || sizes.End.Done()):
			return p.Errorf("%s follows the last of %s", text.Quote(p.Line), text.Count(len(p.Jobs), "job"))
		case len(p.instances) == maxInstances:
			return errors.New("the file holds more than the limit of 10,000 instances")
		}
		sizes.ApplyLabel(label)
		if err := p.instance(cmp.Or(name, sizes.Name), sizes); err != nil {
			return err
		}
	}
}

// skipProse moves on to the next numbers. It returns the name of an instance, if it
// passes one, and the last line that it passes.
func (p *parser) skipProse() (name, last string) {
	for ; !p.Done() && lines.IsProse(p.Cursor); p.Cursor = p.Next() {
		name, last = cmp.Or(lines.InstanceName(p.Line), name), p.Line
	}
	return name, last
}

func (p *parser) instance(name string, sizes lines.Sizes) error {
	p.Instance = &Instance{Name: name, Machines: sizes.Second, Dialect: p.description}
	p.sizes, p.Cursor, p.lowest, p.highest = sizes, sizes.End, lines.Place{}, lines.Place{}
	if p.name == graph.name && len(sizes.Extras) == 1 {
		p.Machines, _ = lines.Size(sizes.Extras[0])
	}
	if sizes.First < 1 || p.Machines < 1 || p.Machines > maxMachines {
		return fmt.Errorf("line %d: there must be at least one job, and from 1 to %d machines", sizes.Line, maxMachines)
	}
	if err := p.read(p); err != nil {
		return err
	}
	p.instances = append(p.instances, p.Instance)
	return p.countFromZero()
}

// warnOfShortRoute warns if one job has fewer steps than the others, which all have
// one for each machine. A file that is cut short looks like that.
func (i *Instance) warnOfShortRoute() {
	isOdd := func(job Job) bool { return len(job.Steps) != i.Machines }
	odd := slices.IndexFunc(i.Jobs, isOdd)
	if odd >= 0 && len(i.Jobs) > 3 && len(i.Jobs[odd].Steps) < i.Machines && !slices.ContainsFunc(i.Jobs[odd+1:], isOdd) {
		i.Account.Warnf("job %d has %s, and every other has %d; give --problem jobshop --format %s if its line is complete",
			odd+1, text.Count(len(i.Jobs[odd].Steps), "operation"), i.Machines, pairs.name)
	}
}
