// Package text turns the bytes of a file into text, and points into that text
// for error messages.
package text

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns data as UTF-8 without a byte-order mark. It reads UTF-8,
// UTF-16 and UTF-32, and the Windows-1252 that Western spreadsheets write.
// It refuses more than most bytes, before or after.
func Decode(data []byte, most int) (string, error) {
	wide, width := wideEncoding(data)
	switch {
	case len(data) > most:
	case hasPrefix(data, "PK\x03\x04") || hasPrefix(data, "\xd0\xcf\x11\xe0"):
		return "", errors.New("this is a workbook or an archive, not text: " +
			"save the sheet as CSV, or copy its cells and paste them")
	case hasPrefix(data, "\x1f\x8b"):
		return "", errors.New("this file is compressed: unpack it first")
	case len(data)%width != 0:
		return "", errors.New("the text stops in the middle of a character: the file is cut short or damaged")
	case wide != nil:
		data = fromWide(data, wide, most)
	case !utf8.Valid(data):
		var err error
		if data, err = fromWindows1252(bytes.TrimPrefix(data, []byte(byteOrderMark)), most); err != nil {
			return "", err
		}
	}
	if len(data) > most {
		return "", fmt.Errorf("the text is larger than the limit of %d MB", most>>20)
	}
	s := string(data)
	s = strings.TrimPrefix(strings.TrimPrefix(s, byteOrderMark), byteOrderMark) // re-encoding may double it
	s = strings.TrimSuffix(s, "\x1a")                                           // the end-of-file mark of DOS programs
	if strings.IndexByte(s[:min(len(s), 4096)], 0) >= 0 {
		return "", errors.New("this is not a text file")
	}
	return s, nil
}

const byteOrderMark = "\ufeff"

func hasPrefix(data []byte, prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }

// wideEncoding tells UTF-16 and UTF-32 by a byte-order mark, or else by the zero
// bytes of an opening ASCII character. It returns nil and a width of 1 for others.
func wideEncoding(data []byte) (wide encoding.Encoding, width int) {
	switch {
	case hasPrefix(data, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case hasPrefix(data, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case hasPrefix(data, "\xff\xfe"), len(data) >= 2 && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case hasPrefix(data, "\xfe\xff"), len(data) >= 2 && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 1
}

// fromWide stops decoding once the text is longer than most bytes.
func fromWide(data []byte, wide encoding.Encoding, most int) []byte {
	out := room(len(data)/2, most)
	// A broken character becomes U+FFFD, so the only error is a lack of room, which the length shows.
	size, _, _ := wide.NewDecoder().Transform(out, data, true)
	return out[:size]
}

// room returns space for decoding to write one character beyond most bytes.
func room(characters, most int) []byte {
	return make([]byte, min(characters*utf8.UTFMax, most+utf8.UTFMax))
}

// windows1252 holds the characters from 0x80 to 0x9f, the only ones in which
// that code page differs from Unicode.
var windows1252 = []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")

// fromWindows1252 keeps the accents and dashes of UTF-8 that are mixed in. It
// refuses a run of letters beyond ASCII, which no Western word has and every
// word in a Cyrillic, Greek or East Asian code page does. Short Japanese words
// show by a byte that Windows-1252 lacks, or a sign that starts no Western word.
func fromWindows1252(data []byte, most int) ([]byte, error) {
	out, size := room(len(data), most), 0
	run, letters := 0, false
	for i := 0; i < len(data) && size <= most; i++ {
		b := data[i]
		if b < utf8.RuneSelf {
			out[size], run, letters = b, 0, false
			size++
			continue
		}
		opensWord := i+1 < len(data) && data[i+1] >= 'A' && data[i+1] != '|'
		foreign := b < 0xa0 &&
			(windows1252[b-0x80] == utf8.RuneError || opensWord && strings.ContainsRune("ƒ†‡ˆ‰˜", windows1252[b-0x80]))
		if run, letters = run+1, letters || b >= 0xc0; foreign || run >= 4 && letters || run > 1000 {
			line, _ := Position(string(data[:i]), i)
			return nil, fmt.Errorf("line %d: this text is in a code page that the file does not name; save it as UTF-8",
				line)
		}
		r := rune(b)
		if b < 0xa0 {
			r = windows1252[b-0x80]
		} else if b == 0xc2 || b == 0xc3 || b == 0xe2 {
			if whole, length := utf8.DecodeRune(data[i:]); length > 1 {
				r, i = whole, i+length-1
			}
		}
		size += utf8.EncodeRune(out[size:], r)
	}
	return out[:size], nil
}
