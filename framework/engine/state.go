package engine

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"strings"

	"example.com/mh/framework"
)

// A part is all that must be saved of one component. Its pointers lead to the
// live state, so decoding into it restores that state.
type part struct {
	Component string         `json:"component"`
	Rand      framework.Rand `json:"rand"`
	State     any            `json:"state,omitempty"`
	Runner    *runnerState   `json:"runner,omitempty"`
	Shares    *[]Scope       `json:"shares,omitempty"`
	// Guest stands for all the rest where another process serves the component.
	Guest any `json:"guest,omitempty"`
}

func (p *part) keep(value any) {
	if stateful, ok := value.(framework.Stateful); ok {
		p.State = stateful.State()
	}
}

// save returns the state of every component, by place. It does not depend on
// which of them a guest has run, so that a run can be resumed where they are
// shared out otherwise.
func (t *tree) save() (json.RawMessage, error) {
	saved := map[string]json.RawMessage{}
	for place, part := range t.parts {
		if err := part.save(place, saved); err != nil {
			return nil, fmt.Errorf("cannot save the state of %q at %s: %w", part.Component, place, err)
		}
	}
	return json.Marshal(saved)
}

// save adds the part to saved or, if it stands for a [Guest], all of the guest's.
func (p part) save(place string, saved map[string]json.RawMessage) (err error) {
	if p.Guest != nil {
		state, err := json.Marshal(p.Guest)
		if err != nil {
			return err
		}
		var parts map[string]json.RawMessage
		if json.Unmarshal(state, &parts) == nil {
			maps.Copy(saved, subtree(parts, place))
			return nil
		}
		p.Guest = json.RawMessage(state)
	}
	saved[place], err = json.Marshal(p)
	return err
}

func (t *tree) restore(state json.RawMessage) error {
	var saved map[string]json.RawMessage
	if err := json.Unmarshal(state, &saved); err != nil {
		return err
	}
	for place, part := range t.parts {
		if err := part.restore(place, saved); err != nil {
			return fmt.Errorf("cannot restore the state of %q at %s: %w", part.Component, place, err)
		}
	}
	return nil
}

func (p *part) restore(place string, saved map[string]json.RawMessage) error {
	var found struct {
		Component string          `json:"component"`
		Guest     json.RawMessage `json:"guest"`
	}
	switch err := json.Unmarshal(saved[place], &found); {
	case err != nil || found.Component != p.Component:
		return errors.New("it holds no state for it")
	case found.Guest != nil && p.Guest == nil:
		return errors.New("it was saved by a plugin in another language")
	case found.Guest == nil && p.Guest != nil:
		parts, err := json.Marshal(subtree(saved, place))
		if err != nil {
			return err
		}
		return json.Unmarshal(parts, p.Guest)
	}
	return json.Unmarshal(saved[place], p)
}

// subtree returns the parts at a place and below it.
func subtree(parts map[string]json.RawMessage, root string) map[string]json.RawMessage {
	below := map[string]json.RawMessage{}
	for place, part := range parts {
		if place == root || strings.HasPrefix(place, root+"/") {
			below[place] = part
		}
	}
	return below
}
