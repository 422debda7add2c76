package main

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"polyplay/solver/internal/cases"
	"polyplay/solver/scenario"
)

const comparedRing = lateRing + `, "label": "50% <b> & \\input{x}",
	"compare": [{"label": "η̄ = 1", "learning": {"rule": "omwu2"}}]}`

func plotted(t *testing.T, scenario, name string) []byte {
	t.Helper()
	return written(t, name, "plot", writeTemp(t, "a.json", scenario))
}

func TestPlotNamesEveryRunAsText(t *testing.T) {
	var svg struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal(plotted(t, comparedRing, "a.svg"), &svg); err != nil {
		t.Fatal(err)
	}
	if got := strings.Join(svg.Texts, "|"); !strings.HasPrefix(got, `50% <b> & \input{x}|η̄ = 1|Round`) {
		t.Errorf("the SVG's texts are %s", got)
	}
	latex := string(plotted(t, comparedRing, "a.tex"))
	for _, want := range []string{`50\% \textless{}b\textgreater{} \& \textbackslash{}input\{x\}`, `$\bar\eta$ = 1`} {
		if !strings.Contains(latex, want) {
			t.Errorf("the LaTeX lacks %s", want)
		}
	}
}

func TestPlotWritesPictures(t *testing.T) {
	if pdf := plotted(t, comparedRing, "a.PDF"); !bytes.HasPrefix(pdf, []byte("%PDF-")) {
		t.Errorf("the PDF starts with %.10q", pdf)
	}
	size, err := png.DecodeConfig(bytes.NewReader(plotted(t, comparedRing, "a.png")))
	if err != nil || size.Width != 1890 {
		t.Errorf("the PNG is %d pixels wide, %v", size.Width, err)
	}
}

func TestTheChartEndsWhereTheRunsDo(t *testing.T) {
	for _, c := range []struct {
		rule, measure string
		of            func(cases.Run) float64
	}{
		{"omwu2", "KL divergence", func(r cases.Run) float64 { return *r.KL }},
		{"rm", "NE gap", func(r cases.Run) float64 { return r.NEGap }},
	} {
		file := lateRing + `, "compare": [{"learning": {"rule": "` + c.rule + `"}}]}`
		s, err := scenario.Parse([]byte(file))
		if err != nil {
			t.Fatal(err)
		}
		drawn, _, err := distanceChart(t.Context(), s, nil)
		if err != nil || drawn.Measure != c.measure || len(drawn.Lines) != 2 {
			t.Fatalf("%s: %d lines of %s, %v", c.rule, len(drawn.Lines), drawn.Measure, err)
		}
		want := c.of(callJSON[cases.Run](t, "run", writeTemp(t, "a.json", lateRing+"}"), "-rule", c.rule))
		if got := drawn.Lines[1].Values[200]; got != want {
			t.Errorf("%s ends at %v, but its run at %v", c.rule, got, want)
		}
	}
}

func TestPlotDrawsRunsWithoutDistance(t *testing.T) {
	// Uniform play is the equilibrium of this game, so every distance is 0.
	for _, view := range []string{`{}`, `{"measure": "regret"}`, `{"xRange": [9000, 9001], "yRange": [-1, 1]}`} {
		file := `{"game": {"players": [{"actions": ["a", "b"]}]}, "rounds": 1, "view": ` + view + "}"
		if svg := string(plotted(t, file, "a.svg")); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
			t.Errorf("view %s gives\n%s", view, svg)
		}
	}
}

func TestPlotRefuses(t *testing.T) {
	ring, folder := writeTemp(t, "a.json", lateRing+`, "label": "石"}`), t.TempDir()
	for want, args := range map[string][]string{
		".pdf, .svg, .png or .tex": {"a.gif"},
		"draw .svg instead":        {"a.pdf"},
		"no single QRE":            {"a.svg", "-measure", "kl", "-tau", "0"},
		"the limit is 12":          {"a.svg", "-over", "delay=0..12", "-over", "seed=1..2"},
		"from 3 to 40 cm":          {"a.svg", "-width", "4.5"},
		"unknown measure":          {"a.svg", "-measure", "speed"},
	} {
		status, _, stderr := call(t, append([]string{"plot", ring, filepath.Join(folder, args[0])}, args[1:]...)...)
		if left, _ := os.ReadDir(folder); status == 0 || !strings.Contains(stderr, want) || len(left) > 0 {
			t.Errorf("%v: status %d, %s, leaving %v", args, status, stderr, left)
		}
	}
}

func TestSeedsBecomeAMeanAndABand(t *testing.T) {
	const game = `{"game": {"random": {"graph": "ring", "players": 4, "actions": 3, "seed": %d}}, "rounds": 50,
		"tolerance": %g, "compare": [{"learning": {"rule": "mwu"}}]}`
	s, err := scenario.Parse(fmt.Appendf(nil, game, 9, 0.5))
	seeds, seedsErr := readAxis("game.seed=1..3")
	rates, ratesErr := readAxis("eta=0.01,0.02")
	drawn, _, drawnErr := distanceChart(t.Context(), s, []axis{seeds, rates})
	if err := errors.Join(err, seedsErr, ratesErr, drawnErr); err != nil || len(drawn.Lines) != 4 {
		t.Fatalf("%d lines, %v", len(drawn.Lines), err)
	}
	var ends []float64
	for seed := 1; seed <= 3; seed++ {
		file := writeTemp(t, "a.json", fmt.Sprintf(game, seed, 0.0))
		ends = append(ends, *callJSON[cases.Run](t, "run", file, "-rule", "mwu", "-eta", "0.02").KL)
	}
	line := drawn.Lines[3]
	got := []float64{line.Low[50], line.Values[50], line.High[50]}
	want := []float64{slices.Min(ends), (ends[0] + ends[1] + ends[2]) / 3, slices.Max(ends)}
	if !slices.Equal(got, want) {
		t.Errorf("the line and its band end at %v, and the separate runs at %v", got, want)
	}
	if line.Label != "No optimism, η = 0.02" || drawn.Band != "Mean and range of 3 games" {
		t.Errorf("the legend says %q and %q", line.Label, drawn.Band)
	}
}

func TestSeedsThatChangeNothingAreReported(t *testing.T) {
	file, folder := writeTemp(t, "a.json", lateRing+"}"), t.TempDir()
	for delay, idle := range map[string]bool{"fixed:3": true, "uniform:3": false} {
		svg := filepath.Join(folder, "a.svg")
		for _, args := range [][]string{{"sweep", file, "-csv", filepath.Join(folder, "a.csv")}, {"plot", file, svg}} {
			_, stdout, stderr := call(t, append(args, "-over", "seed=1..3", "-delay", delay)...)
			if strings.Contains(stdout, "Every seed gives the same run") != idle || stderr != "" {
				t.Errorf("%s under %s prints %s%s", args[0], delay, stdout, stderr)
			}
		}
		if picture, _ := os.ReadFile(svg); bytes.Contains(picture, []byte("Mean and range of 3 seeds")) == idle {
			t.Errorf("under %s the legend is wrong about a band", delay)
		}
	}
}

func TestPlotTakesAWidth(t *testing.T) {
	file := writeTemp(t, "a.json", lateRing+"}")
	for width, pixels := range map[string]int{"4.5cm": 1063, "45mm": 1063, "2in": 1200, "144.54pt": 1200} {
		picture := written(t, "a.png", "plot", file, "-width", width)
		if size, err := png.DecodeConfig(bytes.NewReader(picture)); err != nil || size.Width != pixels {
			t.Errorf("%s gives %d pixels, %v", width, size.Width, err)
		}
	}
}
