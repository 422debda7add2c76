package e2e

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"polyplay/web/internal/browser"
)

var middle = browser.Point{X: 300, Y: 300}

func wantChecked(page *browser.Page, judgement string) {
	page.Click("#check")
	page.WaitText("#judgement", judgement)
}

func handInAs(page *browser.Page, name string) []byte {
	page.Fill("#student-name", name)
	_, file := page.Download(func() { page.Click("#save-hand-in") })
	return file
}

func sharedLink(page *browser.Page) string {
	page.Click("#share")
	link := page.Value("#copy-text")
	dismissDialog(page)
	_, fragment, _ := strings.Cut(link, "#")
	return "#" + fragment
}

func TestATeacherGoesFromAGameToTheMarks(t *testing.T) {
	teacher := openStill(t, "#preset=stag-hunt")
	enter(teacher, "#cell-0-0", "5, 5")
	chooseFromMenu(teacher, "#file", "Make an exercise…")
	teacher.Fill("#exercise-name", "Week <b>3</b>")
	teacher.Fill("#exercise-words", "Two hunters.")
	teacher.Wait("#task-dominated:disabled")
	for _, task := range []string{"pure", "mixed", "predict"} {
		teacher.Click("#task-" + task)
	}
	wantAccessible(t, teacher, "#exercise")
	teacher.Click("#make-exercise")
	teacher.Click("#change-exercise")
	wantSame(t, "the words to change", teacher.Value("#exercise-words"), "Two hunters.")
	teacher.Fill("#exercise-words", "Two hungry hunters.")
	teacher.Click("#make-exercise")
	teacher.WaitText(".lesson-text", "hungry")
	teacher.Click("#audit")
	teacher.WaitText("#findings", "All is well")
	nextStep(teacher, "A mixed equilibrium")
	link := sharedLink(teacher)

	student := openStill(t, link)
	wantSame(t, "the author’s tools", student.Count("#author"), 0)
	student.Click("#pick-1-2")
	wantChecked(student, "and so would switch")
	wantSame(t, "the main button", student.Texts("#lesson .primary"), []string{"Check"})
	student.Click("#pick-1-1")
	wantChecked(student, "Solved")
	wantSame(t, "the main button", student.Texts("#lesson .primary"), []string{"Next"})
	wantAccessible(t, student, ".sheet")
	nextStep(student, "A mixed equilibrium")
	wantSame(t, "the link to a step", sharedLink(student), link+"&step=2")
	nextStep(student, "Where does learning end?")
	student.ClickText("They never settle")
	student.WaitText("#explanation", "Play does come to rest")
	early := handInAs(student, "Zoë")
	student.Do("history.back()")
	student.WaitText("#lesson-heading", "A mixed equilibrium")
	student.Reload()
	for field, text := range map[string]string{"1-1": "3/5", "1-2": "2/5", "2-1": "0.6", "2-2": "0.4"} {
		enter(student, "#typed-"+field, text)
	}
	wantChecked(student, "Solved")
	student.ClickText("Lessons")
	student.WaitText("#kept-lessons", "Done")
	late := handInAs(student, "Zoë")

	class := fstest.MapFS{
		"Zoe_1_file/hand-in.json":     {Data: bytes.Replace(early, []byte(`"saved": "20`), []byte(`"saved": "19`), 1)},
		"Zoe_1_file/hand-in (1).json": {Data: bytes.ReplaceAll(late, []byte("ë"), []byte{0xeb})},
		"Bo_2_file/cut.json":          {Data: late[:100]},
		"__MACOSX/._cut.json":         {Data: []byte{0, 5}},
	}
	var archive bytes.Buffer
	if w := zip.NewWriter(&archive); w.AddFS(class) != nil || w.Close() != nil {
		t.Fatal("the archive was not written")
	}
	teacher.Reload()
	teacher.Wait("#author")
	teacher.Drop("class.zip", archive.Bytes(), middle)
	teacher.WaitText("#class-table tr[data-superseded]", "1 of 2")
	teacher.WaitText("#class-table tr:not([data-superseded])", "2 of 2")
	teacher.WaitText("#class-table tr:not([data-superseded])", "latest")
	wantSame(t, "the students", teacher.Texts("#class-table tbody th"), []string{"Zoë", "Zoë"})
	wantSame(t, "the damaged files", teacher.Texts("#refused-files li b"), []string{"class.zip/Bo_2_file/cut.json"})
	wantAccessible(t, teacher, "#class-table")

	// A colleague has only the saved web page, and the unpacked folder. Chromium lists 100 entries at a time.
	for i := range 120 {
		class[fmt.Sprintf("more/%d.json", i)] = &fstest.MapFile{Data: late}
	}
	webPage := saveWebPage(student)
	colleague := openStill(t, "")
	colleague.DropFolder("class", class, middle)
	colleague.WaitText("#missing-lessons", "Week <b>3</b>")
	colleague.Drop("week.html", webPage, middle)
	colleague.WaitText("#class-table", "2 of 2")
	colleague.WaitText("#class-standing", "122 hand-ins judged")

	student.Go(onDisk(t, webPage))
	nextStep(student, "A mixed equilibrium")
	student.Reload()
	student.WaitText("#lesson-heading", "A mixed equilibrium")
	student.Do("history.back()")
	student.WaitText("#lesson-heading", "A pure equilibrium")
	wantSame(t, "the author’s tools in a saved page", student.Count("#author"), 0)
}

func TestAnswersAreGivenOnTheTableAndTheRings(t *testing.T) {
	page := openStill(t, "#preset=prisoners-dilemma")
	chooseFromMenu(page, "#file", "Make an exercise…")
	page.Click("#task-dominated")
	page.Click("#make-exercise")
	page.Click("#cross-1-1")
	wantChecked(page, "Bo still has")
	page.Click("#cross-2-1")
	wantChecked(page, "Solved")
	wantSame(t, "cells crossed out", page.Count(".sheet td:is([data-row-crossed], [data-column-crossed])"), 3)

	page.Go("#lesson=conventions&step=4")
	waitForNetwork(page, "6 players and 6 edges")
	for player := range 6 {
		for range 1 + player/3 {
			page.ClickAt(playerSpot(page, player))
		}
	}
	wantSame(t, "the picks", page.Texts(`.picks [aria-pressed="true"]`),
		[]string{"Old", "Old", "Old", "New", "New", "New"})
	wantChecked(page, "Solved")
	page.WaitFor(`document.querySelector("#network-canvas").textContent.match(/New/g)?.length >= 3`)
	wantAccessible(t, page, ".picks")
	wantSame(t, "the link", sharedLink(page), "#lesson=conventions&step=4")
}
