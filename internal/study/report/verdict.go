package report

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/stats"
)

// Verdict says in plain words whether the configurations differ: a sentence,
// and the evidence for it.
func (r *Report) Verdict() (sentence, evidence string) {
	found := findings{names: r.names, control: r.control, all: r.all, tests: r.tests, best: r.ranking()[0]}
	switch len(r.names) {
	case 1:
		return fmt.Sprintf("%s has an ARPD of %s%%.", quote(r.names[0]), percent(r.all.arpd(0))),
			"It is the only configuration, so there is nothing to test."
	case 2:
		sentence, evidence = found.verdictOnTwo(r.tests.pairs[0])
	default:
		sentence, evidence = found.verdictOnMany(r.tests.pairsOfLeader())
	}
	if r.tests.tooFew() && !slices.ContainsFunc(r.tests.pairs, func(p pair) bool { return p.winner() >= 0 }) {
		evidence += fmt.Sprintf(" That is too few %ss for a test to show a difference; add more.", r.tests.unit)
		if r.tests.unit == "instance" {
			evidence += r.evidenceOfSeeds(r.tests.pairs[0])
		}
	} else if r.tests.unit == "run" {
		evidence += fmt.Sprintf(" Single runs are paired, so this holds only for the %s tried.", experiment.Count(len(r.all.instances), "instance"))
	}
	return sentence, evidence
}

// evidenceOfSeeds says on which single instances the seeds tell a pair apart, if any.
func (r *Report) evidenceOfSeeds(p pair) string {
	var clauses []string
	wins := r.winsBySeed(p)
	for _, sides := range [][2]int{{p.first, p.second}, {p.second, p.first}} {
		if instances := wins[sides[0]]; len(instances) > 0 {
			clauses = append(clauses, fmt.Sprintf("%s ahead of %s on %s", quote(r.names[sides[0]]), quote(r.names[sides[1]]), list(quoted(instances))))
		}
	}
	if len(clauses) == 0 {
		return ""
	}
	return " The seeds, which tell only of their own instance, put " + strings.Join(clauses, ", and ") + " (Holm p < 0.05)."
}

// findings holds what a verdict is drawn from.
type findings struct {
	names []string
	all   class
	tests tests
	// control and best are indices into names. best has the lowest ARPD.
	control, best int
}

func (f findings) verdictOnTwo(p pair) (sentence, evidence string) {
	first, second := quote(f.names[p.first]), quote(f.names[p.second])
	switch winner, loser := p.winner(), p.first+p.second-p.winner(); {
	case winner < 0:
		sentence = fmt.Sprintf("The difference between %s and %s is not significant.", first, second)
	case winner == f.best:
		sentence = fmt.Sprintf("%s is significantly better than %s.", quote(f.names[winner]), quote(f.names[loser]))
	default:
		sentence = fmt.Sprintf("%s has the lower ARPD, but %s is significantly better by rank.", quote(f.names[loser]), quote(f.names[winner]))
	}
	return sentence, fmt.Sprintf("%s has an ARPD of %s%% against %s%%. Of %s it wins %d, ties %d and loses %d (Wilcoxon signed-rank test, %s).",
		first, percent(f.all.arpd(p.first)), percent(f.all.arpd(p.second)),
		experiment.Count(f.tests.blocks, f.tests.unit), p.Negative, p.Zero, p.Positive, pIs(p.holm))
}

func (f findings) verdictOnMany(pairs []pair) (sentence, evidence string) {
	var beaten, alike, stronger []string
	for _, p := range pairs {
		switch other := quote(f.names[p.second]); p.winner() {
		case p.first:
			beaten = append(beaten, other)
		case p.second:
			stronger = append(stronger, other)
		default:
			alike = append(alike, other)
		}
	}
	var clauses []string
	if len(beaten) > 0 {
		clauses = append(clauses, "is significantly better than "+list(beaten))
	}
	if len(alike) > 0 {
		clauses = append(clauses, "does not differ significantly from "+list(alike))
	}
	if len(stronger) > 0 {
		clauses = append(clauses, "is significantly worse by rank than "+list(stronger))
	}
	leader, opening := pairs[0].first, "It has the lowest ARPD, %s%%. Wilcoxon signed-rank tests with Holm's correction,"
	if leader == f.control {
		opening = "It is the control, with an ARPD of %s%%. Wilcoxon signed-rank tests against it alone, with Holm's correction,"
	}
	return fmt.Sprintf("%s %s.", quote(f.names[leader]), strings.Join(clauses, ", but ")),
		fmt.Sprintf(opening+" at the 5%% level, over %s.", percent(f.all.arpd(leader)), experiment.Count(f.tests.blocks, f.tests.unit))
}

func describeFriedman(test stats.RankSum) string {
	return fmt.Sprintf("Friedman's test: chi-squared = %.2f, %s of freedom, %s.",
		test.ChiSquared, experiment.Count(len(test.MeanRanks)-1, "degree"), pIs(test.P))
}
