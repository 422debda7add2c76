package site

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"time"
)

// Zip archives a built site. The same files always give the same bytes.
func Zip(site fs.FS) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	err := fs.WalkDir(site, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(site, name)
		if err != nil {
			return err
		}
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: timestamp}
		header.SetMode(0o644)
		w, err := archive.CreateHeader(header)
		if err == nil {
			_, err = w.Write(content)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	err = archive.Close()
	return out.Bytes(), err
}

// timestamp dates every file. A host may therefore give two releases the same
// Last-Modified and ETag, which is why the service worker never trusts those.
var timestamp = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)
