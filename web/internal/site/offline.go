package site

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// release tells the service worker what to keep; see web/scripts/globals.d.ts.
type release struct {
	ID     string   `json:"id"`
	Assets []string `json:"assets"`
	Pages  []string `json:"pages"`
	Loader string   `json:"loader"`
}

func (b *builder) addServiceWorker() error {
	r := release{Loader: b.loader}
	var contents []byte
	for _, name := range slices.Sorted(maps.Keys(b.files)) {
		contents = fmt.Appendln(contents, name, digest(b.files[name]))
		switch {
		case b.program.isDownload(name):
			// A browser fetches only what it needs of these, and keeps only the program.
		case strings.HasPrefix(name, "assets/"):
			r.Assets = append(r.Assets, name)
		default:
			r.Pages = append(r.Pages, name)
		}
	}
	r.ID = digest(contents)
	script, err := b.script(constant("program", b.program)+constant("release", r), "program.js", "sw.js")
	b.files["sw.js"] = script
	return err
}
