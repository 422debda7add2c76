package main

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"polyplay/solver/internal/cases"
	"polyplay/solver/scenario"
)

const comparedRing = lateRing + `, "label": "50% <b> & \\input{x}",
	"compare": [{"label": "η̄ = 1", "learning": {"rule": "omwu2"}}]}`

func plotted(t *testing.T, scenario, name string) []byte {
	t.Helper()
	out := filepath.Join(t.TempDir(), name)
	if status, _, stderr := call(t, "plot", writeTemp(t, "a.json", scenario), out); status != 0 {
		t.Fatal(stderr)
	}
	data, err := os.ReadFile(out)
	if err != nil {
		t.Fatal(err)
	}
	return data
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
		drawn, err := distanceChart(t.Context(), s)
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
		"unknown measure":          {"a.svg", "-measure", "speed"},
	} {
		status, _, stderr := call(t, append([]string{"plot", ring, filepath.Join(folder, args[0])}, args[1:]...)...)
		if left, _ := os.ReadDir(folder); status == 0 || !strings.Contains(stderr, want) || len(left) > 0 {
			t.Errorf("%v: status %d, %s, leaving %v", args, status, stderr, left)
		}
	}
}
