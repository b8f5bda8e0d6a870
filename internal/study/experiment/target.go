package experiment

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// A Target is a value at which runs stop, or a percentage such as 0.5%: that far from
// each instance's best-known value. The empty one sets no target.
type Target string

// Set reads a target, for which "best" is 0%. With String and Type it makes a Target a flag.
func (t *Target) Set(text string) error {
	if text == "best" {
		text = "0%"
	}
	if !decimal.MatchString(strings.TrimSuffix(text, "%")) {
		return errors.New("give a value such as 1278, a distance from the best-known value such as 0.5%, or best")
	}
	*t = Target(text)
	return nil
}

func (t *Target) String() string { return string(*t) }

// Type is the placeholder in help.
func (*Target) Type() string { return "target" }

// Percentage returns the distance from the best-known value, if the target is one.
func (t Target) Percentage() (percentage string, ok bool) { return strings.CutSuffix(string(t), "%") }

// FixTargets gives its target to each instance that has none yet. A later change of a
// best-known value leaves the target as it is, so that all runs have the same.
func (p *Design) FixTargets() error {
	for i := range p.Instances {
		if instance := &p.Instances[i]; instance.Target == "" {
			target, err := p.Conditions.Target.valueFor(*instance)
			if err != nil {
				return err
			}
			instance.Target = target
		}
	}
	return nil
}

func (t Target) valueFor(instance Instance) (string, error) {
	text, relative := t.Percentage()
	if !relative {
		return text, nil
	}
	best, known := new(big.Rat).SetString(instance.BestKnown)
	margin, valid := new(big.Rat).SetString(text)
	if !known || !valid {
		return "", fmt.Errorf("--target %s needs a best-known value, and %q has none; give one with --reference, or a value as the target", t, instance.Name)
	}
	margin.Mul(margin, new(big.Rat).Abs(best)).Quo(margin, big.NewRat(100, 1))
	if instance.Maximise {
		margin.Neg(margin)
	}
	target := best.Add(best, margin)
	decimals, _ := target.FloatPrec() // A product of decimals is one.
	return target.FloatString(decimals), nil
}
