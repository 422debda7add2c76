package files

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"html"
	"net/url"
	"strings"

	"polyplay/app/internal/browser"
	"polyplay/app/internal/session/address"
	"polyplay/app/internal/view"
	"polyplay/solver/scenario"
)

const sandbox = "allow-scripts allow-same-origin allow-downloads allow-popups allow-popups-to-escape-sandbox"

// figureCode is what an author has chosen to embed. It writes the HTML for that.
type figureCode struct {
	title string
	// inline is the scenario as it can stand in a script, and fragment as it can in an address.
	// Both are empty if it is too large for either, and must be a file.
	inline, fragment string
	parts            view.Parts
	autoplay         bool
	hasPoster        bool
}

func newFigureCode(s scenario.Scenario) figureCode {
	code := figureCode{title: cmp.Or(s.Title, "Polyplay figure"), parts: view.Parts{scenario.ShowChart}, autoplay: true}
	var compact, escaped bytes.Buffer
	if json.Compact(&compact, scenario.Marshal(s)) == nil && compact.Len() <= longestLink {
		json.HTMLEscape(&escaped, compact.Bytes())
		code.inline, code.fragment = escaped.String(), address.Link(s, 2*longestLink)
	}
	return code
}

func (c figureCode) needsFile() bool { return c.inline == "" }

func (c figureCode) fileName(extension string) string { return browser.FileName(c.title, extension) }

func (c figureCode) show() string { return strings.Join(c.parts, ",") }

// tag returns the element, without the script that defines it.
func (c figureCode) tag() string {
	title := html.EscapeString(c.title)
	attributes, inside := fmt.Sprintf(`show="%s" alt="%s"`, c.show(), title), ""
	if c.autoplay {
		attributes += " autoplay"
	}
	if c.hasPoster {
		inside = fmt.Sprintf("  <img src=\"%s\" alt=\"%s\">\n", c.fileName(".svg"), title)
	}
	if c.needsFile() {
		attributes += ` src="` + c.fileName(".json") + `"`
	} else {
		inside += `  <script type="application/json">` + c.inline + "</script>\n"
	}
	return "<polyplay-figure " + attributes + ">\n" + inside + "</polyplay-figure>"
}

// query returns the part of the frame's address that says how it looks.
func (c figureCode) query() string { return "?embed=figure&theme=light&show=" + c.show() }

func (c figureCode) iframe(home string, height int) string {
	address := home + c.query() + "&height=fill"
	if c.autoplay {
		address += "&autoplay"
	}
	if c.needsFile() {
		address += "&src=" + url.QueryEscape(c.fileName(".json"))
	}
	return fmt.Sprintf(`<iframe src="%s" title="%s" width="100%%" height="%d" frameborder="0" loading="lazy" `+
		`allow="clipboard-write" sandbox="%s"></iframe>`,
		html.EscapeString(address+c.fragment), html.EscapeString(c.title), height, sandbox)
}
