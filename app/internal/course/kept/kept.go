// Package kept holds the lessons that came as files or links, or were made in this browser.
package kept

import (
	"cmp"
	"encoding/json"
	"errors"
	"hash/fnv"
	"slices"
	"strconv"
	"time"

	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/document/library"
	"polyplay/solver/scenario"
)

const (
	// Each lesson has a key of its own, made from its file, so that tabs cannot undo each other's work.
	prefix  = "polyplay.lesson."
	version = 1
)

// Entry is a kept lesson.
type Entry struct {
	lesson.Lesson
	ID string
	// Own marks a lesson of which the user is the author.
	Own bool
	// Added is when it was first opened.
	Added time.Time
}

// record is what is stored for one lesson.
type record struct {
	Version int   `json:"version"`
	Added   int64 `json:"added"`
	Own     bool  `json:"own,omitempty"`
	// File is packed as in a link.
	File string `json:"file"`
}

// Lessons is all that this browser keeps.
type Lessons struct {
	// storage is nil where nothing is meant to outlast the tab.
	storage library.Storage
	// unsaved holds the records that storage does not have, and parsed the lessons that have been read, by ID.
	unsaved map[string]record
	parsed  map[string]lesson.Lesson
}

// New returns the lessons in a storage, or with nil a set that is kept in memory.
func New(storage library.Storage) *Lessons {
	return &Lessons{storage: storage, unsaved: map[string]record{}, parsed: map[string]lesson.Lesson{}}
}

// Keep adds a lesson, unless it is there. An author's lesson replaces their earlier one of the same title. If storage
// refuses, the error says why, and the lesson lasts as long as the tab.
func (k *Lessons) Keep(l lesson.Lesson, own bool, now time.Time) (Entry, error) {
	hash := fnv.New64a()
	hash.Write(l.File)
	id := strconv.FormatUint(hash.Sum64(), 36)
	k.parsed[id] = l
	entry, missing := k.Open(id)
	if _, unsaved := k.unsaved[id]; missing == nil && !unsaved && (entry.Own || !own) {
		return entry, nil
	}
	entry = Entry{l, id, own || entry.Own, cmp.Or(entry.Added, now)}
	k.unsaved[id] = record{version, entry.Added.UnixMilli(), entry.Own, scenario.PackFile(l.File)}
	if k.storage == nil {
		return entry, nil
	}
	written, _ := json.Marshal(k.unsaved[id]) // Its fields always marshal.
	if err := k.storage.Set(prefix+id, string(written)); err != nil {
		return entry, err
	}
	delete(k.unsaved, id)
	if own {
		for _, earlier := range k.List() {
			if earlier.Own && earlier.Title == l.Title && earlier.ID != id {
				k.Forget(earlier.ID)
			}
		}
	}
	return entry, nil
}

// Open returns the lesson with an ID.
func (k *Lessons) Open(id string) (Entry, error) {
	r, found := k.unsaved[id]
	if !found && (k.storage == nil || json.Unmarshal([]byte(k.storage.Get(prefix+id)), &r) != nil) {
		return Entry{}, errors.New("this browser does not keep that lesson; open its link or its file")
	}
	if _, known := k.parsed[id]; !known {
		l, err := lesson.Unpack(r.File)
		if err != nil {
			return Entry{}, err
		}
		k.parsed[id] = l
	}
	return Entry{k.parsed[id], id, r.Own, time.UnixMilli(r.Added)}, nil
}

// List returns the lessons that can be read, the latest first.
func (k *Lessons) List() (entries []Entry) {
	for _, id := range library.IDs(k.storage, prefix, k.unsaved) {
		if entry, err := k.Open(id); err == nil {
			entries = append(entries, entry)
		}
	}
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Or(b.Added.Compare(a.Added), cmp.Compare(a.ID, b.ID)) })
	return entries
}

// Authors reports whether the user has a lesson of their own with a title.
func (k *Lessons) Authors(title string) bool {
	return slices.ContainsFunc(k.List(), func(e Entry) bool { return e.Own && e.Title == title })
}

// Forget removes a lesson. Its answers stay.
func (k *Lessons) Forget(id string) {
	delete(k.unsaved, id)
	if k.storage != nil {
		k.storage.Remove(prefix + id)
	}
}
