package host

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
)

// A round trip to a plugin costs a thousand times a step of a fast search. So the
// host hands a plugin the largest subtree that it can run as the host would, and
// the calls between those components stay in its process. Nodes are offered
// parents first, so the first that fits is the largest.

// place returns the plugin that is to run a seat's subtree, or nil for the host.
func (s *session) place(seat engine.Seat) (*plugin, error) {
	node := seat.Node
	if owner := s.owner(node); owner != nil {
		return owner, s.placeWithOwner(owner, seat)
	}
	involved := s.involved(node)
	if len(involved) == 0 && s.problem != nil && evaluates(node.Role) {
		involved = []*plugin{s.problem.plugin}
	}
	if len(involved) == 1 {
		if p := involved[0]; p.twin && p.has(seat.Site.Problem) && p.lacks(node) == nil {
			return p, nil
		}
	}
	if s.problem != nil && !s.problem.plugin.twin {
		s.problem.plugin.warnSlow(seat.Site.Problem, seat)
	}
	return nil, nil
}

// placeWithOwner checks that a plugin can build the children of its component,
// since it cannot call back to the host.
func (s *session) placeWithOwner(p *plugin, seat engine.Seat) error {
	node := seat.Node
	if child := p.lacks(node); child != nil {
		return fmt.Errorf("it cannot hold %s: a plugin's component holds only what its own process can build, "+
			"which is that plugin's components and, in Go, the built-ins", child)
	}
	switch {
	case perMove(seat):
		p.warnSlow(node, seat)
	case !p.twin && slices.ContainsFunc(subtree(node), func(below *framework.Node) bool { return ownerName(below) == "" }):
		p.warn(fmt.Sprintf("plugin %q was built from other source than this mh, and runs its own version of the built-ins inside %s", p.name, node))
	}
	return nil
}

// involved returns the plugins that have a component in a subtree.
func (s *session) involved(root *framework.Node) []*plugin {
	var involved []*plugin
	for _, node := range subtree(root) {
		if p := s.owner(node); p != nil && !slices.Contains(involved, p) {
			involved = append(involved, p)
		}
	}
	return involved
}

// lacks returns a node of a subtree that the plugin cannot build, or nil.
func (p *plugin) lacks(root *framework.Node) *framework.Node {
	for _, node := range subtree(root) {
		if !p.has(node) {
			return node
		}
	}
	return nil
}

func subtree(root *framework.Node) []*framework.Node {
	nodes := []*framework.Node{root}
	for k := 0; k < len(nodes); k++ {
		nodes = append(nodes, nodes[k].Children...)
	}
	return nodes
}

// perMove reports whether a seat is called for every candidate. A distance is
// only where it guides a recombinator or a mutation.
func perMove(seat engine.Seat) bool {
	if seat.Node.Role == framework.RoleDistance {
		parent := path.Base(path.Dir(seat.Site.Place))
		return strings.HasPrefix(parent, string(framework.RoleRecombinator)) || strings.HasPrefix(parent, string(framework.RoleMutation))
	}
	return slices.Contains([]framework.Role{framework.RoleNeighbourhood, framework.RoleAcceptance, framework.RoleMemory}, seat.Node.Role)
}

// evaluates reports whether a role may compute costs, and so is better off beside
// the problem.
func evaluates(role framework.Role) bool {
	return slices.Contains([]framework.Role{
		framework.RoleConstructor, framework.RoleMutation, framework.RoleRecombinator, framework.RolePopulation, framework.RoleSearch,
	}, role)
}

func (p *plugin) warnSlow(node *framework.Node, seat engine.Seat) {
	reason := "the component around it also holds one that this plugin does not have"
	switch {
	case !p.holdsEngine():
		reason = "only a plugin in Go can run the search around it"
	case !p.twin:
		reason = "the plugin was built from other source than this mh; rebuild one of them"
	case !p.has(seat.Site.Problem):
		reason = "the plugin does not have the problem"
	}
	p.warn(fmt.Sprintf("%s is called per move across processes, which can be hundreds of times slower: %s", node, reason))
}

// warn speaks once for each plugin.
func (p *plugin) warn(message string) {
	p.slowOnce.Do(func() { p.host.Notify(message) })
}
