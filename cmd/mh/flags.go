package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/mh/internal/support/suggest"
)

// A durationFlag takes what a stop block does: "10s", or a number of seconds.
type durationFlag time.Duration

func (d *durationFlag) Type() string { return "duration" }

func (d *durationFlag) String() string {
	if *d == 0 {
		return ""
	}
	return time.Duration(*d).String()
}

func (d *durationFlag) Set(text string) error {
	duration, err := time.ParseDuration(text)
	if err != nil {
		duration, err = time.ParseDuration(text + "s")
	}
	if err != nil || duration <= 0 {
		return errors.New("give a time above 0, such as 500ms, 10s or 1m30s")
	}
	*d = durationFlag(duration)
	return nil
}

// A countFlag takes a whole number above 0, also written as 1e6.
type countFlag int64

func (c *countFlag) Type() string   { return "count" }
func (c *countFlag) String() string { return strconv.FormatInt(int64(*c), 10) }

func (c *countFlag) Set(text string) error {
	count, err := strconv.ParseFloat(text, 64)
	if err != nil || count < 1 || count > 1<<62 || count != math.Trunc(count) {
		return errors.New("give a whole number above 0")
	}
	*c = countFlag(count)
	return nil
}

// explainFlag adds the nearest valid flag to an error about an unknown one, and
// takes Go's words out of one about a number.
func explainFlag(command *cobra.Command, err error) error {
	if number, ok := errors.AsType[*strconv.NumError](err); ok && number.Func == "ParseInt" {
		return errors.New(strings.Replace(err.Error(), number.Error(), "give a whole number of a usual size", 1))
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	typed := unknown.GetSpecifiedName()
	if group := unknown.GetSpecifiedShortnames(); group != "" {
		typed = group // As in -time.
	}
	var names []string
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		if !flag.Hidden {
			names = append(names, flag.Name)
		}
	})
	if name, ok := suggest.Near(typed, names); ok {
		return fmt.Errorf("%w; did you mean --%s?", err, name)
	}
	return err
}

// arguments accepts the operands that a command's Use line shows: NAME is
// required, [NAME] is optional, and NAME... may repeat.
func arguments(command *cobra.Command, args []string) error {
	operands := strings.Fields(command.Use)[1:]
	usage := strings.Join(append([]string{command.CommandPath()}, operands...), " ")
	if len(args) < len(operands) && !strings.HasPrefix(operands[len(args)], "[") {
		return fmt.Errorf("%s is missing: %s", strings.TrimSuffix(operands[len(args)], "..."), usage)
	}
	if len(args) > len(operands) && !strings.Contains(command.Use, "...") {
		return fmt.Errorf("%q is one argument too many: %s", args[len(operands)], usage)
	}
	return nil
}
