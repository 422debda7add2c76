package browser

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

//go:embed query.js
var queryScript string

// Point is a position in the viewport, in CSS pixels.
type Point struct{ X, Y float64 }

// Box is an element's rectangle in the viewport.
type Box struct{ X, Y, Width, Height float64 }

// At returns the point at the given fractions of the box's width and height.
func (b Box) At(x, y float64) Point { return Point{b.X + x*b.Width, b.Y + y*b.Height} }

// Centre returns the middle of the box.
func (b Box) Centre() Point { return b.At(0.5, 0.5) }

// Eval runs JavaScript, awaits the result if it is a promise, and decodes it as JSON.
// In Firefox and WebKit the script must be one expression, and its globals are properties of window.
func Eval[R any](p *Page, script string) R {
	p.t.Helper()
	result, err := evaluate[R](p, script)
	p.check(fmt.Sprintf("evaluating %.200s", script), err)
	return result
}

// Do is [Eval] without a result.
func (p *Page) Do(script string) {
	p.t.Helper()
	_, err := p.driver.evaluate(script, false)
	p.check(fmt.Sprintf("evaluating %.200s", script), err)
}

// WaitFor waits until a JavaScript expression, which may use await, is truthy. One that throws is tried again.
func (p *Page) WaitFor(condition string) {
	p.t.Helper()
	p.retry("waiting for "+condition, func() error {
		met, err := evaluate[bool](p, "(async () => Boolean(await ("+condition+")))()")
		if err == nil && !met {
			return errors.New("still false")
		}
		return err
	})
}

// Wait waits until something matches the selector, visible or not.
func (p *Page) Wait(selector string) {
	p.t.Helper()
	query[bool](p, selector, "Boolean(q.first(selector))")
}

// WaitText waits until the text of something that matches the selector contains want.
func (p *Page) WaitText(selector, want string) {
	p.t.Helper()
	p.retry(fmt.Sprintf("waiting for %q in %s", want, selector), func() error {
		got := strings.Join(p.Texts(selector), "\n")
		if !strings.Contains(got, want) {
			return fmt.Errorf("it says %.500q", got)
		}
		return nil
	})
}

// Count returns how many elements match now.
func (p *Page) Count(selector string) int {
	p.t.Helper()
	return query[int](p, selector, "q.all(selector).length")
}

// Text returns the text of the first match.
func (p *Page) Text(selector string) string {
	p.t.Helper()
	return query[string](p, selector, "q.text(q.first(selector))")
}

// Texts returns the text of each element that matches now.
func (p *Page) Texts(selector string) []string {
	p.t.Helper()
	return query[[]string](p, selector, "q.all(selector).map(q.text)")
}

// Value returns the value of the first matching field.
func (p *Page) Value(selector string) string {
	p.t.Helper()
	return query[string](p, selector, "q.first(selector).value")
}

// Attribute returns an attribute of the first match, or "" if it has none.
func (p *Page) Attribute(selector, name string) string {
	p.t.Helper()
	return query[string](p, selector, "q.first(selector).getAttribute("+quote(name)+") ?? ''")
}

// Box scrolls the first visible match into view and measures it.
func (p *Page) Box(selector string) Box {
	p.t.Helper()
	return query[Box](p, selector, "q.box(q.visible(selector)[0])")
}

// query evaluates an expression over the selector and q, the object of query.js, until it stops throwing.
func query[R any](p *Page, selector, expression string) (result R) {
	p.t.Helper()
	script := fmt.Sprintf("((q, selector) => %s)(\n%s, %s)", expression, queryScript, quote(selector))
	p.retry(fmt.Sprintf("looking for %s with %s", selector, expression), func() (err error) {
		result, err = evaluate[R](p, script)
		return err
	})
	return result
}

func evaluate[R any](p *Page, script string) (result R, err error) {
	value, err := p.driver.evaluate(script, true)
	if err == nil && len(value) > 0 {
		err = json.Unmarshal(value, &result)
	}
	return result, err
}

// quote writes text as a JavaScript string.
func quote(text string) string {
	literal, _ := json.Marshal(text) // A string always marshals.
	return string(literal)
}
