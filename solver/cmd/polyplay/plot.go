package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"polyplay/solver/internal/chart"
	"polyplay/solver/internal/text"
	"polyplay/solver/scenario"
)

// plot draws the distance chart of all of a scenario's runs, as its view asks.
func plot(ctx context.Context, in *input, args []string, stdout io.Writer) error {
	in.allowRunSettings()
	in.flags.Func("measure", "", func(typed string) error {
		in.changes = append(in.changes, func(s *scenario.Scenario) { s.View.Measure = typed })
		return scenario.View{Measure: typed}.Validate()
	})
	var width vg.Length
	in.flags.Func("width", "", func(typed string) (err error) {
		width, err = readWidth(typed)
		return err
	})
	in.allowOver()
	s, out, err := in.read(args, "FILE", "OUT")
	if err != nil {
		return err
	}
	extension := strings.ToLower(filepath.Ext(out))
	if !slices.Contains(chart.Extensions, extension) {
		return fileError(out, fmt.Errorf("a chart is saved as %s", text.OneOf(chart.Extensions)))
	}
	c, g, err := distanceChart(ctx, s, in.axes)
	if err != nil {
		return err
	}
	c.Width = width
	data, err := c.File(extension)
	if err != nil {
		return fileError(out, err)
	}
	if err := in.writeOutput(out, data); err != nil {
		return err
	}
	fmt.Fprintf(stdout, "Wrote %s: %s, by %s\n", printable(out), c.Measure, versionLine())
	for line := range c.Lines {
		run, _ := g.at(line * g.size / len(c.Lines))
		fmt.Fprintf(stdout, "%s: %s\n", c.Lines[line].Label, settingsOf(run))
	}
	if c.Band != "" {
		fmt.Fprintf(stdout, "%s: a line is the mean, and its band runs from the least to the greatest.\n", c.Band)
	}
	fmt.Fprint(stdout, g.warnings())
	return nil
}

// readWidth reads a length with its unit, as in 4.5cm.
func readWidth(typed string) (vg.Length, error) {
	units := map[string]vg.Length{"cm": vg.Centimeter, "mm": vg.Millimeter, "in": vg.Inch, "pt": vg.Inch / 72.27}
	at := max(0, len(typed)-2)
	size, err := scenario.ParseNumber(typed[:at])
	width := vg.Length(size) * units[typed[at:]]
	if err != nil || !(width >= 2.99*vg.Centimeter && width <= 40*vg.Centimeter) {
		return 0, errors.New("a width is from 3 to 40 cm, and is written with cm, mm, in or pt, as in 4.5cm")
	}
	return width, nil
}
