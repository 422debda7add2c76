package site

import (
	"bytes"
	"compress/gzip"

	"github.com/andybalholm/brotli"
)

// packGzip compresses at one of package gzip's levels. A buffer takes every write, so nothing here fails.
func packGzip(content []byte, level int) []byte {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, level)
	_, _ = w.Write(content)
	_ = w.Close()
	return packed.Bytes()
}

// packBrotli is packGzip for Brotli, with its largest window.
func packBrotli(content []byte, level int) []byte {
	var packed bytes.Buffer
	w := brotli.NewWriterOptions(&packed, brotli.WriterOptions{Quality: level, LGWin: 24})
	_, _ = w.Write(content)
	_ = w.Close()
	return packed.Bytes()
}
