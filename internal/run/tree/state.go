package tree

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"

	"example.com/mh/framework"
)

// ErrStateMissing says that a component has state, but the checkpoint holds none for
// it. That happens in checkpoints of version 1 that were written by a resumed run.
var ErrStateMissing = errors.New("it holds no state for it")

var errOtherLanguage = errors.New("it was saved by a plugin in another language")

// A savedComponent is the JSON of one component.
type savedComponent struct {
	Component string          `json:"component"`
	Rand      framework.Rand  `json:"rand"`
	State     json.RawMessage `json:"state,omitempty"`
	Runner    *runnerState    `json:"runner,omitempty"`
	Shares    []Scope         `json:"shares,omitempty"`
	// Opaque replaces Rand and State if the state is in a form that only the plugin can read.
	Opaque json.RawMessage `json:"guest,omitempty"`
}

// A Remote is a component whose state and random stream are in another process.
type Remote interface {
	SaveState() (RemoteState, error)
	// RestoreState returns an error if the state has the form that this component does not use.
	RestoreState(state RemoteState) error
}

// A RemoteState has one of two forms. A Go plugin gives Rand, and State as the JSON of
// a [framework.Stateful]. Any other gives Opaque, which only it can read.
type RemoteState struct {
	Rand   framework.Rand
	State  json.RawMessage
	Opaque []byte
}

// Save returns the state of every component as a JSON object, keyed by place. It is the same
// whether a component runs in the host or in a Go plugin, so a resumed run is free to choose again.
func (t *Tree) Save() (json.RawMessage, error) {
	all := map[string]json.RawMessage{}
	for _, e := range t.envs {
		if err := e.save(all); err != nil {
			return nil, fmt.Errorf("cannot save the state of %q at %s: %w", e.Node.Name, e.Place, err)
		}
	}
	return json.Marshal(all)
}

// save adds the component to all, with its subtree if that is delegated.
func (e *Env) save(all map[string]json.RawMessage) (err error) {
	saved := savedComponent{Component: e.Node.Name, Rand: e.rand}
	switch value := e.value.(type) {
	case Remote:
		err = saved.setRemote(value)
	case framework.Stateful:
		saved.State, err = json.Marshal(value.State())
	}
	if err != nil {
		return err
	}
	if e.delegated {
		var below map[string]json.RawMessage
		if json.Unmarshal(saved.State, &below) == nil {
			maps.Copy(all, subtree(below, e.Place))
			return nil
		}
		saved.State, saved.Opaque = nil, saved.State
	} else if e.Node.Role == framework.RoleSearch {
		saved.Runner = &e.search.state
	}
	if e.team != nil {
		saved.Shares = e.team.shares
	}
	all[e.Place], err = json.Marshal(saved)
	return err
}

func (s *savedComponent) setRemote(remote Remote) error {
	state, err := remote.SaveState()
	if err == nil && state.Opaque != nil {
		s.Opaque, err = json.Marshal(state.Opaque)
	} else {
		s.Rand, s.State = state.Rand, state.State
	}
	return err
}

// Restore takes what Save returned. After [ErrStateMissing] all else has been
// restored, and the searches must be started again.
func (t *Tree) Restore(state json.RawMessage) (missing error) {
	var all map[string]json.RawMessage
	if err := json.Unmarshal(state, &all); err != nil {
		return err
	}
	for _, e := range t.envs {
		if err := e.restore(all); err != nil {
			missing = fmt.Errorf("cannot restore the state of %q at %s: %w", e.Node.Name, e.Place, err)
			if !errors.Is(err, ErrStateMissing) {
				break
			}
		}
	}
	return missing
}

func (e *Env) restore(all map[string]json.RawMessage) error {
	var saved savedComponent
	if all[e.Place] == nil && e.Node.Role == framework.RoleMemory {
		return nil // Checkpoints of version 1 lack the default memory of tabu_search.
	}
	if err := json.Unmarshal(all[e.Place], &saved); err != nil || saved.Component != e.Node.Name {
		return errors.New("it holds no such component")
	}
	if e.delegated {
		state := saved.Opaque
		if state == nil {
			state, _ = json.Marshal(subtree(all, e.Place)) // It has just been read as JSON.
		}
		return e.restoreState(state)
	}
	e.rand = saved.Rand
	if saved.Runner != nil && e.Node.Role == framework.RoleSearch {
		e.search.state = *saved.Runner
	}
	if e.team != nil && copy(e.team.shares, saved.Shares) != len(e.team.shares) {
		return errors.New("it holds a smaller team")
	}
	if remote, ok := e.value.(Remote); ok {
		state := RemoteState{Rand: saved.Rand, State: saved.State}
		if saved.Opaque != nil && json.Unmarshal(saved.Opaque, &state.Opaque) != nil {
			return errOtherLanguage
		}
		return remote.RestoreState(state)
	}
	if saved.Opaque != nil {
		return errOtherLanguage
	}
	return e.restoreState(saved.State)
}

// restoreState decodes straight into the component's pointer, so that a JSON null
// clears what it points to and leaves the pointer alone.
func (e *Env) restoreState(state json.RawMessage) error {
	stateful, ok := e.value.(framework.Stateful)
	switch {
	case !ok || stateful.State() == nil:
		return nil
	case state == nil:
		return ErrStateMissing
	}
	return json.Unmarshal(state, stateful.State())
}

// subtree returns the components at a place and below it.
func subtree(all map[string]json.RawMessage, root string) map[string]json.RawMessage {
	below := map[string]json.RawMessage{}
	for place, saved := range all {
		if place == root || strings.HasPrefix(place, root+"/") {
			below[place] = saved
		}
	}
	return below
}
