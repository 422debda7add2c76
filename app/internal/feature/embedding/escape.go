package embedding

import (
	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/solver/scenario"
)

// FullPageButton returns the button that opens the embed's scenario, as it now is, in the whole playground.
func FullPageButton(s *session.Session) *ui.Node {
	return widget.Quiet("Open in Polyplay ↗", "Open this run in the full playground, in a new tab.", func() {
		fragment := session.Link(s.Scenario(), scenario.MaxLinkLength/4)
		if fragment == "" {
			s.Notify("This game is too large for a link.", session.Choice{Label: "Save the file", Take: func() {
				browser.Download(browser.FileName(s.Scenario().Title, ".json"), scenario.Marshal(s.Scenario()))
			}})
			return
		}
		if address := browser.Home() + fragment; !browser.OpenTab(address) {
			// A frame without allow-popups can open no tab, so the reader does it.
			s.Offer("This frame may not open tabs (its sandbox may lack allow-popups). Copy this address into a new one:", address)
		}
	}).ID("open-full")
}
