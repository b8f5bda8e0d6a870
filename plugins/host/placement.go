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

// The fastest call is one that stays in its process. So the host hands a plugin the largest
// subtree that the plugin can run. Nodes are offered parents first, so the first that fits is the
// largest. A plugin's components outside such subtrees are called one by one, on connections.

const upgradeAdvice = `run "mh plugin upgrade" in its folder, or "mh init" if its block has a source`

// Delegate implements [handover.Session].
func (s *session) Delegate(env handover.NodeEnv) (value any, taken bool, err error) {
	s.threads = max(s.threads, env.Spec.Threads)
	if s.problem != nil {
		s.problem.attachToRun(env)
	}
	var node *framework.Node
	var p *plugin
	if owner := s.owner(env.Node); owner != nil && !owner.connects() {
		p, node, err = s.placeWithOwner(owner, env)
	} else if candidate := s.candidate(env.Node); candidate != nil {
		p, node, err = s.offer(candidate, env)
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

// candidate returns the plugin in which a subtree would run faster than in the host, or nil.
func (s *session) candidate(node *framework.Node) *plugin {
	involved := s.involved(node)
	if len(involved) == 0 && s.problem != nil && evaluates(node.Role) {
		involved = []*plugin{s.problem.plugin}
	}
	if len(involved) != 1 || !involved[0].hasEngine() || s.host.transport != "" {
		return nil
	}
	// A call to a subtree uses gRPC, which is slower than a connection. It pays only if it
	// replaces many calls on a connection.
	p := involved[0]
	pays := node.Role == framework.RoleSearch || evaluates(node.Role) && (len(node.Children) > 0 || s.ownsProblem(p))
	if p.connects() && !pays {
		return nil
	}
	return p
}

// offer returns env's node adapted to the plugin, or nil if the plugin cannot run it as the
// host would. It also returns the plugin, which [session.sendProblem] may have restarted.
func (s *session) offer(p *plugin, env handover.NodeEnv) (*plugin, *framework.Node, error) {
	node, refusal := p.adapt(env.Node)
	if refusal == nil {
		var err error
		if p, err = s.sendProblem(p, env); err != nil {
			return nil, nil, err
		}
		refusal = p.whyNoCosts
	}
	if refusal == nil {
		return p, node, nil
	}
	p.whyNoSubtree = cmp.Or(p.whyNoSubtree, refusal)
	if p.connects() && !errors.Is(refusal, errProblemElsewhere) {
		p.warn(fmt.Sprintf("plugin %q would be faster if it could run all of %s, but %v; %s", p.name, env.Node, refusal, upgradeAdvice))
	}
	return p, nil, nil
}

// placeWithOwner is offer for a component whose plugin has no connections. Such a plugin cannot
// call the host, so it must build the component's children too, and it is an error if it cannot.
func (s *session) placeWithOwner(p *plugin, env handover.NodeEnv) (*plugin, *framework.Node, error) {
	node, err := p.adapt(env.Node)
	if err != nil {
		return nil, nil, fmt.Errorf("plugin %q cannot call the host, and %w; %s", p.name, err, upgradeAdvice)
	}
	if p, err = s.sendProblem(p, env); err != nil {
		return nil, nil, err
	}
	switch role := node.Role; {
	case p.whyNoCosts != nil && p.hasEngine() && (role == framework.RoleSearch || role == framework.RolePopulation):
		return nil, nil, fmt.Errorf("plugin %q cannot compute costs, because %w; %s", p.name, p.whyNoCosts, upgradeAdvice)
	case perMove(env):
		p.warnSlow(node, p.whyNotHandedOver())
	case p.whyNoCosts != nil && p.hasEngine() && !errors.Is(p.whyNoCosts, errProblemElsewhere):
		p.warn(fmt.Sprintf("plugin %q cannot compute costs, because %v; %s", p.name, p.whyNoCosts, upgradeAdvice))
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

// perMove reports whether a node is called for every candidate. A distance counts only
// as the child of a recombinator or a mutation, which measures each candidate by it.
func perMove(env handover.NodeEnv) bool {
	if env.Node.Role == framework.RoleDistance {
		parent := path.Base(path.Dir(env.Spec.Place))
		return strings.HasPrefix(parent, string(framework.RoleRecombinator)) || strings.HasPrefix(parent, string(framework.RoleMutation))
	}
	return slices.Contains([]framework.Role{framework.RoleNeighbourhood, framework.RoleAcceptance, framework.RoleMemory}, env.Node.Role)
}

// evaluates reports whether a component of a role may compute costs, and so runs faster in the problem's process.
func evaluates(role framework.Role) bool {
	return slices.Contains([]framework.Role{
		framework.RoleConstructor, framework.RoleMutation, framework.RoleRecombinator, framework.RolePopulation, framework.RoleSearch,
		framework.RoleRemoval, framework.RoleInsertion,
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
	if p.whyNoSubtree != nil {
		reason = fmt.Sprintf("it cannot run the search, because %v, and %s", p.whyNoSubtree, reason)
	}
	return reason + "; " + upgradeAdvice
}

func (p *plugin) warnSlow(node *framework.Node, reason string) {
	p.warn(fmt.Sprintf("%s is called per move over gRPC, which can be hundreds of times slower: %s", node, reason))
}

// warn passes on only the first warning about each plugin.
func (p *plugin) warn(message string) {
	p.warnOnce.Do(func() { p.host.Notify(message) })
}
