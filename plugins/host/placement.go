package host

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/fingerprint"
)

// The fastest call is one that stays in its process. So the host hands a plugin the
// largest subtree that it is able to run. Nodes are offered parents first, so the
// first that fits is the largest. What is left of a plugin's components is called
// on connections, one component at a time.

const upgradeAdvice = `run "mh plugin upgrade" in its folder`

// Delegate implements [handover.Session].
func (s *session) Delegate(env handover.NodeEnv) (value any, taken bool, err error) {
	s.threads = max(s.threads, env.Spec.Threads)
	if s.problem != nil {
		s.problem.join(env)
	}
	var node *framework.Node
	p := s.owner(env.Node)
	if p != nil && !p.connects() {
		p, node, err = s.placeWithOwner(p, env)
	} else if p = s.candidate(env.Node); p != nil {
		p, node, err = s.offer(p, env)
	}
	if err != nil {
		return nil, false, err
	}
	if node == nil {
		if s.problem != nil && !s.problem.plugin.connects() && evaluates(env.Node.Role) {
			s.problem.plugin.warnSlow(env.Spec.Problem, s.problem.plugin.whyNotHandedOver())
		}
		return nil, false, nil
	}
	p.noteBuiltins(node)
	value, err = s.handOver(p, env, node)
	return value, err == nil, err
}

// candidate returns the plugin that would gain by running a subtree, or nil.
func (s *session) candidate(node *framework.Node) *plugin {
	involved := s.involved(node)
	if len(involved) == 0 && s.problem != nil && evaluates(node.Role) {
		involved = []*plugin{s.problem.plugin}
	}
	if len(involved) != 1 || !involved[0].holdsEngine() || s.host.transport != "" {
		return nil
	}
	// A call to a subtree is slower than one on a connection, and must save many.
	p := involved[0]
	saves := node.Role == framework.RoleSearch || evaluates(node.Role) && (len(node.Children) > 0 || s.ownsProblem(p))
	if p.connects() && !saves {
		return nil
	}
	return p
}

// offer returns env's node as the plugin is to see it, or nil if the plugin cannot
// run it as the host would. The plugin may have been started anew.
func (s *session) offer(p *plugin, env handover.NodeEnv) (*plugin, *framework.Node, error) {
	node, refusal := p.adapt(env.Node)
	if refusal == nil {
		var err error
		if p, err = s.introduce(p, env); err != nil {
			return nil, nil, err
		}
		refusal = p.lacksProblem
	}
	if refusal == nil {
		return p, node, nil
	}
	p.refused = cmp.Or(p.refused, refusal)
	if p.connects() && !errors.Is(refusal, errProblemElsewhere) {
		p.warn(fmt.Sprintf("plugin %q would be faster if it could run all of %s, but %v; %s", p.name, env.Node, refusal, upgradeAdvice))
	}
	return p, nil, nil
}

// placeWithOwner is offer for a component of a plugin that has no connections. That
// cannot call the host, so it must build the component's children too.
func (s *session) placeWithOwner(p *plugin, env handover.NodeEnv) (*plugin, *framework.Node, error) {
	node, err := p.adapt(env.Node)
	if err != nil {
		return nil, nil, fmt.Errorf("plugin %q cannot call the host, and %w; %s", p.name, err, upgradeAdvice)
	}
	if p, err = s.introduce(p, env); err != nil {
		return nil, nil, err
	}
	switch role := node.Role; {
	case p.lacksProblem != nil && p.holdsEngine() && (role == framework.RoleSearch || role == framework.RolePopulation):
		return nil, nil, fmt.Errorf("plugin %q cannot compute costs, because %w; %s", p.name, p.lacksProblem, upgradeAdvice)
	case perMove(env):
		p.warnSlow(node, p.whyNotHandedOver())
	case p.lacksProblem != nil && p.holdsEngine() && !errors.Is(p.lacksProblem, errProblemElsewhere):
		p.warn(fmt.Sprintf("plugin %q cannot compute costs, because %v; %s", p.name, p.lacksProblem, upgradeAdvice))
	}
	return p, node, nil
}

// involved returns the plugins that have a component in a subtree.
func (s *session) involved(root *framework.Node) []*plugin {
	var involved []*plugin
	for _, node := range nodesOf(root) {
		if p := s.owner(node); p != nil && !slices.Contains(involved, p) {
			involved = append(involved, p)
		}
	}
	return involved
}

// nodesOf returns a node and all below it.
func nodesOf(root *framework.Node) []*framework.Node {
	nodes := []*framework.Node{root}
	for k := 0; k < len(nodes); k++ {
		nodes = append(nodes, nodes[k].Children...)
	}
	return nodes
}

// perMove reports whether a node is called for every candidate. A distance is only
// where it guides a recombinator or a mutation.
func perMove(env handover.NodeEnv) bool {
	if env.Node.Role == framework.RoleDistance {
		parent := path.Base(path.Dir(env.Spec.Place))
		return strings.HasPrefix(parent, string(framework.RoleRecombinator)) || strings.HasPrefix(parent, string(framework.RoleMutation))
	}
	return slices.Contains([]framework.Role{framework.RoleNeighbourhood, framework.RoleAcceptance, framework.RoleMemory}, env.Node.Role)
}

// evaluates reports whether a role may compute costs, and so is better off beside
// the problem.
func evaluates(role framework.Role) bool {
	return slices.Contains([]framework.Role{
		framework.RoleConstructor, framework.RoleMutation, framework.RoleRecombinator, framework.RolePopulation, framework.RoleSearch,
	}, role)
}

// noteBuiltins tells the user if a subtree's built-ins may differ from the host's.
func (p *plugin) noteBuiltins(root *framework.Node) {
	builtIn := func(node *framework.Node) bool { return ownerName(node) == "" }
	if !slices.ContainsFunc(nodesOf(root), builtIn) || p.description.GetFingerprint() == fingerprint.Builtins() {
		return
	}
	which := "own version of the"
	if !p.description.GetBuiltinsDeclared() {
		which = "own, older"
	}
	p.noteOnce.Do(func() {
		p.host.Notify(fmt.Sprintf("plugin %q was built from other source than this mh, and runs its %s built-ins in %s; to change that, %s",
			p.name, which, root, upgradeAdvice))
	})
}

// whyNotHandedOver says why a plugin without connections is called on Run streams.
func (p *plugin) whyNotHandedOver() string {
	reason := "its SDK has no channel in shared memory"
	if p.refused != nil {
		reason = fmt.Sprintf("it cannot run the search, because %v, and %s", p.refused, reason)
	}
	return reason + "; " + upgradeAdvice
}

func (p *plugin) warnSlow(node *framework.Node, reason string) {
	p.warn(fmt.Sprintf("%s is called per move over gRPC, which can be hundreds of times slower: %s", node, reason))
}

// warn speaks once for each plugin.
func (p *plugin) warn(message string) {
	p.warnOnce.Do(func() { p.host.Notify(message) })
}
