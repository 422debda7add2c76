package format_test

import (
	"errors"
	"fmt"

	"polyplay/solver/format"
)

func ExampleOpen() {
	s, err := format.Open("kick.csv", []byte(";Left;Right\nLeft;0,58;0,95\nRight;0,93;0,7\n"), format.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(s.Players[0].Actions, s.Edges[0].Payoff)
	// Output: [Left Right] [[0.58 0.95] [0.93 0.7]]
}

func ExampleReadTable() {
	pasted := []byte("3,3\t0,5\n5,0\t1,1\n")
	_, err := format.ReadTable(pasted, format.Options{})
	if ambiguity, ok := errors.AsType[*format.Ambiguity](err); ok {
		fmt.Println(ambiguity.Question)
		for _, choice := range ambiguity.Choices {
			table, _ := format.ReadTable(pasted, choice.Options)
			fmt.Println(choice.Label+":", table.Payoff)
		}
	}
	// Output:
	// line 1, cell 1: is "3,3" one number, or a payoff for each player?
	// The number 3.3: [[3.3 0.5] [5 1.1]]
	// A payoff for each player: [[3 0] [5 1]]
}
