// Command fit finds the coefficients of the beam's guides on generated shops, and
// measures what each term earns on others. docs/guides.md describes the method.
// It counts work and never time, so every run prints the same.
//
//	fit [GUIDE...]           print ../branching/fitted.go, with the guides fitted anew
//	fit -ablate [GUIDE...]   print the loss without each term, as a Markdown table
//	fit -shop K GUIDE        print the K-th held-out shop of a guide, as JSON for mh
//
// Without a name it takes all guides. A fit reports on standard error how each new
// guide compares with the shipped one.
package main

import (
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"

	"example.com/mh/problems/flowshop/beam/internal/branching"
)

func main() {
	if err := run(os.Args[1:], os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "fit:", err)
		os.Exit(1)
	}
}

func run(args []string, out, log io.Writer) error {
	flags := flag.NewFlagSet("fit", flag.ContinueOnError)
	flags.SetOutput(log)
	ablate := flags.Bool("ablate", false, "measure the shipped guides without each of their terms")
	shops := flags.Int("shops", 200, "the held-out shops on which guides are compared")
	width := flags.Int("width", 128, "the width of the passes that compare them")
	shop := flags.Int("shop", -1, "print the held-out shop of this number")
	if err := flags.Parse(args); err != nil {
		return err
	}
	chosen, err := choose(flags.Args())
	switch {
	case err != nil:
		return err
	case *shops < 2 || *width < 1 || *width > 1<<16:
		return fmt.Errorf("-shops must be at least 2, and -width from 1 to %d", 1<<16)
	case *shop >= 0:
		return writeShop(out, chosen[0].shop(heldOut, *shop))
	case *ablate:
		return writeAblation(out, chosen, *shops, *width)
	}
	guides := maps.Clone(branching.Fitted)
	for _, recipe := range chosen {
		guides[recipe.name] = recipe.fit(recipe.start(guides))
		loss := recipe.compare([]branching.Coefficients{guides[recipe.name]}, *shops, *width)[0]
		if _, err := fmt.Fprintf(log, "%s: %+.3f%% ± %.3f against the shipped guide\n", recipe.name, loss.mean, loss.standardError); err != nil {
			return err
		}
	}
	return writeSource(out, guides)
}

// choose returns the recipes of the named guides, or all.
func choose(names []string) (chosen []recipe, err error) {
	if len(names) == 0 {
		return recipes, nil
	}
	for _, name := range names {
		index := slices.IndexFunc(recipes, func(r recipe) bool { return r.name == name })
		if index < 0 {
			return nil, fmt.Errorf("there is no guide %q; there are %v", name, slices.Sorted(maps.Keys(branching.Fitted)))
		}
		chosen = append(chosen, recipes[index])
	}
	return chosen, nil
}
