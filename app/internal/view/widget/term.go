package widget

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/words"
)

// Term returns text that a tap or a key explains, by an entry of words.Glossary.
func Term(entry, text string) *ui.Node {
	definition := words.Glossary[entry]
	button := ui.El("button.term").Attr("aria-description", definition).Text(text)
	// The browser opens and closes the definition. Naming it by its element needs no id, so a term can stand twice.
	button.Settle(func(element app.Value) { element.Set("popoverTargetElement", element.Get("nextElementSibling")) })
	return ui.El("span", button, ui.El("span.definition").Attr("popover", "auto").Text(definition))
}
