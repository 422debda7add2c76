package format

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"polyplay/solver/game"
)

func TestEverySampleIsTheSameMatrix(t *testing.T) {
	want := []game.Edge{{From: 0, To: 1, Payoff: game.Matrix{{0, -1, 0.5}, {1.25, 0, -2}}}}
	for path, data := range samples(t, "tables") {
		if s, err := Open(path, data, Options{}); err != nil || !reflect.DeepEqual(s.Edges, want) {
			t.Errorf("opening %s: %v, %v", path, s.Edges, err)
		}
		if table, err := ReadTable(data, Options{}); err != nil || !reflect.DeepEqual(table.Payoff, want[0].Payoff) ||
			table.Reverse != nil || table.Paired != strings.HasSuffix(path, "textbook.tsv") {
			t.Errorf("pasting %s: %v, %v", path, table, err)
		}
	}
}

// summary writes a table as title: rows x columns payoff reverse, without what is absent.
func summary(t Table) string {
	s := fmt.Sprint(t.Payoff)
	if t.Reverse != nil {
		s += fmt.Sprint(t.Reverse)
	}
	if t.RowNames != nil || t.ColumnNames != nil {
		s = strings.Join(t.RowNames, "/") + " x " + strings.Join(t.ColumnNames, "/") + " " + s
	}
	if t.Title != "" {
		s = t.Title + ": " + s
	}
	return s
}

func utf16Of(s string, bigEndian bool) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		if out = append(out, byte(unit), byte(unit>>8)); bigEndian {
			slices.Reverse(out[len(out)-2:])
		}
	}
	return string(out)
}

const (
	square  = "[[1 -2] [3 4]]"
	named   = "U/D x L/R " + square
	dilemma = "[[3 0] [5 1]][[3 0] [5 1]]"
)

var readable = []struct{ name, text, want string }{
	{"one cell", "-1/4\n", "[[-0.25]]"},
	{"one cell with a decimal comma", "0,5\r\n", "[[0.5]]"},
	{"one pair", "(1, 2)", "[[1]][[2]]"},
	{"one row", "1\t2\t3", "[[1 2 3]]"},
	{"one column", "1\n2\n3\n", "[[1] [2] [3]]"},
	{"one named column", "\tL\nU\t1\nD\t2\n", "U/D x L [[1] [2]]"},
	{"old Mac line ends", "1,-2\r3,4\r", square},
	{"doubled line ends", "1,-2\r\r\n3,4\r\r\n", square},
	{"quoted and padded", `"1" , "-2"` + "\n 3 ,\t4", square},
	{"trailing separators", "1,-2,,\n3,4,", square},
	{"declared separator", "sep=;\n1;-2\n3;4", square},
	{"semicolons and decimal commas", "0,5;1,5\n2,5;3,5", "[[0.5 1.5] [2.5 3.5]]"},
	{"quoted decimal commas", `"0,5",1` + "\n2,3", "[[0.5 1] [2 3]]"},
	{"spaces and decimal commas", "0 -1 0,5\n1,25 0 -2", "[[0 -1 0.5] [1.25 0 -2]]"},
	{"thousands shown by a point", "1,000\t0.5\n2\t3", "[[1000 0.5] [2 3]]"},
	{"decimals shown by a comma", "1,125\t0,5\n2\t3", "[[1.125 0.5] [2 3]]"},
	{"grouped", "1.234,5;1 000\n2;3", "[[1234.5 1000] [2 3]]"},
	{"money and shares", "$5\t-€2\n50%\t1 1/2", "[[5 -2] [0.5 1.5]]"},
	{"UTF-16 without a mark", utf16Of("1\t−2\n3\t4", false), square},
	{"big-endian UTF-16", utf16Of("\ufeff\t😀\tR\nU\t1\t-2", true), "U x 😀/R [[1 -2]]"},
	{"Windows-1252", ";\x80;S\xfcd\nU;1;\x962", "U x €/Süd [[1 -2]]"},
	{"UTF-8 with a stray byte", ";Süd;Zo\xeb\nU;1;−2", "U x Süd/Zoë [[1 -2]]"},
	{"a code block", "```csv\n1,-2\n3,4\n```\n", square},
	{"a tab in a name", "U\tp,1,-2\nD,3,4\nE,5,6", "U\tp/D/E x  [[1 -2] [3 4] [5 6]]"},
	{"full-width pairs", "（3，3）\t（0，5）\n(5, 0)\t(1, 1)", dilemma},
	{"both headers", ",L,R\nU,1,-2\nD,3,4", named},
	{"a filled corner", "Ann \\ Bo,L,R\nU,1,-2\nD,3,4", named},
	{"no corner", "\"L\" \"R\"\n\"U\" 1 -2\n\"D\" 3 4", named},
	{"column names", "L,R\n1,-2\n3,4", " x L/R " + square},
	{"row names", "U,1,-2\nD,3,4", "U/D x  " + square},
	{"pandas index", ",L,R\n0,1,-2\n1,3,4", "0/1 x L/R " + square},
	{"numbered columns", ",1,2\nU,1,-2\nD,3,4", "U/D x 1/2 " + square},
	{"title, offset and note", "Game 7; final,,,\n\n,,L,R\n,U,1,-2\n,D,3,4\n\nSource: me", "Game 7; final: " + named},
	{"names of the players", "\t\tBo\t\n\t\tL\tR\nAnn\tU\t1\t-2\n\tD\t3\t4", named},
	{"a name over two lines", ",\"L\nx\",\"R, \"\"y\"\"\"\nU,1,-2", "U x L\nx/R, \"y\" [[1 -2]]"},
	{"comments", "# saved 1 2\n1 -2\n% more\n3 4", square},
	{"printed with a title", "My own game\n   L  R\nU  1 -2\nD  3  4", "My own game: " + named},
	{"printed with spaced names", "       Col 1  Col 2\nRow 1      1     -2\nRow 2      3      4",
		"Row 1/Row 2 x Col 1/Col 2 " + square},
	{"MATLAB's display", "A =\n\n     1    -2\n     3     4\n", "A =: " + square},
	{"printed by pandas", "   L  R\n0  1 -2\n1  3  4", "0/1 x L/R " + square},
	{"printed by R", "     [,1] [,2]\n[1,]    1   -2\n[2,]    3    4", "[1,]/[2,] x [,1]/[,2] " + square},
	{"printed by Julia", "2×2 Matrix{Int64}:\n 1  -2\n 3  4", "2×2 Matrix{Int64}:: " + square},
	{"Markdown", "| | L | R |\n|---|:-:|--:|\n| **U** | 1 | $-2$ |\n| **D** | 3 | 4 |", named},
	{"Markdown pairs", "| | C | D |\n|-|-|--|\n| C | 3, 3 | 0, 5 |\n| D | 5, 0 | 1, 1 |", "C/D x C/D " + dilemma},
	{"pairs in CSV", "(3,3),(0,5)\n(5,0),(1,1)", dilemma},
	{"spaced pairs", "(3, 3) (0, 5)\n(5, 0) (1, 1)", dilemma},
	{"bare pairs with a sign", "1,-1\t0,2\n3,3\t0,0", "[[1 0] [3 0]][[-1 3] [2 0]]"},
	{"pairs with decimal commas", "(0,5; 1)\t(2; 1,5)", "[[0.5 2]][[1] [1.5]]"},
	{"numpy's print", "[[ 1. -2.]\n [ 3.  4.]]", square},
	{"numpy wrapped", "A = np.array([[1,\n -2],\n [3, 4],], dtype=float64)", square},
	{"Python pairs", "[[(3, 3), (0, 5)], [[5, 0], [1, 1]]]", dilemma},
	{"Mathematica", "{{1, -2}, {3, 4}}", square},
	{"Sage", "[ 1 -2]\n[ 3  4]", square},
	{"MATLAB over lines", "A = [1, -2; % first\n     3, 4];", square},
	{"MATLAB without brackets", "1 -2; 3 4", square},
	{"a name over two columns", "\tL\t\tR\t\nU\t1\t-1\t-2\t2\nD\t3\t-3\t4\t-4", named},
	{"the column player under each name first", "\tL\t\tR\n\tP2\tP1\tP2\tP1\nU\t-1\t1\t2\t-2\nD\t-3\t3\t-4\t4", named},
	{"printed outcomes", "   row col  u\n0  U   L    1\n1  U   R   -2\n2  D   L    3\n3  D   R    4", named},
	{"summaries on both sides", "  L R Row min\nU 1 -2 -2\nD 3 4 3\nColumn max 3 4", named},
	{"Word's HTML", `<html><head><style>td { color: red }</style></head><body><!--StartFragment--><table class=MsoTable>
		<tr><td rowspan=2 colspan=2><p>&nbsp;<o:p></o:p></p><td colspan="2"><p>Bo</p><tr><td><p>L</p><td><p>R</p>
		<tr><td rowspan=2>Ann<td>U<td><span style="display:none">9</span>1<td>&minus;2
		<tr><td>D<td>3<td><u>4</u></table>`,
		named},
	{"ruled text", "  L  R\n------\nU 1 -2\nD 3  4", named},
	{"R's write.table", `"L" "R"` + "\n" + `"1" 1 -2` + "\n" + `"2" 3 4`, "1/2 x L/R " + square},
	{"a name for the rows under the header", "col  L  R\nrow      \nU    1 -2\nD    3  4", named},
	{"a title over one column", "My game\nU 1\nD 2", "My game: U/D x  [[1] [2]]"},
	{"a numbered title over one column", "Exercise 2\nU 1\nD 2", "Exercise 2: U/D x  [[1] [2]]"},
	{"a title with a comma", "Game 7, final\n\nAnn\nU,1,-2\nD,3,4", "Game 7, final: U/D x  " + square},
	{"a quoted name over one column", `"L"` + "\n1\n2", " x L [[1] [2]]"},
	{"a numbered name over one column", "P1/P2  Col 1\nU  1\nD  2", "U/D x Col 1 [[1] [2]]"},
	{"an allocation over one column", `"(1,1,1)"` + "\nU,1\nD,2", "U/D x (1,1,1) [[1] [2]]"},
	{"one column of pairs in Markdown", "L\n---|---\n[1, 2]\n[3, 4]", " x L [[1] [3]][[2 4]]"},
	{"a comment with numbers", "# run 1 2\n\tL\nU\t5", "U x L [[5]]"},
	{"two headed matrices of one row", "A =\n,1,2\nU,1,2\nB =\n,1,2\nU,3,4", "U x 1/2 [[1 2]][[3] [4]]"},
	{"two ruled rows", "Ann\n\n| 1 | 2 |\n|--|--|\n\nBo\n\n| 3 | 4 |\n|--|--|", "[[1 2]][[3] [4]]"},
	{"a name of another summary", "U,1,2\nD,3,4\nTotal war,1,2", "U/D/Total war x  [[1 2] [3 4] [1 2]]"},
	{"plans with pairs", "\tPlan A\tPlan B\nCC\t(1,0)\t(0,0)\nCD\t(1,1)\t(0,0)\nDC\t(0,1)\t(0,0)\nDD\t(1,0)\t(1,0)",
		"CC/CD/DC/DD x Plan A/Plan B [[1 0] [1 0] [0 0] [1 1]][[0 1 1 0] [0 0 0 0]]"},
	{"Western signs before letters", ";\x84Ja\x93;\x8akoda\nU;1;-2", "U x „Ja“/Škoda [[1 -2]]"},
	{"halves beside a name like a sum", "U,1,2\nD,3,4\nTotal war,1/2,1/2", "U/D/Total war x  [[1 2] [3 4] [0.5 0.5]]"},
	{"a caption with a comma", "U (1/2,2)\nD (-1,4)\n\nPayoffs: (Row, Column)", "U/D x  [[0.5] [-1]][[2 4]]"},
	{"LaTeX rows", `1 & -2 \\ 3 & 4`, square},
	{"LaTeX numbers", `$A = \begin{bmatrix} -\tfrac14 & 1\frac{1}{2} \\[2pt]
		0{,}5 & \phantom{-}2 \times 10^{-3} \\ \end{bmatrix}$`,
		"[[-0.25 1.5] [0.5 0.002]]"},
	{"LaTeX tabular", `\begin{table}\begin{tabular}{cc|c|c|}
		& \multicolumn{1}{c}{} & \multicolumn{2}{c}{Bo} \\ % a & comment
		& & $C$ & \textbf{D} \\ \cline{3-4}
		\multirow{2}*{Ann} & C & $(3,3)$ & $(0,5)$ \\ \cline{3-4}
		& D & $(5,0)$ & $(1,1)$ \\ \hline
		\end{tabular}\end{table}`, "C/D x C/D " + dilemma},
}

func TestReadTable(t *testing.T) {
	for _, c := range slices.Concat(readable, blocks) {
		got := readingsOf(c.text)
		if got != c.want && (!strings.HasPrefix(c.want, "refused") || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

var unreadable = []struct{ text, want string }{
	{"", "no payoffs"},
	{"hello", `line 1, cell 1: "hello" is not a number`},
	{"1,2\n3,x", `line 2, cell 2: "x" is not a number`},
	{"1,2\nx,4\n5,6", `line 2, cell 1: "x" is not a number`},
	{"1,x\n3,4", `line 1, cell 2: "x" is not a number`},
	{"1.2.3,4-\n5,6", `line 1, cell 1: "1.2.3" is not a number`},
	{"a,b\n\xc1\xe8\xe3\xe8,1", "line 2: this text is in a code page"},
	{"1,000,2,000\n3,000,4,000", "line 1, cell 2: ',' separates the cells here"},
	{"a,b\n0,5,1,5\n2,5,3,5", "line 1, cell 3: the names end here"},
	{"a,b\n1,2,3\n4,5,6", "one name short"},
	{"1-Feb\t2\nApr-03\t4", `line 1, cell 1: "1-Feb" is not a number`},
	{"1x,2,3", `"1x" is not a number`},
	{"NaN,NaN\n3,4", `line 1, cell 1: "NaN" is not a number`},
	{"#N/A,1\n#N/A,4", `line 1, cell 1: "#N/A" is not a number`},
	{"1,2,3\n\n4,,6", "line 3, cell 2: the cell is empty"},
	{"1,2,3\n4,5", "line 2, cell 3: this row has 2 cells, but the one on line 1 has 3"},
	{"1,2\n3,4,5", "line 2, cell 3"},
	{",L,R\nU,1,2\nD,,", "line 3, cell 2"},
	{",L,R\nU,x,y\nD,1,2", `line 2, cell 2: "x" is not a number`},
	{",L,R\nU,1,2\nTotal,1,2", `line 3, cell 1: "Total" looks like a sum`},
	{"1\t(2, 3)\n4\t5", "line 1, cell 2"},
	{"(1, 2)\t3\n(1, 2)\t(4, 5)", `line 1, cell 2: "3" is not a pair`},
	{"(5)\t3\n1\t2", "may mean a loss"},
	{"1,1/0\n3,4", "divides by zero"},
	{"1,-2\n3,2e12", "line 2, cell 2: 2000000000000 is beyond the limit"},
	{"1,\"2\n3,4", "line 1, cell 2: this quote is never closed"},
	{"1 000 2 000\n3 000 4 000", "cannot separate thousands"},
	{"1.0e+03 *\n\n1.5 2\n3 4", `line 1, cell 2: "*"`},
	{"[[1, 2], [3, 4]", "cut short"},
	{"[1 2; 3 4]'", "follows the matrix"},
	{"-[1 2; 3 4]", "line 1"},
	{"[0,5 1,5; 2,5 3,5]", "write decimals with a point"},
	{"[[1, ..., 2], [3, ..., 4]]", "left out"},
	{"[3, 3 0, 5; 5, 0 1, 1]", "put each pair of payoffs in round brackets"},
	{",\x8d\xb6,\x89E\n\x8f\xe3,1,2", "line 1: this text is in a code page"},
	{"a,b\n\x83p\x83X,1", "line 2: this text is in a code page"},
	{"[1,,2]", "a payoff is missing"},
	{`\frac12\begin{pmatrix} 1 & 2 \end{pmatrix}`, "a factor"},
	{`\begin{pmatrix} 1 & 2 \end{pmatrix}^T`, "transpose"},
	{`\begin{pmatrix} 1 & 2 \end{pmatrix}'`, "transpose"},
	{`\begin{pmatrix} 1 & 2 \end{pmatrix} / 2`, "factor"},
	{`\left(\begin{array}{cc} 1 & 2 \end{array}\right) \cdot10`, "factor"},
	{`\begin{pmatrix} 1 & 2 \\ 3 & 4`, "cut short"},
	{"\\begin{pmatrix} 1 & 2 \\\\\n 3 & \\sqrt{2} \\end{pmatrix}", "line 2, cell 2"},
	{"<table><tr><td>10<sup>2</sup><td>1<tr><td>2<td>3<tr><td>2<td>3", `"10^2" is not a number`},
	{"1\t2*3\n3\t4", `"2*3" is not a number`},
	{"a,b,u1,u2\nU,L,1,1\nU,R,1,1\nD,L,1,1", `ends without "D" against "R"`},
	{"     [,1] [,2]\n[1,] 1 2\n[2,] 3 4\n     [,3] [,4]\n[1,] 1 2\n[2,] 3 4", "printed in parts"},
	{"A = np.transpose([[1, 2], [3, 4]])", "paste what is printed"},
	{"PK\x03\x04", "save the sheet as CSV"},
	{strings.Repeat("1,", 1000) + "1", "limit of 1,000 actions"},
	{strings.Repeat("1\n", 5000), "limit of 1,000 actions"},
}

func TestReadTableRefuses(t *testing.T) {
	for _, c := range unreadable {
		if got, err := ReadTable([]byte(c.text), Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.50q: got %.80s, %v; want an error with %q", c.text, summary(got), err, c.want)
		}
	}
}

var ambiguous = []struct {
	text     string
	readings []string
}{
	{"1,000\t2\n3\t4", []string{"[[1 2] [3 4]]", "[[1000 2] [3 4]]"}},
	{"1,000", []string{"[[1]]", "[[1000]]"}},
	{"1.250;2\n3;4", []string{"[[1250 2] [3 4]]", "[[1.25 2] [3 4]]"}},
	{"2.500\t3\n4\t5", []string{"[[2500 3] [4 5]]", "[[2.5 3] [4 5]]"}},
	{"3,3\t0,5\n5,0\t1,1", []string{"[[3.3 0.5] [5 1.1]]", dilemma}},
	{"0,5\n1,25", []string{"[[0 5] [1 25]]", "[[0.5] [1.25]]"}},
	{",0,1\n0,1,-2\n1,3,4", []string{"0/1 x 0/1 " + square}},
	{"Ann\\Bo,10,20\nU,1,-2\nD,3,4", []string{"U/D x 10/20 " + square, "Ann\\Bo/U/D x  [[10 20] [1 -2] [3 4]]"}},
	{"bid,L,R\n1,1,-2\n2,3,4", []string{"1/2 x L/R " + square, " x bid/L/R [[1 1 -2] [2 3 4]]"}},
	{"0,1,2\n5,6,7\n8,9,9", []string{" x 0/1/2 [[5 6 7] [8 9 9]]", "[[0 1 2] [5 6 7] [8 9 9]]"}},
	{",L,R\nProbability,0.4,0.6\nU,1,-2\nD,3,4",
		[]string{named, "Probability/U/D x L/R [[0.4 0.6] [1 -2] [3 4]]"}},
	{",p,L,R\nU,0.5,1,-2\nD,0.5,3,4", []string{named, "U/D x p/L/R [[0.5 1 -2] [0.5 3 4]]"}},
	{",L,R\nU,1,-2\nD,3,4\nAll,4,2", []string{named, "U/D/All x L/R [[1 -2] [3 4] [4 2]]"}},
	{",L,R\nU,1,-2\nD,3,4\nTotal profit,4,2", []string{named, "U/D/Total profit x L/R [[1 -2] [3 4] [4 2]]"}},
	{"$5\t1\t-2\n$9\t3\t4", []string{"$5/$9 x  " + square, "[[5 1 -2] [9 3 4]]"}},
	{"Ann\n1 3 0\n2 5 1\nBo\n1 3 5\n2 0 1", []string{"1/2 x  " + dilemma, "[[1 3 0] [2 5 1]][[1 2] [3 0] [5 1]]"}},
	{"CC (3, 3)\nCD (0, 5)\nDC (5, 0)\nDD (1, 1)",
		[]string{"C/D x C/D " + dilemma, "CC/CD/DC/DD x  [[3] [0] [5] [1]][[3 5 0 1]]"}},
	{"3,0,,3,5\n\n5,1,,0,1", []string{"[[3 0 3 5] [5 1 0 1]]", dilemma}},
	{"| 1 | 2 |\n|--|--|\n# a note\n| 3 | 4 |", []string{" x 1/2 [[3 4]]", "[[1 2] [3 4]]"}},
	{"Up 3, 1\nDown 2, 4", []string{"Up 3/Down 2 x  [[1] [4]]"}},
	{"Ann\nU,1\n,2\nD,3\nBo\nU,4\n,5\nD,6", []string{"U//D x  [[1] [2] [3]][[4 5 6]]"}},
	{"3 0\n5 1\n\n3 5\n0 1", []string{"[[3 0] [5 1] [3 5] [0 1]]", dilemma}},
}

func TestReadTableAsks(t *testing.T) {
	for _, c := range ambiguous {
		_, err := ReadTable([]byte(c.text), Options{})
		want := "asks | " + strings.Join(c.readings, " | ")
		if got := readingsOf(c.text); got != want || !strings.HasPrefix(err.Error(), "line ") {
			t.Errorf("%q: got %s (%v), want %s", c.text, got, err, want)
		}
	}
}

func FuzzReadTable(f *testing.F) {
	addSamples(f, "pasted")
	addSamples(f, "tables")
	for _, c := range slices.Concat(readable, blocks) {
		f.Add([]byte(c.text))
	}
	for _, c := range unreadable {
		f.Add([]byte(c.text[:min(len(c.text), 100)]))
	}
	for _, c := range ambiguous {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var check func(options Options, asked int)
		check = func(options Options, asked int) {
			table, err := ReadTable(data, options)
			if ambiguity, ok := errors.AsType[*Ambiguity](err); ok {
				if asked > 10 || len(ambiguity.Choices) == 0 {
					t.Fatalf("no answer settles %q", ambiguity.Question)
				}
				for _, choice := range ambiguity.Choices {
					check(choice.Options, asked+1)
				}
			} else if err == nil {
				requireRoundTrip(t, table)
			}
		}
		check(Options{}, 0)
	})
}
