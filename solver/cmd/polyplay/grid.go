package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"polyplay/solver/internal/text"
	"polyplay/solver/scenario"
	"polyplay/solver/wording"
)

// The limits on a sweep.
const (
	maxRuns = 100_000
	maxRows = 10_000_000
)

// axis is one swept setting.
type axis struct {
	name   string
	values []value
}

// gameSeed names the seed of a random game.
const gameSeed = "game.seed"

// allowOver declares the flag -over, each use of which adds an axis.
func (in *input) allowOver() {
	in.flags.Func("over", "", func(typed string) error {
		a, err := readAxis(typed)
		switch {
		case err != nil:
			return err
		case hasAxis(in.axes, a.name):
			return errors.New("this setting is swept already")
		case settings[a.name] == nil:
			in.setParameter(a.name, a.values[0], true)
		}
		in.axes = append(in.axes, a)
		return nil
	})
}

func hasAxis(axes []axis, name string) bool {
	return slices.ContainsFunc(axes, func(a axis) bool { return a.name == name })
}

// readAxis reads NAME=VALUES. The values have commas between, and each may end in a range, as in fixed:0..10.
func readAxis(typed string) (axis, error) {
	name, list, found := strings.Cut(typed, "=")
	read, known := settings[name]
	switch {
	case !found || list == "":
		return axis{}, errors.New("write a name and its values, as in seed=1..100 or eta=0.01,0.02")
	case !known:
		read = readParameter(name)
	}
	a := axis{name: name}
	for item := range strings.SplitSeq(list, ",") {
		words, err := expandRange(strings.TrimSpace(item), max(0, maxRuns-len(a.values)))
		if err != nil {
			return axis{}, err
		}
		for _, word := range words {
			v, err := read(word)
			if err != nil {
				return axis{}, err
			}
			a.values = append(a.values, v)
		}
	}
	return a, nil
}

// expandRange lists what FROM..TO stands for. Any other item stands for itself. A range that has no room stops one
// value beyond it, for newGrid to refuse.
func expandRange(item string, room int) ([]string, error) {
	start, end, isRange := strings.Cut(item, "..")
	if !isRange {
		return []string{item}, nil
	}
	prefix := start[:strings.IndexByte(start, ':')+1]
	from, fromErr := strconv.ParseUint(start[len(prefix):], 10, 64)
	to, toErr := strconv.ParseUint(end, 10, 64)
	if fromErr != nil || toErr != nil || to < from {
		return nil, fmt.Errorf("%s is no range: it takes two whole numbers, the smaller first", text.Quote(item))
	}
	words := make([]string, min(to-from, uint64(room))+1)
	for i := range words {
		words[i] = prefix + strconv.FormatUint(from+uint64(i), 10)
	}
	return words, nil
}

// grid is every combination of its axes' values, with the last changing fastest.
type grid struct {
	base scenario.Scenario
	axes []axis
	size int
	// check finds the memory of the largest run, in bytes, and whether the seed matters to any.
	largestRun int
	usesSeed   bool
	// stopped holds, once the grid is played, the error of each run that a typed rule stopped.
	stopped []error
}

// newGrid sweeps a scenario. Its compared runs, if it has any, are a first axis.
func newGrid(s scenario.Scenario, axes []axis) (grid, error) {
	g := grid{base: s, axes: axes, size: 1}
	if hasAxis(axes, gameSeed) && s.Random == nil {
		return grid{}, errors.New(`game.seed is the seed of a random game, and this file has no "game": {"random": …}`)
	}
	if runs := s.Runs(); len(runs) > 1 {
		compared := axis{name: "run"}
		for i, run := range runs {
			become := func(s *scenario.Scenario) { *s = run }
			compared.values = append(compared.values, value{strconv.Itoa(i + 1), become})
		}
		g.axes = append([]axis{compared}, axes...)
	}
	for _, a := range g.axes {
		if len(a.values) > maxRuns/g.size {
			return grid{}, fmt.Errorf("the sweep has more than the limit of %s runs", wording.Count(maxRuns))
		}
		g.size *= len(a.values)
	}
	return g, nil
}

// warnings says, in a line each, if the swept seeds change nothing, and if typed rules stopped some runs.
func (g grid) warnings() (lines string) {
	if hasAxis(g.axes, "seed") && !g.usesSeed {
		lines = "Every seed gives the same run, since no delay or feedback is random. " +
			"To vary a random game, use -over game.seed.\n"
	}
	if len(g.stopped) > 0 {
		lines += fmt.Sprintf("%s of %s stopped early, the first %s\n",
			wording.Count(len(g.stopped)), wording.Plural(g.size, "run"), printable(g.stopped[0].Error()))
	}
	return lines
}

// at returns one run, and its value on each axis. The run has the file's own payoffs, whatever its game's seed.
func (g grid) at(index int) (scenario.Scenario, []string) {
	run, written := g.base, make([]string, len(g.axes))
	stride := g.size
	for i, a := range g.axes {
		stride /= len(a.values)
		v := a.values[index/stride%len(a.values)]
		v.apply(&run)
		written[i] = v.written
	}
	return run, written
}

// fault says which run an error is about.
func (g grid) fault(index int, err error) error {
	_, written := g.at(index)
	if len(written) == 0 {
		return err
	}
	for i, a := range g.axes {
		written[i] = a.name + "=" + written[i]
	}
	return fmt.Errorf("at %s: %w", strings.Join(written, ", "), err)
}

// check refuses too many rows, and any run that is not valid, before the first is played.
func (g *grid) check(points int) error {
	rows, payoffs := 0, 0
	for _, e := range g.base.Edges {
		payoffs += len(e.Payoff) * len(e.Payoff[0])
	}
	for index := range g.size {
		run, _ := g.at(index)
		if rows += min(points, max(run.Rounds, 0)); rows > maxRows {
			return fmt.Errorf("the sweep has more than the limit of %s rows; give fewer -points",
				wording.Count(maxRows))
		}
	}
	for index := range g.size {
		run, _ := g.at(index)
		run.Edges = nil // they are valid already, and slow to check
		if err := run.Validate(); err != nil {
			return g.fault(index, err)
		}
		g.largestRun, g.usesSeed = max(g.largestRun, runBytes(run, payoffs)), g.usesSeed || run.UsesSeed()
	}
	return nil
}
