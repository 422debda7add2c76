package table

import (
	"fmt"
	"testing"
)

// Package format tests what whole tables read as. These are the two steps on their own.

func TestEveryDialectIsCutToTheSameGrid(t *testing.T) {
	const want = `[["" "Go left" "R"] ["U" "1" "-2"] ["Go down" "3" "4"]] [1 2 2] [1 2 2]`
	for _, source := range []string{
		",\"Go left\",R\r\nU,1,-2\r\nGo down,3,4",
		"Go left\tR\nU\t1\t-2\nGo down\t3\t4",
		"         Go left   R\nU              1  -2\nGo down        3   4",
		"<table><tr><td><td>Go <b>left</b><td>R<tr><td>U<td>1<td>-2<tr><td>Go down<td>3<td>4</table>",
		`\begin{tabular}{l|rr} & Go~left & $R$ \\ U & 1 & -2 \\ Go down & 3 & 4 \end{tabular}`,
	} {
		g, err := Cut(source, nil, true)
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprintf("%q %v %v", g.Cells, g.Rows, g.Columns); got != want {
			t.Errorf("%q gives %s", source, got)
		}
	}
}

func TestReadGoesByTheRolesAlone(t *testing.T) {
	g, err := Cut("1 2 3 4\n5 6 7 8", nil, true)
	if err != nil {
		t.Fatal(err)
	}
	for want, columns := range map[string][]Role{
		"[] [[1 2 3 4] [5 6 7 8]] [] []":    {Payoffs, Payoffs, Payoffs, Payoffs},
		"[] [[1 3] [5 7]] [[2 6] [4 8]] []": {Payoffs, Second, Payoffs, Second},
		"[1 5] [[2 4] [6 8]] [] [column 3]": {Names, Payoffs, Ignored, Payoffs},
	} {
		g.Columns = columns
		table, _, err := Read(g)
		if got := fmt.Sprint(table.RowNames, table.Payoff, table.Reverse, LeftOut(g)); err != nil || got != want {
			t.Errorf("%v gives %s, %v; want %s", columns, got, err, want)
		}
	}
}
