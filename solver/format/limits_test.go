package format

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"strings"
	"testing"

	"polyplay/solver/scenario"
)

// filled repeats a piece after a head, up to the limit on a file.
func filled(head, piece string) string {
	return head + strings.Repeat(piece, (scenario.MaxFileBytes-len(head))/len(piece))
}

// square1000 returns 1,000 rows of 1,000 cells, the last of them replaced.
func square1000(cell, between, betweenRows, last string) string {
	row := strings.Repeat(cell+between, 999)
	return strings.Repeat(row+cell+betweenRows, 999) + row + last
}

// BenchmarkRefusal times refusals of the largest inputs, with the fault last.
// What matters is the time under GOOS=js, where a reader blocks the page:
//
//	GOOS=js GOARCH=wasm go test ./solver/format -run '^$' -bench Refusal -benchtime 1x \
//	  -exec "env -i PATH=$PATH $(go env GOROOT)/lib/wasm/go_js_wasm_exec"
func BenchmarkRefusal(b *testing.B) {
	const (
		long    = "-0.12345678901234567"
		edges   = `{"game": {"players": [{"actions": ["a"]}], "edges": [`
		edge    = `{"from": 0, "to": 1, "payoff": [[`
		players = `NFG 1 R "" { "" "" "" "" "" } { 20 20 20 25 10 } `
	)
	twoMatrices := func(last string) string {
		return edges + edge + square1000(long, ", ", "],\n[", long) + "]]}, " +
			edge + square1000(long, ", ", "],\n[", last) + "]]}"
	}
	for _, c := range []struct {
		name, want string
		text       func() string
	}{
		{"size.json", "64 MB", func() string { return filled("", " ") + " " }},
		{"entries.json", "payoff entries", func() string { return twoMatrices(long) + ", " + edge + "1]]}]}}" }},
		{"payoff.json", "1e12", func() string { return twoMatrices("1e13") + "]}}" }},
		{"rounds.json", "rounds", func() string { return twoMatrices(long) + `]}, "rounds": 1e10}` }},
		{"version.json", "newer", func() string { return twoMatrices(long) + `]}, "novel": 1, "version": 99}` }},
		{"edges.json", "edges", func() string {
			return filled(edges, edge+long+", "+long+"], ["+long+", "+long+"]]},")
		}},
		{"utf16.json", "64 MB", func() string { return filled("{\x00\"\x00", "\x16\x4e") }},
		{"windows1252.json", "64 MB", func() string { return filled(`{"`, "S\xfcd") }},
		{"utf8.json", "characters", func() string { return filled(`{"`, "é") }},
		{"payoff.nfg", "1e12", func() string { return players + strings.Repeat("-0.12 ", 9_999_999) + "1e13" }},
		{"outcomes.nfg", "outcomes", func() string { return filled(players+"{", `{ "" 1, 2, 3, 4, 5 }`+"\n") }},
		{"payoff.gam", "1e12", func() string {
			return "3 1000 1000 2 " + strings.Repeat("-0.123456 ", 5_999_999) + "1e13"
		}},
		{"payoff.csv", "1e12", func() string { return square1000(long, ",", "\n", "1e13") }},
		{"pairs.tsv", "1e12", func() string { return square1000("("+long+", "+long+")", "\t", "\n", "(1, 1e13)") }},
		{"german.csv", "1e12", func() string { return square1000("-0,12345678901234567", ";", "\r\n", "1e13") }},
		{"rows.csv", "actions", func() string { return filled("", strings.Repeat(long+",", 999)+"1\n") }},
		{"blank.csv", "cells", func() string { return filled("1,2,3", "\n") }},
		{"spaced.txt", "1e12", func() string { return square1000(long, " ", "\n", "1e13") }},
		{"numpy.txt", "1e12", func() string { return "[[" + square1000(long, ", ", "],\n [", "1e13") + "]]" }},
		{"latex.txt", "1e12", func() string { return square1000(`$\frac{1}{3}$`, " & ", ` \\`+"\n", "1e13") }},
	} {
		b.Run(c.name, func(b *testing.B) {
			data := []byte(c.text())
			for b.Loop() {
				if _, err := Open(c.name, data, Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
					b.Fatalf("got %v, want %q", err, c.want)
				}
			}
		})
	}
	b.Run("bomb.link", func(b *testing.B) {
		var packed bytes.Buffer
		packer, _ := zlib.NewWriterLevel(&packed, zlib.BestSpeed)
		_, _ = packer.Write([]byte(filled("", "[1,2]") + "more than fits"))
		_ = packer.Close()
		link := "1." + base64.RawURLEncoding.EncodeToString(packed.Bytes())
		for b.Loop() {
			if _, err := scenario.DecodeLink(link); err == nil || !strings.Contains(err.Error(), "64 MB") {
				b.Fatal(err)
			}
		}
	})
}
