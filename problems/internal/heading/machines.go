package heading

import (
	"regexp"
	"slices"
	"strings"

	"example.com/mh/problems/internal/number"
)

// A Fact is what a row gives for each machine, where the others give a job's times.
type Fact int

// The facts about machines.
const (
	NoFact      Fact = iota
	Copies           // how many identical machines there are
	ReadyTime        // when the machine is first free
	SetupTime        // its time between two jobs or families
	UnknownFact      // something about machines that mh has no use for, such as "Capacity"
)

// The words of the labels of rows about machines.
var (
	setupWords    = setOf(`setup setups changeover changeovers set rustzeit rustzeiten rusten umrustzeit umrusten reglage`)
	readyWords    = setOf(`ready available free bereit verfugbar frei disponible`)
	countWords    = setOf(`count parallel identical qty quantity anzahl parallele`)
	machineWords  = setOf(`machine station workstation resource maschine maquina`)
	machinesWords = setOf(`machines stations workstations resources maschinen maschinenanzahl maquinas`)
	unknownWords  = setOf(`capacity availability efficiency utilisation utilization oee downtime operators workers shifts kapazitat auslastung`)
	linkingWords  = setOf(`time times date of the per each at from after in between on family families stage up change over first is
		number no nr num nb n # nombre numero zeit ab der de`)
)

// asides matches what a label may have beside its words about machines.
var asides = regexp.MustCompile(bracket.String() + `|(?i)\b(between jobs|per job)\b`)

// FactOf returns the fact that a row's label announces, and its unit of time. All
// words of the label must be about machines, so "Setup jig" is a job. weak is set
// if the label is a single word, which a job might be called too.
func FactOf(label string) (fact Fact, unit number.Unit, weak bool) {
	if len(label) > longestTitle {
		return NoFact, 0, false
	}
	words := split(asides.ReplaceAllString(label, " "))
	var setup, ready, count, machine, machines, unknown bool
	for _, word := range words {
		switch {
		case setupWords[word]:
			setup = word != "set" || slices.Contains(words, "up")
		case readyWords[word]:
			ready = true
		case countWords[word]:
			count = true
		case machineWords[word]:
			machine = true
		case machinesWords[word]:
			machines = true
		case unknownWords[word]:
			unknown = true
		case !linkingWords[word] && number.UnitOf(word) == 0:
			return NoFact, 0, false
		}
	}
	unit = Of(label).Unit
	phrase := strings.Join(words, " ")
	switch {
	case unknown, setup && (ready || count), ready && slices.Contains(words, "hours"): // "Hours available"
		fact = UnknownFact
	case setup, strings.Contains(phrase, "change over"):
		fact = SetupTime
	case machines && (!ready || len(words) == 2 && slices.Contains(words, "available")), count && (machine || phrase == "parallel"):
		fact = Copies
	case ready && (len(words) > 1 || phrase != "free"):
		fact = ReadyTime
	}
	return fact, unit, len(words) == 1
}

var measure = regexp.MustCompile(`^(number|no|nr|#) of |^anzahl |(^| )(times?|costs?|rate|capacity|per (hour|day|shift|week))$|zeit$`)

// IsMeasure reports whether a label names something that is measured or counted,
// such as "Cleaning time" or "Number of ovens", as a job's name seldom does.
func IsMeasure(label string) bool {
	switch h := Of(label); {
	case len(label) > longestTitle, h.Weak, h.Numbered:
		return false
	case h.Kind == Other && !h.IsClass && !h.BearsOnPlan, h.Kind == Quantity, h.Kind == Start, h.Kind == Release && strings.Contains(label, " "):
		return true
	}
	return measure.MatchString(strings.Join(split(bracket.ReplaceAllString(label, " ")), " "))
}
