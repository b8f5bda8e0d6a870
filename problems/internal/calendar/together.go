package calendar

// A Copy is one machine as a [Clock] knows it.
type Copy struct{ Machine, Number int }

// OpenTogether returns the seconds of a period in which all of some machines are open.
// The period may lie before the start of the plan.
func (c *Clock) OpenTogether(period Period, machines []Copy) (seconds int64) {
	whole := Span{0, min(period.To.Unix()-period.From.Unix(), Century)}
	if whole.To <= 0 {
		return 0
	}
	open := []Span{whole}
	for _, m := range machines {
		rules := c.rules[m.Machine][m.Number].since(period.From.Unix(), 1)
		closed := without([]Span{whole}, rules.open(whole.To/Week+1))
		open = without(open, closed)
	}
	for _, span := range open {
		seconds += span.To - span.From
	}
	return seconds
}
