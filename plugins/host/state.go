package host

import (
	"bytes"
	"encoding/json"
	"errors"

	"example.com/mh/plugins/internal/wire"
)

// State implements [framework.Stateful]. The state stays in the plugin until it
// is marshalled.
func (r *remote) State() any { return (*remoteState)(r) }

// A remoteState is, for a plugin that holds the engine, the engine's own JSON
// object. For any other it is a string of bytes that only the plugin can read.
type remoteState remote

func (p *plugin) holdsEngine() bool { return p.description.GetFingerprint() != "" }

func (s *remoteState) MarshalJSON() ([]byte, error) {
	result, err := (*remote)(s).try(&wire.Call{Method: &wire.Call_Save{Save: &wire.Empty{}}})
	if err != nil || s.plugin.holdsEngine() {
		return result.GetState(), err
	}
	return json.Marshal(append([]byte{}, result.GetState()...))
}

func (s *remoteState) UnmarshalJSON(saved []byte) error {
	var state []byte
	if bytes.HasPrefix(saved, []byte("{")) != s.plugin.holdsEngine() {
		return errors.New("it was saved by a plugin in another language")
	} else if s.plugin.holdsEngine() {
		state = saved
	} else if err := json.Unmarshal(saved, &state); err != nil {
		return err
	}
	result, err := (*remote)(s).try(&wire.Call{Method: &wire.Call_Restore{Restore: &wire.State{State: state}}})
	if err == nil && s.restored != nil {
		s.restored(result)
	}
	return err
}
