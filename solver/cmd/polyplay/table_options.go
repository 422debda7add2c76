package main

import (
	"errors"
	"fmt"
	"strings"

	"polyplay/solver/format"
	"polyplay/solver/internal/doubt"
)

// allowTableOptions declares the flags that say how to read a table or a network.
func (in *input) allowTableOptions() {
	declare := func(name string, value *string) {
		in.flags.Func(name, "", func(typed string) error {
			*value = typed
			return in.options.Validate()
		})
	}
	declare("comma", (*string)(&in.options.Comma))
	declare("headers", (*string)(&in.options.Headers))
	declare("blocks", (*string)(&in.options.Blocks))
	for name, list := range map[string]*string{"yes": &in.options.Yes, "no": &in.options.No} {
		in.flags.Func(name, "", func(typed string) error {
			*list = strings.TrimPrefix(*list+","+typed, ",")
			return in.options.Validate()
		})
	}
	in.flags.StringVar(&in.each, "each", "", "")
}

// withAnswers adds, to a question about a table, the flags that answer it.
func withAnswers(err error) error {
	ambiguity, ok := errors.AsType[*format.Ambiguity](err)
	if !ok {
		return err
	}
	var answers []string
	for _, choice := range ambiguity.Choices {
		flag := ambiguity.Topic + " " + choice.Answer
		if choice.Answer == doubt.Yes || choice.Answer == doubt.No {
			flag = choice.Answer + " " + ambiguity.Topic
		}
		answers = append(answers, fmt.Sprintf("-%s (%s)", flag, strings.ToLower(choice.Label)))
	}
	return fmt.Errorf("%w Answer with %s", err, strings.Join(answers, " or "))
}
