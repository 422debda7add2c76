package game

// Graph names a family of interaction graphs.
type Graph string

// The graphs that Random can generate.
const (
	Complete Graph = "complete"
	Ring     Graph = "ring"
	Path     Graph = "path"
	Star     Graph = "star"
	Grid     Graph = "grid"
	Tree     Graph = "tree"
	Regular  Graph = "regular"
)

// Random is the recipe for a pairwise zero-sum game with payoffs uniform on
// [−1, 1]. A recipe gives the same game on every platform, in every release.
type Random struct {
	Graph   Graph
	Players int
	Actions int
	// Degree is each player's number of edges in a Regular graph.
	Degree int
	Seed   uint64
}
