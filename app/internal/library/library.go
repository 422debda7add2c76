// Package library keeps the user's games in the browser's storage, one key to a game.
package library

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"strconv"
	"time"

	"polyplay/solver/scenario"
)

const (
	gamePrefix = "polyplay.game."
	latestKey  = "polyplay.latest"
	version    = 1
)

// ErrMissing reports that nothing is saved under an ID.
var ErrMissing = errors.New("this browser has no such saved game; to pass a game on, use Share")

var errDamaged = errors.New("the saved data is damaged")

// Storage is a store of texts, which other tabs may change at any time.
type Storage interface {
	Keys() []string
	Get(key string) string
	Set(key, value string) error
	Remove(key string)
}

// record is what is stored for one game.
type record struct {
	Version int `json:"version"`
	// Saved is in milliseconds since 1970.
	Saved    int64           `json:"saved"`
	Scenario json.RawMessage `json:"scenario"`
}

// Library is the list of saved games.
type Library struct {
	storage Storage
	// unsaved holds what storage refused, so that it lasts as long as the tab.
	unsaved map[string]string
}

// New returns the library in a storage.
func New(storage Storage) *Library { return &Library{storage, map[string]string{}} }

// Slot is the place where a tab saves its game. The zero Slot is a new place.
type Slot struct {
	ID string
	// Stored is the text that the tab last saw there.
	Stored string
}

// Entry is a saved game, or the remains of one.
type Entry struct {
	Slot
	Scenario scenario.Scenario
	Saved    time.Time
	// Err says why Stored cannot be read. Such an entry is kept as it is.
	Err error
}

// Save stores a game, and returns where. If another tab has written to the
// slot since this one saw it, both games are kept: this one takes a new slot.
func (l *Library) Save(slot Slot, s scenario.Scenario, now time.Time) (Slot, error) {
	if slot.ID == "" || l.stored(slot.ID) != slot.Stored {
		slot.ID = newID()
	}
	// The scenario is already JSON, and a large one is slow to scan again.
	slot.Stored = fmt.Sprintf(`{"version":%d,"saved":%d,"scenario":%s}`, version, now.UnixMilli(), scenario.Marshal(s))
	if err := l.write(slot); err != nil {
		return slot, err
	}
	return slot, l.storage.Set(latestKey, slot.ID)
}

// Rescue returns where a game is now. If another tab has written over it, that
// is a new slot, and if it has been deleted, the zero Slot.
func (l *Library) Rescue(slot Slot) (Slot, error) {
	switch l.stored(slot.ID) {
	case "":
		return Slot{}, nil
	case slot.Stored:
		return slot, nil
	}
	slot.ID = newID()
	return slot, l.write(slot)
}

// Retry stores what storage has refused, now that there may be room for it.
func (l *Library) Retry() (err error) {
	for id, stored := range maps.Clone(l.unsaved) {
		err = cmp.Or(l.write(Slot{id, stored}), err)
	}
	return err
}

func newID() string { return strconv.FormatUint(rand.Uint64(), 36) }

func (l *Library) write(slot Slot) error {
	err := l.storage.Set(gamePrefix+slot.ID, slot.Stored)
	if delete(l.unsaved, slot.ID); err != nil {
		l.unsaved[slot.ID] = slot.Stored
	}
	return err
}

// Lasts reports whether what is saved under an ID will outlast the tab.
func (l *Library) Lasts(id string) bool { return l.unsaved[id] == "" }

// Open reads one entry.
func (l *Library) Open(id string) Entry {
	entry := Entry{Slot: Slot{id, l.stored(id)}}
	r, err := readRecord(entry.Stored)
	if err != nil {
		entry.Err = err
		return entry
	}
	entry.Saved = time.UnixMilli(r.Saved)
	entry.Scenario, entry.Err = scenario.Parse(r.Scenario)
	return entry
}

func readRecord(stored string) (record, error) {
	var r record
	switch {
	case stored == "":
		return r, ErrMissing
	case json.Unmarshal([]byte(stored), &r) != nil || r.Version < 1:
		return r, errDamaged
	case r.Version > version:
		return r, errors.New("it was saved by a newer release of Polyplay")
	}
	return r, nil
}

// Latest reads the entry that was saved last.
func (l *Library) Latest() Entry { return l.Open(l.storage.Get(latestKey)) }

// Delete removes an entry.
func (l *Library) Delete(id string) {
	delete(l.unsaved, id)
	l.storage.Remove(gamePrefix + id)
}

func (l *Library) stored(id string) string {
	if text, ok := l.unsaved[id]; ok {
		return text
	}
	return l.storage.Get(gamePrefix + id)
}
