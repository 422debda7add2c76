package widget

import "polyplay/app/internal/view/ui"

// Icon is a line drawing on a square of 20 units.
type Icon string

// The icons.
const (
	Play     Icon = "M6.5 4v12l10-6z"
	Pause    Icon = "M6 4.5h2v11H6zM12 4.5h2v11h-2z"
	Step     Icon = "M5 5v10l7.5-5zM15.5 5v10"
	Restart  Icon = "M4.3 8a6 6 0 1 1 .2 4.5M4 4v4h4"
	Undo     Icon = "M7.5 4.5 4 8l3.5 3.5M4 8h8a4 4 0 0 1 0 8H9"
	Redo     Icon = "M12.5 4.5 16 8l-3.5 3.5M16 8H8a4 4 0 0 0 0 8h3"
	Plus     Icon = "M10 5v10M5 10h10"
	Minus    Icon = "M5 10h10"
	Close    Icon = "M5.5 5.5l9 9M14.5 5.5l-9 9"
	Fit      Icon = "M4 7.5V4h3.5M12.5 4H16v3.5M16 12.5V16h-3.5M7.5 16H4v-3.5"
	Bin      Icon = "M4.5 6h11M8 6V4h4v2M6 6l.7 10h6.6L14 6"
	Download Icon = "M10 3.5v9M6.5 9l3.5 3.5L13.5 9M4.5 16h11"
	Question Icon = "M7.3 7.5a2.7 2.7 0 1 1 4 2.4c-.9.5-1.3 1-1.3 2M10 15v.1"
	Dots     Icon = "M4.5 10h.5M9.75 10h.5M15 10h.5"
	Sliders  Icon = "M3.5 6.5h13M3.5 13.5h13M7.5 4.5v4M12.5 11.5v4"
	Chevron  Icon = "M6.5 8.5 10 12l3.5-3.5"
)

// Node returns the icon, hidden from assistive technology.
func (icon Icon) Node() *ui.Node {
	return ui.El("svg", ui.El("path").Attr("d", string(icon))).Attr("viewBox", "0 0 20 20").Attr("aria-hidden", "true").
		Flag("data-icon", true)
}
