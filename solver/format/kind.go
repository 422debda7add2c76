package format

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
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
	case isGambit(head, "NFG"):
		return ".nfg"
	case refuseForeign(data) != nil:
		return ""
	}
	return extension(name)
}

func isGambit(head, kind string) bool {
	words := strings.Fields(head)
	return len(words) > 2 && words[0] == kind && (words[2] == "R" || words[2] == "D")
}

// holdsMatrices tells [[1, 2]] and {"A": [[1, 2]]} from a scenario, which opens another object first.
func holdsMatrices(data []byte) bool {
	head := strings.Replace(strings.Join(strings.Fields(asciiHead(data)), ""), "{", "", 1)
	first := strings.IndexAny(head, "[{")
	return first >= 0 && strings.HasPrefix(head[first:], "[[")
}

const (
	saveAsTable = "save its payoffs as CSV, or copy them and paste them"
	noPayoffs   = "it holds no payoffs; to build a game on its network, paste a list of its edges"
)

// foreignFormats lists what people may try to open, by how each file starts.
// A binary one starts with exactly these bytes.
var foreignFormats = []struct {
	start        string
	binary       bool
	name, remedy string
}{
	{"\x93NUMPY", true, "a NumPy array (.npy)", "save it with numpy.savetxt, or print it and paste it"},
	{"MATLAB 5.0 MAT", true, "a MATLAB file (.mat)", "save the matrix with writematrix"},
	{"MATLAB 7.3 MAT", true, "a MATLAB file (.mat)", "save the matrix with writematrix"},
	{"\x89HDF", true, "an HDF5 file", saveAsTable},
	{"PAR1\x15", true, "a Parquet file", saveAsTable},
	{"\x80\x04\x95", true, "a Python pickle", saveAsTable},
	{"\x80\x05\x95", true, "a Python pickle", saveAsTable},
	{"%PDF-", true, "a PDF", "copy the table and paste it"},
	{"\x89PNG", true, "a picture", "type its payoffs in"},
	{"\xff\xd8\xff", true, "a picture", "type its payoffs in"},
	{"<graphml", false, "GraphML", noPayoffs},
	{"<gexf", false, "GEXF", noPayoffs},
	{"<gambit:", false, "a Gambit workbook (.gbt)", "export it from Gambit as .nfg"},
	{"<!doctype html", false, "a web page", "open it in a browser, then copy the table and paste it"},
	{"<html", false, "a web page", "open it in a browser, then copy the table and paste it"},
	{"<?xml", false, "XML", saveAsTable},
}

// refuseForeign names a format that is not read here, and says what to do instead.
func refuseForeign(data []byte) error {
	const refusal = "this is %s, which Polyplay does not read: %s"
	head := asciiHead(data)
	if isGambit(head, "EFG") {
		return fmt.Errorf(refusal, "a game tree (.efg)", "export its strategic form from Gambit as .nfg")
	}
	head = strings.ToLower(head)
	// The kind of XML shows only after its declaration.
	declared := strings.HasPrefix(head, "<?xml")
	for _, f := range foreignFormats {
		inText := strings.HasPrefix(head, f.start) || declared && strings.Contains(head, f.start)
		if f.binary && bytes.HasPrefix(data, []byte(f.start)) || !f.binary && inText {
			return fmt.Errorf(refusal, f.name, f.remedy)
		}
	}
	return nil
}
