package session

import (
	"cmp"
	"strconv"

	"polyplay/app/internal/browser/host"
	"polyplay/app/internal/course/content"
	"polyplay/app/internal/course/kept"
	"polyplay/app/internal/course/lesson"
	"polyplay/app/internal/session/address"
)

// GoToStep goes to a step of the open lesson, counted from 0, as a new entry in the browser's history.
func (r *Router) GoToStep(number int) {
	s := r.session
	r.saver.PushAddress(address.Step(s.Lesson.fragment, number))
	s.showStep(*s.Lesson, number)
}

// OpenAsAuthor keeps a lesson as the user's own, and opens it with the author's tools.
func (r *Router) OpenAsAuthor(l lesson.Lesson) { r.enter(l, true) }

// openLessonFile opens a lesson that was dropped or picked. Whoever wrote one of its title is taken to have mended it.
func (r *Router) openLessonFile(l lesson.Lesson) { r.enter(l, r.saver.Lessons.Authors(l.Title)) }

// enter opens a lesson that has no address yet. A link lasts even if storage is cleared, so it is the better one.
func (r *Router) enter(l lesson.Lesson, own bool) {
	r.saver.Flush()
	entry, refusal := r.saver.Lessons.Keep(l, own, r.host.Now())
	fragment := cmp.Or(address.LessonLink(l.File, address.Longest), "#"+address.Kept+"="+entry.ID)
	r.saver.PushAddress(fragment)
	r.showKept(entry, refusal, fragment, "")
}

// openLessonAt opens the lesson and the step that a fragment names or holds.
func (r *Router) openLessonAt(key, value string) (err error) {
	value, step := address.SplitStep(value)
	var l lesson.Lesson
	switch key {
	case address.BuiltIn:
		l, err = content.FindLesson(value)
	case address.Packed:
		l, err = lesson.Unpack(value)
	default:
		var entry kept.Entry
		entry, err = r.saver.Lessons.Open(value)
		l = entry.Lesson
	}
	switch fragment := "#" + key + "=" + value; {
	case err != nil:
	case key == address.BuiltIn:
		r.session.showStep(OpenLesson{Lesson: l, fragment: fragment}, stepOf(l, step))
	default:
		entry, refusal := r.saver.Lessons.Keep(l, false, r.host.Now())
		r.showKept(entry, refusal, fragment, step)
	}
	return err
}

// openSourceLesson opens the page's own file at a step, and reports whether that file is a sound lesson.
func (r *Router) openSourceLesson(data []byte, step string) bool {
	if !lesson.Is(data) {
		return false
	}
	l, err := lesson.Parse(data)
	if err != nil {
		return false
	}
	// The bare address may later stand for the playground's game.
	r.saver.ReplaceAddress(address.Step("", stepOf(l, step)))
	entry, refusal := r.saver.Lessons.Keep(l, false, r.host.Now())
	r.showKept(entry, refusal, "", step)
	return true
}

// showKept shows a step of a lesson, which becomes the teacher's copy for any hand-ins that are open.
func (r *Router) showKept(entry kept.Entry, refusal error, fragment, step string) {
	s := r.session
	if s.class != nil {
		s.class.Teach(entry.Lesson)
	}
	s.showStep(OpenLesson{Lesson: entry.Lesson, Author: entry.Own, fragment: fragment}, stepOf(entry.Lesson, step))
	if refusal != nil {
		s.Refuse("This lesson cannot be kept, so hold on to its link or its file", refusal)
	}
}

// stepOf reads the number of a step, from 1, and returns the nearest that the lesson has, from 0.
func stepOf(l lesson.Lesson, step string) int {
	number, _ := strconv.Atoi(step)
	return min(max(number, 1), len(l.Steps)) - 1
}

// openHandIns adds files to the class, and shows it. Kept lessons are the teacher's copies, their own first.
func (r *Router) openHandIns(files ...host.File) {
	class, lessons := r.session.Class(), r.saver.Lessons.List()
	for _, own := range []bool{true, false} {
		for _, entry := range lessons {
			if entry.Own == own && class.CopyOf(entry.Lesson) == nil {
				class.Teach(entry.Lesson)
			}
		}
	}
	if err := class.Add(files); err != nil {
		r.session.Refuse("The files were not opened", err)
		return
	}
	r.GoTo(HandIns)
}
