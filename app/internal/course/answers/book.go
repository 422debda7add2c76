package answers

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"

	"polyplay/app/internal/document/library"
)

const (
	// Each answer has a key of its own, so that tabs which answer different things cannot undo each other's work.
	prefix  = "polyplay.answer."
	version = 1
)

// record is what is stored for one answer.
type record struct {
	Version int `json:"version"`
	Answer
}

// Book holds all the answers given in this browser.
type Book struct {
	// storage is nil for a book that is not meant to outlast the tab.
	storage library.Storage
	// unsaved holds what storage does not have, by ID, and refusal says why.
	unsaved map[string]Answer
	refusal error
}

// New returns the book in a storage, or with nil one that is kept in memory.
func New(storage library.Storage) *Book { return &Book{storage: storage, unsaved: map[string]Answer{}} }

func idOf(t Task) string {
	parts := []string{t.Lesson, t.Title, strconv.Itoa(t.Step), string(t.Kind), t.Asked}
	if t.Edition != "" {
		parts = append(parts, t.Edition)
	}
	return digest(parts...)
}

// Answer returns the answer to a task, which is zero if there is none.
func (b *Book) Answer(t Task) Answer { return b.read(idOf(t)) }

// read looks at storage every time, since another tab may have written to it.
func (b *Book) read(id string) Answer {
	var stored record
	if b.storage == nil || json.Unmarshal([]byte(b.storage.Get(prefix+id)), &stored) != nil ||
		stored.Validate() != nil {
		stored = record{}
	}
	return counting(stored.Answer, b.unsaved[id])
}

// counting chooses between two answers to a task: the first prediction counts, and a failure never replaces a solution.
func counting(earlier, later Answer) Answer {
	if later.Step == 0 || earlier.Prediction > 0 || earlier.Solved && !later.Solved {
		return earlier
	}
	return later
}

// Record adds an answer. If storage refuses it, it lasts as long as the tab, and Refusal says why.
func (b *Book) Record(a Answer) {
	id := idOf(a.Task)
	b.unsaved[id] = counting(b.read(id), a)
	b.Retry()
}

// Retry stores what storage does not have yet.
func (b *Book) Retry() {
	if b.storage == nil {
		return
	}
	b.refusal = nil
	for id := range b.unsaved {
		written, err := json.Marshal(record{version, b.read(id)})
		if err == nil {
			err = b.storage.Set(prefix+id, string(written))
		}
		if err == nil {
			delete(b.unsaved, id)
		}
		b.refusal = cmp.Or(b.refusal, err)
	}
}

// Refusal says why some answer will not outlast the tab, if any will not.
func (b *Book) Refusal() error { return b.refusal }

// All returns every answer, by lesson and step, and the number that are stored but cannot be read.
func (b *Book) All() (answers []Answer, damaged int) {
	ids := library.IDs(b.storage, prefix, b.unsaved)
	for _, id := range ids {
		if a := b.read(id); a.Step > 0 {
			answers = append(answers, a)
		}
	}
	slices.SortStableFunc(answers, func(a, b Answer) int {
		return cmp.Or(cmp.Compare(a.Title, b.Title), cmp.Compare(a.Lesson, b.Lesson), a.Step-b.Step)
	})
	return answers, len(ids) - len(answers)
}

// Clear forgets every answer.
func (b *Book) Clear() {
	for _, id := range library.IDs(b.storage, prefix, b.unsaved) {
		delete(b.unsaved, id)
		if b.storage != nil {
			b.storage.Remove(prefix + id)
		}
	}
	b.refusal = nil
}
