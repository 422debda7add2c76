package scenario

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/url"
	"strconv"
	"strings"
	"unicode"
)

// MaxLinkLength is the longest link that DecodeLink reads. It is also the
// longest address that Chromium opens.
const MaxLinkLength = 2 << 20

// LinkVersion numbers the packing, apart from the version of the file inside.
const LinkVersion = 1

var (
	errLinkCut     = errors.New("this link is cut short, perhaps by a mail program; copy all of it, or ask for the file")
	errLinkDamaged = errors.New("this link is damaged: some of its characters were changed or lost; " +
		"copy it again, or ask for the file")
)

// EncodeLink packs a valid scenario into the value of an address's #s=. That
// is "1." and then the file, compressed with zlib, in unpadded base64url.
func EncodeLink(s Scenario) string { return PackFile(marshal(s, true)) }

// PackFile packs any file as EncodeLink packs a scenario's.
//
// Deprecated: only the page needs this.
func PackFile(file []byte) string {
	var packed bytes.Buffer
	// A buffer takes every write, so nothing here fails.
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(file)
	_ = packer.Close()
	link := strconv.Itoa(LinkVersion) + "." + base64.RawURLEncoding.EncodeToString(packed.Bytes())
	if strings.HasSuffix(link, "-") || strings.HasSuffix(link, "_") {
		link += "AA" // mail programs leave punctuation at the end out of a link
	}
	return link
}

// DecodeLink unpacks what EncodeLink made. It overlooks the line breaks that a
// mail program puts into a link, and punctuation that trails it.
func DecodeLink(link string) (Scenario, error) {
	file, err := UnpackFile(link, MaxFileBytes)
	if err != nil {
		return Scenario{}, err
	}
	return Parse(file)
}

// UnpackFile is DecodeLink for what PackFile made, with a limit on its unpacked size.
//
// Deprecated: only the page needs this.
func UnpackFile(link string, mostBytes int) ([]byte, error) {
	if len(link) > MaxLinkLength {
		return nil, fmt.Errorf("this link is longer than the limit of %d MB; ask for the file", MaxLinkLength>>20)
	}
	packed, err := linkBytes(link)
	if err != nil {
		return nil, err
	}
	// A first pass only measures, so that a bomb is refused without being stored.
	size, err := unpack(io.Discard, packed, mostBytes)
	if err != nil {
		return nil, err
	}
	file := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = unpack(file, packed, mostBytes)
	return file.Bytes(), err
}

func linkBytes(link string) ([]byte, error) {
	if plain, err := url.PathUnescape(link); err == nil {
		link = plain
	}
	link = strings.Join(strings.Fields(link), "")
	prefix, payload, found := strings.Cut(link, ".")
	switch v, err := strconv.Atoi(prefix); {
	case link == "" || err == nil && !found:
		return nil, errLinkCut
	case err != nil || v < 1:
		return nil, errors.New("this is not a Polyplay link, or its beginning is damaged")
	case v > LinkVersion:
		return nil, checkVersion("link", v, LinkVersion)
	}
	if end := strings.IndexFunc(payload, func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '-' && r != '_'
	}); end >= 0 {
		payload = payload[:end]
	}
	if len(payload)%4 == 1 {
		payload = payload[:len(payload)-1] // too little for a byte
	}
	return base64.RawURLEncoding.DecodeString(payload)
}

func unpack(to io.Writer, packed []byte, most int) (size int64, err error) {
	reader, err := zlib.NewReader(bytes.NewReader(packed))
	if err == nil {
		size, err = io.Copy(to, io.LimitReader(reader, int64(most)+1))
	}
	switch {
	case size > int64(most):
		return 0, fmt.Errorf("unpacked, this link is larger than the limit of %d MB", most>>20)
	case errors.Is(err, io.ErrUnexpectedEOF):
		return 0, errLinkCut
	case err != nil:
		return 0, errLinkDamaged
	}
	return size, nil
}
