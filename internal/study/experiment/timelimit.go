package experiment

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A TimeLimit is a duration such as 10s, or a formula in an instance's jobs or size n
// and a shop's number of machines m, such as n*(m/2)*30ms. The empty one sets no limit.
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
	nanoseconds, err := t.evaluate(instance.N(), instance.Machines)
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

var errSyntax = errors.New("a formula has only n, m, numbers, units, + - * / and brackets")

// A quantity is an amount of nanoseconds to a power: 0 for a plain number.
type quantity struct {
	amount float64
	power  int
}

// A formula evaluates expressions at one size of instance.
type formula struct{ n, m int }

func (f formula) evaluate(expression ast.Expr) (quantity, error) {
	switch expression := expression.(type) {
	case *ast.ParenExpr:
		return f.evaluate(expression.X)
	case *ast.Ident:
		return f.lookUp(expression.Name)
	case *ast.BasicLit:
		if number, err := strconv.ParseFloat(expression.Value, 64); err == nil {
			return quantity{number, 0}, nil
		}
	case *ast.BinaryExpr:
		left, err := f.evaluate(expression.X)
		if err != nil {
			return left, err
		}
		right, err := f.evaluate(expression.Y)
		if err != nil {
			return right, err
		}
		return combine(left, expression.Op, right)
	}
	return quantity{}, errSyntax
}

func (f formula) lookUp(name string) (quantity, error) {
	switch name {
	case "n":
		return quantity{float64(f.n), 0}, nil
	case "m":
		if f.m == 0 {
			return quantity{}, errors.New("the problem has no machines, so no m")
		}
		return quantity{float64(f.m), 0}, nil
	case "us", "ms", "s", "min", "h":
		unit, err := time.ParseDuration("1" + strings.TrimSuffix(name, "in"))
		return quantity{float64(unit), 1}, err
	}
	return quantity{}, fmt.Errorf("%s is not n, m or a unit", name)
}

func combine(left quantity, operator token.Token, right quantity) (quantity, error) {
	switch {
	case operator == token.MUL:
		return quantity{left.amount * right.amount, left.power + right.power}, nil
	case operator == token.QUO:
		return quantity{left.amount / right.amount, left.power - right.power}, nil
	case operator != token.ADD && operator != token.SUB:
		return quantity{}, errSyntax
	case left.power != right.power:
		return quantity{}, errors.New("it adds a time to a plain number")
	case operator == token.SUB:
		right.amount = -right.amount
	}
	return quantity{left.amount + right.amount, left.power}, nil
}
