package browser

import (
	"errors"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Storage is the browser's local storage.
type Storage struct{}

func (Storage) local() app.Value { return app.Window().Get("localStorage") }

// Keys lists what is stored, by this site's other pages too.
func (s Storage) Keys() []string {
	keys := make([]string, s.local().Get("length").Int())
	for i := range keys {
		keys[i] = s.local().Call("key", i).String()
	}
	return keys
}

// Get returns what is stored under a key, or nothing.
func (s Storage) Get(key string) string {
	if value := s.local().Call("getItem", key); value.Truthy() {
		return value.String()
	}
	return ""
}

// Set stores a value, or says why it cannot.
func (s Storage) Set(key, value string) error {
	// The loader puts a stand-in, which forgets, in place of blocked storage.
	if app.Window().Get("polyplayStorageBlocked").Truthy() {
		return errors.New("this browser blocks storage")
	}
	if try(func() { s.local().Call("setItem", key, value) }) != nil {
		return errors.New("this browser’s storage is full")
	}
	return nil
}

// Remove deletes what is stored under a key.
func (s Storage) Remove(key string) { s.local().Call("removeItem", key) }
