package format

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"polyplay/solver/internal/network"
	"polyplay/solver/internal/table"
	"polyplay/solver/internal/text"
)

// asciiHead returns the start of a file without what is not ASCII. That leaves
// the telling characters of any encoding.
func asciiHead(data []byte) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if r == 0 || r > unicode.MaxASCII {
			return -1
		}
		return r
	}, string(data[:min(len(data), 4096)])))
}

// kindOf returns the extension that fits a file's content, or else its own.
func kindOf(name string, data []byte) string {
	head := asciiHead(data)
	rest, object := strings.CutPrefix(head, "{")
	switch {
	case object && strings.HasPrefix(strings.TrimSpace(rest), `"`):
		return ".json"
	case isNFG(head):
		return ".nfg"
	}
	return extension(name)
}

func isNFG(head string) bool {
	words := strings.Fields(head)
	return len(words) > 2 && words[0] == "NFG" && (words[2] == "R" || words[2] == "D")
}

var (
	scenarioField = text.Pattern(`"format"\s*:\s*"polyplay|"(game|players)"[\s\S]*"(learning|rounds|delay|seed)"|` +
		`"(learning|rounds|delay|seed)"[\s\S]*"game"|"game"\s*:\s*\{`)
	// A scenario opens another object before any list.
	matricesFirst = text.Pattern(`^\{?[^\[{]*\[\s*\[`)
)

// holdsOtherJSON tells [[1, 2]], {"A": [[1, 2]]} and a network from a scenario that has a fault.
func holdsOtherJSON(data []byte) bool {
	head := asciiHead(data)
	_, evidence := network.Recognise(head)
	return !scenarioField().MatchString(head) && (matricesFirst().MatchString(head) || evidence == network.Certain)
}

const saveAsTable = "save its payoffs as CSV, or copy them and paste them"

// foreignFormats lists the binary files that people may try to open, by the bytes that each starts with.
var foreignFormats = []struct {
	start, name, remedy string
}{
	{"\x93NUMPY", "a NumPy array (.npy)", "save it with numpy.savetxt, or print it and paste it"},
	{"MATLAB 5.0 MAT", "a MATLAB file (.mat)", "save the matrix with writematrix"},
	{"MATLAB 7.3 MAT", "a MATLAB file (.mat)", "save the matrix with writematrix"},
	{"\x89HDF", "an HDF5 file", saveAsTable},
	{"PAR1\x15", "a Parquet file", saveAsTable},
	{"\x80\x04\x95", "a Python pickle", saveAsTable},
	{"\x80\x05\x95", "a Python pickle", saveAsTable},
	{"%PDF-", "a PDF", "copy the table and paste it"},
	{"\x89PNG", "a picture", "type its payoffs in"},
	{"\xff\xd8\xff", "a picture", "type its payoffs in"},
}

// foreignTexts is foreignFormats for text, in which a pattern shows the format.
var foreignTexts = []struct {
	pattern      func() *regexp.Regexp
	name, remedy string
}{
	{text.Pattern(`^EFG\s+\S+\s+[RD]\s`), "a game tree (.efg)", "export its strategic form from Gambit as .nfg"},
	{text.Pattern(`^#B?AGG\b`), "an action-graph game", "export it from Gambit as .nfg"},
	{text.Pattern(`(?s)^<(.*<)?gambit:`), "a Gambit workbook (.gbt)", "export it from Gambit as .nfg"},
	{text.Pattern(`(?is)^<(.*<)?(!doctype html|html)`), "a web page",
		"open it in a browser, then copy the table and paste it"},
	{text.Pattern(`(?s)^<(\?xml|\w+[^<>]*>\s*<)`), "XML", saveAsTable},
}

// refuseForeign names a format that is not read here, and says what to do instead.
func refuseForeign(data []byte) error {
	const refusal = "this is %s, which Polyplay does not read: %s"
	for _, f := range foreignFormats {
		if bytes.HasPrefix(data, []byte(f.start)) {
			return fmt.Errorf(refusal, f.name, f.remedy)
		}
	}
	head := asciiHead(data)
	for _, f := range foreignTexts {
		if f.pattern().MatchString(head) && !isReadMarkup(data) {
			return fmt.Errorf(refusal, f.name, f.remedy)
		}
	}
	return nil
}

// isReadMarkup recognises HTML with a table in it, and networks in XML.
func isReadMarkup(data []byte) bool {
	source, _ := Text(data)
	_, evidence := network.Recognise(source)
	return evidence == network.Certain || table.IsHTML(source)
}
