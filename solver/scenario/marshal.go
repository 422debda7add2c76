package scenario

import (
	"bytes"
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

func marshal(s Scenario, compact bool) []byte {
	w := &writer{compact: compact}
	w.strings = json.NewEncoder(w)
	w.strings.SetEscapeHTML(false)

	w.syntax("{\n  \"format\": \"" + formatName + "\",\n  \"version\": ").integer(version)
	if s.Title != "" {
		w.syntax(",\n  \"title\": ").text(s.Title)
	}
	w.syntax(",\n  \"game\": {\n")
	if s.followsRecipe() {
		w.syntax(`    "random": `).recipe(*s.Random)
	} else {
		w.syntax(`    "players": `).lines(len(s.Players), func(i int) { w.player(s.Players[i]) })
		w.syntax(",\n    \"edges\": ").lines(len(s.Edges), func(i int) { w.edge(s.Edges[i]) })
	}
	w.syntax("\n  },\n  \"learning\": ").learning(s.Learning)
	w.syntax(",\n  \"delay\": ").delay(s.Delay)
	w.syntax(",\n  \"seed\": " + strconv.FormatUint(s.Seed, 10))
	w.syntax(",\n  \"rounds\": ").integer(s.Rounds)
	if s.Tolerance != 0 {
		w.syntax(",\n  \"tolerance\": ").float(s.Tolerance)
	}
	return w.syntax("\n}\n").Bytes()
}

type writer struct {
	bytes.Buffer
	compact bool
	strings *json.Encoder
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

// lines writes a list with an item on each line.
func (w *writer) lines(count int, write func(index int)) {
	w.syntax("[")
	for i := range count {
		w.syntax("\n      ")
		write(i)
		if i < count-1 {
			w.syntax(",")
		} else {
			w.syntax("\n    ")
		}
	}
	w.syntax("]")
}

func (w *writer) recipe(r game.Random) {
	w.syntax(`{"graph": `).text(string(r.Graph))
	w.syntax(`, "players": `).integer(r.Players)
	w.syntax(`, "actions": `).integer(r.Actions)
	if r.Graph == game.Regular {
		w.syntax(`, "degree": `).integer(r.Degree)
	}
	w.syntax(`, "seed": ` + strconv.FormatUint(r.Seed, 10) + "}")
}

func (w *writer) player(p Player) {
	w.syntax(`{"name": `).text(p.Name)
	writeList(w.syntax(`, "actions": `), p.Actions, w.text)
	if p.Position != nil {
		w.syntax(`, "x": `).float(p.Position.X)
		w.syntax(`, "y": `).float(p.Position.Y)
	}
	if p.Start != nil {
		writeList(w.syntax(`, "start": `), p.Start, w.float)
	}
	if p.Eta != 0 {
		w.syntax(`, "eta": `).float(p.Eta)
	}
	if p.Delay != nil {
		w.syntax(`, "delay": `).delay(*p.Delay)
	}
	w.syntax("}")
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

func (w *writer) learning(l Learning) {
	w.syntax(`{"rule": `).text(string(l.Rule))
	w.syntax(`, "tau": `).float(l.Tau)
	if w.syntax(`, "eta": `); l.Eta.Choice == Given {
		w.float(l.Eta.Value)
	} else {
		w.text(string(l.Eta.Choice))
	}
	if l.EtaBar != nil {
		w.syntax(`, "etaBar": `).float(*l.EtaBar)
	}
	w.syntax("}")
}

func (w *writer) delay(d delay.Spec) {
	if d.Kind == "" {
		d.Kind = delay.None
	}
	w.syntax(`{"kind": `).text(string(d.Kind))
	if field := delayField(d.Kind); field != "" {
		w.syntax(`, "` + field + `": `)
		switch d.Kind {
		case delay.Poisson:
			w.float(d.Mean)
		case delay.Script:
			writeList(w, d.Pattern, w.integer)
		default:
			w.integer(d.Rounds)
		}
	}
	w.syntax("}")
}
