package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"strings"
)

const classSize = 200

// homework times the judging of a class in which everyone has attempted every built-in challenge.
func (b bench) homework() []row {
	answers, solutions := b.intendedAnswers()
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for i := range classSize {
		file, err := w.Create(fmt.Sprintf("Student %d/hand-in.json", i))
		b.check(err)
		_, err = fmt.Fprintf(file, `{"format": "polyplay-hand-in", "version": 1, "name": "S%d", "answers": %s}`, i, answers)
		b.check(err)
	}
	b.check(w.Close())
	times := b.repeat(func(b bench) float64 {
		page := b.open("#view=lessons")
		waitUntilKept(page)
		milliseconds := timeDrop(page, "class.zip", archive.Bytes(), "#class-table")
		page.WaitText("#class-standing", fmt.Sprint(classSize, " hand-ins judged"))
		for _, solved := range page.Texts("#class-table tbody td:first-of-type") {
			if !strings.HasPrefix(solved, fmt.Sprint(solutions, " of ")) {
				b.t.Fatalf("the challenges solved are %q, want %d", solved, solutions)
			}
		}
		return milliseconds
	})
	what := fmt.Sprintf("judging a ZIP of %d hand-ins of %d solutions each", classSize, solutions)
	return []row{times.row(row{what: what, unit: " ms", must: 20_000})}
}

// intendedAnswers returns a hand-in's answers, with every solution that the built-in lessons give.
func (b bench) intendedAnswers() (written []byte, count int) {
	type answer struct {
		Lesson  string          `json:"lesson"`
		Step    int             `json:"step"`
		Asked   string          `json:"asked"`
		Kind    string          `json:"kind"`
		Attempt json.RawMessage `json:"attempt"`
	}
	var answers []answer
	lessons := os.DirFS("app/internal/course/content/lessons")
	files, err := fs.ReadDir(lessons, ".")
	b.check(err)
	for _, file := range files {
		var lesson struct {
			Steps []struct {
				Challenge struct {
					Task     string
					Solution json.RawMessage
				}
			}
		}
		b.check(json.Unmarshal([]byte(b.read(lessons, file.Name())), &lesson))
		for i, step := range lesson.Steps {
			if c := step.Challenge; c.Solution != nil {
				answers = append(answers, answer{strings.TrimSuffix(file.Name(), ".json"), i + 1, c.Task, "challenge", c.Solution})
			}
		}
	}
	written, err = json.Marshal(answers)
	b.check(err)
	return written, len(answers)
}
