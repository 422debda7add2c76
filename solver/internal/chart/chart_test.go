package chart

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"polyplay/solver/scenario"
)

func TestTicks(t *testing.T) {
	for want, ticks := range map[string][]plot.Tick{
		"0 1,000 2,000 3,000 4,000 5,000": roundTicks(0, 5000, 5),
		"0 2,000 4,000":                   roundTicks(0, 5000, 3),
		"−0.2 0 0.2 0.4":                  roundTicks(-0.3, 0.5, 5),
		"$10^{-2}$ $10^{-1}$ $10^{0}$":    powerTicks(-2, 0, 7),
		"$10^{-30}$ $10^{-25}$ $10^{-20}$ $10^{-15}$ $10^{-10}$ $10^{-5}$ $10^{0}$": powerTicks(-32, 0, 7),
	} {
		var labels []string
		for _, tick := range ticks {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAMeanEndsWithItsShortestRun(t *testing.T) {
	var line Line
	line.Add([]float64{0, 5, 10}, []float64{1, 2, 3})
	line.Add([]float64{0, 5}, []float64{4, 8})
	line.Add([]float64{0, 5, 10}, []float64{1, 2, 3})
	if got := fmt.Sprint(line.Rounds, line.Values, line.Low, line.High); got != "[0 5] [2 4] [1 2] [4 8]" {
		t.Errorf("got %s", got)
	}
}

func TestALogarithmicChartHoldsZeroAndInfinity(t *testing.T) {
	line := Line{Rounds: []float64{0, 1, 2, 30}, Values: []float64{math.Inf(1), 5, 0.02, 0}}
	c := Chart{Log: true, Lines: []Line{line}}
	x, y := c.ranges()
	if x != (scenario.Range{To: 30}) || math.Abs(y.From-0.01) > 1e-15 || y.To != 10 {
		t.Errorf("the ranges are %v and %v", x, y)
	}
	points := c.points(line.Rounds, line.Values, y)
	if points[3].Y != c.height(y.From) || points[0].Y <= c.height(y.To) {
		t.Errorf("the points are %v", points)
	}
}

func TestFiles(t *testing.T) {
	labelled := func(label string) Chart {
		return Chart{Lines: []Line{{Label: label, Rounds: []float64{0, 1}, Values: []float64{1, 2}}}}
	}
	for _, c := range []struct{ label, extension, want string }{
		{"η", ".pdf", "%PDF-"}, {"η", ".png", "\x89PNG"}, {"石 <b>", ".svg", "石 &lt;b&gt;"},
		{"5% η", ".tex", `5\% $\eta$`},
		{`$\bar\eta$ $\input{x}$`, ".tex", `$\bar{\eta }$ \$\textbackslash{}input\{x\}\$`},
		{`$\tau$ is`, ".svg", `italic;font-size:8px">τ</text>`},
		{"石", ".pdf", "the font has no '石'"}, {"η", ".gif", `cannot be a ".gif" file`},
	} {
		file, err := labelled(c.label).File(c.extension)
		if err != nil {
			file = []byte(err.Error())
		}
		if !strings.Contains(string(file), c.want) {
			t.Errorf("%s as %s lacks %q: %v", c.label, c.extension, c.want, err)
		}
	}
}

func TestATeXChartIsOneBoxWithBandsInTheirLinesColours(t *testing.T) {
	var line Line
	line.Add([]float64{0, 1}, []float64{1, 2})
	line.Add([]float64{0, 1}, []float64{3, 8})
	file, err := Chart{Lines: []Line{line}, Band: "Range"}.File(".tex")
	tex := string(file)
	if err != nil || strings.Contains(tex, "\n\n") || !strings.HasSuffix(tex, "%\n") {
		t.Errorf("the chart ends a paragraph or adds a space (%v)", err)
	}
	faintBlue := regexp.MustCompile(`\{0\.14\d*,0\.33\d*,0\.76\d*\}\s*\\pgfsetstrokeopacity\{0\.2`)
	if !faintBlue.MatchString(tex) || line.Values[1] != 5 {
		t.Errorf("the band around %v is not in its line's colour", line.Values)
	}
}
