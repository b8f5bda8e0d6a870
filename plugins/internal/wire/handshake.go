// Package wire holds the Go form of the plugin protocol: the code generated
// from plugins/protocol/plugin.proto, and the conversions between its messages
// and the types of package framework. The .proto is the promise; nothing here is.
package wire

import (
	"context"

	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
)

// Version is the version of the protocol, as the handshake states it.
const Version = 1

// ServiceName is the key of the service in a [plugin.PluginSet].
const ServiceName = "mh"

// Window is the size of gRPC's flow-control windows. Fixing it turns off the
// pings by which gRPC sizes them, which would add a round trip to most calls.
const Window = 4 << 20

// Handshake returns what host and plugin must agree on before they talk. The
// cookie is no secret: it lets a plugin notice that it was started by hand.
func Handshake() plugin.HandshakeConfig {
	return plugin.HandshakeConfig{ProtocolVersion: Version, MagicCookieKey: "MH_PLUGIN_COOKIE", MagicCookieValue: "permutation"}
}

// Plugins presents the service to go-plugin. A host passes nil.
func Plugins(server PluginServer) plugin.PluginSet {
	return plugin.PluginSet{ServiceName: &service{server: server}}
}

type service struct {
	plugin.NetRPCUnsupportedPlugin
	server PluginServer
}

func (s *service) GRPCServer(_ *plugin.GRPCBroker, server *grpc.Server) error {
	RegisterPluginServer(server, s.server)
	return nil
}

func (*service) GRPCClient(_ context.Context, _ *plugin.GRPCBroker, connection *grpc.ClientConn) (any, error) {
	return NewPluginClient(connection), nil
}
