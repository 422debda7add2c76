// Package text turns the bytes of a file into text, and points into that text
// for error messages.
package text

import (
	"bytes"
	"errors"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Decode returns data as UTF-8 without a byte-order mark. It reads UTF-8,
// UTF-16 and UTF-32, and takes anything else for Windows-1252, which is what
// Western spreadsheets write.
func Decode(data []byte) (string, error) {
	var s string
	switch width, bigEndian := codeUnit(data); {
	case hasPrefix(data, "PK\x03\x04") || hasPrefix(data, "\xd0\xcf\x11\xe0"):
		return "", errors.New("this is a workbook or an archive, not text: save the sheet as CSV, or copy its cells and paste them")
	case hasPrefix(data, "\x1f\x8b"):
		return "", errors.New("this file is compressed: unpack it first")
	case len(data)%width != 0:
		return "", errors.New("the text stops in the middle of a character: the file is cut short or damaged")
	case width > 1:
		s = fromWide(data, width, bigEndian)
	case utf8.Valid(data):
		s = string(data)
	default:
		s = fromWindows1252(bytes.TrimPrefix(data, []byte(byteOrderMark)))
	}
	s = strings.TrimLeft(s, byteOrderMark)
	s = strings.TrimSuffix(s, "\x1a") // the end-of-file mark of DOS programs
	if strings.IndexByte(s[:min(len(s), 4096)], 0) >= 0 {
		return "", errors.New("this is not a text file")
	}
	return s, nil
}

const byteOrderMark = "\ufeff"

func hasPrefix(data []byte, prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }

// codeUnit tells the encodings apart by a byte-order mark, or else by the zero
// bytes of an opening ASCII character.
func codeUnit(data []byte) (width int, bigEndian bool) {
	switch {
	case hasPrefix(data, "\xff\xfe\x00\x00"):
		return 4, false
	case hasPrefix(data, "\x00\x00\xfe\xff"):
		return 4, true
	case hasPrefix(data, "\xff\xfe"), len(data) >= 2 && data[0] != 0 && data[1] == 0:
		return 2, false
	case hasPrefix(data, "\xfe\xff"), len(data) >= 2 && data[0] == 0 && data[1] != 0:
		return 2, true
	}
	return 1, false
}

func fromWide(data []byte, width int, bigEndian bool) string {
	low, high := 0, 1
	if bigEndian {
		low, high = width-1, width-2
	}
	out := make([]byte, 0, len(data)/width)
	for i := 0; i < len(data); i += width {
		r := rune(data[i+low]) | rune(data[i+high])<<8
		switch {
		case width == 4:
			r |= rune(data[i+2*high-low]) << 16
		case r < utf8.RuneSelf:
			out = append(out, byte(r))
			continue
		case utf16.IsSurrogate(r) && i+width < len(data):
			if r = utf16.DecodeRune(r, rune(data[i+width+low])|rune(data[i+width+high])<<8); r != utf8.RuneError {
				i += width
			}
		}
		out = utf8.AppendRune(out, r)
	}
	return string(out)
}

// windows1252 holds the characters from 0x80 to 0x9f, the only ones in which
// that code page differs from Unicode.
var windows1252 = []rune("€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ")

func fromWindows1252(data []byte) string {
	out := make([]byte, 0, len(data)+len(data)/8)
	for _, b := range data {
		switch {
		case b < 0x80:
			out = append(out, b)
		case b < 0xa0:
			out = utf8.AppendRune(out, windows1252[b-0x80])
		default:
			out = append(out, 0xc0|b>>6, b&0xbf)
		}
	}
	return string(out)
}
