package e2e

import (
	"testing"

	"polyplay/web/internal/browser"
)

func TestArticlesSlidersDriveTheirFigures(t *testing.T) {
	page := open(t, "article/", browser.ReducedMotion())
	for _, c := range []struct {
		figure, slider string
		// converges says how the run on two timescales ends with the slider at its least, and then at its most.
		converges [2]bool
	}{{"late", "#delay", [2]bool{true, false}}, {"ahead", "#foresight", [2]bool{false, false}}} {
		figure := `document.getElementById("` + c.figure + `")`
		page.Do(figure + ".scrollIntoView()")
		page.Wait(c.slider + ":enabled")
		finalKL := func() float64 {
			return browser.Eval[float64](page, figure+".run().then((result) => (result.compare?.[0] ?? result).kl)")
		}
		if kl := finalKL(); !(kl < 1e-6) {
			t.Errorf("%s ends at a KL of %v before its slider is moved", c.figure, kl)
		}
		page.Click(c.slider)
		for i, key := range []string{"Home", "End"} {
			page.Press(key)
			if kl := finalKL(); (kl < 1e-6) != c.converges[i] {
				t.Errorf("after %s, %s ends at a KL of %v", key, c.figure, kl)
			}
		}
	}
	page.Do(`document.querySelectorAll("img").forEach((poster) => { poster.loading = "eager"; })`)
	page.WaitFor(`[...document.querySelectorAll("polyplay-figure")]
		.every((figure) => figure.getAttribute("alt") && figure.querySelector("img").naturalWidth > 0)`)
}
