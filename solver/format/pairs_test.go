package format

import (
	"errors"
	"strings"
	"testing"
)

const (
	rowMatrix    = "[[3 -1 2] [-2 4 0]]"
	bothMatrices = rowMatrix + "[[1 2] [5 -3] [0 4]]"
)

// readings returns what a table reads as: one summary, or one for each answer to its question.
func readings(read func(Options) (Table, error)) string {
	table, err := read(Options{})
	ambiguity, asks := errors.AsType[*Ambiguity](err)
	if err == nil {
		return summary(table)
	}
	if !asks {
		return "refused: " + err.Error()
	}
	all := "asks"
	for _, choice := range ambiguity.Choices {
		if table, err = read(choice.Options); err != nil {
			return "refused after a question: " + err.Error()
		}
		all += " | " + summary(table)
	}
	return all
}

func readingsOf(pasted string) string {
	return readings(func(o Options) (Table, error) { return ReadTable([]byte(pasted), o) })
}

func TestSamplesOfTwoMatrices(t *testing.T) {
	exceptions := map[string]string{
		"bare-matrix.json":        rowMatrix,
		"pandas-index.csv":        "0/1 x Left/Mid/Right " + rowMatrix,
		"web-page.tsv":            "Up/Down x Left/Mid/Right " + bothMatrices,
		"lrsnash-two-columns.txt": "[[1 6] [2 4] [3 3]][[2 0 5] [0 2 3]]",
		"side-by-side.csv":        "asks | [[3 -1 2 1 5 0] [-2 4 0 2 -3 4]] | " + bothMatrices,
		"stacked.txt":             "asks | [[3 5] [4 -1]][[0 6] [1 2]] | [[3 0] [5 1]][[4 -1] [6 2]]",
	}
	for name, data := range samples(t, "pairs") {
		want, excepted := exceptions[name]
		if !excepted {
			want = bothMatrices
		}
		if got := readingsOf(string(data)); got != want {
			t.Errorf("pasting %s: got %s, want %s", name, got, want)
		}
		opened := readings(func(o Options) (Table, error) {
			s, err := Open(name, data, o)
			if err != nil {
				return Table{}, err
			}
			return Table{Payoff: s.Edges[0].Payoff, Reverse: s.Edges[0].Reverse}, nil
		})
		if !strings.HasSuffix(want, opened) {
			t.Errorf("opening %s: got %s, want %s", name, opened, want)
		}
	}
}

// Each of these is the matrix 1 2 / 3 4 and the matrix 5 6 / 7 8, or is near enough to be taken for them.
const (
	twoSquares = "[[1 2] [3 4]][[5 7] [6 8]]"
	namedPair  = "U/D x L/R " + twoSquares
	tall       = "[[1 2] [3 4] [5 6] [7 8]]"
)

var blocks = []struct{ name, text, want string }{
	{"numbered labels", "Player 1\n1 2\n3 4\nPlayer 2\n5 6\n7 8", twoSquares},
	{"MATLAB's display", "A =\n\n  1  2\n  3  4\n\nB =\n\n  5  6\n  7  8\n", twoSquares},
	{"two sheets", "Ann,,\n,L,R\nU,1,2\nD,3,4\n,,\nBo,,\n,L,R\nU,5,6\nD,7,8", namedPair},
	{"repeated headers", ",L,R\nU,1,2\nD,3,4\n,L,R\nU,5,6\nD,7,8", namedPair},
	{"labelled side by side", "Ann,,,,Bo\n,L,R,,,L,R\nU,1,2,,U,5,6\nD,3,4,,D,7,8", namedPair},
	{"printed by pandas", "   L  R\nU  1  2\nD  3  4\n   L  R\nU  5  6\nD  7  8", namedPair},
	{"Markdown", "**Ann**\n\n||L|R|\n|--|--|--|\n|U|1|2|\n|D|3|4|\n\n" +
		"**Bo**\n\n||L|R|\n|--|--|--|\n|U|5|6|\n|D|7|8|", namedPair},
	{"turned, by its names", ",L,R\nU,1,2\nD,3,4\n\n,U,D\nL,5,7\nR,6,8", namedPair},
	{"turned, by its size", "A = [1 2 3]\nB = [4; 5; 6]", "[[1 2 3]][[4] [5] [6]]"},
	{"the column player first", `{"column": [[5, 6], [7, 8]], "row": [[1, 2], [3, 4]]}`, twoSquares},
	{"B first", "B = [5 6; 7 8]; A = [1 2; 3 4];", twoSquares},
	{"a script", "import nashpy\n# 2 by 2\nA = np.array([[1, 2], [3, 4]])  # Ann\n" +
		"B = np.array([[5, 6], [7, 8]], dtype=int)\ng = nashpy.Game(A, B)", twoSquares},
	{"arguments", "Game([[1, 2], [3, 4]], [[5, 6], [7, 8]])", twoSquares},
	{"a tuple", "(array([[1, 2],\n [3, 4]]), array([[5, 6],\n [7, 8]]))", twoSquares},
	{"no labels", "[1 2; 3 4]\n[5 6; 7 8]", twoSquares},
	{"indented JSON", "{\n \"A\": [\n  [1, 2],\n  [3, 4]\n ],\n \"B\": [\n  [5, 6],\n  [7, 8]\n ]\n}\n", twoSquares},
	{"a stack of wider matrices", "[[[3, -1, 2], [-2, 4, 0]], [[1, 5, 0], [2, -3, 4]]]", bothMatrices},
	{"three rows of pairs", "[[[1, 2]], [[3, 4]], [[5, 6]]]", "[[1] [3] [5]][[2 4 6]]"},
	{"cells of pairs in CSV", "[1,5],[2,6]\n[3,7],[4,8]", twoSquares},
	{"rows without their outer brackets", "[1, 2], [3, 4]", "[[1 2] [3 4]]"},
	{"a size line close above", "2 2\n1 2\n3 4\n\n5 6\n7 8", twoSquares},
	{"a first row that looks like a size", "2 2\n1 2\n3 4\n5 6\n7 8", "[[2 2] [1 2] [3 4] [5 6] [7 8]]"},
	{"double spacing", "2 2\n\n1 2\n\n3 4\n\n5 6\n\n7 8", "[[2 2] [1 2] [3 4] [5 6] [7 8]]"},
	{"unequal parts", "1 2\n\n3 4\n5 6\n7 8", tall},
	{"one comment", "1 2\n3 4\n# more\n5 6\n7 8", "asks | " + tall + " | " + twoSquares},
	{"Sage", "[1 2]\n[3 4]\n\n[5 6]\n[7 8]", "asks | " + tall + " | " + twoSquares},
	{"one header", "L,R\n1,2\n3,4\n\n5,6\n7,8", "asks |  x L/R " + tall + " |  x L/R " + twoSquares},
	{"unequal under comments", "# A\n1 2\n# B\n3 4\n5 6\n7 8", "asks | " + tall},
	{"three under comments", "# A\n1\n2\n# B\n3\n4\n# C\n5\n6", "asks | [[1] [2] [3] [4] [5] [6]]"},
	{"costs", "Years in prison\n(1, 5) (2, 6)\n(3, 7) (4, 8)",
		"asks | Years in prison: [[-1 -2] [-3 -4]][[-5 -7] [-6 -8]] | Years in prison: " + twoSquares},
	{"symmetric", "1 2\n3 4\n\nThe game is symmetric.", "asks | [[1 2] [3 4]][[1 2] [3 4]] | [[1 2] [3 4]]"},
	{"split along the diagonal", `<table><tr><td><div style="text-align:right">5</div><div>1</div><td>6<br>2</table>`,
		"asks | [[1 2]][[5] [6]] | [[5 6]][[1] [2]]"},
	{"a repeated name", ",L,R\nU,1,2\nU,3,4\nD,5,6", "asks | U/U/D x L/R [[1 2] [3 4] [5 6]]"},
	{"two payoffs under a name", "  L   R\nU 1 5 2 6\nD 3 7 4 8",
		"asks | U/D x L/L/R/R [[1 5 2 6] [3 7 4 8]] | " + namedPair},
	{"the players by name", "\tBo\n\tL\nU\t(1, 2)\n\nPayoffs: (Bo, Ann)", "asks | U x L [[2]][[1]] | U x L [[1]][[2]]"},
	{"a cell on each line", "L\nR\nU\n1, 5\n2, 6\nD\n3, 7\n4, 8", "refused: line 7, cell 1: each cell seems"},
	{"unequal sizes", "A = [1 2; 3 4]\nB = [5 6 7; 7 8 9]",
		"refused: line 2, cell 1: this matrix is 2×3, but the other player's is 2×2"},
	{"another order", ",L,R\nU,1,2\nD,3,4\n\n,R,L\nU,6,5\nD,8,7",
		"refused: line 5, cell 2: this matrix does not list the actions"},
	{"a blank line inside the first", "A:\n1 2\n\n3 4\n\nB:\n5 6\n7 8", twoSquares},
	{"pandas' index at the end", "L,R,unnamed: 0\n1,2,0\n3,4,1",
		"refused: line 1, cell 3: this column numbers the rows"},
	{"lists side by side", "[1 2 3] [4 5 6]\n[1 2 3] [4 5 6]", "refused: line 1"},
	{"a short row is no label", "  L R\nU 1 2\nM 3\nD 4 5", "refused: line 3"},
	{"a row of words is no header", "Ann,L,R\nU,1,2\nM,x,y\nD,3,4", "refused: line 3"},
	{"a fault in the second", "A:\n1 2\n3 4\n\nB:\n5 6\n7 x", `refused: line 7, cell 2: "x" is not a number`},
	{"a second by formula", "A = [1 2; 3 4]\nB = A'", `refused: line 2: "B = A'" follows the matrix`},
	{"the first transposed", "A = np.array([[1, 2], [3, 4]]).T\nB = np.array([[5, 6], [7, 8]])",
		`refused: line 1: ".T`},
	{"the second negated", "A = [1 2; 3 4]\nB = -[5 6; 7 8]", "refused: line 2"},
	{"changed afterwards", "A = [1 2; 3 4]\nB = [5 6; 7 8]\nB = B'", "refused: line 3"},
	{"a sum in LaTeX", `\begin{pmatrix}1&2\end{pmatrix} + \begin{pmatrix}5&6\end{pmatrix}`,
		"refused: line 1: a factor"},
}

func TestSplitCellsAreAskedAboutAsSuchAndHideNoOtherSign(t *testing.T) {
	page := []byte(`<p>Years in prison<table><tr><td><div style="text-align:right">5</div><div>1</div><td>6<br>2`)
	for options, want := range map[Options]string{{}: "split along their diagonal", {Yes: "swap"}: "costs"} {
		if _, err := ReadTable(page, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("with %v: got %v, want a question about %q", options, err, want)
		}
	}
}
