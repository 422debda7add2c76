package site

import (
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

const decoderPackage = "brotli-dec-wasm"

// decoder tells the scripts where the Brotli decoder is; see web/scripts/globals.d.ts.
type decoder struct {
	Worker  string `json:"worker"`
	Library string `json:"library"`
	Wasm    string `json:"wasm"`
}

func (b *builder) decoderFolder() string {
	return filepath.Join(b.root, "web", "node_modules", decoderPackage)
}

// addDecoder lets a browser that unpacks only gzip take the Brotli copy, which is a megabyte smaller.
func (b *builder) addDecoder() error {
	if b.Quick && !b.Decoder {
		return nil
	}
	stem := filepath.Join(b.decoderFolder(), "pkg", "brotli_dec_wasm")
	library, libraryErr := os.ReadFile(stem + ".js")
	wasm, wasmErr := os.ReadFile(stem + "_bg.wasm")
	if err := errors.Join(libraryErr, wasmErr); err != nil {
		return fmt.Errorf("a release needs %s; run npm ci in web/: %w", decoderPackage, err)
	}
	worker, err := b.script("", "decoder.js")
	if err != nil {
		return err
	}
	b.program.Decoder = &decoder{
		Worker:  b.addAsset("decoder.js", worker),
		Library: b.addAsset("brotli.js", library),
		Wasm:    b.addAsset("brotli.gz", packGzip(wasm, gzip.DefaultCompression)),
	}
	return nil
}

// isDownload reports whether a file is a copy of the program, or serves only to unpack one.
func (p program) isDownload(name string) bool {
	if d := p.Decoder; d != nil && (name == d.Worker || name == d.Library || name == d.Wasm) {
		return true
	}
	return slices.ContainsFunc(p.Copies, func(packed packedProgram) bool { return packed.Path == name })
}
