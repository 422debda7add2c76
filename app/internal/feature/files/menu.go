// Package files is how games come in and go out: new ones, files, the library, links and embeds.
package files

import (
	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/app/internal/session/messages"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/format"
)

// Menu returns the File menu.
func Menu(s *session.Session) *ui.Node {
	show := func(d messages.Dialog) func() { return func() { s.Dialog = d } }
	save := func(extension string) func() { return func() { Save(s, extension) } }
	return widget.Menu("file", "File", "Start, open and save games.",
		widget.Item("New game…", "Start from two players, or from a generated network.", show(messages.NewGameDialog)),
		widget.Item("Open a file…", "A scenario, a lesson, hand-ins, an .nfg or .gam game, a table or a network.",
			func() { browser.PickMany(s.Router.OpenFiles) }),
		widget.Item("My games…", "The games that are saved in this browser.", show(messages.LibraryDialog)),
		ui.El("hr"),
		widget.Item("Save as a scenario (.json)", "The game with all its settings.", save(".json")),
		widget.Item("Save for Gambit (.nfg)", "The game alone, with every outcome listed.", save(".nfg")),
		widget.Item("Save for GameTracer (.gam)", "The payoffs alone, with every outcome listed.", save(".gam")),
		ui.El("hr"),
		widget.Item("Make an exercise…", "Set tasks on this game, for a class.", show(messages.ExerciseDialog)),
		widget.Item("Save as a web page (.html)",
			"The playground in one file, which needs no server and opens with this.", func() { saveWebPage(s) }),
		ui.If(!browser.IsOneFile(),
			widget.Item("Embed in a page…", "Put this run in an article or in course notes.",
				show(messages.EmbedDialog))),
	)
}

// Save downloads the open scenario in the format of an extension.
func Save(s *session.Session, extension string) {
	name := browser.FileName(s.Scenario().Title, extension)
	if data, err := format.Save(name, s.Document()); err != nil {
		s.Refuse("The game could not be saved as "+extension, err)
	} else {
		browser.Download(name, data)
	}
}
