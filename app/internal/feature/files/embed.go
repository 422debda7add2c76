package files

import (
	"slices"
	"strconv"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/app/internal/view"
	"polyplay/app/internal/view/panel"
	"polyplay/app/internal/view/ui"
	"polyplay/app/internal/view/widget"
	"polyplay/solver/scenario"
)

const previewID = "embed-preview"

var (
	embeddableControls = []widget.Option[view.Part]{
		{Value: scenario.ShowRule, Label: "Rule"}, {Value: scenario.ShowTau, Label: "Temperature τ"},
		{Value: scenario.ShowEta, Label: "Rate η"}, {Value: scenario.ShowEtaBar, Label: "Rate η̄"},
		{Value: scenario.ShowDelay, Label: "Delay"}, {Value: scenario.ShowStart, Label: "Starting point"},
		{Value: scenario.ShowParameters, Label: "Parameters"},
		{Value: scenario.ShowCompare, Label: "Runs"}, {Value: scenario.ShowGuarantee, Label: "What is known"},
	}
	codeKinds = []widget.Option[bool]{
		{Value: false, Label: "Tag", Help: "Sizes itself, and can be driven from a script."},
		{Value: true, Label: "Iframe", Help: "For a page that allows no scripts."},
	}
)

// Embed is the dialog that previews a figure, and gives its code and its poster.
type Embed struct {
	app.Compo
	Session *session.Session

	code     figureCode
	asIframe bool
	copier   copier
	// height is that of the preview, as it last reported, and phoneHeight what the same figure needs on a phone.
	height, phoneHeight int
	stopHearing         func()
}

// OnInit implements app.Initializer.
func (em *Embed) OnInit() {
	em.code, em.height, em.phoneHeight = newFigureCode(em.Session.Document()), 340, 340
	em.stopHearing = ui.Listen(app.Window(), "message", em.hearPreview)
}

// OnDismount implements app.Dismounter.
func (em *Embed) OnDismount() { em.stopHearing() }

func (em *Embed) hearPreview(e ui.Event) {
	preview := app.Window().GetElementByID(previewID)
	if !preview.Truthy() || !e.Get("source").Equal(preview.Get("contentWindow")) {
		return
	}
	data := e.Get("data")
	switch data.Get("polyplay").String() {
	case "resize":
		em.height, em.phoneHeight = data.Get("height").Int(), heightOnAPhone(preview)
		ui.Refresh()
	case "ready":
		if em.code.needsFile() {
			load := map[string]any{"polyplay": "load", "scenario": string(scenario.Marshal(em.Session.Document()))}
			preview.Get("contentWindow").Call("postMessage", load, "/")
		}
	}
}

// heightOnAPhone lays the preview out at a phone's width for a moment. Pictures that stand in a column may be lower.
func heightOnAPhone(preview app.Value) int {
	inside := preview.Get("contentDocument")
	look := inside.Get("documentElement").Get("style")
	preview.Get("style").Set("width", "320px")
	if inside.Call("querySelectorAll", ".figures > .panel").Length() > 1 {
		look.Call("setProperty", "--picture-height", "13rem")
	}
	height := inside.Get("body").Get("offsetHeight").Int() + 1
	look.Call("removeProperty", "--picture-height")
	preview.Get("style").Set("width", "")
	return height
}

// Render implements app.Composer.
func (em *Embed) Render() app.UI {
	var pictures []widget.Option[view.Part]
	for _, d := range panel.All() {
		pictures = append(pictures, d.Option())
	}
	choices := ui.El("div.stack",
		em.partChoices("Pictures", pictures), em.partChoices("Controls", embeddableControls),
		widget.Checkbox("embed-autoplay", "Play when it comes into view", "Otherwise it shows the finished run.",
			em.code.autoplay, func(on bool) { em.code.autoplay = on }))
	dialog := em.Session.Frame("embed-dialog", "Embed in a page", choices, em.preview(), em.foot())
	return ui.Render(em, dialog.Attr("class", "large"))
}

func (em *Embed) partChoices(legend string, options []widget.Option[view.Part]) *ui.Node {
	row := ui.El("div")
	for _, option := range options {
		row.Add(widget.Checkbox("embed-"+option.Value, option.Label, "Show this in the figure.",
			slices.Contains(em.code.parts, option.Value), func(bool) { em.toggle(option.Value) }))
	}
	return ui.El("fieldset.parts", ui.El("legend").Text(legend), row)
}

// toggle keeps at least one part, since an address that names none shows the default ones.
func (em *Embed) toggle(part view.Part) {
	parts := em.code.parts
	if at := slices.Index(parts, part); at < 0 {
		em.code.parts = append(slices.Clip(parts), part)
	} else if len(parts) > 1 {
		em.code.parts = slices.Delete(slices.Clone(parts), at, at+1)
	}
}

// preview never plays by itself, so that the poster shows the finished run.
func (em *Embed) preview() *ui.Node {
	address := browser.Home() + em.code.query() + em.code.fragment
	return ui.El("iframe.embed-preview").ID(previewID).Attr("title", "Preview of the figure").
		Attr("height", strconv.Itoa(em.height)).Settle(func(frame app.Value) {
		// Setting src would add an entry to the history for every choice.
		if frame.Get("previewed").String() != address {
			frame.Set("previewed", address)
			frame.Get("contentWindow").Get("location").Call("replace", address)
		}
	})
}

func (em *Embed) foot() *ui.Node {
	code, place := browser.FigureScript()+"\n"+em.code.tag(), "your page"
	if em.asIframe {
		code, place = em.code.iframe(browser.Home(), em.phoneHeight), "your copy of Polyplay"
	}
	name := em.code.fileName(".json")
	tooLarge := widget.Row(widget.Problem("This game is too large for the code. Put "+name+" beside "+place+"."),
		widget.Button("Save the file", "Download the scenario.", func() {
			browser.Download(name, scenario.Marshal(em.Session.Document()))
		}))
	drawn := func(d panel.Definition) bool { return d.Drawn && em.code.parts.Has(d.Part) }
	posterNote := widget.Note("Put " + em.code.fileName(".svg") + " beside your page.")
	return ui.El("div.stack.embed-foot", ui.If(em.code.needsFile(), tooLarge),
		widget.Row(
			widget.Segments("Kind of code", codeKinds, em.asIframe, func(asIframe bool) { em.asIframe = asIframe }),
			widget.Link("Colours, axes and scripting", "docs/embedding.html"),
			widget.Tools(ui.If(em.code.hasPoster && !em.asIframe, posterNote))),
		em.copier.box("Code for your page", code),
		widget.Tools(em.copier.outcome(code),
			widget.Button("Save the poster", "The picture as SVG, for print and until the figure loads.",
				em.savePoster).Flag("disabled", !slices.ContainsFunc(panel.All(), drawn)),
			em.copier.button("Copy code", code).Attr("class", "primary")))
}

func (em *Embed) savePoster() {
	// There is none while the preview is still loading.
	if poster := browser.Poster(app.Window().GetElementByID(previewID)); poster != "" {
		browser.Download(em.code.fileName(".svg"), []byte(poster))
		em.code.hasPoster = true
	}
}
