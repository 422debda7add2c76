// Package widget holds the controls and frames that the page's features share.
package widget

import (
	"slices"
	"strconv"

	"polyplay/app/internal/view/ui"
)

// Button returns a button with a sentence of help.
func Button(label, help string, click func()) *ui.Node {
	return ui.El("button").Attr("title", help).Text(label).OnClick(click)
}

// Primary returns the button that is the natural next step.
func Primary(label, help string, click func()) *ui.Node {
	return Button(label, help, click).Attr("class", "primary")
}

// Quiet returns a button without a border, for toolbars.
func Quiet(label, help string, click func()) *ui.Node {
	return Button(label, help, click).Attr("class", "quiet")
}

// IconButton returns a button that shows only an icon.
func IconButton(icon Icon, label, help string, click func()) *ui.Node {
	return ui.El("button.quiet.icon", icon.Node()).Label(label).Attr("title", help).OnClick(click)
}

// Option is one of the values that a control offers.
type Option[T comparable] struct {
	Value       T
	Label, Help string
	// Unavailable keeps a tab or a segment on show, with Help saying why it cannot be chosen.
	Unavailable bool
}

// Tabs returns a row of buttons that choose what a panel shows.
func Tabs[T comparable](label string, options []Option[T], current T, pick func(T)) *ui.Node {
	return switches("div.tabs", Button, label, options, current, pick)
}

// Segments returns a row of buttons that choose a setting.
func Segments[T comparable](label string, options []Option[T], current T, pick func(T)) *ui.Node {
	return switches("div.segments", Button, label, options, current, pick)
}

func switches[T comparable](
	selector string, button func(label, help string, click func()) *ui.Node,
	label string, options []Option[T], current T, pick func(T),
) *ui.Node {
	group := ui.El(selector).Attr("role", "group").Label(label)
	for _, option := range options {
		group.Add(button(option.Label, option.Help, func() { pick(option.Value) }).
			State("aria-pressed", option.Value == current).Flag("disabled", option.Unavailable))
	}
	return group
}

// Select returns a drop-down list.
func Select[T comparable](id, label string, options []Option[T], current T, pick func(T)) *ui.Node {
	chosen := max(0, slices.IndexFunc(options, func(o Option[T]) bool { return o.Value == current }))
	list := ui.El("select").ID(id).Label(label).Value(strconv.Itoa(chosen))
	for i, option := range options {
		list.Add(ui.El("option").Attr("value", strconv.Itoa(i)).Text(option.Label))
		if i == chosen {
			list.Attr("title", option.Help)
		}
	}
	return list.On("change", func(e ui.Event) {
		if i, err := strconv.Atoi(e.Text()); err == nil {
			pick(options[i].Value)
		}
	})
}

// Checkbox returns a labelled checkbox.
func Checkbox(id, label, help string, checked bool, set func(bool)) *ui.Node {
	box := ui.El("input").ID(id).Attr("type", "checkbox").Checked(checked).
		On("change", func(ui.Event) { set(!checked) })
	return ui.El("label.check", box, ui.El("span").Text(label)).Attr("title", help)
}
