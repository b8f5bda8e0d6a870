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
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

var (
	errProblemElsewhere = errors.New("the problem is in another process")
	errReadsOtherwise   = errors.New("it does not read the instance as this mh does")
)

// firstReleaseData names all the data of an instance that the built-ins of the first
// release take into account. A rule that they would ignore comes under another name.
var firstReleaseData = []string{"times", "due", "release", "weights", "setups"}

// introduce tells a plugin of a problem that is not its own, unless that has been
// done. A plugin that has the problem too gets its block, and is then tested: its
// reader and its model may be those of another release. Any other plugin gets the
// instance's data, and so does one that fails the test, in a new process.
func (s *session) introduce(p *plugin, env handover.NodeEnv) (*plugin, error) {
	if p.loaded != nil {
		return p, nil
	}
	ctx := env.Context()
	node, lacks := p.adaptProblem(env)
	if lacks == nil {
		if p.loadsAlike(ctx, node, env) {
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
		s.plugins[slices.Index(s.plugins, p)], fresh.refused = fresh, p.refused
		p, lacks = fresh, errReadsOtherwise
	}
	p.lacksProblem = lacks
	_, err := p.load(ctx, &wire.LoadRequest{Problem: &wire.LoadRequest_Instance{Instance: wire.EncodeInstance(env.Instance())}})
	return p, err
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
	// In the first release a start was no part of the problem. It reaches a search
	// by the call that starts it, as it did then.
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

// loadsAlike has the plugin load the problem, and reports whether it has got the
// host's instance and gives the host's costs.
func (p *plugin) loadsAlike(ctx context.Context, node *framework.Node, env handover.NodeEnv) bool {
	encoded, err := wire.EncodeNode(node, func(*framework.Node) (map[string]framework.File, error) { return problemFiles(node, env.Spec), nil })
	if err != nil {
		return false
	}
	loaded, err := p.load(ctx, &wire.LoadRequest{Problem: &wire.LoadRequest_Node{Node: encoded}})
	switch {
	case err != nil:
		return false
	case p.description.GetBuiltinsDeclared():
		return bytes.Equal(loaded.GetDigest(), wire.Digest(env.Instance())) && p.costsAlike(ctx, env.Problem())
	}
	return p.instanceSize(ctx) == env.Instance().Size && p.costsAlike(ctx, env.Problem())
}

// problemFiles returns the files that the problem has read. A Path need not name
// one: the flowshop generates ta031.
func problemFiles(node *framework.Node, spec handover.Spec) map[string]framework.File {
	files := map[string]framework.File{}
	for name := range node.Params {
		if file, read := spec.Files[name]; read {
			files[name] = file
		}
	}
	return files
}

// instanceSize returns the length of a random order from a plugin that gives no
// digest, or 0. Costs alone would not show a further item, since an order without
// it is a valid partial one.
func (p *plugin) instanceSize(ctx context.Context) int {
	create := &wire.Create{Node: &wire.Node{Role: string(framework.RoleConstructor), Name: "random"}}
	result, _ := p.newStream().exchange(&ctx, []*wire.Call{
		{Method: &wire.Call_Create{Create: create}}, {Method: &wire.Call_Construct{Construct: &wire.Empty{}}},
	}, nil)
	return len(result.GetOrder())
}

// costsAlike compares the plain costs of random orders: of fewer, if they are slow.
// Later, the host costs every solution that the plugin reports.
func (p *plugin) costsAlike(ctx context.Context, problem framework.Problem) bool {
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
