package lesson

import (
	"encoding/json"
	"errors"

	"polyplay/solver/scenario"
)

type fields = map[string]json.RawMessage

// Apply returns a scenario with the fields of a change in place of its own.
// In "learning" and "game", the fields that the change leaves out are kept.
func Apply(s scenario.Scenario, change json.RawMessage) (scenario.Scenario, error) {
	switch {
	case len(s.Players) == 0 && change == nil:
		return s, errors.New("the first step needs one")
	case len(s.Players) == 0:
		return scenario.Parse(change)
	case change == nil:
		return s, nil
	}
	merged, err := merge(scenario.Marshal(s), change)
	if err != nil {
		return s, errors.New("it must be a JSON object, as must its learning and game")
	}
	return scenario.Parse(merged)
}

func merge(base, change json.RawMessage) (json.RawMessage, error) {
	var kept, changed fields
	if err := errors.Join(json.Unmarshal(base, &kept), json.Unmarshal(change, &changed)); err != nil {
		return nil, err
	}
	if changed["random"] != nil || changed["players"] != nil && kept["random"] != nil {
		return change, nil
	}
	for name, value := range changed {
		var err error
		switch {
		case string(value) == "null":
			delete(kept, name)
		case kept[name] != nil && (name == "learning" || name == "game"):
			kept[name], err = merge(kept[name], value)
		default:
			kept[name] = value
		}
		if err != nil {
			return nil, err
		}
	}
	return json.Marshal(kept)
}
