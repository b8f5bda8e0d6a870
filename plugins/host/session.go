package host

import (
	"context"
	"errors"
	"strings"
	"sync"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/internal/wire"
)

// A session is the plugins of one run.
type session struct {
	host       Host
	plugins    []*plugin
	components []framework.Component
	// problem is set if one of the plugins serves it.
	problem *problem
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
					return nil, errors.New("a plugin's component can only be built by its session")
				}
				return s.loadProblem(setUp, p, component, env)
			}
			s.components = append(s.components, component)
		}
	}
}

func (s *session) Components() []framework.Component { return s.components }

func (s *session) Delegate(seat engine.Seat) (value any, taken bool, err error) {
	if s.problem != nil {
		s.problem.join(seat)
	}
	p, err := s.place(seat)
	if p == nil || err != nil {
		return nil, false, err
	}
	if err := p.introduceProblem(seat); err != nil {
		return nil, false, err
	}
	remote, learns, err := p.create(seat)
	if err != nil {
		return nil, false, err
	}
	remote.ownsProblem = s.problem != nil && s.problem.plugin == p
	return remote.as(seat.Node.Role, learns), true, nil
}

// introduceProblem sends the problem's block to a plugin that has the problem
// too, and the instance's data to any other.
func (p *plugin) introduceProblem(seat engine.Seat) error {
	if p.loaded {
		return nil
	}
	request := &wire.LoadRequest{}
	if p.has(seat.Site.Problem) {
		node, err := wire.EncodeNode(seat.Site.Problem, func(*framework.Node) (map[string]framework.File, error) {
			return problemFiles(seat.Site), nil
		})
		if err != nil {
			return err
		}
		request.Problem = &wire.LoadRequest_Node{Node: node}
	} else {
		request.Problem = &wire.LoadRequest_Instance{Instance: wire.EncodeInstance(seat.Instance())}
	}
	_, err := p.load(seat.Context(), request)
	return err
}

// problemFiles returns the files that the problem has read. A Path need not name
// one: the flowshop generates ta031.
func problemFiles(site engine.Site) map[string]framework.File {
	files := map[string]framework.File{}
	for name := range site.Problem.Params {
		if file, read := site.Files[name]; read {
			files[name] = file
		}
	}
	return files
}

// Close also tells of a plugin that hung until the run ended. The run had its
// own reason for ending by then, and so took no error.
func (s *session) Close() error {
	var closing sync.WaitGroup
	for _, p := range s.plugins {
		if p == nil {
			continue
		}
		if err := p.failed(); errors.Is(err, errLate) && !p.blamed {
			s.host.Notify(err.Error())
		}
		closing.Go(p.close)
	}
	closing.Wait()
	return nil
}
