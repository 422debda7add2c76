package site

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"html/template"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
)

var (
	//go:embed manual.html
	manualLayout string
	//go:embed manual.css
	manualStyle []byte

	markdown = goldmark.New(
		// Columns are aligned by attribute, because the security policy forbids inline styles.
		goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()),
		goldmark.WithRendererOptions(html.WithUnsafe()),
	)

	// Wide tables and code scroll sideways, so a keyboard must be able to reach them.
	scrollable = strings.NewReplacer(
		"<table>", `<div class="table" tabindex="0"><table>`, "</table>", "</table></div>",
		"<pre>", `<pre tabindex="0">`,
	)
)

const manualIndex = "index.html"

type manualPage struct {
	Name  string
	Title string
	Body  template.HTML
	links []string
}

// addManual renders web/docs/*.md and copies the other files there, such as images.
func (b *builder) addManual() error {
	var pages []manualPage
	err := b.walk("docs", func(name string, content []byte) error {
		if path.Ext(name) != ".md" {
			b.files["docs/"+name] = content
			return nil
		}
		page, err := renderPage(name, content)
		pages = append(pages, page)
		return err
	})
	if err != nil {
		return err
	}
	sortAsIndexed(pages)
	layout, err := template.New("manual").Parse(manualLayout)
	if err != nil {
		return err
	}
	style := b.addAsset("manual.css", compactCSS(manualStyle))
	for _, page := range pages {
		var out bytes.Buffer
		err := layout.Execute(&out, struct {
			Page  manualPage
			Pages []manualPage
			Style string
		}{page, pages, style})
		if err != nil {
			return err
		}
		b.files["docs/"+page.Name] = out.Bytes()
	}
	return nil
}

func renderPage(name string, source []byte) (manualPage, error) {
	firstLine, _, _ := strings.Cut(string(source), "\n")
	title, ok := strings.CutPrefix(firstLine, "# ")
	if !ok {
		return manualPage{}, fmt.Errorf("web/docs/%s does not start with \"# Title\"", name)
	}
	page := manualPage{Name: htmlName(name), Title: strings.ReplaceAll(strings.TrimSpace(title), "`", "")}
	document := markdown.Parser().Parse(text.NewReader(source))
	err := ast.Walk(document, func(node ast.Node, entering bool) (ast.WalkStatus, error) {
		link, ok := node.(*ast.Link)
		if !ok || !entering {
			return ast.WalkContinue, nil
		}
		if target, err := url.Parse(string(link.Destination)); err == nil && target.Host == "" && path.Ext(target.Path) == ".md" {
			target.Path = htmlName(target.Path)
			link.Destination = []byte(target.String())
			page.links = append(page.links, path.Clean(target.Path))
		}
		return ast.WalkContinue, nil
	})
	if err != nil {
		return page, err
	}
	var body strings.Builder
	err = markdown.Renderer().Render(&body, source, document)
	page.Body = template.HTML(scrollable.Replace(body.String()))
	return page, err
}

func htmlName(markdownName string) string {
	dir, file := path.Split(markdownName)
	if file == "README.md" {
		return dir + manualIndex
	}
	return strings.TrimSuffix(markdownName, ".md") + ".html"
}

// sortAsIndexed puts the index first, then the pages in the order in which it links to them, then the rest.
func sortAsIndexed(pages []manualPage) {
	order := []string{manualIndex}
	if i := slices.IndexFunc(pages, func(p manualPage) bool { return p.Name == manualIndex }); i >= 0 {
		order = append(order, pages[i].links...)
	}
	for _, page := range pages {
		order = append(order, page.Name)
	}
	slices.SortFunc(pages, func(a, b manualPage) int {
		return cmp.Compare(slices.Index(order, a.Name), slices.Index(order, b.Name))
	})
}
