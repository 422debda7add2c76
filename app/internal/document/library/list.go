package library

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"time"

	"polyplay/solver/scenario"
)

// Summary is what a list shows of a saved game.
type Summary struct {
	ID, Title string
	Players   int
	Saved     time.Time
	// Small is the whole game, if it is written out and short.
	Small *scenario.Scenario
	// Err says why the game cannot be read. Open may find a fault that a summary does not.
	Err error
}

// List summarises every saved game, the newest first. It builds only small ones,
// since a recipe of a hundred bytes can stand for a game of many megabytes.
func (l *Library) List() []Summary {
	ids := IDs(l.storage, gamePrefix, l.unsaved)
	list := make([]Summary, len(ids))
	for i, id := range ids {
		list[i] = l.summarise(id)
	}
	slices.SortFunc(list, func(a, b Summary) int { return cmp.Or(b.Saved.Compare(a.Saved), cmp.Compare(a.ID, b.ID)) })
	return list
}

func (l *Library) summarise(id string) Summary {
	r, err := readRecord(l.stored(id))
	if err != nil {
		return Summary{ID: id, Err: err}
	}
	var outline struct {
		Title string
		Game  struct {
			Players []struct{}
			Random  struct{ Players int }
		}
	}
	if json.Unmarshal(r.Scenario, &outline) != nil {
		return Summary{ID: id, Err: errDamaged}
	}
	players := max(len(outline.Game.Players), outline.Game.Random.Players)
	summary := Summary{ID: id, Title: outline.Title, Players: players, Saved: time.UnixMilli(r.Saved)}
	const smallBytes = 8 << 10
	if outline.Game.Random.Players == 0 && len(r.Scenario) <= smallBytes {
		if small, err := scenario.Parse(r.Scenario); err == nil {
			summary.Small = &small
		}
	}
	return summary
}

// IDs lists in order what follows a prefix in the keys of a storage, which may be nil, and the IDs that it has refused.
func IDs[T any](storage Storage, prefix string, unsaved map[string]T) []string {
	ids := slices.Collect(maps.Keys(unsaved))
	if storage != nil {
		for _, key := range storage.Keys() {
			if id, found := strings.CutPrefix(key, prefix); found {
				ids = append(ids, id)
			}
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}
