package scenario_test

import (
	"fmt"

	"polyplay/solver/scenario"
)

func ExampleParse() {
	s, err := scenario.Parse([]byte(`{"game": {
		"players": [{"name": "Ann", "actions": ["Heads", "Tails"]}, {"name": "Bo", "actions": ["Heads", "Tails"]}],
		"edges": [{"from": 0, "to": 1, "payoff": [[2, -1], [-1, 1]]}]
	}}`))
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Print(string(scenario.Marshal(s)))
	// Output:
	// {
	//   "format": "polyplay",
	//   "version": 1,
	//   "game": {
	//     "players": [
	//       {"name": "Ann", "actions": ["Heads", "Tails"]},
	//       {"name": "Bo", "actions": ["Heads", "Tails"]}
	//     ],
	//     "edges": [
	//       {"from": 0, "to": 1, "payoff": [
	//         [2, -1],
	//         [-1, 1]
	//       ]}
	//     ]
	//   },
	//   "learning": {"rule": "omwu", "tau": 0.1, "eta": "auto"},
	//   "delay": {"kind": "none"},
	//   "seed": 1,
	//   "rounds": 5000
	// }
}

func ExampleParseNumber() {
	for _, typed := range []string{"-1/4", "0,5", "1,000"} {
		fmt.Println(scenario.ParseNumber(typed))
	}
	// Output:
	// -0.25 <nil>
	// 0.5 <nil>
	// 0 "1,000" is ambiguous: write 1000 or 1.000
}
