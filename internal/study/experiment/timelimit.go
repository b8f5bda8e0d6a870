package experiment

import (
	"errors"
	"fmt"
	"go/parser"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A TimeLimit is a duration such as 10s, or a formula in an instance's size n and
// a shop's number of machines m, such as n*(m/2)*30ms. The empty one sets no limit.
type TimeLimit string

// ParseTimeLimit checks a limit and gives it one spelling. A bare number is in
// seconds.
func ParseTimeLimit(text string) (TimeLimit, error) {
	spelling := strings.NewReplacer("·", "*", "×", "*").Replace(strings.Join(strings.Fields(text), " "))
	spelling = needlessSpace.ReplaceAllString(spelling, "$1$2$3")
	if _, err := strconv.ParseFloat(spelling, 64); err == nil {
		spelling += "s"
	}
	if duration, err := time.ParseDuration(spelling); err == nil {
		if duration <= 0 {
			return "", fmt.Errorf("the time limit must be above 0, not %s", text)
		}
		return TimeLimit(duration.String()), nil
	}
	if _, err := TimeLimit(spelling).evaluate(2, 2); err != nil {
		return "", fmt.Errorf("give a duration such as 10s or a formula such as n*(m/2)*30ms; %w", err)
	}
	return TimeLimit(spelling), nil
}

var (
	needlessSpace   = regexp.MustCompile(` ?([-+*/()]) ?|([\d.]) ([a-z])`)
	unitAfterFactor = regexp.MustCompile(`([\d.)]|\b[nm] )(us|ms|s|min|h)\b`)
)

// Set reads a limit. With String and Type it makes a TimeLimit a flag.
func (t *TimeLimit) Set(text string) (err error) {
	*t, err = ParseTimeLimit(text)
	return err
}

func (t *TimeLimit) String() string { return string(*t) }

// Type is the placeholder in help.
func (*TimeLimit) Type() string { return "limit" }

// IsFormula reports whether the limit is more than a duration.
func (t TimeLimit) IsFormula() bool {
	_, err := time.ParseDuration(string(t))
	return t != "" && err != nil
}

// For returns the limit on an instance, or 0 if there is none.
func (t TimeLimit) For(instance Identity) (time.Duration, error) {
	if t == "" {
		return 0, nil
	}
	nanoseconds, err := t.evaluate(instance.Size, instance.Machines)
	nanoseconds = math.Round(nanoseconds)
	if err == nil && !(nanoseconds >= 1 && nanoseconds < 1<<62) {
		err = fmt.Errorf("it comes to %g seconds", nanoseconds/1e9)
	}
	if err != nil {
		return 0, fmt.Errorf("the time limit %s does not work at size %s: %w", t, instance.Class(), err)
	}
	return time.Duration(nanoseconds), nil
}

func (t TimeLimit) evaluate(n, m int) (nanoseconds float64, err error) {
	if duration, err := time.ParseDuration(string(t)); err == nil {
		return float64(duration), nil
	}
	expression, err := parser.ParseExpr(unitAfterFactor.ReplaceAllString(string(t), "$1*$2"))
	if err != nil || strings.Contains(string(t), "//") || strings.Contains(string(t), "/*") {
		return 0, errSyntax
	}
	result, err := formula{n, m}.evaluate(expression)
	if err == nil && result.power != 1 {
		err = errors.New("it needs one unit: us, ms, s, min or h")
	}
	return result.amount, err
}
