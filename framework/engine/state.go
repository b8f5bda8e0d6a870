package engine

import (
	"encoding/json"
	"fmt"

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

// save returns the state of every component, by place.
func (t *tree) save() (json.RawMessage, error) {
	saved := map[string]json.RawMessage{}
	for place, part := range t.parts {
		var err error
		if saved[place], err = json.Marshal(part); err != nil {
			return nil, fmt.Errorf("cannot save the state of %q at %s: %w", part.Component, place, err)
		}
	}
	return json.Marshal(saved)
}

func (t *tree) restore(state json.RawMessage) error {
	var saved map[string]json.RawMessage
	if err := json.Unmarshal(state, &saved); err != nil {
		return err
	}
	for place, part := range t.parts {
		var found struct {
			Component string          `json:"component"`
			Guest     json.RawMessage `json:"guest"`
		}
		err := json.Unmarshal(saved[place], &found)
		switch {
		case err != nil || found.Component != part.Component:
			return fmt.Errorf("it holds no state for %q at %s", part.Component, place)
		case (found.Guest == nil) != (part.Guest == nil):
			return fmt.Errorf("%q at %s ran in another process than it would now; use the same builds of mh and its plugins", part.Component, place)
		}
		if err := json.Unmarshal(saved[place], part); err != nil {
			return fmt.Errorf("cannot restore the state of %q at %s: %w", part.Component, place, err)
		}
	}
	return nil
}
