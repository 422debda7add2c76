package scenario

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"polyplay/solver/internal/text"
	"polyplay/solver/wording"
)

// HasFormat reports whether a file gives a name as its "format". It need not be well formed, so that a damaged file
// reaches the reader that can say what is wrong with it.
//
// Deprecated: only the page needs this.
func HasFormat(data []byte, name string) bool {
	source, err := text.Decode(data, MaxFileBytes)
	if err != nil {
		source = string(data)
	}
	const quotes = `"` + otherQuotes
	pieces := strings.Split(source, name)
	return slices.ContainsFunc(pieces[:len(pieces)-1], func(before string) bool {
		key := strings.TrimRight(before, ":\u00a0"+layout+quotes)
		between := before[len(key):]
		return strings.Contains(between, ":") && strings.ContainsAny(between, quotes) &&
			strings.EqualFold(key[max(0, len(key)-len("format")):], "format")
	})
}

// Unmarshal reads a file that holds scenarios, such as a lesson, with the encodings and the errors of Parse. The errors
// call the file what, and one is for a "version" above newest.
//
// T is a struct with the tags of encoding/json, of strings, ints, float64s, bools, structs, pointers, slices and
// json.RawMessages. An unknown field is an error, and so is a list that is longer than its tag `most:"50"`.
//
// Deprecated: only the page needs this.
func Unmarshal[T any](data []byte, what string, newest int, into *T) error {
	source, err := text.Decode(data, MaxFileBytes)
	if err != nil {
		return err
	}
	s := &scanner{text: source}
	return s.file(what, newest, func() error { return s.value(reflect.ValueOf(into).Elem(), "") })
}

func (s *scanner) value(v reflect.Value, tag reflect.StructTag) (err error) {
	if v.Type() == reflect.TypeFor[json.RawMessage]() {
		s.peek()
		start := s.offset
		err = s.skip(0)
		v.SetBytes([]byte(s.text[start:s.offset]))
		return err
	}
	if s.takeWord("null") {
		return nil
	}
	switch v = allocate(v); v.Kind() {
	case reflect.String:
		var value string
		value, err = s.string(MaxFileBytes)
		v.SetString(strings.Clone(value))
	case reflect.Int:
		*pointer[int](v), err = s.integer()
	case reflect.Float64:
		*pointer[float64](v), err = s.float()
	case reflect.Bool:
		if v.SetBool(s.takeWord("true")); !v.Bool() && !s.takeWord("false") {
			err = s.mismatch("true or false")
		}
	case reflect.Slice:
		err = s.slice(v, tag)
	default:
		err = s.structure(v)
	}
	return err
}

func (s *scanner) slice(v reflect.Value, tag reflect.StructTag) error {
	most, _ := strconv.Atoi(tag.Get("most"))
	v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	return s.list(func(length int) error {
		if most > 0 && length > most {
			return fmt.Errorf("more than the limit of %s", wording.Count(most))
		}
		return nil
	}, func() error {
		v.Set(reflect.Append(v, reflect.Zero(v.Type().Elem())))
		return s.value(v.Index(v.Len()-1), "")
	})
}

// structure takes a name in any case, and a field that is given twice, because released lessons may have either.
func (s *scanner) structure(v reflect.Value) error {
	fields := slices.DeleteFunc(reflect.VisibleFields(v.Type()), func(f reflect.StructField) bool {
		return f.Tag.Get("json") == "" || f.Tag.Get("json") == "-"
	})
	names := make([]string, len(fields))
	for i, f := range fields {
		names[i], _, _ = strings.Cut(f.Tag.Get("json"), ",")
	}
	return s.members(func(key string) error {
		i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, key) })
		if i < 0 {
			return text.Among("field", key, names)
		}
		return s.value(v.FieldByIndex(fields[i].Index), fields[i].Tag)
	})
}

// skip passes over a value of any type.
func (s *scanner) skip(depth int) (err error) {
	const deepest = 100
	switch c := s.peek(); {
	case depth > deepest:
		err = s.broken(fmt.Sprintf("brackets are nested more than %d deep", deepest))
	case c == '{':
		err = s.members(func(string) error { return s.skip(depth + 1) })
	case c == '[':
		err = s.list(func(int) error { return nil }, func() error { return s.skip(depth + 1) })
	case c == '"':
		_, err = s.string(MaxFileBytes)
	case !s.takeWord("null") && !s.takeWord("true") && !s.takeWord("false"):
		_, _, err = s.decimal()
	}
	return err
}
