package host

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	optional "example.com/mh/internal/run/problem"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

var (
	errProblemElsewhere = errors.New("the problem is in another process")
	errOtherInstance    = errors.New("it does not read the instance as this mh does")
)

// firstReleaseData lists the keys of Instance.Data that plugins of the first release
// know. Any other key stands for a rule of the shop that their costs would ignore.
var firstReleaseData = []string{"times", "due", "release", "weights", "setups"}

// sendProblem gives a plugin the run's problem, once. A plugin that has the problem among its built-ins gets
// the block and loads it itself. Its copy may be of another release, so the host then compares instance and
// costs with its own. If they differ, the plugin is restarted, and the new process is returned. That one,
// like any plugin without the problem, gets only the instance's data, and cannot compute costs.
func (s *session) sendProblem(p *plugin, env handover.NodeEnv) (*plugin, error) {
	if p.loaded != nil {
		return p, nil
	}
	ctx := env.Context()
	node, whyNot := p.adaptProblem(env)
	if whyNot == nil {
		if p.loadsSameInstance(ctx, node, env) {
			return p, nil
		}
		if err := p.failed(); ctx.Err() != nil && err != nil {
			return nil, err
		}
		fresh, err := s.host.start(ctx, p.block)
		if err != nil {
			return nil, err
		}
		p.close()
		s.plugins[slices.Index(s.plugins, p)], fresh.whyNoSubtree = fresh, p.whyNoSubtree
		p, whyNot = fresh, errOtherInstance
	}
	p.whyNoCosts = whyNot
	_, err := p.load(ctx, &wire.LoadRequest{Problem: &wire.LoadRequest_Instance{Instance: wire.EncodeInstance(instanceForPlugins(env))}})
	return p, err
}

func instanceForPlugins(env framework.Env) *framework.Instance {
	instance := *env.Instance()
	if viewer, ok := env.Problem().(optional.PluginViewer); ok {
		instance.Data = viewer.InstanceForPlugins().Data
	}
	return &instance
}

// adaptProblem returns the problem's block as the plugin is to see it, or says why
// the plugin would not solve the same problem.
func (p *plugin) adaptProblem(env handover.NodeEnv) (*framework.Node, error) {
	if _, has := p.builtin(env.Spec.Problem); !has {
		return nil, errProblemElsewhere
	}
	if p.description.GetBuiltinsDeclared() {
		return p.adapt(env.Spec.Problem)
	}
	// The flowshop of the first release has no parameter start. Dropping it is safe,
	// because a search gets its start from the call of Start.
	withoutStart := *env.Spec.Problem
	withoutStart.Params = maps.Clone(withoutStart.Params)
	delete(withoutStart.Params, "start")
	node, err := p.adapt(&withoutStart)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(env.Instance().Data)) {
		if !slices.Contains(firstReleaseData, name) {
			return nil, fmt.Errorf("its %s knows nothing of the instance's %s", node, name)
		}
	}
	return node, nil
}

// loadsSameInstance has the plugin load the problem, and reports whether its instance
// and its costs equal the host's.
func (p *plugin) loadsSameInstance(ctx context.Context, node *framework.Node, env handover.NodeEnv) bool {
	encoded, err := wire.EncodeNode(node, func(*framework.Node) (map[string]framework.File, error) { return problemFiles(node, env.Spec), nil })
	if err != nil {
		return false
	}
	loaded, err := p.load(ctx, &wire.LoadRequest{Problem: &wire.LoadRequest_Node{Node: encoded}})
	switch {
	case err != nil:
		return false
	case p.description.GetBuiltinsDeclared():
		return bytes.Equal(loaded.GetDigest(), wire.Digest(env.Instance())) && p.givesSameCosts(ctx, env.Problem())
	}
	return p.instanceSize(ctx) == env.Instance().Size && p.givesSameCosts(ctx, env.Problem())
}

// problemFiles returns the files that the problem has read. A Path parameter need not
// have one: the flowshop generates an instance such as ta031.
func problemFiles(node *framework.Node, spec handover.Spec) map[string]framework.File {
	files := map[string]framework.File{}
	for name := range node.Params {
		if file, read := spec.Files[name]; read {
			files[name] = file
		}
	}
	return files
}

// instanceSize finds the number of items in a plugin that sends no digest, by having it
// construct an order. It returns 0 on failure. Comparing costs would miss an extra item
// in the plugin's instance, since the host's orders would be valid partial orders there.
func (p *plugin) instanceSize(ctx context.Context) int {
	create := &wire.Create{Node: &wire.Node{Role: string(framework.RoleConstructor), Name: "random"}}
	result, _ := p.newStream().exchange(&ctx, []*wire.Call{
		{Method: &wire.Call_Create{Create: create}}, {Method: &wire.Call_Construct{Construct: &wire.Empty{}}},
	}, nil)
	return len(result.GetOrder())
}

// givesSameCosts compares the plugin's costs of 3 to 32 random orders with the host's: as many as
// the host can cost in 10 ms. During the run, every solution that the plugin reports is checked too.
func (p *plugin) givesSameCosts(ctx context.Context, problem framework.Problem) bool {
	const least, most, enough = 3, 32, 10 * time.Millisecond
	stream, random, order := p.newStream(), framework.NewRand(0, "comparison"), framework.Identity(problem.Instance().Size)
	var spent time.Duration
	for k := 0; k < least || k < most && spent < enough; k++ {
		random.Shuffle(order)
		began := time.Now()
		want := problem.Cost(order)
		spent += time.Since(began)
		answer, err := stream.call(&ctx, &call.Record{Method: wire.Method_COST, First: order})
		if err != nil || !slices.Equal(answer.Numbers, []int64{want}) {
			return false
		}
	}
	return true
}
