package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

// row is a record cut into cells.
type row struct {
	line  int
	cells []string
}

// list is a list of edges on its way to a network.
type list struct {
	*builder
	rows []row
	// ends are the columns of an edge's two players.
	// headed says that a header or another sign has settled them.
	ends   [2]int
	headed bool
	// numeric marks a list whose ids are numbers.
	numeric bool
}

// readList reads two names on each line, a player and its neighbours on each, or else an adjacency matrix. A name on
// its own is a player without edges.
func (b *builder) readList(source string) error {
	records, err := recordsOf(source)
	if err != nil || records == nil {
		return err
	}
	separator := separatorOf(records)
	if isMatrix, err := b.readMatrix(records, separator); isMatrix {
		return err
	}
	b.Kind, b.directed = "a list of edges", strings.HasSuffix(separator, ">") && separator[0] != '<' || separator == "→"
	l := list{builder: b, ends: [2]int{0, 1}}
	colons, err := l.cut(records, separator)
	if err != nil || len(l.rows) == 0 {
		return err
	}
	inCells, err := l.splitNeighbours()
	if err != nil {
		return err
	}
	if l.findHeader(); !l.headed && nodeHeader().MatchString(strings.Join(l.rows[0].cells, ",")) {
		return errors.New("this is a list of nodes; open the list of edges that goes with it")
	}
	neighbours := colons || inCells || !l.headed && l.listsNeighbours(isArrow(separator))
	for _, r := range l.rows {
		if err := l.take(r.cells, neighbours, isArrow(separator)); err != nil {
			return onLine(r.line, err)
		}
	}
	if len(l.rows) > 2 && len(l.rows[0].cells) > 2 && len(l.Players) == 2 && allBits(l.Players) {
		return errors.New("this looks like an adjacency matrix; " +
			"its names must stand above it and at its left, or nowhere")
	}
	l.noteLoneName()
	// Numbers with commas between them are rather payoffs.
	if !inCells || !l.numeric {
		b.evidence = max(b.evidence, l.weigh(separator))
	}
	return nil
}

// cut fills the rows. It reports whether they are written as "Ann: Bo, Cy".
func (l *list) cut(records []record, separator string) (colons bool, err error) {
	colons = !slices.ContainsFunc(records, func(r record) bool {
		name, _, found := strings.Cut(r.text+" ", ": ")
		return !found || strings.ContainsAny(name, ",;\t{")
	})
	total := 0
	last := text.Trim(records[len(records)-1].text)
	l.numeric = last != "" && text.IsDigit(last[0])
	for _, r := range records {
		line, held := withoutAttributes(r.text)
		if colons {
			line = strings.Replace(line+" ", ": ", separator, 1)
		}
		cells, err := split(line, separator)
		if total += len(cells); total > 8*maxRecords {
			err = limit.CheckEdges(total)
		}
		switch first := cell(cells, 0); {
		case l.numeric && strings.ContainsAny(text.Head(first, 1), "#%") && !isWhole(first[1:]) && len(l.rows) > 0 &&
			!placeholder().MatchString(first):
		case err != nil:
			return false, onLine(r.line, err)
		case len(cells) == 1 && strings.HasSuffix(r.text, "}") && line != r.text,
			len(cells) == 2 && strings.HasPrefix(first, "(") && strings.Contains(first, ",") && number.Is(cells[1]):
			return false, onLine(r.line,
				errors.New("this line has data, but not the two names of an edge: "+saveAsList))
		case len(l.rows) == 1 && columnTypes().MatchString(r.text):
		case len(cells) > 0:
			for i, c := range cells {
				cells[i] = asID(c)
			}
			l.rows, l.weighted = append(l.rows, row{r.line, cells}), l.weighted || held
		}
	}
	return colons, nil
}

// columnTypes matches the line that a data frame may print under its header.
var columnTypes = text.Pattern(`^\s*(<\w+>\s*){2,}$`)

// asID gives one spelling to a number, which a program may write as 1., 1.0 or 1e+00.
func asID(cell string) string {
	if length, _ := number.Decimal(cell); length == len(cell) &&
		(strings.HasSuffix(strings.TrimSuffix(cell, "0"), ".") || strings.Contains(cell, "+")) {
		return number.Format(number.Convert(cell))
	}
	return cell
}

// placeholder matches what programs write for a number that they do not have.
var placeholder = text.Pattern(`^(NaN|nan|NA|N/A|n/a|null|None|-?inf|#.*[!?]|#N/A)$`)

// take adds the edges of one row.
func (l *list) take(cells []string, neighbours, arrows bool) error {
	if !neighbours {
		if extra := len(cells) > 2; extra && arrows {
			return errors.New("this is a chain; write each edge on a line of its own")
		} else if extra && !l.headed && l.Answers["neighbours"] == "" && !number.Is(cells[2]) {
			return cmp.Or(l.checkNames(cells), fmt.Errorf("there are %d names, but an edge joins two", len(cells)))
		}
		l.weighted = l.weighted || len(cells) > l.ends[1]+1 || l.ends[1] > l.ends[0]+1
		if cells = []string{cell(cells, l.ends[0]), cell(cells, l.ends[1])}; cells[1] == "" {
			cells = cells[:1]
		}
	}
	if err := l.checkNames(cells); err != nil {
		return err
	}
	return l.joinAll(cells)
}

// checkNames refuses what is no player's name.
func (l *list) checkNames(cells []string) error {
	for _, name := range cells {
		switch _, known := l.places[name]; {
		case known || isWhole(name):
		case l.numeric && placeholder().MatchString(name):
			return fmt.Errorf("%s stands where a player's number is missing", text.Quote(name))
		case l.evidence != Certain && strings.ContainsAny(name, "{}()[]<>=:;*-") && syntax().MatchString(name):
			return fmt.Errorf("%s looks like a program or a format that Polyplay does not read, not like a name: %s",
				text.Quote(name), saveAsList)
		}
	}
	return nil
}

// syntax matches what no player is called: brackets that are not closed, assignments, keys, tags and arrows.
var syntax = text.Pattern(`[{}=]|[:;]$|^[^(]*\)|\([^)]*$|^[^\[]*\]|\[[^\]]*$|^</|/>$|^<[^>]*$|->|<-|^[-*]$|^- |` +
	`^\w+\[.*\]$`)

// joinAll joins the first of some players to each of the others.
func (b *builder) joinAll(ids []string) error {
	_, err := b.place(ids[0])
	for _, id := range ids[1:] {
		err = cmp.Or(err, b.join(ids[0], id))
	}
	return err
}

// noteLoneName points out a player without edges, since it could be a title or a remark.
func (l *list) noteLoneName() {
	joined := make([]bool, len(l.Players))
	for _, e := range l.Edges {
		joined[e[0]], joined[e[1]] = true, true
	}
	if lone := slices.Index(joined, false); lone >= 0 {
		l.Notes = append(l.Notes, text.Quote(l.Players[lone])+" is a player without edges.")
	}
}

// weigh says whether what was read looks more like a network than like payoffs.
func (l *list) weigh(separator string) Evidence {
	numbers, highest := 0, 0
	for _, name := range l.Players {
		if n, err := strconv.Atoi(name); err == nil && n >= 0 {
			numbers, highest = numbers+1, max(highest, n)
		} else if !strings.ContainsFunc(name, func(r rune) bool { return r > '9' && r != '−' }) {
			return Unlikely
		}
	}
	width, edges := len(l.rows[0].cells), len(l.Edges)
	// A game of two columns has few rows, or else payoffs that are not just 1, 2, 3 and so on.
	numbered := numbers == len(l.Players) && edges > 2*(l.loops+l.repeats)-edges &&
		(edges >= 30 && width <= 3 || edges >= 4 && width == 2 && highest <= numbers && edges >= numbers-1)
	switch {
	case edges > 0 && isArrow(separator) && strings.ContainsAny(separator, ">→↔") || separator == "--" && edges > 1:
		return Certain
	case numbered || numbers == 0 && width <= 3 && edges > 1 && len(l.Players) < 2*edges:
		return Likely
	}
	return Unlikely
}
