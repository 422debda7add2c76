package scenario

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"polyplay/solver/internal/text"
)

const (
	layout      = " \t\r\n"
	otherQuotes = "“”„‟‘’‚«»″'"
)

// likelyCause names the slip that most often breaks JSON at the scanner's place, if it is a well-known one. It also
// returns where the slip is, which may be at the end of what went before.
func (s *scanner) likelyCause() (cause string, offset int) {
	before := strings.TrimRight(s.text[:s.offset], layout)
	last, _ := utf8.DecodeLastRuneInString(before)
	found, _ := utf8.DecodeRuneInString(s.text[s.offset:])
	afterValue := !strings.ContainsRune(",:[{", last)
	switch {
	case s.offset == len(s.text):
		return "a closing bracket or quote may be missing", len(before)
	case found == '`':
		return "delete the lines of backticks that came with the pasted text", s.offset
	case strings.ContainsRune(otherQuotes, found):
		return `JSON takes straight double quotes ("), not curly or single ones: use a plain text editor`, s.offset
	case strings.ContainsRune(layout, found):
		return `text must close with a straight quote (") on its own line; write a line break as \n`, s.offset
	case unicode.IsSpace(found) || text.IsInvisible(found):
		return "an invisible character has come in with pasted text: delete it", s.offset
	case last == ',' && (found == '}' || found == ']'):
		return "the last item takes no comma after it", len(before) - 1
	case afterValue && (found == '"' || found == '{' || found == '['):
		return "a comma may be missing before this", len(before) - 1
	case last == '"' && unicode.IsLetter(found):
		return `a quote inside text is written \", or a closing quote is missing before this`, s.offset
	case !afterValue && unicode.IsLetter(found):
		return "words need double quotes around them", s.offset
	case found == '}' || found == ']':
		return "the brackets do not pair up", s.offset
	}
	return "", s.offset
}

// QuoteLine adds to an error about a file the line where it lies. That is the place of broken JSON, or else of the
// path with which the error begins, as far as the file has that path.
//
// Deprecated: only the page needs this.
func QuoteLine(data []byte, err error) error {
	source, undecoded := text.Decode(data, MaxFileBytes)
	if err == nil || undecoded != nil {
		return err
	}
	var offset int
	if broken, ok := errors.AsType[*syntaxError](err); ok {
		offset = broken.offset
	} else {
		path, _, _ := strings.Cut(err.Error(), ": ")
		if offset = placeOf(source, path); offset == 0 {
			return err
		}
	}
	line, _ := text.Position(source, offset)
	return fmt.Errorf("%w. Line %d reads ‹%s›", err, line, around(source, offset))
}

var errFound = errors.New("found")

// placeOf returns the offset of the value at a path, or of the last one on the way to it. It is 0 if there is none.
func placeOf(source, path string) (offset int) {
	s := &scanner{text: source}
	for step := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '.' || r == '[' || r == ']' }) {
		passOver := func(name string) error {
			if strings.EqualFold(name, step) {
				return errFound
			}
			return s.skip(0)
		}
		var err error
		if index := -1; s.peek() == '[' {
			err = s.list(func(int) error { index++; return nil }, func() error { return passOver(strconv.Itoa(index)) })
		} else {
			err = s.members(passOver)
		}
		if !errors.Is(err, errFound) {
			break
		}
		s.peek()
		offset = s.offset
	}
	return offset
}

// around returns the line at an offset, or as much of a long one as lies near it.
func around(source string, offset int) string {
	const reach = 60
	start := strings.LastIndexAny(source[:offset], "\r\n") + 1
	end := offset + strings.IndexAny(source[offset:min(len(source), offset+reach+1)]+"\n", "\r\n")
	quoted := strings.TrimSpace(strings.ToValidUTF8(source[max(start, offset-reach):end], ""))
	if strings.TrimSpace(source[start:max(start, offset-reach)]) != "" {
		quoted = "…" + quoted
	}
	if end > offset+reach {
		quoted += "…"
	}
	return quoted
}
