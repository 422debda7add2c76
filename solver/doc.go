// Package solver is the way into Polyplay's library, which solves polymatrix games and plays learning rules on them.
// It declares nothing itself. Most programs need these lines:
//
//	s, err := format.Open("game.csv", data, format.Options{}) // a table, an .nfg or a scenario
//	nash, err := equilibrium.Nash(ctx, s.Game())              // one Nash equilibrium; All lists them
//	qre, err := equilibrium.QRE(ctx, s.Game(), 0.1)           // the quantal response equilibrium at τ = 0.1
//
//	s.Learning.Rule = learn.OMWU2
//	s.Delay = delay.Spec{Kind: delay.Fixed, Rounds: 5}
//	result, err := experiment.NewStudy(s.Game()).Run(ctx, s) // where learning ends, and how far from equilibrium
//
//	data, err = format.Save("game.json", s) // a file that the page opens
//
// The packages, in the order in which a program meets them:
//
//   - [polyplay/solver/scenario] is the document: a game with its names, its learning rule and its delay.
//   - [polyplay/solver/format] opens and saves scenarios, tables, networks and other tools' files.
//   - [polyplay/solver/game] holds the payoffs on the edges, tells a game's class and makes random games.
//   - [polyplay/solver/equilibrium] finds certified equilibria.
//   - [polyplay/solver/experiment] plays a scenario, chooses its rates and judges where play ends.
//   - [polyplay/solver/learn] and [polyplay/solver/delay] play one round at a time.
//   - [polyplay/solver/theory] says what is proven about a run.
//   - [polyplay/solver/wording] writes counts and strategies as the command and the page do.
//
// A name that is deprecated because only the page needs it keeps working, but a new program can do without it.
package solver
