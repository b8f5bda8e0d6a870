// Package sdk turns components into a plugin of mh. An author declares them just
// as the built-ins are declared (see package framework), and calls [Serve]:
//
//	func main() { sdk.Serve(myRule(), mySearch()) }
//
// Package sdktest runs them in memory, for tests. "mh plugin new" writes a
// working plugin to start from.
package sdk

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"sync"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"

	"example.com/mh/framework"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/internal/fingerprint"
	"example.com/mh/plugins/internal/server"
	"example.com/mh/plugins/internal/wire"
)

// Serve offers components to the mh that started this program, and returns when
// that is done with them. Nothing may be written to standard output before it is
// called; afterwards, that goes to standard error, which mh keeps as the
// plugin's log. If mh dies, the program exits.
func Serve(components ...framework.Component) {
	handshake := wire.Handshake()
	if os.Getenv(handshake.MagicCookieKey) != handshake.MagicCookieValue {
		fmt.Fprintln(os.Stderr, "This program is a plugin of mh. Name it in a plugin block, and mh will start it.")
		os.Exit(1)
	}
	go exitWithHost()
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: handshake,
		Plugins:         wire.Plugins(server.New(components, builtin.Registry(), fingerprint.Builtins())),
		Logger:          hclog.New(&hclog.LoggerOptions{Level: hclog.Error, Output: os.Stderr, DisableTime: true}),
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(options,
				grpc.MaxRecvMsgSize(math.MaxInt32), grpc.StaticStreamWindowSize(wire.Window), grpc.StaticConnWindowSize(wire.Window),
				grpc.UnaryInterceptor(reclaimOutput(os.Stderr)))...)
		},
	})
}

// reclaimOutput points os.Stdout and os.Stderr back at the real stderr, at the host's first call.
// go-plugin has redirected them through gRPC by then, which would lose the last lines before a crash.
func reclaimOutput(stderr *os.File) grpc.UnaryServerInterceptor {
	var once sync.Once
	return func(ctx context.Context, request any, _ *grpc.UnaryServerInfo, handle grpc.UnaryHandler) (any, error) {
		once.Do(func() { os.Stdout, os.Stderr = stderr, stderr })
		return handle(ctx, request)
	}
}

// exitWithHost waits for the end of standard input, a pipe that the host holds
// and never writes to.
func exitWithHost() {
	if info, err := os.Stdin.Stat(); err != nil || info.Mode()&fs.ModeNamedPipe == 0 {
		return
	}
	_, _ = io.Copy(io.Discard, os.Stdin)
	if folder := os.Getenv(plugin.EnvUnixSocketDir); folder != "" {
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			if entry.Type()&fs.ModeSocket != 0 {
				_ = os.Remove(filepath.Join(folder, entry.Name()))
			}
		}
	}
	os.Exit(1)
}
