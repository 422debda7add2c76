package network

import (
	"errors"
	"slices"
	"strings"
	"unicode"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/text"
)

// record is a line of a list or a matrix, or one item of a program's list.
type record struct {
	line int
	text string
}

// maxRecords is room for every edge from both of its ends, and for every player alone.
const maxRecords = 2*limit.Edges + limit.Players

var (
	programStart = text.Pattern(`^\s*([\w.]+ *= *)?((np\.|numpy\.)?array\()?[\[{]\s*[\[(]`)
	brackets     = strings.NewReplacer("(", "", "[", "", ")", "\n", "]", "\n")
)

// recordsOf returns the lines that are neither blank, comments nor rules. A line of lists or tuples gives one for each.
func recordsOf(source string) (records []record, err error) {
	inProgram := programStart().FindStringSubmatch(text.Head(source, headBytes))
	if inProgram != nil {
		opening := len(inProgram[0]) - len(strings.TrimLeft(inProgram[0][len(inProgram[1]):], " \t\r\n"))
		source = strings.TrimSuffix(strings.TrimSpace(source[strings.IndexAny(source[opening:], "[{")+opening+1:]), "}")
	}
	for number, line := range text.Lines(source) {
		if strings.Trim(line, "\t ,;|-:+\u00a0") == "" || isComment(strings.TrimLeft(line, " \t")) {
			continue
		}
		line = strings.TrimRight(strings.ReplaceAll(line, "\u00a0", " "), " ")
		bare := strings.Trim(line, " \t,")
		if inProgram == nil && (bare[0] != '(' && bare[0] != '[' || !isTuple(bare)) {
			records = append(records, record{number, line})
		} else {
			for item := range strings.SplitSeq(brackets.Replace(line), "\n") {
				if item = strings.Trim(item, " \t,"); item != "" && len(records) <= maxRecords {
					records = append(records, record{number, strings.ReplaceAll(item, "'", `"`)})
				}
			}
		}
		if len(records) > maxRecords {
			return nil, onLine(number, limit.CheckEdges(maxRecords))
		}
	}
	return records, nil
}

// isTuple tells (Ann, Bo) from names that are each in brackets.
func isTuple(line string) bool {
	end := strings.IndexAny(line, ")]")
	return end > 0 && strings.Contains(line[:end], ",") && strings.ContainsAny(line[len(line)-1:], ")]") &&
		line[end-1] != ','
}

func isComment(line string) bool {
	return line == "#" || line == "%" || len(line) > 1 && (line[0] == '#' || line[0] == '%') &&
		strings.ContainsAny(line[1:2], " \t#%") || strings.HasPrefix(line, "sep=") || strings.HasPrefix(line, "```") ||
		strings.HasPrefix(line, "// ")
}

// separators lists what may stand between names. A name may contain those that come later.
var separators = []string{"\t", "|", "<->", "-->", "->", "--", "→", "↔", "—", "–", ";", ",", " - "}

func isArrow(separator string) bool { return len(separator) > 1 }

// separatorOf returns the separator that is on the most lines, or else a space.
func separatorOf(records []record) string {
	counts, spaced := make([]int, len(separators)), 0
	records = records[:min(len(records), 1000)]
	for _, r := range records {
		line, _ := withoutAttributes(strings.TrimSpace(text.Head(r.text, 1000)))
		parts := strings.Split(line, `"`)
		for i := 1; i < len(parts); i += 2 {
			parts[i] = "name"
		}
		line = strings.Join(parts, "")
		found := false
		for i, separator := range separators {
			if strings.Contains(line, separator) {
				counts[i], found = counts[i]+1, true
			}
		}
		if !found && strings.Contains(line, " ") {
			spaced++
		}
	}
	// A title or a weight may have a comma, where only spaces part the names.
	if most := slices.Max(counts); most > 0 &&
		(most > 1 || spaced < 3 || !isWhole(cell(strings.Fields(records[1].text), 0))) {
		return separators[slices.Index(counts, most)]
	}
	return " "
}

// withoutAttributes removes what networkx writes in braces after an edge, and reports whether they held anything.
func withoutAttributes(line string) (rest string, held bool) {
	start := strings.IndexByte(line, '{')
	if start < 1 || !strings.HasSuffix(line, "}") || !strings.ContainsAny(line[start-1:start], " \t,;") {
		return line, false
	}
	return line[:start], line[start:] != "{}"
}

// split cuts a line into cells without their quotes, and without empty ones at the end.
func split(line, separator string) (cells []string, err error) {
	switch {
	case separator == " ":
		line = strings.ReplaceAll(line, "\t", " ")
	case separator == "|":
		line = strings.TrimPrefix(strings.TrimSpace(line), "|")
	case isArrow(separator):
		line = strings.TrimSuffix(line, ";") // as Graphviz ends each edge
	}
	for line != "" {
		line = strings.TrimLeft(line, " ")
		quoted := text.QuotedLength(line)
		c, rest, _ := strings.Cut(line[quoted:], separator)
		if quoted > 0 && strings.TrimSpace(c) == "" {
			c = text.UnquoteCell(line[:quoted])
		} else if strings.HasPrefix(line, `"`) {
			return nil, errors.New("a quoted name must end at its closing quote")
		}
		line = rest
		if len(cells) > limit.Players {
			return nil, limit.CheckPlayers(len(cells))
		}
		cells = append(cells, strings.TrimFunc(c, func(r rune) bool {
			return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r)
		}))
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells, nil
}

func cell(cells []string, index int) string {
	if index >= len(cells) {
		return ""
	}
	return cells[index]
}

func isWhole(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }
