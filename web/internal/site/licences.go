package site

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents|third_party_licenses)`)

// addLicences gathers the notices of Go and of every module linked into the program.
func (b *builder) addLicences() error {
	toolchain, err := goForWasm(b.root, "env", "GOROOT")
	if err != nil {
		return err
	}
	listing, err := goForWasm(b.root, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}\n{{end}}{{end}}", b.Program)
	if err != nil {
		return err
	}
	modules := strings.FieldsFunc(listing, func(r rune) bool { return r == '\n' })
	if b.program.Decoder != nil {
		modules = append(modules, decoderPackage+"\t"+b.decoderFolder())
	}
	slices.Sort(modules)

	notices := []byte("Polyplay includes the following software.\n")
	for _, module := range append([]string{"Go\t" + toolchain}, slices.Compact(modules)...) {
		name, dir, _ := strings.Cut(module, "\t")
		text, err := licencesIn(dir)
		if err != nil {
			return err
		}
		if len(text) == 0 {
			return fmt.Errorf("%s has no licence file in %s", name, dir)
		}
		notices = fmt.Appendf(notices, "\n%s\n%s\n%[1]s\n%[3]s", strings.Repeat("=", 72), name, text)
	}
	b.files["licences.txt"] = notices
	return nil
}

// licencesIn joins the licence files in dir, and all files in a folder of licences.
func licencesIn(dir string) ([]byte, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var text []byte
	for _, entry := range entries {
		if !licenceFile.MatchString(entry.Name()) && !licenceFile.MatchString(filepath.Base(dir)) {
			continue
		}
		read := os.ReadFile
		if entry.IsDir() {
			read = licencesIn
		}
		content, err := read(filepath.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		text = fmt.Appendf(text, "\n--- %s ---\n%s", entry.Name(), content)
	}
	return text, nil
}
