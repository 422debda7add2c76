package ui

import (
	"strconv"
	"sync"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Event is a browser event, and the element whose handler is running.
type Event struct {
	app.Value
	Element app.Value
}

// Prevent stops the browser's own response to the event.
func (e Event) Prevent() { e.Call("preventDefault") }

// Text returns the value of the form field.
func (e Event) Text() string { return e.Element.Get("value").String() }

// Key returns the name of the key that was pressed.
func (e Event) Key() string { return e.Get("key").String() }

// Arrow returns the direction of an arrow key, which is 0 and 0 for any other.
func (e Event) Arrow() (right, down int) {
	ways := map[string][2]int{"ArrowLeft": {-1, 0}, "ArrowRight": {1, 0}, "ArrowUp": {0, -1}, "ArrowDown": {0, 1}}
	return ways[e.Key()][0], ways[e.Key()][1]
}

// Shift reports whether Shift is held.
func (e Event) Shift() bool { return e.Get("shiftKey").Truthy() }

// Alt reports whether Alt is held.
func (e Event) Alt() bool { return e.Get("altKey").Truthy() }

// Composing reports whether the key belongs to an input method that is still making a character.
func (e Event) Composing() bool { return e.Get("isComposing").Truthy() }

// Command reports whether Ctrl, or ⌘ on a Mac, is held.
func (e Event) Command() bool { return e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy() }

// Within reports whether the event began in an element that matches the selector.
func (e Event) Within(selector string) bool {
	target := e.Get("target")
	return target.Get("closest").Truthy() && target.Call("closest", selector).Truthy()
}

// Pointer returns the pointer's place in the element, in CSS pixels.
func (e Event) Pointer() (x, y float64) {
	box := e.Element.Call("getBoundingClientRect")
	return e.Get("clientX").Float() - box.Get("left").Float(), e.Get("clientY").Float() - box.Get("top").Float()
}

// Capture sends the rest of a pointer's events to the element, wherever it goes.
func (e Event) Capture() { e.Element.Call("setPointerCapture", e.Get("pointerId")) }

// Listen handles an event on the window, a worker or another target that is no node, until stop is called.
func Listen(target app.Value, event string, handle func(Event)) (stop func()) {
	listener := app.FuncOf(func(_ app.Value, args []app.Value) any {
		handle(Event{Value: args[0], Element: target})
		return nil
	})
	target.Call("addEventListener", event, listener)
	return func() {
		target.Call("removeEventListener", event, listener)
		listener.Release()
	}
}

// delegateEvents listens once, on the document, for all that nodes can handle but scrollingEvents.
func delegateEvents() {
	listen := func(name string, handle func(name string, event app.Value)) {
		listener := app.FuncOf(func(_ app.Value, args []app.Value) any {
			// Removing a focused field fires events that are no act of the user's.
			if !screen.rendering {
				handle(name, args[0])
			}
			return nil
		})
		app.Window().Get("document").Call("addEventListener", name, listener, map[string]any{"capture": true})
	}
	for _, event := range []string{
		"click", "dblclick", "input", "change", "keydown", "focusin", "focusout", "paste",
		"mousedown", "pointerdown", "pointerup", "pointercancel", "close", "toggle",
	} {
		listen(event, handleAndRender)
	}
	// These come in floods: a handler that changes more than a figure calls Refresh.
	for _, event := range []string{"pointermove", "pointerleave"} {
		listen(event, func(name string, event app.Value) {
			if dispatch(name, event) {
				Repaint()
			}
		})
	}
}

// handleAndRender renders at once, so that the next event meets handlers made for the new state. A render that
// was put off could also overwrite text that had been typed since.
func handleAndRender(name string, event app.Value) {
	if dispatch(name, event) {
		Refresh()
		render()
	}
}

// scrollingEvents are heard only on the elements that handle them, since the browser cannot scroll until their
// listeners have run.
var scrollingEvents = []string{"wheel", "touchstart"}

// onScrolling is one function for all elements, so that adding it to an element again does nothing.
var onScrolling = sync.OnceValue(func() app.Func {
	return app.FuncOf(func(element app.Value, args []app.Value) any {
		if handle := handlerOf(element, args[0].Get("type").String()); handle != nil {
			handle(Event{Value: args[0], Element: element})
			Repaint()
		}
		return nil
	})
})

// closeMenusOnOutsideTouch does what iOS before 18.3 leaves undone.
func closeMenusOnOutsideTouch() {
	document := app.Window().Get("document")
	Listen(document, "touchend", func(e Event) {
		menu := document.Call("querySelector", `[popover="auto"]:popover-open`)
		if menu.Truthy() && !e.Within(":popover-open, [popovertarget]") {
			menu.Call("hidePopover")
		}
	})
}

// dispatch runs the handlers from the target outwards, until one prevents the default.
func dispatch(name string, event app.Value) (handled bool) {
	element := event.Get("target")
	for element.Truthy() && element.Get("closest").Truthy() {
		owner := element.Call("closest", "["+nodeAttribute+"]")
		if !owner.Truthy() || !event.Get("bubbles").Bool() && !owner.Equal(event.Get("target")) {
			break
		}
		if handle := handlerOf(owner, name); handle != nil {
			handled = true
			handle(Event{Value: event, Element: owner})
			if event.Get("defaultPrevented").Bool() {
				break
			}
		}
		element = owner.Get("parentElement")
	}
	return handled
}

func handlerOf(element app.Value, event string) func(Event) {
	v := screen.views[element.Call("getAttribute", viewAttribute).String()]
	index, err := strconv.Atoi(element.Call("getAttribute", nodeAttribute).String())
	if v == nil || err != nil || index >= len(v.nodes) {
		return nil
	}
	return v.nodes[index].handlers[event]
}
