package protocol

import (
	"polyplay/solver/experiment"
	"polyplay/wasm/portrait"
)

// Portrait draws a game that has a portrait.Plane, with so many starts along each side of its basins, or with none.
const Portrait Method[int, Picture] = "portrait"

// Picture is all of a portrait that does not depend on where the run starts.
type Picture struct {
	// Rests are the rest points, to which the fates of the basins refer.
	Rests   []experiment.RestMark
	Flow    []portrait.Streamline
	Replies []portrait.Reply
	Basins  portrait.Basins
}
