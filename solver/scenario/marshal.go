package scenario

import (
	"bytes"
	"encoding/json"
	"slices"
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
	w := newWriter(true)
	w.syntax("{").settings(s)
	return w.syntax("}").Bytes()
}

func marshal(s Scenario, compact bool) []byte {
	w := newWriter(compact)
	w.syntax("{\n  \"format\": \"" + formatName + "\",\n  \"version\": ").integer(s.version())
	if s.Title != "" {
		w.syntax(",\n  \"title\": ").text(s.Title)
	}
	if s.Notes != "" {
		w.syntax(",\n  \"notes\": ").text(s.Notes)
	}
	w.syntax(",\n  \"game\": {\n")
	if s.followsRecipe() {
		w.syntax(`    "random": `).recipe(*s.Random)
	} else {
		w.syntax(`    "players": `).lines("    ", len(s.Players), func(i int) { w.player(s.Players[i]) })
		w.syntax(",\n    \"edges\": ").lines("    ", len(s.Edges), func(i int) { w.edge(s.Edges[i]) })
	}
	w.syntax("\n  }")
	if s.Label != "" {
		w.syntax(",\n  \"label\": ").text(s.Label)
	}
	w.syntax(",\n  ").settings(s)
	if len(s.Compare) > 0 {
		w.syntax(",\n  \"compare\": ").lines("  ", len(s.Compare), func(i int) { w.variation(s.Compare[i]) })
	}
	if !s.View.isZero() {
		w.syntax(",\n  \"view\": ").view(s.View)
	}
	return w.syntax("\n}\n").Bytes()
}

// version returns 1 if the first release can open the scenario, and otherwise 2.
func (s Scenario) version() int {
	ownRule := slices.ContainsFunc(s.Players, func(p Player) bool { return p.Rule != "" })
	if ownRule || !s.FollowsPaper() || s.Notes != "" || s.Label != "" || len(s.Compare) > 0 || !s.View.isZero() {
		return 2
	}
	return 1
}

// spelledOut returns the main run's learning, with every field that its version has.
func (s Scenario) spelledOut() Variation {
	l := s.Learning
	v := Variation{Rule: l.Rule, Tau: &l.Tau, Eta: &l.Eta}
	if l.EtaBar != nil {
		v.EtaBar = new(l.etaBarRate())
	}
	if s.version() > 1 {
		v.Order, v.Feedback = &l.Order, &l.Feedback
	}
	return v
}

type writer struct {
	bytes.Buffer
	compact bool
	strings *json.Encoder
}

func newWriter(compact bool) *writer {
	w := &writer{compact: compact}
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

func (w *writer) settings(s Scenario) {
	w.syntax(`"learning": `).learning(s.spelledOut())
	w.syntax(",\n  \"delay\": ").delay(s.Delay)
	w.syntax(",\n  \"seed\": " + strconv.FormatUint(s.Seed, 10))
	w.syntax(",\n  \"rounds\": ").integer(s.Rounds)
	if s.Tolerance != 0 {
		w.syntax(",\n  \"tolerance\": ").float(s.Tolerance)
	}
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
	if p.Rule != "" {
		w.syntax(`, "rule": `).text(string(p.Rule))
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

// objectWriter writes, on one line, an object of which any field may be absent.
type objectWriter struct {
	w      *writer
	fields int
}

func (w *writer) object() *objectWriter { return &objectWriter{w: w.syntax("{")} }

// field writes a field's name, and returns the writer for its value.
func (o *objectWriter) field(name string) *writer {
	if o.fields > 0 {
		o.w.syntax(", ")
	}
	o.fields++
	return o.w.syntax(`"` + name + `": `)
}

// text writes a field, unless it is empty.
func (o *objectWriter) text(name, value string) {
	if value != "" {
		o.field(name).text(value)
	}
}

func (o *objectWriter) end() { o.w.syntax("}") }

func (w *writer) variation(v Variation) {
	o := w.object()
	o.text("label", v.Label)
	if v != (Variation{Label: v.Label, Delay: v.Delay, Seed: v.Seed}) {
		o.field("learning").learning(v)
	}
	if v.Delay != nil {
		o.field("delay").delay(*v.Delay)
	}
	if v.Seed != nil {
		o.field("seed").syntax(strconv.FormatUint(*v.Seed, 10))
	}
	o.end()
}

func (w *writer) learning(v Variation) {
	o := w.object()
	o.text("rule", string(v.Rule))
	if v.Tau != nil {
		o.field("tau").float(*v.Tau)
	}
	if v.Eta != nil {
		o.field("eta").rate(*v.Eta)
	}
	if v.EtaBar != nil {
		o.field("etaBar").rate(*v.EtaBar)
	}
	if v.Order != nil {
		o.text("order", v.Order.String())
	}
	if v.Feedback != nil {
		o.text("feedback", v.Feedback.String())
	}
	o.end()
}

func (w *writer) rate(r Rate) {
	if r.Choice == Given {
		w.float(r.Value)
	} else {
		w.text(string(r.Choice))
	}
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
