package network

import (
	"strconv"
	"strings"

	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/scenario"
)

const storyBoxID = "story-box"

// story shows the game's notes, or the box in which they are written.
func (p *Panel) story() *ui.Node {
	s := p.Session
	notes := s.Scenario().Notes
	if !p.writing {
		text := widget.Scroller("The game’s story", ui.El("p").ID("story").Text(notes)).Attr("class", "story")
		return ui.If(notes != "", text.On("dblclick", func(ui.Event) { p.writeStory() }))
	}
	box := ui.El("textarea").ID(storyBoxID).Label("The game’s story").Attr("rows", "4").Value(notes).
		Attr("maxlength", strconv.Itoa(scenario.MaxNotesLength)).
		Attr("placeholder", "Who are the players, and where do the payoffs come from?").
		On("input", func(e ui.Event) {
			next := s.Scenario()
			next.Notes = e.Text()
			s.Report(s.Edit(next, storyBoxID))
		})
	done := widget.Button("Done", "The story is saved with the game, and goes into its links and files.", func() {
		next := s.Scenario()
		next.Notes = strings.TrimSpace(next.Notes)
		s.Report(s.Edit(next, storyBoxID))
		s.EndGesture()
		p.writing = false
		ui.Focus(panel.NetworkID)
	})
	return ui.El("div.stack.story-editor", box, widget.Tools(done))
}

func (p *Panel) writeStory() {
	p.writing = true
	ui.Focus(storyBoxID)
}

func (p *Panel) storyItem() *ui.Node {
	label := "Edit the story"
	if p.Session.Scenario().Notes == "" {
		label = "Write the game’s story"
	}
	return widget.Item(label, "Say in plain words what the game is about.", p.writeStory)
}
