//go:build unix

package host

import (
	"encoding/binary"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/channel"
	"example.com/mh/plugins/internal/contract"
	"example.com/mh/plugins/internal/guard"
	"example.com/mh/plugins/internal/wire"
)

// FuzzPage puts any bytes into the plugin's half of a real page, from its count on.
// The host reads them as the questions of a component with a child of every role. It
// may refuse them, but must not panic, hang, or take a wrong solution for the best.
func FuzzPage(f *testing.F) {
	problem, err := contract.Flowshop(hostBuiltins(), "5,3,4\n1,6,2\n4,4,7\n8,2,3", nil)
	if err != nil {
		f.Fatal(err)
	}
	order := framework.Order{2, 0, 3, 1}
	for method := range wire.Method_name {
		for _, child := range childrenFor(wire.Method(method)) {
			for numbers := range 5 {
				record := call.Record{
					Method: wire.Method(method), Child: child, Numbers: []int64{problem.Cost(order), 1, 2, 3}[:numbers],
					First: order, Second: order, Moves: []framework.Move{{From: 1, To: 2}}[:(child+numbers)%2],
				}
				message := record.Append(nil)
				f.Add(append(binary.LittleEndian.AppendUint32([]byte{1, 0, 0, 0}, uint32(len(message))), message...))
			}
		}
	}
	f.Fuzz(func(t *testing.T, page []byte) {
		c, subtree := parentOfEveryRole(t, problem)
		connection := call.Connection{Transport: hostEnd(t, page), Serve: c.answer}
		scopes := []handover.Scope{{
			Time: framework.Unlimited, Evaluations: 2000, Stall: framework.Unlimited, Target: math.MinInt64,
			Best: framework.Solution{Order: framework.Identity(4), Cost: problem.Cost(framework.Identity(4))},
		}}
		_, err := subtree.Call(scopes, nil, func(any) { _, _ = connection.Wait() })
		if err != nil && strings.Contains(err.Error(), "panic") {
			t.Fatal(err)
		}
		if err := guard.Solution(scopes[0].Best, problem); err != nil {
			t.Fatal(err)
		}
	})
}

// everyRole names a built-in of each role, in the order of the component's children.
var everyRole = []string{"random", "swap", "threshold", "tabu", "adaptive", "order", "position", "tournament", "steady_state", "descent", "worst", "greedy"}

// childrenFor returns the children that have a method, or 0 for a question.
func childrenFor(method wire.Method) []int {
	children := map[wire.Method][]int{
		wire.Method_CONSTRUCT: {1}, wire.Method_PROPOSE: {2}, wire.Method_SCAN: {2}, wire.Method_BEGIN: {3, 4, 9},
		wire.Method_ACCEPT: {3}, wire.Method_LEARN: {3, 5}, wire.Method_FORBIDS: {4}, wire.Method_RECORD: {4}, wire.Method_MUTATE: {5},
		wire.Method_RECOMBINE: {6}, wire.Method_DISTANCE: {7}, wire.Method_SELECT: {8}, wire.Method_PARENTS: {9}, wire.Method_OFFER: {9},
		wire.Method_START: {10}, wire.Method_ADVANCE: {10}, wire.Method_ADOPT: {10}, wire.Method_BEST: {0, 10},
		wire.Method_REMOVE: {11}, wire.Method_INSERT: {12},
	}[method]
	if children == nil {
		return []int{0}
	}
	return children
}

func parentOfEveryRole(t *testing.T, problem framework.Problem) (c *component, subtree *handover.Subtree) {
	t.Helper()
	parent := framework.Component{Role: framework.RoleConstructor, Name: "p.parent", New: func(env framework.Env) (any, error) {
		c = newComponent(handover.NodeEnvOf(env), func(s framework.Solution) error { return guard.Solution(s, problem) })
		return new(call.Proxy), nil
	}}
	for k, role := range framework.Roles()[1:] {
		parent.Slots = append(parent.Slots, framework.Slot{Role: role, Default: everyRole[k : k+1]})
	}
	registry, err := hostBuiltins().With(parent)
	if err != nil {
		t.Fatal(err)
	}
	node, err := contract.Node(registry, parent.Role, parent.Name, nil)
	if err == nil {
		subtree, err = handover.Builder{Registry: registry, Problem: problem}.Build(t.Context(), handover.Spec{}, node)
	}
	if err != nil {
		t.Fatal(err)
	}
	return c, subtree
}

// hostEnd returns a channel whose plugin has written to the page, and has gone.
func hostEnd(t *testing.T, written []byte) *channel.Channel {
	t.Helper()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	folder, err := os.MkdirTemp("", "") // That of a test is too long for a socket.
	check(err)
	defer func() { _ = os.RemoveAll(folder) }()
	offer, err := channel.NewOffer(filepath.Join(folder, "fuzz"))
	check(err)
	defer offer.Close()
	plugin, err := channel.Open(offer.Page, offer.Socket, true)
	check(err)
	defer plugin.Close()
	host, err := offer.Accept(true)
	check(err)
	t.Cleanup(host.Close)
	page, err := os.OpenFile(offer.Page, os.O_WRONLY, 0)
	check(err)
	defer page.Close()
	_, err = page.WriteAt(written, 64<<10+128)
	check(err)
	return host
}
