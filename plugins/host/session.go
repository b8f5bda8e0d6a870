package host

import (
	"context"
	"errors"
	"strings"
	"sync"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/guard"
	"example.com/mh/plugins/internal/wire"
)

// A session is the plugins of one run.
type session struct {
	host       Host
	plugins    []*plugin
	components []framework.Component
	// problem is set if one of the plugins serves it.
	problem *problem
	// threads is the most threads that the run keeps busy.
	threads int
}

// ownerName returns the name of the plugin that a node is from, or "".
func ownerName(node *framework.Node) string {
	if owner, _, qualified := strings.Cut(node.Name, "."); qualified {
		return owner
	}
	return ""
}

// owner returns the plugin that a node is from, or nil for a built-in.
func (s *session) owner(node *framework.Node) *plugin {
	for _, p := range s.plugins {
		if p.name == ownerName(node) {
			return p
		}
	}
	return nil
}

// declare fills in s.components, named PLUGIN.NAME. The loading of a plugin's problem gives up when setUp ends.
func (s *session) declare(setUp context.Context) {
	for _, p := range s.plugins {
		var declared []framework.Component
		for _, component := range p.description.GetComponents() {
			declared = append(declared, component.Decode())
		}
		for _, component := range wire.Qualify(p.name, declared) {
			component.New = func(env framework.Env) (any, error) {
				if component.Role != framework.RoleProblem {
					return s.build(handover.NodeEnvOf(env))
				}
				return s.loadProblem(setUp, p, component, env)
			}
			s.components = append(s.components, component)
		}
	}
}

func (s *session) Components() []framework.Component { return s.components }

func (s *session) ownsProblem(p *plugin) bool { return s.problem != nil && s.problem.plugin == p }

// checker returns a function that checks a plugin's solution: that its order is a permutation,
// and that its cost is right. If the problem is that plugin's own, only the order is checked,
// since the cost would come from the same plugin. The engine checks the final cost anyway.
func (s *session) checker(p *plugin, env framework.Env) func(framework.Solution) error {
	if s.ownsProblem(p) {
		return func(solution framework.Solution) error { return guard.Order(solution.Order, env.Instance().Size) }
	}
	return func(solution framework.Solution) error { return guard.Solution(solution, env.Problem()) }
}

// Close ends the plugins, and tells the user of any that was killed for being busy after the run's
// end. The run does not report that itself, because it had already ended for another reason.
func (s *session) Close() error {
	var closing sync.WaitGroup
	for _, p := range s.plugins {
		if p == nil {
			continue
		}
		for _, process := range p.processes() {
			if err := process.failed(); errors.Is(err, errBusyAfterEnd) && !process.failureReported {
				s.host.Notify(err.Error())
			}
			closing.Go(process.close)
		}
	}
	closing.Wait()
	return nil
}
