package scenario

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
)

// scanner pulls JSON values from a text. Unlike encoding/json it reads each
// byte once, and lets its caller count and stop before anything is stored.
type scanner struct {
	text   string
	offset int
}

// syntaxError is broken JSON, which has a place in the text but no path.
type syntaxError struct {
	message string
	// offset is where the mistake most likely is.
	offset int
}

func (e *syntaxError) Error() string { return e.message }

func (s *scanner) broken(cause string) *syntaxError {
	line, column := text.Position(s.text, s.offset)
	return &syntaxError{fmt.Sprintf("line %d, column %d: %s", line, column, cause), s.offset}
}

func (s *scanner) expected(what string) error {
	found, _ := utf8.DecodeRuneInString(s.text[s.offset:])
	message := fmt.Sprintf("expected %s, but found %q", what, found)
	switch {
	case s.offset == len(s.text):
		message = "the text is cut short; expected " + what
	case found == '/' || found == '#':
		return s.broken("JSON has no comments or fractions; expected " + what)
	}
	err, cause := s.broken(message), ""
	if cause, err.offset = s.likelyCause(); cause != "" {
		err.message += "; " + cause
	}
	return err
}

// peek skips white space and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	source := s.text
	for i := s.offset; i < len(source); i++ {
		if c := source[i]; c > ' ' || c != ' ' && c != '\n' && c != '\r' && c != '\t' {
			s.offset = i
			return c
		}
	}
	s.offset = len(source)
	return 0
}

func (s *scanner) take(c byte) bool {
	if (s.offset == len(s.text) || s.text[s.offset] != c) && s.peek() != c {
		return false
	}
	s.offset++
	return true
}

// mismatch refuses the next value, which is not of the wanted type.
func (s *scanner) mismatch(want string) error {
	var found string
	switch c, rest := s.peek(), s.text[s.offset:]; {
	case c == '{':
		found = "an object"
	case c == '[':
		found = "a list"
	case c == '"':
		found = "text in quotes"
	case c-'0' <= 9 || c == '-' && len(rest) > 1 && rest[1]-'0' <= 9:
		found = "a number"
	case strings.HasPrefix(rest, "null"):
		found = "null"
	case strings.HasPrefix(rest, "true"), strings.HasPrefix(rest, "false"):
		found = "true or false"
	case strings.HasPrefix(rest, "NaN"), strings.HasPrefix(strings.TrimPrefix(rest, "-"), "Inf"):
		found = "a value that is not finite"
	default:
		return s.expected(want)
	}
	return fmt.Errorf("expected %s, but found %s", want, found)
}

func (s *scanner) takeWord(word string) bool {
	found := s.peek() == word[0] && strings.HasPrefix(s.text[s.offset:], word)
	if found {
		s.offset += len(word)
	}
	return found
}

// file calls read at the one value of a whole file. Its errors call the file what.
func (s *scanner) file(what string, newest int, read func() error) error {
	if s.peek(); s.offset == len(s.text) {
		return errors.New("the file is empty")
	}
	err := read()
	if s.peek(); err == nil && s.offset < len(s.text) {
		err = s.expected("the end of the file")
	}
	// A newer file may well have fields that this release does not know, so its version is the better error.
	if value, found := topField(s.text, "version"); found {
		if version, bad := value.integer(); bad == nil && version > newest {
			return at("version", checkVersion(what, version, newest))
		}
	}
	return err
}

func checkVersion(what string, version, newest int) error {
	if version <= newest {
		return nil
	}
	return fmt.Errorf("this %s is in version %d, from a newer Polyplay; this release reads up to version %d",
		what, version, newest)
}

// members calls read at the value of each field of an object.
func (s *scanner) members(read func(key string) error) error {
	if !s.take('{') {
		return s.mismatch("an object in { }")
	}
	for first := true; !s.take('}'); first = false {
		if !first && !s.take(',') {
			return s.expected(`"," or "}"`)
		}
		key, err := s.key()
		if err != nil {
			return err
		}
		if err := read(key); err != nil {
			return at(text.Brief(key), err)
		}
	}
	return nil
}

// fieldSet has a bit for each of the fields that an object may have.
type fieldSet uint64

// object calls read at the value of each field, and returns those that were
// there. A field that is null counts as absent.
func (s *scanner) object(fields []string, read func(field string) error) (given fieldSet, err error) {
	var seen fieldSet
	err = s.members(func(key string) error {
		index := slices.Index(fields, key)
		switch {
		case index < 0:
			return text.Among("field", key, fields)
		case seen&(1<<index) != 0:
			return errors.New("given twice")
		}
		if seen |= 1 << index; s.takeWord("null") {
			return nil
		}
		given |= 1 << index
		return read(key)
	})
	return given, err
}

// require refuses an object that lacks one of the first count fields.
func (given fieldSet) require(fields []string, count int) error {
	for i := range count {
		if given&(1<<i) == 0 {
			return at(fields[i], errMissing)
		}
	}
	return nil
}

func (given fieldSet) has(fields []string, field string) bool {
	return given&(1<<slices.Index(fields, field)) != 0
}

func (s *scanner) key() (string, error) {
	if s.peek() != '"' {
		return "", s.expected("a field name in double quotes")
	}
	key, err := s.string(MaxNameLength)
	if err == nil && !s.take(':') {
		err = s.expected(`":"`)
	}
	return key, err
}

// list calls read at each item. Before that, room may refuse the new length.
func (s *scanner) list(room func(length int) error, read func() error) error {
	if !s.take('[') {
		return s.mismatch("a list in [ ]")
	}
	for i := 0; !s.take(']'); i++ {
		if i > 0 && !s.take(',') {
			return s.expected(`"," or "]"`)
		}
		if err := room(i + 1); err != nil {
			return err
		}
		if err := read(); err != nil {
			return atIndex(i, err)
		}
	}
	return nil
}

// readList returns the items of a list, or nil for none.
func readList[T any](s *parser, room func(length int) error, read func(*parser) (T, error)) (items []T, err error) {
	err = s.list(room, func() error {
		item, err := read(s)
		items = append(items, item)
		return err
	})
	return items, err
}

// string reads text of about most characters at the longest. The result may
// share the memory of the whole file.
func (s *scanner) string(most int) (string, error) {
	if !s.take('"') {
		return "", s.mismatch("text in double quotes")
	}
	const longestEscape = len(`\ud83d\ude00`)
	start, escaped := s.offset, false
	source := s.text[:min(len(s.text), start+most*longestEscape+1)]
	for i := start; i < len(source); i++ {
		switch c := source[i]; {
		case c == '"' && !escaped:
			s.offset = i + 1
			return source[start:i], nil
		case c == '"':
			var value string
			if json.Unmarshal([]byte(source[start-1:i+1]), &value) != nil {
				return "", s.broken(`this text has a bad escape; write a backslash as \\`)
			}
			s.offset = i + 1
			return value, nil
		case c == '\\':
			escaped = true
			i++
		case c < ' ':
			s.offset = i
			return "", s.expected("the closing quote")
		}
	}
	if len(source) < len(s.text) {
		return "", limit.CheckText(source[start:], most)
	}
	s.offset = len(s.text)
	return "", s.expected("the closing quote")
}

// decimal reads a number without converting it; its size is below 10^order.
func (s *scanner) decimal() (digits string, order int, err error) {
	s.peek()
	length, order := number.Decimal(s.text[s.offset:min(len(s.text), s.offset+number.MaxLength+1)])
	switch {
	case length == 0:
		return "", 0, s.mismatch("a number")
	case length > number.MaxLength:
		return "", 0, fmt.Errorf("a number longer than the limit of %d characters", number.MaxLength)
	}
	s.offset += length
	return s.text[s.offset-length : s.offset], order, nil
}

// float reads a number. One too large for float64 is infinite, and so beyond
// every limit.
func (s *scanner) float() (float64, error) {
	digits, _, err := s.decimal()
	if err != nil {
		return 0, err
	}
	return number.Convert(digits), nil
}

// integer reads a whole number, which may be written 5000.0 or 1e9.
func (s *scanner) integer() (int, error) {
	x, err := s.float()
	if err == nil && x != math.Trunc(x) {
		err = fmt.Errorf("expected a whole number, but found %s", number.Format(x))
	}
	// Clamped, it still exceeds every limit, and fits an int on every platform.
	return int(max(-math.MaxInt32, min(x, math.MaxInt32))), err
}

func (s *scanner) seed() (uint64, error) {
	digits, _, err := s.decimal()
	if err != nil {
		return 0, err
	}
	if seed, err := strconv.ParseUint(digits, 10, 64); err == nil {
		return seed, nil
	}
	if x := number.Convert(digits); x >= 0 && x < 1<<53 && x == math.Trunc(x) {
		return uint64(x), nil
	}
	return 0, fmt.Errorf("a seed is a whole number from 0 to %d", uint64(math.MaxUint64))
}

// topField returns a scanner at the value of a field of the outermost object,
// whatever else the text holds.
func topField(source, field string) (*scanner, bool) {
	key := `"` + field + `"`
	if !strings.Contains(source, key) {
		return nil, false
	}
	depth := 0
	for i := 0; i < len(source); i++ {
		switch source[i] {
		case '{':
			depth++
		case '}':
			depth--
		case '"':
			if depth == 1 && strings.HasPrefix(source[i:], key) {
				if s := (&scanner{source, i + len(key)}); s.take(':') {
					return s, true
				}
			}
			for i++; i < len(source) && source[i] != '"'; i++ {
				if source[i] == '\\' {
					i++
				}
			}
		}
	}
	return nil, false
}
