package tune

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/framework/config"
	"example.com/mh/internal/run/language"
)

// A parameter is a variable as irace sees it. irace passes words through a shell
// unquoted, so it gets only made-up ones: letters, digits and underscores.
type parameter struct {
	language.Variable
	word string
	// exponent scales a real variable: irace sees its value divided by 10^exponent.
	// irace keeps only four decimals, which would be too few for a small range.
	exponent int
}

var unsafe = regexp.MustCompile(`\W+`)

// word makes a name that is unique by its number, and readable by its hint.
func word(letter string, index int, hint any) string {
	return fmt.Sprintf("%s%d_%.30s", letter, index+1, unsafe.ReplaceAllString(fmt.Sprint(hint), "_"))
}

// parameters lists the variables that have a range or choices and are not fixed.
func parameters(source config.Source, fixed map[string]string) ([]parameter, error) {
	file, err := language.Parse(source)
	if err != nil {
		return nil, err
	}
	var all []parameter
	for _, variable := range file.Variables() {
		if _, isFixed := fixed[variable.Name]; isFixed || variable.Range == nil && len(variable.Choices) == 0 {
			continue
		}
		p := parameter{Variable: variable, word: word("p", len(all), variable.Name)}
		if len(p.Choices) == 0 {
			p.fitRange()
		}
		all = append(all, p)
	}
	return all, nil
}

func (p *parameter) fitRange() {
	if !p.Integer && p.Range.Min < p.Range.Max {
		finest := (p.Range.Max - p.Range.Min) * 10
		if p.Log {
			finest = min(finest, p.Range.Min*100)
		}
		p.exponent = min(0, int(math.Floor(math.Log10(finest)+1e-9)))
	}
	if low, high := p.bounds(); low >= high {
		p.Choices = []any{low}
	}
}

// bounds returns the range in irace's units, rounded inwards.
func (p parameter) bounds() (low, high float64) {
	if p.Integer {
		return math.Ceil(p.Range.Min), math.Floor(p.Range.Max)
	}
	if p.Range.Min == p.Range.Max {
		return p.Range.Min, p.Range.Max
	}
	scale := math.Pow10(4 - p.exponent)
	return math.Ceil(p.Range.Min*scale-1e-6) / 1e4, math.Floor(p.Range.Max*scale+1e-6) / 1e4
}

// declaration is the parameter's line in parameters.txt.
func (p parameter) declaration() string {
	kind, domain, comment := "c", []string{}, strconv.QuoteToASCII(p.Name)
	for _, choice := range p.Choices {
		domain = append(domain, p.encode(choice))
	}
	if len(domain) == 0 {
		low, high := p.bounds()
		kind, domain = "r", []string{decimal(low), decimal(high)}
		if p.Integer {
			kind = "i"
		}
		if p.Log {
			kind += ",log"
		}
		if p.exponent != 0 {
			comment += fmt.Sprint(" in units of 1e", p.exponent)
		}
	}
	return fmt.Sprintf("%s \"%[1]s=\" %s (%s) # %s", p.word, kind, strings.Join(slices.Compact(domain), ", "), comment)
}

// encode writes a value of the variable for irace.
func (p parameter) encode(value any) string {
	if len(p.Choices) > 0 {
		return word("c", slices.Index(p.Choices, value), value)
	}
	number, _ := value.(float64)
	low, high := p.bounds()
	return decimal(min(max(math.Round(number*math.Pow10(4-p.exponent))/1e4, low), high))
}

// decode is the inverse of encode.
func (p parameter) decode(text string) (any, error) {
	for _, choice := range p.Choices {
		if p.encode(choice) == text {
			return choice, nil
		}
	}
	number, err := strconv.ParseFloat(text, 64)
	if err == nil {
		// Moving the point in the text keeps 2.5e-5 from becoming 2.5000000000000004e-5.
		number, err = strconv.ParseFloat(fmt.Sprint(decimal(number), "e", p.exponent), 64)
	}
	if err != nil || len(p.Choices) > 0 {
		return nil, fmt.Errorf("irace gave var.%s the value %q, which it cannot have", p.Name, text)
	}
	return min(max(number, p.Range.Min), p.Range.Max), nil
}

// start returns the default, or else some value that the variable may have.
func (p parameter) start() any {
	switch {
	case p.Default != nil:
		return p.Default
	case len(p.Choices) > 0:
		return p.Choices[0]
	case p.Integer:
		return math.Round((p.Range.Min + p.Range.Max) / 2)
	}
	return (p.Range.Min + p.Range.Max) / 2
}

// decimal writes a number without an exponent. Adding 0 turns -0 into 0.
func decimal(number float64) string { return strconv.FormatFloat(number+0, 'f', -1, 64) }
