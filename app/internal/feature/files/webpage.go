package files

import (
	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/solver/scenario"
)

// saveWebPage downloads the playground as one file, which opens with the open lesson or else the open scenario.
func saveWebPage(s *session.Session) {
	title, opening := s.Scenario().Title, scenario.Marshal(s.Document())
	if s.Lesson != nil {
		title, opening = s.Lesson.Title, s.Lesson.File
	}
	browser.DownloadWebPage(browser.FileName(title, ".html"), opening, func(err error) {
		if err != nil {
			s.Refuse("The web page could not be saved", err)
		}
	})
}
