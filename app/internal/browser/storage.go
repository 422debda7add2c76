package browser

import (
	"errors"
	"strings"
	"sync"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Storage is the browser's local storage. Where the browser blocks that, it is empty and takes nothing.
type Storage struct {
	// OfTab chooses the storage that outlasts a reload, but not the tab.
	OfTab bool
}

// property reads a property whose getter may throw. Go can catch only what is thrown in a call.
func property(object app.Value, name string) app.Value {
	value := app.Undefined()
	_ = try(func() { value = app.Window().Get("Reflect").Call("get", object, name) })
	return value
}

func (s Storage) local() app.Value {
	if s.OfTab {
		return property(app.Window(), "sessionStorage")
	}
	return property(app.Window(), "localStorage")
}

// Keys lists what is stored, by this site's other pages too.
func (s Storage) Keys() (keys []string) {
	_ = try(func() {
		local := s.local()
		for i := range property(local, "length").Int() {
			keys = append(keys, local.Call("key", i).String())
		}
	})
	return keys
}

// Get returns what is stored under a key, or nothing.
func (s Storage) Get(key string) (text string) {
	_ = try(func() {
		if value := s.local().Call("getItem", key); value.Truthy() {
			text = value.String()
		}
	})
	return text
}

// Set stores a value, or says why it cannot.
func (s Storage) Set(key, value string) error {
	local := s.local()
	if !local.Truthy() {
		return errors.New("this browser blocks storage")
	}
	if try(func() { local.Call("setItem", key, value) }) != nil {
		return errors.New("this browser’s storage is full")
	}
	askToPersist()
	return nil
}

// Remove deletes what is stored under a key.
func (s Storage) Remove(key string) {
	_ = try(func() { s.local().Call("removeItem", key) })
}

// askToPersist asks the browser not to clear this site's storage when it is short of room or time passes.
var askToPersist = sync.OnceFunc(func() {
	navigator := app.Window().Get("navigator")
	// Firefox would put the question to the user, and only its name tells it from those that decide by themselves.
	if strings.Contains(navigator.Get("userAgent").String(), "Gecko/") {
		return
	}
	// Whatever the answer, My games says that the browser may clear it.
	_ = try(func() { await(property(navigator, "storage").Call("persist"), func(app.Value, error) {}) })
})
