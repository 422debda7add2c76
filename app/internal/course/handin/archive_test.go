package handin_test

import (
	"archive/zip"
	"bytes"
	"encoding/base64"
	"fmt"
	"slices"
	"strings"
	"testing"

	"polyplay/app/internal/course/answers"
	"polyplay/app/internal/course/content"
	"polyplay/app/internal/course/handin"
)

// zipped packs names and contents, in turn, without compressing them.
func zipped(t testing.TB, entries ...string) string {
	t.Helper()
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	for entry := range slices.Chunk(entries, 2) {
		file, err := w.CreateHeader(&zip.FileHeader{Name: entry[0]})
		if err == nil {
			_, err = file.Write([]byte(entry[1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return archive.String()
}

func (c teacher) wantRefusals(want ...string) {
	c.t.Helper()
	if !slices.EqualFunc(c.Refusals, want, func(r handin.Refusal, start string) bool {
		return strings.HasPrefix(r.Source+": "+r.Err.Error(), start)
	}) {
		c.t.Errorf("the refusals are %q, want %q", c.Refusals, want)
	}
}

func named(t testing.TB, name string) string {
	return strings.Replace(sample(t), "Zoë Example", name, 1)
}

func TestACourseSitesArchiveIsRead(t *testing.T) {
	archive := zipped(t,
		"Ann_11_file/", "", "Ann_11_file/hand-in.json", named(t, "Ann"),
		"__MACOSX/Ann_11_file/._hand-in.json", "\x00\x05", ".DS_Store", "\x00", "Bo/Thumbs.db", "\x00",
		`Bo\work.ZIP`, zipped(t, "./deep/Zo\x89.json", named(t, "Bo")),
		"Cy/hand-in.json", named(t, "Cy-to-be-damaged"), "Dee/essay.pdf", "%PDF", "Ed/hand-in.json", sample(t)[:200])
	c := newTeacher(t)
	c.dropAs("class.zip", strings.Replace(archive, "to-be-damaged", "is-now-broken", 1))
	c.drop(ownLesson(t))
	c.wantRefusals("class.zip/Cy/hand-in.json: it is damaged", "class.zip/Dee/essay.pdf: this is not a hand-in",
		"class.zip/Ed/hand-in.json: line")
	c.wantRow("2,1,1,1,1,,1,0,")
	if rows := c.table(); len(c.Students) != 2 || rows[2][1] != "class.zip/Bo/work.ZIP/./deep/Zoë.json" {
		t.Errorf("the table is %q", rows)
	}
	c.dropAs("class.zip", archive)
	if c.wantRefusals("class.zip/Dee", "class.zip/Ed"); len(c.Students) != 3 {
		t.Errorf("the mended archive gives %d students", len(c.Students))
	}
}

func TestArchivesBeyondTheLimitsAreRefusedByName(t *testing.T) {
	var huge bytes.Buffer
	w := zip.NewWriter(&huge)
	_, err := w.CreateRaw(&zip.FileHeader{Name: "a.json", UncompressedSize64: 257 << 20})
	if err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	var class []string
	for i := range 1002 {
		class = append(class, fmt.Sprint(i, ".json"), `{"format": "polyplay-hand-in", "name": "A"}`)
	}
	deep := zipped(t, "a.json", sample(t))
	for range 3 {
		deep = zipped(t, "a.zip", deep)
	}
	for want, archive := range map[string]string{
		"a.zip: this ZIP is cut short":                          deep[:300],
		"a.zip: this ZIP holds no files":                        zipped(t, ".DS_Store", ""),
		"a.zip: unpacked, the files are larger than the limit":  huge.String(),
		"a.zip: there are more than the limit of 10,000":        zipped(t, slices.Repeat([]string{"a", ""}, 10_001)...),
		"a.zip/1000.json: there are more than the limit of 1,0": zipped(t, class...),
		"a.zip/a.zip/a.zip/a.zip: it lies within 3":             deep,
	} {
		c := newTeacher(t)
		c.dropAs("a.zip", archive)
		c.wantRefusals(want)
	}
}

func TestALessonThatAStudentHandsInDoesNotReplaceTheTeachers(t *testing.T) {
	c := newTeacher(t)
	page := `<html><script type="text/plain" id="packed-opening">` +
		base64.StdEncoding.EncodeToString([]byte(ownLesson(t))) + "</script>"
	c.dropAs("lesson.html", page)
	c.dropAs("class.zip", zipped(t,
		"Ann/a.json", sample(t), "Ann/lesson.json", strings.Replace(ownLesson(t), `"answer": 1`, `"answer": 2`, 1)))
	c.wantRow("2,1,1,1,1,,1,0,")
	c.wantRefusals("class.zip/Ann/lesson.json: this lesson differs")
}

func TestTheLatestOfAStudentsHandInsIsMarked(t *testing.T) {
	at := func(name, saved string) string {
		return fmt.Sprintf(`{"format": "polyplay-hand-in", "name": %q, "saved": %q}`, name, saved)
	}
	c := newTeacher(t)
	c.drop(at("ann", "2026-01-05T09:00:00Z"), at("Ann", "2026-01-05T10:00:00+02:00"), at("Ann", "?"), at("Bo", ""))
	var got []string
	for _, row := range c.table()[1:] {
		got = append(got, row[1]+strings.TrimPrefix(row[6], "Another hand-in has this name."))
	}
	want := []string{
		"f3.json This one is earlier.", "f2.json This one is earlier.", "f1.json This is the latest.", "f4.json",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

// A built-in task that is reworded must give its old words as "formerly".
func TestEveryReleasedTaskStillCounts(t *testing.T) {
	c := newTeacher(t)
	c.drop(contents(t, "testdata/every_task_version1.json"))
	student := c.Students[0]
	for _, l := range content.Lessons() {
		matched, leftOver := answers.Match(l, student.Answers)
		if leftOver {
			t.Errorf("%s has lost an answer", l.Name)
		}
		for task, answer := range matched {
			// The lessons give no marks as solutions, so the sample has none.
			if (answer.Attempt == nil || !answer.Attempt.IsZero()) && !student.Results[task].Right {
				t.Errorf("%s, step %d: %s", l.Name, task.Step, student.Results[task].Detail)
			}
		}
	}
}

func FuzzArchive(f *testing.F) {
	f.Add(zipped(f, "a/b.json", sample(f), "c.zip", zipped(f, "d.json", "{}")))
	f.Fuzz(func(t *testing.T, archive string) {
		c := newTeacher(t)
		if c.dropAs("a.zip", archive); len(c.table()) != 1+len(c.Students)+len(c.Refusals) {
			t.Errorf("the table is %q", c.table())
		}
	})
}
