// Package server is the plugin's side of the protocol, for plugins in Go. On a Run
// stream it builds a whole subtree, from the plugin's components and its own copy
// of the built-ins, so that calls between them stay in this process. On a
// connection it builds single components, whose children and costs are the host's.
package server

import (
	"context"
	"fmt"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/guard"
	"example.com/mh/plugins/internal/wire"
)

// A Server serves one run.
type Server struct {
	wire.UnimplementedPluginServer
	components  []framework.Component
	builtins    framework.Registry
	fingerprint string

	// running ends when the host calls Stop.
	running context.Context
	stop    context.CancelFunc
	// Describe and Load set the rest before any stream opens. own holds the plugin's
	// components without [guard.Wrap], for connections, where the host checks the answers.
	// builder makes subtrees, in which the components are wrapped.
	own     framework.Registry
	builder handover.Builder
	// problem is nil unless this process can compute costs.
	problem *framework.Node
}

// New returns a server of components, whose children may be the given built-ins.
func New(components []framework.Component, builtins framework.Registry, fingerprint string) *Server {
	s := &Server{components: components, builtins: builtins, fingerprint: fingerprint}
	s.running, s.stop = context.WithCancel(context.Background())
	return s
}

// Describe implements [wire.PluginServer].
func (s *Server) Describe(_ context.Context, request *wire.DescribeRequest) (*wire.DescribeResponse, error) {
	response := &wire.DescribeResponse{Fingerprint: s.fingerprint, Connects: true, BuiltinsDeclared: true, SearchesPartial: true}
	var guarded []framework.Component
	for _, component := range s.components {
		declared := wire.EncodeComponent(component)
		if err := declared.SetDomain(component.Domain); err != nil {
			response.Warnings = append(response.Warnings, wire.Text(fmt.Sprintf("the template of %q cannot be made: %v", component.Name, err)))
		}
		response.Components = append(response.Components, declared)
		guarded = append(guarded, guard.Wrap(component))
	}
	none, _ := s.builtins.Lookup(framework.RoleSearch, "none") // Every registry has it, and none lists it.
	for _, builtin := range append(s.builtins.Components(), none) {
		response.Builtins = append(response.Builtins, wire.EncodeComponent(builtin))
	}
	var err error
	if s.own, err = (framework.Registry{}).With(wire.Qualify(request.GetName(), s.components)...); err == nil {
		s.builder.Registry, err = s.builtins.With(wire.Qualify(request.GetName(), guarded)...)
	}
	if err != nil {
		return nil, status.Error(codes.InvalidArgument, err.Error())
	}
	return response, nil
}

// Stop implements [wire.PluginServer].
func (s *Server) Stop(context.Context, *wire.StopRequest) (*wire.StopResponse, error) {
	s.stop()
	return &wire.StopResponse{}, nil
}

// decode reads a subtree, and puts its files in spec. It refuses a parameter that this
// plugin's copy of a built-in does not declare, and so would ignore.
func (s *Server) decode(sent *wire.Node, spec *handover.Spec) (*framework.Node, error) {
	spec.Files = map[string]framework.File{}
	root := sent.Decode(spec.Files)
	for nodes := []*framework.Node{root}; len(nodes) > 0; nodes = append(nodes[1:], nodes[0].Children...) {
		component, _ := s.builder.Registry.Lookup(nodes[0].Role, nodes[0].Name)
		for name := range nodes[0].Params {
			if !slices.ContainsFunc(component.Params, func(param framework.Param) bool { return param.Name == name }) {
				return nil, fmt.Errorf("its own %s has no parameter %s; rebuild it against the source of this mh", nodes[0], name)
			}
		}
	}
	return root, nil
}
