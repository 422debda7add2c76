package format

import (
	"encoding/csv"
	"math"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"polyplay/solver/game"
	"polyplay/solver/scenario"
)

// requireRoundTrip copies a table, with names on both sides, and pastes it back.
func requireRoundTrip(t rapid.TB, table Table) {
	t.Helper()
	table.Title = ""
	if table.RowNames == nil {
		table.RowNames = scenario.NewPlayer(0, len(table.Payoff)).Actions
	}
	if table.ColumnNames == nil {
		table.ColumnNames = scenario.NewPlayer(0, len(table.Payoff[0])).Actions
	}
	table.Reverse = unlessOpposed(table.Payoff, table.Reverse)
	table.Paired = table.Reverse != nil
	for _, written := range [][]byte{table.TSV(), table.csv()} {
		if got, err := ReadTable(written, Options{}); err != nil || !reflect.DeepEqual(got, table) {
			t.Fatalf("%q reads back as %#v, %v; want %#v", written, got, err, table)
		}
	}
}

var awkwardNames = []string{
	"=1+1", "<script>", "%", `"`, "-", "+1", "@a", "'", "'a", "1", "1,000", "(1, 2)", "(a", "NaN", "Total",
	"", " a", "a ", "a\tb", "a\r\nb",
	"# a", "a;b", "a|b", `\begin{x}`, `a & b \\`, "[1 2]", "Süd", "a 1 2", "sep=;", "½", "$5", "bid", "a/b",
}

func drawTable(t *rapid.T) Table {
	rows, columns := rapid.IntRange(1, 4).Draw(t, "rows"), rapid.IntRange(1, 4).Draw(t, "columns")
	entry := func(_, _ int) float64 {
		return rapid.OneOf(rapid.Float64Range(-1e12, 1e12),
			rapid.SampledFrom([]float64{0, 1, 2, -1.0 / 3, 1.125, 1e-9})).Draw(t, "payoff")
	}
	name := rapid.OneOf(rapid.SampledFrom(awkwardNames), rapid.StringMatching(`[ -~\t\né−]{0,6}`))
	table := Table{
		RowNames:    rapid.SliceOfN(name, rows, rows).Draw(t, "row names"),
		ColumnNames: rapid.SliceOfN(name, columns, columns).Draw(t, "column names"),
		Payoff:      game.NewMatrix(rows, columns, entry),
	}
	if rapid.Bool().Draw(t, "pairs") {
		table.Reverse = unlessOpposed(table.Payoff, game.NewMatrix(columns, rows, entry))
	}
	return table
}

func TestCopiedTablePastesBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { requireRoundTrip(t, drawTable(t)) })
}

func TestLaTeXKeepsNumbersExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		table := drawTable(t)
		table.RowNames, table.ColumnNames, table.Paired = nil, nil, table.Reverse != nil
		got, err := ReadTable(table.LaTeX(), Options{Headers: HeadersNone})
		if err != nil || !reflect.DeepEqual(got, table) {
			t.Fatalf("%s reads back as %v, %v", table.LaTeX(), got, err)
		}
	})
}

func TestLaTeXKeepsNamesAsText(t *testing.T) {
	table := Table{RowNames: []string{`[a]\input`}, ColumnNames: []string{"50% & <b>", `$x_1^"`},
		Payoff: game.Matrix{{-1.0 / 3, 2e-9}}}
	want := `\begin{tabular}{l|rr}
   & 50\% \& \textless{}b\textgreater{} & \$x\_1\textasciicircum{}\textquotedbl{} \\ \hline
  {[}a{]}\textbackslash{}input & $-\frac{1}{3}$ & $2 \times 10^{-9}$
\end{tabular}
`
	if got := string(table.LaTeX()); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if got, err := ReadTable([]byte(want), Options{}); err != nil || !reflect.DeepEqual(got, table) {
		t.Errorf("it reads back as %#v, %v", got, err)
	}
}

func TestLaTeXGetsNoGreekLetterAsText(t *testing.T) {
	const want = `$\theta$ = 1, $\mu$ $\ne$ $\bar\eta$, $\varepsilon$ $\le$ $\Delta${*}`
	if got := LaTeXText("θ = 1, μ ≠ η̄, ε ≤ Δ*"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCSV(t *testing.T) {
	got := CSV([]string{"thinned to\none row in 8", `a,=1+1;"b`}, []string{"round", "=1+1", `say "a"`},
		[][]float64{{1, 0.1 + 1e-16, math.NaN()}, {1e9, -1e-30, 0}})
	want := `# thinned to one row in 8
# a,'=1+1;'"b
round,"'=1+1","say ""a"""
1,0.1000000000000001,
1000000000,-1e-30,0
`
	if string(got) != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestNoNameOpensAFormula(t *testing.T) {
	written := strings.TrimPrefix(string(CSV(nil, awkwardNames, nil)), "\ufeff")
	cells, err := csv.NewReader(strings.NewReader(written)).Read()
	if err != nil || len(cells) != len(awkwardNames) {
		t.Fatalf("%d cells, %v", len(cells), err)
	}
	for _, cell := range cells {
		if strings.ContainsAny(cell[:1], "=+-@ \t\r") {
			t.Errorf("a spreadsheet could run %q", cell)
		}
	}
}
