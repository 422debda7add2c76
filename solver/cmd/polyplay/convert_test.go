package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// convertText converts a file with the given content onto an existing OUT, and
// returns what OUT then holds.
func convertText(t *testing.T, in, content, out string, flags ...string) (string, error) {
	t.Helper()
	out = writeTemp(t, out, "earlier work")
	failure := convert(newInput("convert"), append([]string{writeTemp(t, in, content), out}, flags...), io.Discard)
	if left, _ := os.ReadDir(filepath.Dir(out)); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
	written, err := os.ReadFile(out)
	if err != nil {
		t.Fatal(err)
	}
	return string(written), failure
}

func TestConvertWritesTheFormatOfTheExtension(t *testing.T) {
	got, err := convertText(t, "pennies.csv", "2,-1\n-1,1\n", "pennies.GAM")
	if want := "2\n2 2\n\n2 -1 -1 1\n-2 1 1 -1\n"; err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestConvertKeepsOutOnFailure(t *testing.T) {
	for _, c := range []struct{ in, content, out, want string }{
		{"a.csv", "1,2\n3,x\n", "b.json", "line 2, cell 2"},
		{"a.csv", "1,2\n3,4\n", "b.xlsx", "no format has the extension"},
		{"a.json", `{"game": {"random": {"players": 10, "actions": 10}}}`, "b.nfg", "limit of 2,000,000 outcomes"},
		{"a.tsv", "1,000\t2\n3\t4\n", "b.json", "-comma decimal (the number 1) or -comma thousands (the number 1000)"},
	} {
		got, err := convertText(t, c.in, c.content, c.out)
		if err == nil || !strings.Contains(err.Error(), c.want) || got != "earlier work" {
			t.Errorf("%q to %s: error %v, want %q; OUT holds %q", c.content, c.out, err, c.want, got)
		}
	}
}

func TestConvertTakesAnAnswer(t *testing.T) {
	got, err := convertText(t, "a.tsv", "1,000\t2\n3\t4\n", "b.tsv", "-comma", "thousands")
	if want := "\ta1\ta2\na1\t1000\t2\na2\t3\t4\n"; err != nil || got != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}
