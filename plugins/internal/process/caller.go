package process

import (
	"context"
	"fmt"
	"os"
	"strings"

	"example.com/mh/plugins/internal/wire"
)

// The program that has started mh may serve one plugin from its own process, as the Python
// library does. It then sets callerVariable to NETWORK|SECRET|ADDRESS.
const (
	callerVariable = "MH_CALLER_PLUGIN"
	callerName     = "caller"
)

// InCaller reports whether the plugin is served by the program that has started mh.
func (s Spec) InCaller() bool {
	return s.Name == callerName && len(s.Command) == 0 && os.Getenv(callerVariable) != ""
}

// An attached is a plugin in the caller's process. To end it is to close its sockets.
type attached struct {
	ctx    context.Context
	cancel context.CancelFunc
	folder string
}

func attach() (*Process, error) {
	fields := strings.SplitN(os.Getenv(callerVariable), "|", 3)
	if len(fields) < 3 {
		return nil, fmt.Errorf("%s must be NETWORK|SECRET|ADDRESS", callerVariable)
	}
	network, secret, address := fields[0], fields[1], fields[2]
	if !private(network, address, os.Getenv("MH_CALLER")) {
		return nil, fmt.Errorf("it listens at %.200q, but mh dials only loopback or a socket in MH_CALLER", address)
	}
	folder, err := os.MkdirTemp(temporaryRoot(), "mh-caller")
	if err != nil {
		return nil, fmt.Errorf("a temporary folder cannot be made for it: %w", err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	service := wire.NewPluginClient(&sockets{open: ctx, network: network, address: address, secret: secret})
	return &Process{service, &attached{ctx, cancel, folder}}, nil
}

func (*attached) Exit() string              { return "" }
func (*attached) Tail() string              { return "" }
func (a *attached) Exited() <-chan struct{} { return a.ctx.Done() }
func (a *attached) Folder() string          { return a.folder }
func (a *attached) Close()                  { a.Kill() }

func (a *attached) Kill() {
	a.cancel()
	_ = os.RemoveAll(a.folder)
}
