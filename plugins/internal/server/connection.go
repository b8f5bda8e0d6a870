package server

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"

	"google.golang.org/protobuf/proto"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/channel"
	"example.com/mh/plugins/internal/wire"
)

// A connection serves the calls of one of the host's threads.
type connection struct {
	call.Connection
	server  *Server
	problem problemCaller
	timed   call.Timed
	// components is indexed by the numbers that records carry. Number 0 is the problem, and is nil here.
	components []*hostEnv
	// broken is the error that ended the connection during a question, if one did.
	broken error
	// plainCosts serialises ASK_PLAIN_COST and ASK_DECODE, since a component may call its problem from several goroutines.
	plainCosts sync.Mutex
}

// Connect implements [wire.PluginServer].
func (s *Server) Connect(host wire.Plugin_ConnectServer) error {
	offer, err := host.Recv()
	if err != nil {
		return err
	}
	c := &connection{server: s, problem: problemCaller{server: s}, components: []*hostEnv{nil}}
	c.Transport, c.Serve = call.Packets{Stream: host}, c.serve
	reply := &wire.Packet{}
	if offered := offer.GetChannel(); offered != nil {
		if shared, err := channel.Open(offered.GetPage(), offered.GetSocket(), true); err != nil {
			reply.Refusal = wire.Reason(err.Error())
		} else {
			defer shared.Close()
			c.Transport, reply.Channel = shared, &wire.Channel{Spins: true}
		}
	}
	if offer.GetTimed() {
		c.timed.Transport, c.Transport = c.Transport, &c.timed
	}
	if err := host.Send(reply); err != nil {
		return err
	}
	_, err = c.Wait()
	if errors.Is(err, channel.ErrDamaged) || errors.Is(err, call.ErrMalformed) {
		fmt.Fprintln(os.Stderr, "the host:", err) // The host shows this when the connection ends.
	}
	if errors.Is(err, io.EOF) || errors.Is(err, channel.ErrClosed) {
		return nil
	}
	return err
}

func (c *connection) serve(sent, answer *call.Record) error {
	if err := protect(func() error { return c.dispatch(sent, answer) }); err != nil {
		answer.Reset(wire.Method_FAILURE)
		answer.Component, answer.Bytes = sent.Component, []byte(err.Error())
	}
	return c.broken
}

func (c *connection) dispatch(sent, answer *call.Record) (err error) {
	switch {
	case sent.Method == wire.Method_CREATE:
		return c.create(sent, answer)
	case sent.Method == wire.Method_TIME_WORKED:
		answer.Numbers = append(answer.Numbers, int64(c.timed.Own))
		return nil
	case sent.Component == 0:
		return c.problem.dispatch(sent, answer)
	}
	env := c.components[sent.Component]
	env.limits = sent.Limits
	switch sent.Method {
	case wire.Method_SAVE:
		answer.Numbers = append(answer.Numbers, int64(*env.Rand()))
		if state := env.state(); state != nil {
			answer.Bytes, err = json.Marshal(state)
		}
	case wire.Method_RESTORE:
		*env.Rand() = framework.Rand(sent.Numbers[0])
		if state := env.state(); state != nil {
			err = json.Unmarshal(sent.Bytes, state)
		}
	case wire.Method_REPORT:
		answer.Bytes, err = proto.Marshal(wire.EncodeFigures(env.value.(framework.Reporter).Report()))
	default:
		call.Dispatch(env.value, env.role, env.Instance().Size, sent, answer)
	}
	if err != nil {
		return err
	}
	return env.failure
}

// create builds one component without its children. The local engine gives it its
// parameters and its random stream. For everything else its [hostEnv] asks the host.
func (c *connection) create(sent, answer *call.Record) error {
	var create wire.Create
	if err := proto.Unmarshal(sent.Bytes, &create); err != nil {
		return err
	}
	spec := handover.Spec{Seed: create.GetSeed(), Place: create.GetPlace(), Threads: int(create.GetThreads()), Files: map[string]framework.File{}}
	node := create.GetNode().Decode(spec.Files)
	declared, ok := c.server.own.Lookup(node.Role, node.Name)
	if !ok || sent.Component != len(c.components) {
		return fmt.Errorf("there is no %s, or its number is not the next", node)
	}
	env := &hostEnv{connection: c, number: sent.Component, role: node.Role, children: node.Children, slots: declared.Slots, limits: sent.Limits}
	c.components = append(c.components, env)

	alone, refusal := declared, error(nil)
	alone.New = func(local framework.Env) (_ any, err error) {
		env.Env = local
		env.value, refusal = declared.New(env)
		return env.value, refusal
	}
	node.Children, node.Origin = nil, ""
	registry, err := framework.Registry{}.With(alone)
	if err != nil {
		return err
	}
	instance := c.server.builder.Instance
	_, err = handover.Builder{Registry: registry, Problem: &dataOnly{instance}, Instance: instance}.Build(c.server.running, spec, node)
	if refusal != nil {
		return refusal
	} else if err != nil {
		return err
	}
	_, learns := env.value.(framework.Learner)
	_, learnsOrders := env.value.(framework.OrderLearner)
	_, reports := env.value.(framework.Reporter)
	answer.Numbers = append(answer.Numbers, call.Flag(learns), call.Flag(reports), call.Flag(learnsOrders))
	return env.failure
}
