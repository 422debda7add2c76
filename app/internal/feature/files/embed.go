package files

import (
	"cmp"
	"fmt"
	"html"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/session"
	"polyplay/app/internal/state"
	"polyplay/app/internal/ui"
	"polyplay/app/internal/widget"
	"polyplay/solver/scenario"
)

var embeddable = [][]widget.Option[state.Part]{
	{
		{Value: state.Graph, Label: "Network"}, {Value: state.Chart, Label: "Distance"}, {Value: state.Strategies, Label: "Strategies"},
		{Value: state.Payoffs, Label: "Payoffs"}, {Value: state.Stability, Label: "Stability map"}, {Value: state.Path, Label: "Temperature diagram"},
		{Value: state.Guarantee, Label: "Guarantee"},
	}, {
		{Value: state.Rule, Label: "Rule"}, {Value: state.Tau, Label: "Temperature τ"}, {Value: state.Eta, Label: "Rate η"},
		{Value: state.EtaBar, Label: "Rate η̄"}, {Value: state.Delay, Label: "Delay"}, {Value: state.Start, Label: "Starting point"},
	},
}

// Embed is the dialog that builds an iframe, and previews it.
type Embed struct {
	app.Compo
	Session *session.Session

	fragment string
	parts    state.Parts
	autoplay bool
	copier   copier
	// height is that of the preview, as it last reported.
	height     int
	stopHeight func()
}

// OnInit implements app.Initializer.
func (em *Embed) OnInit() {
	em.fragment, em.parts, em.autoplay, em.height = session.Link(em.Session.Scenario(), longestLink), session.DefaultEmbed, true, 400
	em.stopHeight = ui.Listen(app.Window(), "message", func(e ui.Event) {
		preview := app.Window().GetElementByID("embed-preview")
		if !preview.Truthy() || !e.Get("source").Equal(preview.Get("contentWindow")) {
			return
		}
		switch data := e.Get("data"); data.Get("polyplay").String() {
		case "resize":
			em.height = data.Get("height").Int()
			ui.Refresh()
		case "ready":
			if em.fragment == "" {
				load := map[string]any{"polyplay": "load", "scenario": string(scenario.Marshal(em.Session.Scenario()))}
				preview.Get("contentWindow").Call("postMessage", load, "/")
			}
		}
	})
}

// OnDismount implements app.Dismounter.
func (em *Embed) OnDismount() { em.stopHeight() }

// Render implements app.Composer.
func (em *Embed) Render() app.UI {
	s := em.Session
	choices := ui.El("div.stack")
	for i, group := range embeddable {
		row := ui.El("div")
		for _, option := range group {
			shown := slices.Contains(em.parts, option.Value)
			row.Add(widget.Checkbox("embed-"+string(option.Value), option.Label, "Show this in the embed.", shown, func(bool) { em.toggle(option.Value) }))
		}
		choices.Add(ui.El("fieldset.parts", ui.El("legend").Text([]string{"Panels", "Controls"}[i]), row))
	}
	choices.Add(widget.Checkbox("embed-autoplay", "Play when it comes into view", "Otherwise the reader presses play.", em.autoplay, func(on bool) { em.autoplay = on }))

	address, preview := em.address(), em.address()
	var tooLarge *ui.Node
	if em.fragment == "" {
		name := browser.FileName(s.Scenario().Title, ".json")
		address += "&src=" + url.QueryEscape(name)
		tooLarge = widget.Row(widget.Problem("This game is too large for an address. Put "+name+" beside your copy of Polyplay."),
			widget.Button("Save the file", "Download the scenario.", func() { Save(s, ".json") }))
	}
	code := fmt.Sprintf(`<iframe src="%s" title="%s" width="100%%" height="%d" frameborder="0" loading="lazy" allow="clipboard-write" sandbox="allow-scripts allow-same-origin allow-downloads allow-popups allow-popups-to-escape-sandbox"></iframe>`,
		html.EscapeString(address), html.EscapeString(cmp.Or(s.Scenario().Title, "Polyplay")), em.height)
	frame := ui.El("iframe.embed-preview").ID("embed-preview").Attr("title", "Preview of the embed").Attr("height", strconv.Itoa(em.height)).
		Settle(func(frame app.Value) {
			// Setting src would add an entry to the history for every choice.
			if frame.Get("previewed").String() != preview {
				frame.Set("previewed", preview)
				frame.Get("contentWindow").Get("location").Call("replace", preview)
			}
		})
	foot := ui.El("div.stack.embed-foot", tooLarge, em.copier.box("Code for your page", code), widget.Row(
		widget.Link("How to size and drive it from your page", "docs/embedding.html"),
		widget.Tools(em.copier.outcome(code), em.copier.button("Copy code", code).Attr("class", "primary"))))
	return ui.Render(em, s.Frame("embed-dialog", "Embed in a page", choices, frame, foot).Attr("class", "large"))
}

// toggle keeps at least one part, since an address that names none shows the default ones.
func (em *Embed) toggle(part state.Part) {
	if at := slices.Index(em.parts, part); at < 0 {
		em.parts = append(slices.Clip(em.parts), part)
	} else if len(em.parts) > 1 {
		em.parts = slices.Delete(slices.Clone(em.parts), at, at+1)
	}
}

func (em *Embed) address() string {
	names := make([]string, len(em.parts))
	for i, part := range em.parts {
		names[i] = string(part)
	}
	address := browser.Home() + "?embed&show=" + strings.Join(names, ",")
	if em.autoplay {
		address += "&autoplay"
	}
	return address + em.fragment
}
