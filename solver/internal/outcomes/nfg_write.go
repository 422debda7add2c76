package outcomes

import (
	"fmt"
	"slices"
	"strings"

	"polyplay/solver/internal/limit"
	"polyplay/solver/scenario"
)

// WriteNFG writes the flat body, with an outcome on each line.
func WriteNFG(s scenario.Scenario) ([]byte, error) {
	o, err := listOutcomes(s)
	if err != nil {
		return nil, err
	}
	out := []byte("NFG 1 R " + gambitLabel(s.Title, limit.Title) + " {")
	for _, p := range s.Players {
		out = append(out, " "+gambitLabel(p.Name, limit.Name)...)
	}
	out = append(out, " }\n\n{\n"...)
	for _, p := range s.Players {
		out = append(out, '{')
		for _, action := range p.Actions {
			out = append(out, " "+gambitLabel(action, limit.Name)...)
		}
		out = append(out, " }\n"...)
	}
	out = append(out, "}\n\"\"\n\n"...)
	for at := range o.count {
		for i, payoffs := range o.payoffs {
			if out, err = appendPayoff(out, payoffs[at], i == len(o.payoffs)-1); err != nil {
				return nil, err
			}
		}
	}
	return out, nil
}

// Each character of accented has its nearest in ASCII at the same place in unaccented.
var accented = []rune("ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝŠŽČŁàáâãäåçèéêëìíîïñòóôõöøùúûüýÿšžčł‘’“”–—−×")

const unaccented = `AAAAAACEEEEIIIINOOOOOOUUUUYSZCLaaaaaaceeeeiiiinoooooouuuuyyszcl''""---x`

// gambitLabel quotes a name as Gambit 16 takes it: printable ASCII with single
// spaces inside. A backslash becomes a slash, since Gambit cannot escape one.
func gambitLabel(name string, most int) string {
	var ascii strings.Builder
	for _, r := range strings.Join(strings.Fields(name), " ") {
		switch {
		case r == '\\':
			ascii.WriteByte('/')
		case r >= ' ' && r <= '~':
			ascii.WriteRune(r)
		case slices.Contains(accented, r):
			ascii.WriteByte(unaccented[slices.Index(accented, r)])
		default:
			fmt.Fprintf(&ascii, "<U+%04X>", r)
		}
	}
	label := strings.TrimSpace(ascii.String()[:min(ascii.Len(), most)])
	return `"` + strings.ReplaceAll(label, `"`, `\"`) + `"`
}
