package lesson

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// asUTF8 undoes what editors on Windows do: a byte-order mark, and UTF-16.
func asUTF8(data []byte) []byte {
	if decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data); err == nil {
		return decoded
	}
	return data
}

// decode reads a lesson's JSON. It takes the steps one at a time, so that an error can say which it is in.
func decode(data []byte) (Lesson, error) {
	if data = asUTF8(data); !utf8.Valid(data) {
		return Lesson{}, errors.New("the file is not in Unicode: save it as UTF-8")
	}
	var file struct {
		Lesson
		Steps []json.RawMessage `json:"steps"`
	}
	if err := decodeObject(data, "", &file); err != nil {
		return file.Lesson, err
	}
	// One step too many is enough to be refused for.
	for i, text := range file.Steps[:min(len(file.Steps), mostSteps+1)] {
		var step Step
		if err := decodeObject(text, fmt.Sprintf("steps[%d]", i), &step); err != nil {
			return file.Lesson, err
		}
		file.Lesson.Steps = append(file.Lesson.Steps, step)
	}
	return file.Lesson, nil
}

var expected = map[reflect.Kind]string{
	reflect.String: "text in quotes", reflect.Int: "a whole number", reflect.Float64: "a number",
	reflect.Slice: "a list in [ ]", reflect.Struct: "an object in { }",
}

// embedded removes the names of Go types from the paths that encoding/json reports.
var embedded = strings.NewReplacer("Lesson.", "", "Attempt.", "", "Condition.", "")

func decodeObject[T any](data []byte, path string, into *T) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: %w", lineAt(data, syntax.Offset-1), err)
	}
	if shape, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return at(strings.Trim(path+"."+embedded.Replace(shape.Field), "."), errors.New("this must be "+expected[shape.Type.Kind()]))
	}
	switch rest := bytes.TrimSpace(data[decoder.InputOffset():]); {
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the file ends before the lesson does")
	case err != nil:
		return at(path, fmt.Errorf("%.80s", strings.TrimPrefix(err.Error(), "json: ")))
	case len(rest) > 0:
		return fmt.Errorf("line %d: the lesson ends here, but the file goes on", lineAt(data, decoder.InputOffset()))
	}
	return nil
}

func lineAt(data []byte, offset int64) int {
	return 1 + bytes.Count(data[:max(offset, 0)], []byte("\n"))
}
