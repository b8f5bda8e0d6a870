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

// declare names the plugins' components as a configuration does. A problem gives
// up loading when setUp ends.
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

// checker returns what refuses a plugin's solution that is not one, or has another
// cost. A plugin is not asked again about its own problem: the engine does so for
// the final order.
func (s *session) checker(p *plugin, env framework.Env) func(framework.Solution) error {
	if s.ownsProblem(p) {
		return func(solution framework.Solution) error { return guard.Order(solution.Order, env.Instance().Size) }
	}
	return func(solution framework.Solution) error { return guard.Solution(solution, env.Problem()) }
}

// Close also tells of a plugin that hung until the run ended. The run had its
// own reason for ending by then, and so took no error.
func (s *session) Close() error {
	var closing sync.WaitGroup
	for _, p := range s.plugins {
		if p == nil {
			continue
		}
		for _, process := range p.processes() {
			if err := process.failed(); errors.Is(err, errLate) && !process.blamed {
				s.host.Notify(err.Error())
			}
			closing.Go(process.close)
		}
	}
	closing.Wait()
	return nil
}
