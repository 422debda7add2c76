package handin_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"polyplay/app/internal/browser/host"
	"polyplay/app/internal/browser/host/hosttest"
	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/course/content"
	"polyplay/app/internal/course/handin"
	"polyplay/app/internal/play/workers"
)

func contents(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func sample(t testing.TB) string { return contents(t, "testdata/version1.json") }

// ownLesson is the one that the sample answers.
func ownLesson(t testing.TB) string { return contents(t, "../lesson/testdata/version2.json") }

// teacher is a class in a tab.
type teacher struct {
	*handin.Class
	t       *testing.T
	browser *hosttest.Browser
	tab     *hosttest.Tab
}

func newTeacher(t *testing.T) teacher {
	browser := hosttest.NewBrowser()
	tab := browser.Open(host.Address{})
	return teacher{handin.NewClass(tab, workers.NewPool(tab), content.Lessons()), t, browser, tab}
}

func (c teacher) source(name, file string) host.File {
	return host.File{Name: name, Read: func(_ int, done func([]byte, error)) {
		c.tab.After(0, func() { done([]byte(file), nil) })
	}}
}

// drop adds files, which it names by their places, and waits for the results.
func (c teacher) drop(files ...string) {
	c.t.Helper()
	var sources []host.File
	for i, file := range files {
		sources = append(sources, c.source(fmt.Sprintf("f%d.json", i+1), file))
	}
	c.add(sources...)
}

func (c teacher) add(files ...host.File) {
	c.t.Helper()
	if err := c.Add(files); err != nil {
		c.t.Fatal(err)
	}
	c.finish()
}

func (c teacher) dropAs(name, file string) { c.add(c.source(name, file)) }

func (c teacher) finish() {
	for before := 0.0; c.Busy(); c.browser.Wait(0) {
		if now := c.Progress(); !(now >= before && now <= 1) {
			c.t.Fatalf("progress went from %v to %v", before, now)
		}
		before = c.Progress()
	}
}

// table reads the CSV, whose rows must all be equally long.
func (c teacher) table() [][]string {
	c.t.Helper()
	file, marked := bytes.CutPrefix(c.CSV(), []byte("\uFEFF"))
	rows, err := csv.NewReader(bytes.NewReader(file)).ReadAll()
	if err != nil || !marked {
		c.t.Fatalf("the CSV has a byte-order mark: %v, and the error %v", marked, err)
	}
	return rows
}

// wantRow compares the first student's row from its totals onwards.
func (c teacher) wantRow(want string) {
	c.t.Helper()
	if got := strings.Join(c.table()[1][3:], ","); got != want {
		c.t.Errorf("the row ends %q, want %q", got, want)
	}
}

func TestTheSampleIsJudgedOnceItsLessonIsThere(t *testing.T) {
	c := newTeacher(t)
	c.drop(sample(t))
	c.wantRow("0,0,0,“A sample of version 2” is not judged, for want of your copy.")
	c.drop(sample(t), ownLesson(t))
	c.wantRow("2,1,1,1,1,,1,0,")
	if rows := c.table(); len(rows) != 2 || rows[1][0] != "Zoë Example" || len(c.Missing()) > 0 {
		t.Errorf("the table is %q, and %q are missing", rows, c.Missing())
	}
}

func TestOnlyTheTeachersCopyCounts(t *testing.T) {
	const edition = "Some answers are to another edition of “A sample of version 2”, and do not count."
	for _, c := range []struct{ old, replacement, want string }{
		{`"reversePayoff": [[6, 1], [2, 3]]`, `"reversePayoff": [[6, 4], [2, 3]]`, "0,1,1,0,0,,1,0,"},
		{`"answer": 1`, `"answer": 2`, "2,1,0,1,1,,0,0,"},
		{`"is": "fp"`, `"is": "br"`, "3,1,1,1,1,,1,1,"},
		{`"Mark them."`, `"Mark them all."`, "1,1,1,,1,,1,0," + edition},
		{`"Mark them."`, `"Mark them all.", "formerly": ["Mark them."]`, "2,1,1,1,1,,1,0,"},
		{"{\n      \"heading\": \"Type\"", `{}, {"heading": "Type"`, "2,1,1,1,1,,1,0,"},
	} {
		class := newTeacher(t)
		class.drop(sample(t), ownLesson(t))
		class.drop(strings.Replace(ownLesson(t), c.old, c.replacement, 1))
		class.wantRow(c.want)
	}
}

func TestAnEditedHandInGainsNothing(t *testing.T) {
	c := newTeacher(t)
	claimed := strings.Replace(sample(t), `"rule": "br"`, `"rule": "fp", "eta": 5`, 1)
	c.drop(ownLesson(t), strings.NewReplacer("0.75", "0.5", `"prediction": 1`, `"prediction": 7`).Replace(claimed))
	c.wantRow("1,1,0,1,0,,0,0,")
}

func perfect(t *testing.T, name string) string {
	t.Helper()
	var given []answers.Answer
	for _, l := range content.Lessons() {
		for _, task := range answers.Tasks(l) {
			answer, step := answers.Answer{Task: task}, l.Steps[task.Step-1]
			if task.Kind == answers.Question {
				answer.Prediction = step.Question.Answer
			} else {
				answer.Attempt = new(step.Solution())
			}
			given = append(given, answer)
		}
	}
	file, err := handin.Write(name, given, time.Unix(1e9, 0))
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

func TestDamagedFilesAreNamedAndTheRestAreRead(t *testing.T) {
	good := sample(t)
	damaged := [][2]string{
		{good[:300], "the text is cut short"},
		{"", "the file is empty"},
		{"PK\x03\x04", "this is not a hand-in"},
		{`{"game": {}}`, "this is not a hand-in"},
		{strings.Replace(good, `"version": 1`, `"version": 3, "grade": 1`, 1), "this hand-in is in version 3"},
		{strings.Replace(good, "Zoë Example", " ", 1), "a hand-in needs the student’s name"},
		{strings.Replace(good, `"step": 2`, `"step": "2"`, 1), "answers[1].step: expected a number"},
		{strings.Replace(good, `"prediction": 1`, `"prediction": -1`, 1), "answers[2]: it needs a prediction"},
		{strings.Replace(ownLesson(t), `"answer": 1`, `"answer": 9`, 1), "steps[3].question.answer"},
	}
	var files []string
	for _, d := range damaged {
		files = append(files, d[0])
	}
	c := newTeacher(t)
	c.drop(append(files, perfect(t, "Bo"), perfect(t, "ann"))...)
	rows := c.table()
	if len(rows) != 3+len(damaged) || rows[1][0] != "ann" || rows[2][0] != "Bo" {
		t.Fatalf("the table is %q", rows)
	}
	points := rows[1][6 : len(rows[1])-1]
	if len(points) < 40 || strings.Join(points, "") != strings.Repeat("1", len(points)) {
		t.Errorf("the intended answers score %q", points)
	}
	for i, d := range damaged {
		row := rows[3+i]
		if row[1] != fmt.Sprintf("f%d.json", i+1) || !strings.Contains(row[len(row)-1], d[1]) {
			t.Errorf("%s is refused with %q, want %q", row[1], row[len(row)-1], d[1])
		}
	}
}

func TestNamesStayTextInASpreadsheet(t *testing.T) {
	for name, want := range map[string]string{
		"=1+1": "'=1+1", "@SUM(A1)": "'@SUM(A1)", "-2": "'-2", "\t+3": "'+3", "00123": "'00123", "a;=1": "a;'=1",
		"O’Neil, \"Jo\"\n<b>": "O’Neil, \"Jo\" <b>", "李雷": "李雷",
	} {
		file, err := handin.Write(name, nil, time.Unix(0, 0))
		if err != nil {
			t.Fatal(err)
		}
		c := newTeacher(t)
		c.drop(string(file), string(file))
		if rows := c.table(); rows[1][0] != want || !strings.HasPrefix(rows[2][6], "Another hand-in has this name.") {
			t.Errorf("%q gives %q, want %q", name, rows[1:], want)
		}
	}
}

func TestTooManyFilesAreRefusedUnread(t *testing.T) {
	c := newTeacher(t)
	err := c.Add(make([]host.File, handin.MostEntries+1))
	if err == nil || !strings.Contains(err.Error(), "limit of 10,000") || c.Busy() {
		t.Errorf("got %v", err)
	}
	unreadable := host.File{Name: "folder", Read: func(_ int, done func([]byte, error)) {
		done(nil, errors.New("it is no file"))
	}}
	if err := c.Add(slices.Repeat([]host.File{unreadable}, 1000)); err != nil || len(c.Refusals) != 1000 {
		t.Errorf("%d of 1,000 were tried (%v)", len(c.Refusals), err)
	}
}

func TestJudgingCanBeStoppedAndTakenUp(t *testing.T) {
	c := newTeacher(t)
	if err := c.Add([]host.File{c.source("a", perfect(t, "Ann"))}); err != nil {
		t.Fatal(err)
	}
	c.browser.Wait(50 * time.Millisecond)
	c.Stop()
	c.browser.Wait(time.Second)
	if c.Busy() || c.Left() != 1 || c.Students[0].Judged() {
		t.Fatalf("after stopping, %d files are left", c.Left())
	}
	c.Resume()
	c.finish()
	if score := c.Students[0].Score(answers.Challenge, c.Lessons()...); score.Right != score.Set || score.Set < 13 {
		t.Errorf("the score is %+v", score)
	}
}

func TestASolverThatStopsIsNoFaultOfTheStudents(t *testing.T) {
	c := newTeacher(t)
	c.tab.Fatal = func(string, int) bool { return true }
	c.drop(perfect(t, "Ann"))
	if row := c.table()[1]; slices.Contains(row[6:], "0") || !strings.Contains(row[len(row)-1], "The solver stopped") {
		t.Errorf("the row is %q", row)
	}
}

func TestFilesAsWindowsSavesThem(t *testing.T) {
	want, err := handin.Read([]byte(sample(t)))
	if err != nil {
		t.Fatal(err)
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(sample(t))
	if err != nil {
		t.Fatal(err)
	}
	for name, saved := range map[string]string{
		"UTF-16": wide, "marked UTF-8": "\uFEFF" + sample(t), "Windows-1252": strings.ReplaceAll(sample(t), "ë", "\xeb"),
	} {
		if got, err := handin.Read([]byte(saved)); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s reads differently (%v)", name, err)
		}
	}
}

func FuzzJudging(f *testing.F) {
	f.Add(sample(f))
	own := ownLesson(f)
	f.Fuzz(func(t *testing.T, file string) {
		c := newTeacher(t)
		c.drop(own, file)
		if rows := c.table(); len(rows) != 1+len(c.Students)+len(c.Refusals) {
			t.Errorf("the table is %q", rows)
		}
	})
}

func TestTheVersion2SampleIsJudgedByTheVersion3Lesson(t *testing.T) {
	c := newTeacher(t)
	c.drop(contents(t, "../lesson/testdata/version3.json"), contents(t, "testdata/version2.json"))
	c.wantRow("2,1,0,1,1,0,")
}
