package browser

import (
	"os"
	"path/filepath"

	"polyplay/web/internal/site"
)

const runAxe = `axe.run(document, {
	runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"],
	resultTypes: ["violations"], iframes: false, preload: false,
}).then(({violations}) => violations.flatMap((rule) =>
	rule.nodes.map((node) => rule.id + " at " + node.target + ": " + node.failureSummary)))`

// Axe fails the test for each breach of WCAG 2.2 AA that axe-core finds in the page as it is now, frames aside.
func (p *Page) Axe() {
	p.t.Helper()
	if !Eval[bool](p, `"axe" in globalThis`) {
		root, err := site.Root()
		p.check("finding the checkout", err)
		source, err := os.ReadFile(filepath.Join(root, "web", "node_modules", "axe-core", "axe.min.js"))
		p.check("reading axe-core, which make test installs", err)
		p.Do(string(source))
	}
	for _, violation := range Eval[[]string](p, runAxe) {
		p.t.Errorf("accessibility: %s", violation)
	}
}
