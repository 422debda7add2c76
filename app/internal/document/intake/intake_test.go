package intake

import (
	"fmt"
	"testing"

	"polyplay/solver/format"
)

func want(t *testing.T, in *Intake, payoffs string) {
	t.Helper()
	if got := fmt.Sprint(in.Reading.Table.Payoff, in.Reading.Table.Reverse); got != payoffs {
		t.Errorf("got %s (%v, %v), want %s", got, in.Err, in.Reading.Fault, payoffs)
	}
}

func TestEveryQuestionShowsWithItsLikeliestAnswer(t *testing.T) {
	in := Table(Source{Data: []byte("1,000\t2\n3\t4\n\n5\t6\n7\t8")})
	if len(in.Questions) != 2 || in.Plain() {
		t.Fatalf("the questions are %v", in.Questions)
	}
	want(t, in, "[[1000 2] [3 4]] [[5 7] [6 8]]")
	in.Mend(1, 1, "9")
	in.Answer(in.Questions[1], 0)
	want(t, in, "[[1 2] [3 9]] [[5 7] [6 8]]")
	in.SetRole(Rows, 2, format.Ignored)
	in.SetRole(Rows, 3, format.Payoffs)
	want(t, in, "[[1 2] [3 9] [7 8]] []")
	if in.Questions[0].Chosen != -1 || in.Questions[1].Chosen != 0 {
		t.Errorf("with roles set by hand, the answers are %v", in.Questions)
	}
}

func TestAnAnswerAboutNumbersKeepsTheRolesThatWereSetByHand(t *testing.T) {
	in := Table(Source{Data: []byte("1,000\t2\t7\n3\t4\t8")})
	in.SetRole(Columns, 2, format.Ignored)
	in.Swap()
	in.Answer(in.Questions[0], 0)
	want(t, in, "[[-1 -2] [-3 -4]] []")
}

func TestCorrectionsGoWithTheCellsThatTheyWereMadeTo(t *testing.T) {
	in := Table(Source{Data: []byte("0,5\n1,25"), InCell: true})
	in.SetRole(Columns, 0, format.Names)
	in.Answer(in.Questions[0], 1)
	want(t, in, "[[0.5] [1.25]] []")

	in = Table(Source{Data: []byte("[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]")})
	in.Mend(0, 0, "(9, 9)")
	in.Answer(in.Questions[0], 1)
	want(t, in, "[[1 2] [3 4]] [[5 7] [6 8]]")
}

func TestSwappingAndTransposing(t *testing.T) {
	in := Table(Source{Data: []byte("(1, 2) (3, 4)")})
	in.Swap()
	want(t, in, "[[2 4]] [[1] [3]]")
	in.Transpose()
	want(t, in, "[[1] [3]] [[2 4]]")

	in = Table(Source{Data: []byte("1 0")})
	in.Transpose()
	want(t, in, "[[-1] [0]] []")
	in.Swap()
	want(t, in, "[[1] [0]] []")
}

func TestPlainTextIsUsedWhereTheHTMLReadsWorse(t *testing.T) {
	in := Table(Source{Data: []byte("12\t3"), HTML: []byte("<table><tr><td>1<span>2</span><td>3</table>")})
	want(t, in, "[[12 3]] []")
}

func TestEmptyingARowIsAFault(t *testing.T) {
	in := Table(Source{Data: []byte("x\n1\n2"), InCell: true})
	for row := range 3 {
		in.Mend(row, 0, "")
	}
	if in.Reading.Fault == nil {
		t.Errorf("it reads as %v", in.Reading.Table)
	}
}
