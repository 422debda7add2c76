package content

import (
	"fmt"
	"slices"
	"sync"

	"polyplay/app/internal/lesson"
)

// lessonNames stand in addresses, and never change.
var lessonNames = []string{"mixing", "cycling", "optimism", "temperature", "networks", "delay", "timescales", "disorder", "beyond"}

// Lesson is a built-in lesson.
type Lesson struct {
	lesson.Lesson
	Name string
	File []byte
}

// Lessons returns all the lessons, in order.
var Lessons = sync.OnceValue(func() []Lesson {
	lessons := make([]Lesson, len(lessonNames))
	for i, name := range lessonNames {
		file := builtIn(files.ReadFile("lessons/" + name + ".json"))
		lessons[i] = Lesson{builtIn(lesson.Parse(file)), name, file}
	}
	return lessons
})

// FindLesson returns the lesson with a name.
func FindLesson(name string) (lesson.Lesson, error) {
	if i := slices.Index(lessonNames, name); i >= 0 {
		return Lessons()[i].Lesson, nil
	}
	return lesson.Lesson{}, fmt.Errorf("there is no lesson called %.40q", name)
}

// LessonAfter returns the name and number of the next lesson, or nothing.
func LessonAfter(name string) (next string, number int) {
	if i := slices.Index(lessonNames, name); i >= 0 && i+1 < len(lessonNames) {
		return lessonNames[i+1], i + 2
	}
	return "", 0
}
