package scenario

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strconv"
	"strings"

	"polyplay/solver/delay"
	"polyplay/solver/game"
	"polyplay/solver/internal/number"
)

// Marshal writes a valid scenario as a file that Parse reads back exactly. It
// writes every setting, so that no later change of a default can alter it.
func Marshal(s Scenario) []byte {
	if data := marshal(s, false); len(data) <= MaxFileBytes {
		return data
	}
	return marshal(s, true) // the layout alone must not put a game over the limit
}

// MarshalSettings writes the common settings of the main run as a JSON object on one line, which Merge reads.
func MarshalSettings(s Scenario) []byte {
	w := newWriter(s, true)
	settingsObject.write(w, s)
	return w.Bytes()
}

func marshal(s Scenario, compact bool) []byte {
	return documentObject.writeFields(newWriter(s, compact).syntax("{\n  "), s, ",\n  ").syntax("\n}\n").Bytes()
}

type writer struct {
	bytes.Buffer
	compact bool
	// version is the oldest that can hold the scenario.
	version int
	strings *json.Encoder
}

func newWriter(s Scenario, compact bool) *writer {
	w := &writer{compact: compact, version: documentObject.version(s)}
	w.strings = json.NewEncoder(w)
	w.strings.SetEscapeHTML(false)
	return w
}

// syntax writes punctuation and field names, whose white space is only layout.
func (w *writer) syntax(s string) *writer {
	if !w.compact {
		w.WriteString(s)
		return w
	}
	for part := range strings.FieldsSeq(s) {
		w.WriteString(part)
	}
	return w
}

func (w *writer) text(s string) {
	_ = w.strings.Encode(s) // a string always encodes, and a buffer always takes it
	w.Truncate(w.Len() - len("\n"))
}

func (w *writer) integer(n int) { w.Write(strconv.AppendInt(w.AvailableBuffer(), int64(n), 10)) }

func (w *writer) float(x float64) { w.Write(number.Append(w.AvailableBuffer(), x)) }

func (w *writer) seed(seed uint64) { w.Write(strconv.AppendUint(w.AvailableBuffer(), seed, 10)) }

func (w *writer) texts(texts []string) { writeList(w, texts, w.text) }

func (w *writer) floats(xs []float64) { writeList(w, xs, w.float) }

func writeWord[S ~string](w *writer, word S) { w.text(string(word)) }

func writeList[T string | int | float64](w *writer, items []T, write func(T)) {
	w.syntax("[")
	for i, item := range items {
		if i > 0 {
			w.syntax(", ")
		}
		write(item)
	}
	w.syntax("]")
}

// lines writes a list with an item on each line, in a field of the given indent.
func (w *writer) lines(indent string, count int, write func(index int)) {
	w.syntax("[")
	for i := range count {
		w.syntax("\n  ").syntax(indent)
		write(i)
		if i < count-1 {
			w.syntax(",")
		} else {
			w.syntax("\n").syntax(indent)
		}
	}
	w.syntax("]")
}

func (w *writer) format(Scenario) { w.text(formatName) }

func (w *writer) formatVersion(Scenario) { w.integer(w.version) }

func (w *writer) game(s Scenario) {
	w.syntax("{\n    ")
	if s.followsRecipe() {
		recipeObject.write(w.syntax(`"random": `), *s.Random)
	} else {
		w.syntax(`"players": `).lines("    ", len(s.Players), func(i int) { playerObject.write(w, s.Players[i]) })
		w.syntax(",\n    \"edges\": ").lines("    ", len(s.Edges), func(i int) { w.edge(s.Edges[i]) })
	}
	w.syntax("\n  }")
}

func (w *writer) edge(e game.Edge) {
	w.syntax(`{"from": `).integer(e.From)
	w.syntax(`, "to": `).integer(e.To)
	w.syntax(`, "payoff": `).matrix(e.Payoff)
	if e.Reverse != nil {
		w.syntax(`, "reversePayoff": `).matrix(e.Reverse)
	}
	w.syntax("}")
}

func (w *writer) matrix(m game.Matrix) {
	w.syntax("[")
	for r, row := range m {
		if r > 0 {
			w.syntax(",")
		}
		writeList(w.syntax("\n        "), row, w.float)
	}
	w.syntax("\n      ]")
}

func (w *writer) compare(runs []Variation) {
	w.lines("  ", len(runs), func(i int) { variationObject.write(w, runs[i]) })
}

func (w *writer) rate(r Rate) {
	if r.Choice == Given {
		w.float(r.Value)
	} else {
		w.text(string(r.Choice))
	}
}

func (w *writer) delay(d delay.Spec) {
	w.syntax(`{"kind": `).text(string(cmp.Or(d.Kind, delay.None)))
	if field := delayField(d.Kind); field != "" {
		w.syntax(`, "` + field + `": `)
		if d.Kind == delay.Script {
			writeList(w, d.Pattern, w.integer)
		} else {
			w.float(d.Gamma())
		}
	}
	w.syntax("}")
}
