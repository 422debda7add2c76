package lessons

import (
	"errors"
	"slices"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/course/exercise"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/app/internal/view/words"
	"polyplay/solver/scenario"
)

// ExerciseForm is the dialog that makes an exercise of the open game.
type ExerciseForm struct {
	app.Compo
	Session *session.Session

	game    scenario.Scenario
	form    exercise.Form
	problem error
}

// OnInit implements app.Initializer. An exercise's game bears its title, by which its form is found again.
func (f *ExerciseForm) OnInit() {
	s := f.Session
	f.game = s.Scenario()
	f.form.Title = f.game.Title
	for _, entry := range s.Saver.Lessons.List() {
		if entry.Own && entry.Exercise != nil && entry.Title == f.game.Title {
			f.form = exercise.FormOf(entry.Lesson)
		}
	}
}

// Render implements app.Composer.
func (f *ExerciseForm) Render() app.UI {
	s := f.Session
	tasks := exercise.Tasks(s.Pool, f.game)
	title := ui.El("input").ID("exercise-name").Attr("type", "text").Attr("maxlength", "200").Flag("autofocus", true).
		Value(f.form.Title).SelectOnFocus().On("input", func(e ui.Event) { f.form.Title, f.problem = e.Text(), nil })
	text := ui.El("textarea").ID("exercise-words").Attr("rows", "4").Value(f.form.Words).
		Attr("placeholder", "Who are the players, and what is at stake? The payoffs are printed under this.").
		On("input", func(e ui.Event) { f.form.Words = e.Text() })
	list := ui.El("fieldset.exercise-tasks", ui.El("legend").Text("Tasks"))
	waiting := false
	for _, task := range tasks {
		list.Add(f.tick(task))
		waiting = waiting || errors.Is(task.Unsuited, exercise.ErrPending) && slices.Contains(f.form.Ticked, task.Name)
	}
	replaces := widget.Note("This replaces your exercise of this title. Links that you have posted stay as they are.")
	button := widget.Primary("Make the exercise", "Open it, to try it and share it.", func() { f.make(tasks) })
	return ui.Render(f, s.Frame("exercise", "Make an exercise",
		ui.El("label.stack", ui.El("b").Text("Title"), title),
		ui.El("label.stack", ui.El("b").Text("Your words"), text),
		list, ui.If(s.Saver.Lessons.Authors(f.form.Title), replaces), widget.ProblemOf(f.problem),
		widget.Row(widget.Note("The solver supplies the answers."),
			widget.Tools(button.ID("make-exercise").Flag("disabled", waiting)))))
}

func (f *ExerciseForm) tick(task exercise.Task) *ui.Node {
	pending := errors.Is(task.Unsuited, exercise.ErrPending)
	// A task may be ticked while the solver is still at work on it.
	possible, id := task.Ready() || pending, "task-"+task.Name
	box := ui.El("input").ID(id).Attr("type", "checkbox").Flag("disabled", !possible).
		Checked(possible && slices.Contains(f.form.Ticked, task.Name)).On("change", func(ui.Event) {
		f.form.Ticked, f.problem = toggled(f.form.Ticked, task.Name), nil
	})
	var reason *ui.Node
	if !task.Ready() {
		reason = ui.El("span.note").Text(words.Sentence(task.Unsuited.Error()))
	}
	return ui.El("label", box, ui.El("span", ui.Text(task.Label+" "), reason)).Flag("data-pending", pending)
}

func (f *ExerciseForm) make(tasks []exercise.Task) {
	made, err := f.form.Make(f.game, tasks)
	if f.problem = err; err == nil {
		widget.CloseDialog()
		f.Session.Router.OpenAsAuthor(made)
		arrive()
	}
}
