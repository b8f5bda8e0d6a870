package experiment

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"strconv"
	"strings"
	"time"
)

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
