package outcomes

import (
	"errors"
	"fmt"
	"strings"

	"polyplay/solver/internal/limit"
	"polyplay/solver/internal/number"
	"polyplay/solver/internal/text"
	"polyplay/solver/wording"
)

// lexer reads the words, numbers and strings of .nfg and .gam files.
type lexer struct {
	text   string
	offset int
	// skim has payoff check numbers without converting them. A first pass
	// does so, which refuses a large file quickly and before anything is stored.
	skim bool
}

// fault places an error at the lexer's position.
func (l *lexer) fault(err error) error {
	line, column := text.Position(l.text, l.offset)
	return fmt.Errorf("line %d, column %d: %w", line, column, err)
}

func (l *lexer) expected(what string) error {
	if l.atEnd() {
		return l.fault(errors.New("the file is cut short; expected " + what))
	}
	found := l.text[l.offset:min(len(l.text), l.offset+100)]
	if end := strings.IndexAny(found, " \t\r\n"); end > 0 {
		found = found[:end]
	}
	return l.fault(fmt.Errorf("expected %s, but found %s", what, text.Quote(found)))
}

const noBreakSpace = "\u00a0"

// peek skips white space and returns the next byte, or 0 at the end.
func (l *lexer) peek() byte {
	source := l.text
	for i := l.offset; i < len(source); i++ {
		switch c := source[i]; {
		case c == ' ' || c-'\t' <= '\r'-'\t':
		case c == noBreakSpace[0] && strings.HasPrefix(source[i:], noBreakSpace):
			i++
		default:
			l.offset = i
			return c
		}
	}
	l.offset = len(source)
	return 0
}

func (l *lexer) atEnd() bool { return l.peek() == 0 && l.offset == len(l.text) }

func (l *lexer) take(c byte) bool {
	if l.peek() != c {
		return false
	}
	l.offset++
	return true
}

func endsWord(c byte) bool {
	return c <= ' ' || c == ',' || c == '{' || c == '}' || c == '"' || c == noBreakSpace[0]
}

// word returns the next run of characters, without moving past it.
func (l *lexer) word() string {
	l.peek()
	rest := l.text[l.offset:min(len(l.text), l.offset+number.MaxLength+1)]
	for i := range len(rest) {
		if endsWord(rest[i]) {
			return rest[:i]
		}
	}
	return rest
}

// whole reads a whole number. One too large for any limit stays so, without overflowing.
func (l *lexer) whole(what string, least int, check func(int) error) (int, error) {
	word, value := l.word(), 0
	for i := range len(word) {
		if !text.IsDigit(word[i]) {
			return 0, l.expected(what)
		}
		value = min(value*10+int(word[i]-'0'), 1e8)
	}
	if word == "" || value < least || len(word) > number.MaxLength {
		return 0, l.expected(what)
	}
	if err := check(value); err != nil {
		return 0, l.fault(err)
	}
	l.offset += len(word)
	return value, nil
}

func (l *lexer) payoff() (float64, error) {
	if l.skim && l.skipSmall() {
		return 0, nil
	}
	word := l.word()
	if word == "" {
		return 0, l.expected("a payoff")
	}
	x, err := number.Parse(word, number.Point)
	if err == nil {
		err = limit.CheckPayoff(x)
	}
	if err != nil {
		return 0, l.fault(err)
	}
	l.offset += len(word)
	return x, nil
}

// skipSmall moves past a decimal or fraction that is plainly within the limit.
func (l *lexer) skipSmall() bool {
	l.peek()
	rest := l.text[l.offset:min(len(l.text), l.offset+number.MaxLength)]
	end, order := number.Decimal(rest)
	if end > 0 && end+1 < len(rest) && rest[end] == '/' && rest[end+1]-'1' < 9 {
		for end++; end < len(rest) && text.IsDigit(rest[end]); {
			end++
		}
	}
	if end == 0 || order > limit.PayoffDigits || end == len(rest) || !endsWord(rest[end]) {
		return false
	}
	l.offset += end
	return true
}

// payoffs reads a list of count payoffs that ends the file. Skimming, it stores none.
func (l *lexer) payoffs(count int, store func(index int, x float64)) error {
	for i := range count {
		if l.skim && l.skipSmall() {
			continue
		}
		if l.atEnd() {
			return l.fault(fmt.Errorf("the file ends after %s, but the game needs %d",
				wording.Plural(i, "payoff"), count))
		}
		x, err := l.payoff()
		if err != nil {
			return err
		}
		if !l.skim {
			store(i, x)
		}
	}
	if !l.atEnd() {
		return l.expected("the end of the file after the game's " + wording.Plural(count, "payoff"))
	}
	return nil
}

// quoted returns a string as it is written, in which \" is the only escape.
func (l *lexer) quoted(what string) (string, error) {
	if l.peek() != '"' {
		return "", l.expected(what + " in double quotes")
	}
	source := l.text
	for i := l.offset + 1; i < len(source); i++ {
		if source[i] == '"' && source[i-1] != '\\' {
			written := source[l.offset+1 : i]
			l.offset = i + 1
			return written, nil
		}
	}
	return "", l.fault(errors.New("this quote is never closed"))
}

var unescaper = strings.NewReplacer(`\"`, `"`, "\r\n", "\n", "\r", "\n")

// label reads a name of at most most characters.
func (l *lexer) label(what string, most int) (string, error) {
	written, err := l.quoted(what)
	if err != nil {
		return "", err
	}
	if len(written) <= 4*most { // beyond that it is too long, with escapes or without
		written = unescaper.Replace(written)
	}
	if err := limit.CheckText(written, most); err != nil {
		return "", l.fault(fmt.Errorf("%s has %w", what, err))
	}
	return strings.Clone(written), nil
}

func (l *lexer) actionCount() (int, error) {
	return l.whole("a number of actions, at least 1", 1, limit.CheckActions)
}

// skimmer returns a lexer that skims from here, and leaves l where it is.
func (l *lexer) skimmer() *lexer { return &lexer{text: l.text, offset: l.offset, skim: true} }
