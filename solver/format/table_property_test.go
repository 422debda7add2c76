package format

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"polyplay/solver/game"
)

// written is a game as the texts of its cells. The column player's are nil in a zero-sum game.
type written struct {
	rows, columns []string
	first, second [][]string
	pair          func(first, second string) string
}

func pick[T any](t *rapid.T, label string, among ...T) T {
	return rapid.SampledFrom(among).Draw(t, label)
}

// grid returns a header and named rows, with the cells that each outcome takes.
func (w written) grid(cells func(r, c int) []string, heading func(name string) []string) (grid [][]string) {
	grid = [][]string{{""}}
	for _, name := range w.columns {
		grid[0] = append(grid[0], heading(name)...)
	}
	for r, name := range w.rows {
		row := []string{name}
		for c := range w.columns {
			row = append(row, cells(r, c)...)
		}
		grid = append(grid, row)
	}
	return grid
}

func single(name string) []string { return []string{name} }

func (w written) matrix(of [][]string) [][]string {
	return w.grid(func(r, c int) []string { return of[r][c : c+1] }, single)
}

// shapes lay both players' payoffs out as one grid or two.
var shapes = map[string]func(w written) [][][]string{
	"pairs": func(w written) [][][]string {
		return [][][]string{w.grid(func(r, c int) []string { return single(w.pair(w.first[r][c], w.second[r][c])) },
			single)}
	},
	"two matrices": func(w written) [][][]string { return [][][]string{w.matrix(w.first), w.matrix(w.second)} },
	"two columns": func(w written) [][][]string {
		both := func(r, c int) []string { return []string{w.first[r][c], w.second[r][c]} }
		return [][][]string{w.grid(both, func(name string) []string { return []string{name, name} })}
	},
	"two rows": func(w written) [][][]string {
		grid := w.matrix(w.first)[:1]
		for r := range w.rows {
			grid = append(grid, w.matrix(w.first)[r+1], w.matrix(w.second)[r+1])
		}
		return [][][]string{grid}
	},
	"outcomes": func(w written) [][][]string {
		grid := [][]string{{"row", "column", "u1", "u2"}}
		for r, own := range w.rows {
			for c, other := range w.columns {
				grid = append(grid, []string{own, other, w.first[r][c], w.second[r][c]})
			}
		}
		return [][][]string{grid}
	},
}

// dialect is a way to write a grid, with the marks that it allows on a number.
type dialect struct {
	open, rowStart, between, rowEnd, close string
	marks                                  []string
	// bare ones have no names.
	bare bool
}

var plainMarks = []string{"%s*", "**%s**", "<u>%s</u>", `\(%s\)`, "$%s$", "%s^*"}

var dialects = map[string]dialect{
	"tabs":       {"", "", "\t", "\r\n", "", plainMarks, false},
	"CSV":        {"", `"`, `","`, "\"\n", "", plainMarks, false},
	"semicolons": {"", `"`, `";"`, "\"\n", "", plainMarks, false},
	"spaces":     {"", "  ", "    ", "\n", "", []string{"%s*"}, false},
	"Markdown":   {"", "| ", " | ", " |\n", "", plainMarks, false},
	"drawn":      {"┌──┬──┐\n", "│ ", " │ ", " │\n├──┼──┤\n", "", plainMarks, false},
	"HTML": {"<table>", "<tr><td>", "</td>\n<td class='a>b'>", "</td></tr>", "</table>",
		[]string{"<b>%s</b>", "%s<sup>*</sup>"}, false},
	"tabular": {"\\begin{tabular}{l|cc}\n", "", " & ", " \\\\ \\hline\n", "\\end{tabular}\n",
		[]string{`\underline{%s}`, "$%s^*$"}, false},
	"sgame": {"\\begin{game}{2}{2}[Ann][Bo]\n", "", ` \> `, "\\\\\n", "\\end{game}\n",
		[]string{`$\mathbf{%s}$`}, false},
	"numpy":       {"M = np.array([", "[", ", ", "],\n", "])\n", []string{"%s"}, true},
	"MATLAB":      {"M = [", "", " ", ";\n", "];\n", []string{"%s"}, true},
	"Mathematica": {"Out[1]= {", "{", ", ", "},", "}\n", []string{"%s"}, true},
}

func (d dialect) write(grid [][]string) string {
	s := d.open
	for r, row := range grid {
		if d.bare && r == 0 {
			continue
		}
		if d.bare {
			row = row[1:]
		}
		s += d.rowStart + strings.Join(row, d.between) + d.rowEnd
	}
	return s + d.close
}

func pickFrom[T any](t *rapid.T, label string, among map[string]T) (string, T) {
	name := pick(t, label, slices.Sorted(maps.Keys(among))...)
	return name, among[name]
}

// checkOften is rapid.Check with ten times as many cases.
func checkOften(t *testing.T, check func(*rapid.T)) {
	rapid.Check(t, func(t *rapid.T) {
		for range 10 {
			check(t)
		}
	})
}

// comesBack reports whether a text reads as wanted, at once or by some answers. Any other reading is a failure.
func comesBack[T any](t *rapid.T, read func(Options) (T, error), right func(T) bool, options Options) bool {
	got, err := read(options)
	if question, asks := errors.AsType[*Ambiguity](err); asks {
		return slices.ContainsFunc(question.Choices,
			func(c Choice) bool { return comesBack(t, read, right, c.Options) })
	}
	if options == (Options{}) && (err != nil || !right(got)) {
		t.Logf("it reads as %v, %v", got, err)
	}
	return err == nil && right(got)
}

func TestAnyWrittenGameComesBackOrAsks(t *testing.T) {
	names := [][]string{
		{"Up", "Mid", "Down", "Out"}, {"A1", "A2", "A3", "A4"}, {"Go left", "Go right", "Stay put", "Give up"},
		{"Süd", "Öst", "石", "Nord"}, {"Low", "High", "Max", "Min"},
	}
	checkOften(t, func(t *rapid.T) {
		height, width := rapid.IntRange(2, 4).Draw(t, "rows"), rapid.IntRange(2, 4).Draw(t, "columns")
		_, d := pickFrom(t, "dialect", dialects)
		unit, minus := pick(t, "unit", 1, 0.25, 100), pick(t, "minus", "-", "−")
		draw := func() (m game.Matrix, texts [][]string) {
			m = game.NewMatrix(height, width, func(_, _ int) float64 {
				return unit * float64(rapid.IntRange(-4, 9).Draw(t, "x"))
			})
			for _, row := range m {
				var cells []string
				for _, x := range row {
					mark := pick(t, "mark", append([]string{"%s", "%s", "%s"}, d.marks...)...)
					cells = append(cells, fmt.Sprintf(mark, strings.Replace(fmt.Sprint(x), "-", minus, 1)))
				}
				texts = append(texts, cells)
			}
			return m, texts
		}
		brackets := pick(t, "pair", "(%s, %s)", "%s, %s", "(%s; %s)")
		w := written{rows: pick(t, "row names", names...)[:height], columns: pick(t, "column names", names...)[:width]}
		var want Table
		want.Payoff, w.first = draw()
		grids := [][][]string{w.matrix(w.first)}
		if shape, lay := pickFrom(t, "shape", shapes); rapid.Bool().Draw(t, "both") {
			if d.bare && shape != "two matrices" {
				lay, brackets = shapes["pairs"], "(%s, %s)"
			}
			w.pair = func(a, b string) string { return fmt.Sprintf(brackets, a, b) }
			var second game.Matrix
			second, w.second = draw()
			want.Reverse = unlessOpposed(want.Payoff, game.NewMatrix(width, height, func(c, r int) float64 {
				return second[r][c]
			}))
			grids = lay(w)
		} else if !d.bare && rapid.Bool().Draw(t, "summary") {
			grids[0][0] = append(grids[0][0], "Row minimum")
			for r, row := range want.Payoff {
				grids[0][r+1] = append(grids[0][r+1], fmt.Sprint(slices.Min(row)))
			}
		}
		text := d.write(grids[0])
		if len(grids) == 2 {
			text += "\n" + d.write(grids[1])
		}
		if d.open == "" {
			text = pick(t, "title", "", "Exercise 3\n\n", "# from 1 to 2\n") + text + pick(t, "note", "",
				"\nSource: a book\n")
		}
		read := func(o Options) (Table, error) { return ReadTable([]byte(text), o) }
		if !comesBack(t, read, func(got Table) bool {
			return reflect.DeepEqual(got.Payoff, want.Payoff) && reflect.DeepEqual(got.Reverse, want.Reverse) &&
				(d.bare || slices.Equal(got.RowNames, w.rows) && slices.Equal(got.ColumnNames, w.columns))
		}, Options{}) {
			t.Fatalf("%s\ndoes not come back as %v", text, want)
		}
	})
}
