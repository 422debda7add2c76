// Package markup cuts HTML and XML into tags and text. It builds no tree, and loads and runs nothing, not even a
// declared entity. It stands in for encoding/xml and x/net/html, which would not fit in the page's download.
package markup

import (
	"html"
	"iter"
	"strings"

	"polyplay/solver/internal/text"
)

// Tag is a start or an end, with the text that follows it. An empty element, <a/>, comes as a start and an end.
type Tag struct {
	// Name is in lower case, without a prefix. It is empty for a comment or a declaration.
	Name string
	End  bool
	// Offset is the tag's place in the source.
	Offset           int
	attributes, text string
}

const space = " \t\r\n"

// Text returns the text up to the next tag.
func (t Tag) Text() string { return html.UnescapeString(t.text) }

// Attribute returns the value of an attribute, or "".
func (t Tag) Attribute(name string) string {
	for rest := t.attributes; rest != ""; {
		key, value, _ := strings.Cut(rest, "=")
		key = strings.TrimRight(key, space)
		if value = strings.TrimLeft(value, space); value == "" {
			break
		}
		if quote := value[:1]; quote == `"` || quote == "'" {
			value, rest, _ = strings.Cut(value[1:], quote)
		} else if end := strings.IndexAny(value, space); end >= 0 {
			value, rest = value[:end], value[end:]
		} else {
			rest = ""
		}
		if strings.EqualFold(key[strings.LastIndexAny(key, space)+1:], name) {
			return html.UnescapeString(value)
		}
	}
	return ""
}

// Tags yields the tags in order. It stops at one that is cut short.
func Tags(source string) iter.Seq[Tag] {
	return func(yield func(Tag) bool) {
		for rest := source[textLength(source):]; rest != ""; {
			tag, after, whole := cutTag(rest)
			if !whole {
				return
			}
			tag.Offset = len(source) - len(rest)
			if strings.HasSuffix(tag.attributes, "/") {
				if !yield(tag) {
					return
				}
				tag.End = true
			}
			end := textLength(after)
			tag.text, rest = tag.text+after[:end], after[end:]
			if !yield(tag) {
				return
			}
		}
	}
}

// textLength finds the next tag. The < of "a < b" opens none.
func textLength(s string) int {
	for i := 0; i+1 < len(s); i++ {
		if s[i] == '<' && (text.IsLetter(s[i+1]) || strings.IndexByte("/!?", s[i+1]) >= 0) {
			return i
		}
	}
	return len(s)
}

func cutTag(s string) (tag Tag, rest string, whole bool) {
	if strings.HasPrefix(s, "<!--") {
		_, rest, whole = strings.Cut(s, "-->")
		return tag, rest, whole
	}
	if inside, found := strings.CutPrefix(s, "<![CDATA["); found {
		inside, rest, whole = strings.Cut(inside, "]]>")
		return Tag{text: html.EscapeString(inside)}, rest, whole
	}
	s, tag.End = strings.CutPrefix(s[1:], "/")
	end := 0
	for ; end < len(s) && s[end] != '>'; end++ {
		if (s[end] == '"' || s[end] == '\'') && strings.HasSuffix(strings.TrimRight(s[:end], space), "=") {
			length := strings.IndexByte(s[end+1:], s[end])
			if length < 0 {
				return tag, "", false
			}
			end += length + 1
		}
	}
	if end == len(s) {
		return tag, "", false
	}
	if s[0] != '!' && s[0] != '?' {
		name := s[:strings.IndexAny(s, space+"/>")]
		tag.Name, tag.attributes = strings.ToLower(name[strings.IndexByte(name, ':')+1:]), s[len(name):end]
	}
	return tag, s[end+1:], true
}
