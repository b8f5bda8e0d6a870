package framework

import "cmp"

// A Component declares one way to play a role. Checking, help, the reference
// page and the plugin protocol all come from this declaration.
type Component struct {
	Role Role
	// Name is the label of its block: lower-case words joined by underscores.
	// The host puts "PLUGIN." before the names of a plugin's components.
	Name string
	// Help says in one sentence what it does.
	Help string
	// Source cites the publication that it comes from, if any.
	Source string
	Params []Param
	Slots  []Slot
	// New makes the component, which must implement the interface of its role.
	// Its children exist already. An error says why it cannot work as set up.
	New func(env Env) (any, error)
	// Domain is for a problem only.
	Domain Domain
}

// A Domain is what a problem brings to the commands besides its parameters, which
// are its flags. Every part may be left out.
type Domain struct {
	// Recognise reports whether a file is surely an instance of this problem, and
	// not of the default one. The file then comes here without --problem. It is
	// asked about every file, so it must be quick. A plugin's is never asked.
	Recognise func(file File) bool
	// Solve is the configuration that "mh solve" runs: the name of a shipped one,
	// or its text. Without one, "mh solve" runs a general configuration.
	Solve string
	// Template returns the small instance that "mh template" writes for a user to
	// edit. The extension of its name is the one that the user's file must have.
	Template func() (File, error)
}

// A Slot holds child components of one role. A slot of searches may always hold
// search "none", which leaves a solution as it is.
type Slot struct {
	Role Role
	Help string
	// Default names the components that fill the slot when no block does. If it
	// names none, the slot may stay empty.
	Default []string
	// Many allows more than one block.
	Many bool
	// Final marks a slot of searches whose last one, or each one if the slot is
	// Parallel, may use up what is left of the parent's limits.
	Final bool
	// Parallel marks a slot of searches that are built by [Env.Team].
	Parallel bool
	// Name tells apart slots of one role: lower-case words joined by underscores.
	// It stands in place of the role as the type of the slot's blocks, in paths,
	// and in calls of [Env.Children]. Most slots have none.
	Name string
	// DefaultFact names a fact in which a problem may list components, with commas, to
	// take the place of Default. Several neighbourhoods for one block are joined in a
	// union.
	DefaultFact string
}

// Key returns the slot's name, or its role if it has none.
func (s Slot) Key() Role { return cmp.Or(Role(s.Name), s.Role) }

// A Node is one block of a checked configuration, with its defaults filled in.
type Node struct {
	Role Role   `json:"role"`
	Name string `json:"name"`
	// Params holds an int, float64, bool or string for each parameter that has
	// a value. Costs are in the user's units.
	Params map[string]any `json:"params,omitempty"`
	// Dirs holds, for a problem, the folder of each Path that is not relative to
	// the configuration's: one from a file that it extends, or from --set.
	Dirs     map[string]string `json:"dirs,omitempty"`
	Children []*Node           `json:"children,omitempty"`
	// Stop is the stop block of a search.
	Stop Limits `json:"stop,omitzero"`
	// Origin is the file and line of the block, or of the nearest block around
	// it if it is a default.
	Origin string `json:"origin,omitempty"`
	// Slot is the name of the slot that holds the block, if that has one.
	Slot string `json:"slot,omitempty"`
}

// Key returns the [Slot.Key] of the slot that holds the block.
func (n *Node) Key() Role { return cmp.Or(Role(n.Slot), n.Role) }

// String names the block as messages do: acceptance "metropolis".
func (n *Node) String() string {
	return string(n.Key()) + ` "` + n.Name + `"`
}
