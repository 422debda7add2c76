package browser

import (
	"strings"

	"github.com/chromedp/chromedp/kb"
)

var modifiers = map[string]kb.Modifier{
	"Alt": kb.ModifierAlt, "Ctrl": kb.ModifierCtrl, "Meta": kb.ModifierMeta, "Shift": kb.ModifierShift,
}

// Type types text, key by key, wherever the focus is.
func (p *Page) Type(text string) {
	p.t.Helper()
	for _, r := range strings.ReplaceAll(text, "\n", kb.Enter) {
		key := kb.Key{Key: string(r), Text: string(r), Print: true}
		// The table files keys such as the arrows under code points that text may also use.
		if known := kb.Keys[r]; known != nil && (known.Print || r < ' ') {
			key = *known
		}
		p.driver.stroke(key, kb.ModifierNone)
	}
}

// Fill clicks a field and types over what it holds. It does not press Enter.
func (p *Page) Fill(selector, text string) {
	p.t.Helper()
	p.Click(selector)
	p.Press("Ctrl+a")
	if text == "" {
		p.Press("Backspace")
	}
	p.Type(text)
}

// Press presses each key in turn: "Enter", "ArrowLeft", "Space", "?", "Shift+Tab", "Ctrl+Shift+z".
func (p *Page) Press(keys ...string) {
	p.t.Helper()
	for _, chord := range keys {
		held, name := kb.ModifierNone, chord
		for {
			modifier, rest, _ := strings.Cut(name, "+")
			if rest == "" || modifiers[modifier] == kb.ModifierNone {
				break
			}
			held, name = held|modifiers[modifier], rest
		}
		if held&kb.ModifierShift != 0 && len(name) == 1 {
			name = strings.ToUpper(name)
		}
		p.driver.stroke(p.keyNamed(name), held)
	}
}

func (p *Page) keyNamed(name string) kb.Key {
	p.t.Helper()
	if name == "Space" {
		name = " "
	}
	for _, key := range kb.Keys {
		if key.Key == name {
			return *key
		}
	}
	p.t.Fatalf("no key is called %q", name)
	return kb.Key{}
}
