package host

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/internal/run/handover"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

// A component's state stays in the plugin until a checkpoint asks for it. A plugin that
// has the engine gives it in the engine's JSON, so the checkpoint is the same wherever
// a component ran. Any other plugin gives bytes that only it can read.

var errOtherLanguage = errors.New("it was saved by a plugin in another language")

// SaveState returns the state of the whole subtree as JSON: the engine's object, or a
// string that holds the plugin's bytes.
func (t *subtree) SaveState() (handover.RemoteState, error) {
	result, err := t.try(&wire.Call{Method: &wire.Call_Save{Save: &wire.Empty{}}})
	state := result.GetState()
	if err == nil && !t.plugin.hasEngine() {
		state, err = json.Marshal(append([]byte{}, state...))
	}
	return handover.RemoteState{State: state}, err
}

// RestoreState takes what SaveState gave.
func (t *subtree) RestoreState(saved handover.RemoteState) error {
	var state []byte
	if bytes.HasPrefix(saved.State, []byte("{")) != t.plugin.hasEngine() {
		return errOtherLanguage
	} else if t.plugin.hasEngine() {
		state = saved.State
	} else if err := json.Unmarshal(saved.State, &state); err != nil {
		return err
	}
	if t.plugin.hasEngine() && !t.plugin.description.GetBuiltinsDeclared() {
		state = withoutNullStates(state)
	}
	result, err := t.try(&wire.Call{Method: &wire.Call_Restore{Restore: &wire.State{State: state}}})
	if err == nil && t.restored != nil {
		t.restored(result)
	}
	return err
}

// withoutNullStates removes the states that are null. It works round a fault in plugins of
// the first release: after restoring a null state, they stop saving that component's state.
func withoutNullStates(state []byte) []byte {
	var components map[string]map[string]json.RawMessage
	if json.Unmarshal(state, &components) != nil {
		return state
	}
	for _, component := range components {
		if string(component["state"]) == "null" {
			delete(component, "state")
		}
	}
	state, _ = json.Marshal(components) // It has just been read as JSON.
	return state
}

// State returns what the engine decodes the JSON of a subtree into.
func (t *subtree) State() any { return &restorer{t} }

type restorer struct{ subtree *subtree }

func (r *restorer) UnmarshalJSON(saved []byte) error {
	return r.subtree.RestoreState(handover.RemoteState{State: saved})
}

// SaveState gives the state of the component alone. The engine saves its children.
func (c *component) SaveState() (handover.RemoteState, error) {
	answer, err := c.try(&call.Record{Method: wire.Method_SAVE})
	switch {
	case err != nil:
		return handover.RemoteState{}, err
	case !c.plugin.hasEngine():
		return handover.RemoteState{Opaque: append([]byte{}, answer.Bytes...)}, nil
	case len(answer.Numbers) != 1:
		return handover.RemoteState{}, c.plugin.fail(fmt.Errorf("it returned %d numbers, not 1", len(answer.Numbers)))
	}
	return handover.RemoteState{Rand: framework.Rand(answer.Numbers[0]), State: append([]byte(nil), answer.Bytes...)}, nil
}

// RestoreState takes what SaveState gave.
func (c *component) RestoreState(saved handover.RemoteState) error {
	restore := &call.Record{Method: wire.Method_RESTORE, Bytes: saved.Opaque}
	if c.plugin.hasEngine() != (saved.Opaque == nil) {
		return errOtherLanguage
	} else if c.plugin.hasEngine() {
		restore.Numbers, restore.Bytes = []int64{int64(saved.Rand)}, saved.State
	}
	for k := range c.children {
		c.children[k].wasReset = true
	}
	_, err := c.try(restore)
	return err
}

// State and Observations complete [call.Keeper]. Only subtrees have anything to return.
func (*component) State() any                    { return nil }
func (*component) Observations() ([]byte, error) { return nil, nil }
