// Package profile holds what --profile and --trace record of a run: the counts of
// each component, and samples of the run's course in bounded memory.
package profile

import (
	"context"
	"path"
	"slices"
	"strings"
	"time"

	"example.com/mh/framework"
)

// A Recording asks a run for a profile or a trace, and receives them when the run
// has been solved. They stay nil if a component never returned.
type Recording struct {
	WantProfile, WantTrace bool

	Profile *Node
	Trace   *Trace
}

type contextKey struct{}

// NewContext returns a context with which to load a run that is to be recorded.
func NewContext(ctx context.Context, recording *Recording) context.Context {
	return context.WithValue(ctx, contextKey{}, recording)
}

// FromContext returns the recording of a context, or one that wants nothing.
func FromContext(ctx context.Context) *Recording {
	if recording, ok := ctx.Value(contextKey{}).(*Recording); ok {
		return recording
	}
	return &Recording{}
}

// Counts says what one component has done itself, apart from its children.
type Counts struct {
	Calls int64
	// Accepted counts the calls to which an acceptance rule or a population said yes.
	Accepted    int64
	Evaluations int64
	// NewBests counts the evaluations that beat the best of the whole run.
	NewBests int64
	Time     time.Duration
}

// A Component is one component's counts. The top of the file has the place "".
type Component struct {
	Place string
	Role  framework.Role
	Name  string
	Counts
}

// Observations is what one process has recorded.
type Observations struct {
	// Components lists parents before their children.
	Components []Component
	Samples    []Sample
}

// Merge adds what another process has recorded of the subtree at a place. The host has counted
// all of that subtree's work for its root, so the children's work is taken off the root's.
func (o *Observations) Merge(place string, remote Observations) {
	root := slices.IndexFunc(o.Components, func(c Component) bool { return c.Place == place })
	var below []Component
	for _, c := range remote.Components {
		if !strings.HasPrefix(c.Place, place+"/") {
			continue
		}
		own := &o.Components[root].Counts
		own.Evaluations, own.NewBests = max(own.Evaluations-c.Evaluations, 0), max(own.NewBests-c.NewBests, 0)
		own.Time = max(own.Time-c.Time, 0)
		below = append(below, c)
	}
	o.Components = slices.Insert(o.Components, root+1, below...)
	o.Samples = append(o.Samples, remote.Samples[:min(len(remote.Samples), maxSamples)]...)
}

// A Node is a component in a profile, with its children. The root stands for the
// run, and has no role.
type Node struct {
	Role      framework.Role `json:"role,omitempty"`
	Component string         `json:"component"`
	Place     string         `json:"place,omitempty"`
	Calls     int64          `json:"calls"`
	// Seconds is the component's own time, and TimeShare that as a share of the
	// time of all threads. TotalTimeShare includes the children.
	Seconds        float64 `json:"seconds"`
	TimeShare      float64 `json:"time_share"`
	TotalTimeShare float64 `json:"total_time_share"`
	Evaluations    int64   `json:"evaluations"`
	NewBests       int64   `json:"new_bests"`
	// Accepted is set for acceptance rules and populations.
	Accepted *int64  `json:"accepted,omitempty"`
	Children []*Node `json:"children,omitempty"`
}

// Profile returns the tree of components.
func (o *Observations) Profile() *Node {
	nodes := map[string]*Node{}
	var total float64
	for _, c := range o.Components {
		node := &Node{
			Role: c.Role, Component: c.Name, Place: c.Place,
			Calls: c.Calls, Seconds: c.Time.Seconds(), Evaluations: c.Evaluations, NewBests: c.NewBests,
		}
		if c.Role == framework.RoleAcceptance || c.Role == framework.RolePopulation {
			node.Accepted = new(c.Accepted)
		}
		if c.Place == "" {
			node.Component, node.Calls = "run", 1
		} else if parent := nodes[parentOf(c.Place)]; parent != nil {
			parent.Children = append(parent.Children, node)
		}
		nodes[c.Place], total = node, total+node.Seconds
	}
	nodes[""].setShares(total)
	return nodes[""]
}

// BlockType returns the type of the node's block: its role, or the name of its slot.
func (n *Node) BlockType() string {
	blockType, _, _ := strings.Cut(path.Base(n.Place), "[")
	return blockType
}

func parentOf(place string) string { return strings.TrimSuffix(path.Dir(place), "/") }

func (n *Node) setShares(total float64) {
	if total > 0 {
		n.TimeShare = n.Seconds / total
	}
	n.TotalTimeShare = n.TimeShare
	for _, child := range n.Children {
		child.setShares(total)
		n.TotalTimeShare += child.TotalTimeShare
	}
}
