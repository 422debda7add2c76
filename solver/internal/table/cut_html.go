package table

import (
	"slices"
	"strconv"
	"strings"

	"polyplay/solver/internal/markup"
	"polyplay/solver/internal/text"
)

var unseenStyle = text.Pattern(`display: *none|mso-list: *Ignore`)

func isUnseen(tag markup.Tag) bool {
	return slices.Contains([]string{"style", "script", "title", "template", "annotation"}, tag.Name) ||
		(tag.Name == "span" || tag.Name == "div") &&
			(tag.Attribute("aria-hidden") == "true" || unseenStyle().MatchString(tag.Attribute("style")))
}

// htmlReader cuts the tables of a web page, a document or a spreadsheet. A merged cell has its text in its first place.
type htmlReader struct {
	*builder
	// content is the text of the open cell, or else what has come since the last one.
	content []byte
	inCell  bool
	// diagonal marks an open cell that is split along its diagonal, and anyDiagonal a table with such a pair.
	diagonal, anyDiagonal bool
	// below holds, for each column, the last row that a merged cell covers.
	below         [maxLines]int
	line, columns int
}

func (b *builder) cutHTML(source string) {
	b.separator = '\t'
	r := htmlReader{builder: b}
	// unseen is the name of the hidden element that was last opened, and unseenDepth counts those of its name within.
	depth, unseen, unseenDepth := 0, "", 0
	for tag := range markup.Tags(source) {
		step := 1
		if tag.End {
			step = -1
		}
		if unseenDepth == 0 && !tag.End && isUnseen(tag) {
			unseen = tag.Name
		}
		if tag.Name == unseen && (unseenDepth > 0 || isUnseen(tag) && !tag.End) {
			unseenDepth += step
		}
		if !b.step(r.line) {
			return
		}
		if unseenDepth > 0 {
			continue
		}
		// A table within a cell is only more lines of that cell.
		if outer := depth <= 1; tag.Name == "table" {
			depth = max(0, depth+step)
			r.take(tag, outer && depth <= 1)
		} else {
			r.take(tag, outer)
		}
	}
	r.endCell()
	r.endRow()
	b.around += string(r.content)
	b.Swapped = r.anyDiagonal && b.asker.Suspect("swap",
		"the cells are split along their diagonal. Is the payoff at the upper right the column player's?",
		"The column player's", "The row player's")
}

// take follows a tag, and adds the text after it. Only a tag of the outermost table starts a row or a cell.
func (r *htmlReader) take(tag markup.Tag, outer bool) {
	switch isCell := tag.Name == "td" || tag.Name == "th" || tag.Name == "caption"; {
	case outer && (tag.Name == "table" || tag.Name == "tr" || tag.Name == "caption") && !tag.End:
		r.endCell()
		if r.endRow(); tag.Name == "table" {
			r.next.opens, r.next.label, r.around = true, string(r.content), r.around+string(r.content)+"\n"
			clear(r.below[:])
			r.seen += maxLines // so that a file of empty tables is refused as soon
		}
		r.next.afterBlank, r.inCell, r.content, r.columns = false, isCell, nil, 1
		r.line++
	case outer && (isCell || tag.Name == "table"):
		if r.endCell(); !tag.End {
			r.startCell(tag)
		}
	case isCell || slices.Contains([]string{"br", "p", "div", "li"}, tag.Name):
		// A cell that is split along its diagonal starts with its upper right, which is the column player's.
		r.diagonal = r.diagonal || r.inCell && tag.Name == "div" && text.Trim(string(r.content)) == "" &&
			strings.Contains(tag.Attribute("style"), "right")
		r.content = append(r.content, '\n')
	}
	s := strings.ReplaceAll(tag.Text(), "\n", " ")
	if last := len(r.content) - 1; last >= 0 && text.IsDigit(r.content[last]) && s != "" && text.IsDigit(s[0]) {
		r.content = append(r.content, '^') // a power, a footnote or a fraction, and not more digits
	}
	r.content = append(r.content, text.Head(s, max(0, 2*maxCellBytes-len(r.content)))...)
}

func (r *htmlReader) startCell(tag markup.Tag) {
	span := func(name string) int {
		count, _ := strconv.Atoi(tag.Attribute(name))
		return max(1, min(count, maxLines))
	}
	column := len(r.row) + r.empty
	for ; column < maxLines && r.below[column] >= r.line; column++ {
		r.empty, r.seen = r.empty+1, r.seen+1
	}
	r.seen += span("colspan") - 1
	r.inCell, r.content, r.columns = true, r.content[:0], span("colspan")
	for c, last := column, r.line+span("rowspan")-1; c < min(column+r.columns, maxLines); c++ {
		r.below[c] = last
	}
}

func (r *htmlReader) endCell() {
	if !r.inCell {
		return
	}
	lines := strings.Split(string(r.content), "\n")
	for i, line := range lines {
		lines[i] = text.Trim(strings.Join(strings.Fields(line), " "))
	}
	cell := strings.Join(filled(lines), "\n")
	if !isPayoff(cell) {
		cell = strings.ReplaceAll(cell, "\n", " ")
	} else if r.diagonal && strings.Contains(cell, "\n") {
		r.anyDiagonal = true
	}
	r.add(r.line, cell)
	r.empty, r.inCell, r.diagonal, r.content = r.empty+r.columns-1, false, false, r.content[:0]
}
