// Package server is the plugin's side of the protocol, for plugins in Go. It
// builds what the host asks for from the plugin's components and from its own
// copy of the built-ins, so that calls between them stay in this process.
package server

import (
	"context"
	"fmt"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/internal/guard"
	"example.com/mh/plugins/internal/wire"
)

// A Server serves one run.
type Server struct {
	wire.UnimplementedPluginServer
	components  []framework.Component
	builtins    framework.Registry
	fingerprint string

	// running ends when the host says that the run does.
	running context.Context
	stop    context.CancelFunc
	// Describe sets the registry, and Load the rest, before any stream opens.
	venue   engine.Venue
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
	response := &wire.DescribeResponse{Fingerprint: s.fingerprint}
	var own []framework.Component
	for _, component := range s.components {
		response.Components = append(response.Components, wire.EncodeComponent(component))
		own = append(own, guard.Wrap(component))
	}
	for _, builtin := range s.builtins.Components() {
		response.Builtins = append(response.Builtins, &wire.Component{Role: string(builtin.Role), Name: builtin.Name})
	}
	var err error
	if s.venue.Registry, err = s.builtins.With(wire.Qualify(request.GetName(), own)...); err != nil {
		return nil, status.Error(codes.InvalidArgument, err.Error())
	}
	return response, nil
}

// Stop implements [wire.PluginServer].
func (s *Server) Stop(context.Context, *wire.StopRequest) (*wire.StopResponse, error) {
	s.stop()
	return &wire.StopResponse{}, nil
}

// decode reads a subtree into a site. It refuses a parameter that a built-in
// from other source would ignore.
func (s *Server) decode(sent *wire.Node, site *engine.Site) (*framework.Node, error) {
	site.Files = map[string]framework.File{}
	root := sent.Decode(site.Files)
	for nodes := []*framework.Node{root}; len(nodes) > 0; nodes = append(nodes[1:], nodes[0].Children...) {
		component, _ := s.venue.Registry.Lookup(nodes[0].Role, nodes[0].Name)
		for name := range nodes[0].Params {
			if !slices.ContainsFunc(component.Params, func(param framework.Param) bool { return param.Name == name }) {
				return nil, fmt.Errorf("its own %s has no parameter %s; rebuild it against the source of this mh", nodes[0], name)
			}
		}
	}
	return root, nil
}
