package flowshop

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/flowshop/internal/format"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/flowshop/internal/general"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/lexicographic"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/internal/plant"
)

// Component declares the problem "flowshop". Its value is a [*Problem].
func Component() framework.Component {
	return framework.Component{
		Role: framework.RoleProblem,
		Name: "flowshop",
		Help: "Sequences jobs that all visit the same machines in the same order.",
		Params: slices.Concat([]framework.Param{
			{
				Name: "instance", Type: framework.Path, Required: true,
				Help: "ta001 to ta120, a file, FILE#3 or FILE#NAME for one of several, or - for standard input.",
			},
			{
				Name: "objective", Type: framework.String, Repeated: true, Choices: objective.Names(),
				Help: "What to minimise; in a list, each breaks the ties of the one before. Left out: the workbook's, or else flowtime.",
			},
			{
				Name: "variant", Type: framework.String, Default: string(model.Standard), Choices: choices(model.Variants()),
				Help: "The rule on how jobs pass from machine to machine.",
			},
		}, layoutParams(), plant.NotationParams(), plant.Params(), replanParams()),
		Domain: domain(),
		New:    newProblem,
	}
}

func newProblem(env framework.Env) (any, error) {
	preferred, err := kernel.Preferred()
	if err != nil {
		return nil, err
	}
	source, err := load(env)
	if err != nil {
		return nil, referred(err)
	}
	groups, hasNeeds := plant.ResourcesIn(input.Book{Sheets: source.Sheets})
	switch {
	case source.NeedsJobShop:
		return nil, referred(fmt.Errorf("%s: %w: some operations are running", source.name, format.ErrJobShop))
	case hasNeeds:
		return nil, referred(fmt.Errorf("%s: %w: the sheet Machines says what they need", source.name, format.ErrJobShop))
	case source.ListsOperations && groups.StandIn(source.Shop.MachineNames):
		return nil, referred(fmt.Errorf("%s: %w: its operations name a group of the sheet Machines", source.name, format.ErrJobShop))
	}
	var earlier plan.Plan
	terms, err := applyPlanning(env, source, func(dates *planning.Dates) (_ plan.Plan, err error) {
		earlier, err = readEarlierPlan(env, source.Shop, dates)
		return earlier, err
	})
	if err != nil && groups != nil {
		return nil, referred(fmt.Errorf("%s: %w: the sheet Machines has groups", source.name, format.ErrJobShop))
	} else if err != nil {
		return nil, err
	}
	p := &Problem{dates: terms.Dates, hasDefaultObjective: terms.IsDefault, dropsDueDates: source.DueAt != nil && terms.Dates == nil}
	p.whole, err = newModel(source.Shop, terms, model.Variant(env.String("variant")))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source.name, err)
	}
	p.replan, err = newReplan(earlier, env.Int("freeze"), source.Shop.Jobs)
	if err != nil {
		return nil, err
	}
	if err := p.prepare(preferred); err != nil {
		return nil, fmt.Errorf("%s: %w", source.name, err)
	}
	if p.model.Simple() && p.replan.frozen == 0 {
		p.reference = source.reference
	}
	p.instance = p.describe(source, terms)
	return p, nil
}

// referred hands to the job shop a file that only it can hold. Other errors stay as they are.
func referred(err error) error {
	if errors.Is(err, format.ErrJobShop) {
		return &problem.Referral{To: "jobshop", Reason: err}
	}
	return err
}

// newModel also refuses a shop whose jobs, in file order, would take centuries.
func newModel(s *shop.Shop, terms planning.Terms, variant model.Variant) (*model.Model, error) {
	m, err := model.New(s, terms.Objectives[0], variant, terms.Objectives[1:]...)
	if err != nil || terms.Dates == nil {
		return m, err
	}
	completions, _ := m.Completions(framework.Identity(s.Jobs))
	return m, terms.Dates.CheckEnd(s, slices.Max(completions))
}

// prepare makes the model of the free jobs, and the tables of its evaluators.
func (p *Problem) prepare(preferredKernel string) (err error) {
	p.model = p.whole
	if p.replan.free != nil {
		p.model, err = p.whole.Freeze(p.fixed(), p.replan.free)
		if err != nil {
			return err
		}
	}
	if p.model.Simple() {
		p.kernel = kernel.New(p.model, preferredKernel)
	} else {
		p.general = general.NewTables(p.whole, p.fixed(), p.replan.free)
	}
	if len(p.whole.TieBreakers) > 0 {
		p.parts = lexicographic.Parts(p.whole, p.fixed(), p.replan.free, preferredKernel)
	}
	return nil
}

func choices[T ~string](values []T) []string {
	names := make([]string, len(values))
	for index, value := range values {
		names[index] = string(value)
	}
	return names
}
