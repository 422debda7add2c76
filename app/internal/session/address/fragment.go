package address

import (
	"strconv"
	"strings"

	"polyplay/solver/scenario"
)

const (
	// Longest is the longest link that the page puts in the address bar by itself.
	Longest = 8000
	// Saved names a game in this browser's library, by the ID that follows it.
	Saved = "#saved="
	// mostPacking is more than any scenario shrinks by in a link.
	mostPacking = 40
)

// Split returns what kind of thing a fragment names, such as "preset", and the rest of it.
func Split(fragment string) (key, value string) {
	// Some mail programs escape the equals sign.
	key, value, _ = strings.Cut(strings.Replace(strings.TrimPrefix(fragment, "#"), "%3D", "=", 1), "=")
	return key, value
}

// Link returns the fragment that holds a scenario, or nothing if it would be longer than the limit.
func Link(s scenario.Scenario, limit int) string {
	if !MayFit(len(scenario.Marshal(s)), limit) {
		return ""
	}
	return within(limit, "#s="+scenario.EncodeLink(s))
}

func within(limit int, link string) string {
	if len(link) > limit {
		return ""
	}
	return link
}

// MayFit reports whether a file of so many bytes is worth packing for a link. A large one would stall the page.
func MayFit(bytes, limit int) bool { return bytes <= mostPacking*limit }

// The keys of a lesson's fragment: it names a built-in one, holds a whole one, or names one that this browser keeps.
const (
	BuiltIn = "lesson"
	Packed  = "l"
	Kept    = "kept"
)

// Lesson returns the fragment of a step, counted from 0, of a built-in lesson.
func Lesson(name string, step int) string { return Step("#"+BuiltIn+"="+name, step) }

// LessonLink returns the fragment that holds a lesson's file, or nothing if it would be longer than the limit.
func LessonLink(file []byte, limit int) string {
	return within(limit, "#"+Packed+"="+scenario.PackFile(file))
}

// Step adds a step, counted from 0, to a lesson's fragment. The lesson that the page itself opens with has none.
func Step(lesson string, step int) string {
	switch {
	case lesson == "":
		return "#step=" + strconv.Itoa(step+1)
	case step == 0:
		return lesson
	}
	return lesson + "&step=" + strconv.Itoa(step+1)
}

// SplitStep undoes Step for the value of a fragment. It takes what mail programs and course sites make of "&" and "=".
func SplitStep(value string) (lesson, step string) {
	value = strings.NewReplacer("&amp;", "&", "%26", "&", "%3D", "=").Replace(value)
	lesson, step, _ = strings.Cut(value, "&step=")
	return lesson, strings.TrimRight(step, ".,;:)>")
}
