// Package ui is how components describe themselves to go-app. It holds every
// workaround for go-app v9 in one place:
//
//   - go-app queues handlers, too late to prevent a default, and keeps a stale
//     closure when its code is unchanged. Here events reach the latest closure at once.
//   - go-app compares with its last render, not the page. Here the values of
//     form fields are put right after each render.
//   - go-app renders on a timer of its own. Here that is stopped: a render follows
//     an event or an animation frame, and figures are painted outside it.
//
// It builds only generic elements, since each typed one adds to the download.
package ui

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Node is an element, a text or a component. A nil Node is nothing, and holds
// its place so that its siblings keep their elements when it appears.
type Node struct {
	tag        string
	text       string
	value      string
	component  app.Composer
	attributes [][2]string
	children   []*Node
	handlers   map[string]func(Event)
	settle     func(element app.Value)
	painter    *painter
}

// El returns an element. The selector is a tag and its classes: "p.note.quiet".
func El(selector string, children ...*Node) *Node {
	tag, classes, _ := strings.Cut(selector, ".")
	n := &Node{tag: tag, children: children}
	if classes != "" {
		n.Attr("class", strings.ReplaceAll(classes, ".", " "))
	}
	return n
}

// Text returns text, which is never read as markup.
func Text(text string) *Node { return &Node{text: text} }

// Child returns a component as a node.
func Child(component app.Composer) *Node { return &Node{component: component} }

// If returns n if the condition holds, and otherwise nothing. Since n is built either way, what asks the workers a
// question belongs in a component, or behind a plain if.
func If(condition bool, n *Node) *Node {
	if condition {
		return n
	}
	return nil
}

// Add appends children.
func (n *Node) Add(children ...*Node) *Node {
	n.children = append(n.children, children...)
	return n
}

// Text appends text.
func (n *Node) Text(text string) *Node { return n.Add(Text(text)) }

// Attr sets an attribute, unless the value is empty.
func (n *Node) Attr(name, value string) *Node {
	if value != "" {
		n.attributes = append(n.attributes, [2]string{name, value})
	}
	return n
}

// ID sets the element's id.
func (n *Node) ID(id string) *Node { return n.Attr("id", id) }

// Label names the element for assistive technology.
func (n *Node) Label(label string) *Node { return n.Attr("aria-label", label) }

// Flag sets an attribute whose presence is its meaning, such as disabled.
func (n *Node) Flag(name string, on bool) *Node {
	if on {
		n.Attr(name, "true")
	}
	return n
}

// State sets an ARIA state, which is spelt out when it is false too.
func (n *Node) State(name string, on bool) *Node {
	if on {
		return n.Attr(name, "true")
	}
	return n.Attr(name, "false")
}

// On handles an event on the element or inside it.
func (n *Node) On(event string, handle func(Event)) *Node {
	if n.handlers == nil {
		n.handlers = map[string]func(Event){}
	}
	n.handlers[event] = handle
	return n
}

// OnClick handles a click, or its keyboard equivalent.
func (n *Node) OnClick(handle func()) *Node {
	return n.On("click", func(Event) { handle() })
}

// SelectOnFocus selects a field's text when it takes the focus, so that typing replaces it.
func (n *Node) SelectOnFocus() *Node {
	n.On("focusin", func(e Event) { e.Element.Call("select") })
	// WebKit's click places the caret after the focus has arrived, which would clear the selection.
	return n.On("mousedown", func(e Event) {
		if !e.Element.Call("matches", ":focus").Bool() {
			e.Prevent()
			e.Element.Call("focus")
		}
	})
}

// Settle runs after each render, to set what attributes cannot.
func (n *Node) Settle(settle func(element app.Value)) *Node {
	n.settle = settle
	return n
}

// Value keeps a form field's value as given, whatever was typed into it.
func (n *Node) Value(value string) *Node {
	n.value = value
	return n.Settle(func(field app.Value) {
		if field.Get("value").String() != value {
			field.Set("value", value)
		}
	})
}

// Checked keeps a checkbox or radio button as given.
func (n *Node) Checked(checked bool) *Node {
	return n.Settle(func(field app.Value) { field.Set("checked", checked) })
}

// build turns n into go-app's elements, and records in v the nodes that must
// be found again from their elements.
func (n *Node) build(v *view, namespace string) app.UI {
	switch {
	case n == nil:
		return app.Text("")
	case n.component != nil:
		return n.component
	case n.tag == "":
		return app.Text(n.text)
	}
	if n.tag == "svg" {
		namespace = "http://www.w3.org/2000/svg"
	}
	element := app.Elem(n.tag).XMLNS(namespace)
	for _, attribute := range n.attributes {
		element.Attr(attribute[0], attribute[1])
	}
	if n.handlers != nil || n.settle != nil || n.painter != nil {
		element.Attr(viewAttribute, v.id).Attr(nodeAttribute, len(v.nodes))
		v.nodes = append(v.nodes, n)
	}
	children := make([]app.UI, len(n.children))
	for i, child := range n.children {
		children[i] = child.build(v, namespace)
	}
	return element.Body(children...)
}
