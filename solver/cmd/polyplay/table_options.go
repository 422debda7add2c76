package main

import (
	"errors"
	"fmt"
	"strings"

	"polyplay/solver/format"
)

// allowTableOptions declares the flags that settle a table that reads two ways.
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
}

// withAnswers adds, to a question about a table, the flags that answer it.
func (in *input) withAnswers(err error) error {
	ambiguity, ok := errors.AsType[*format.Ambiguity](err)
	if !ok {
		return err
	}
	var answers []string
	for _, choice := range ambiguity.Choices {
		flag := "-blocks " + string(choice.Options.Blocks)
		if choice.Options.Comma != in.options.Comma {
			flag = "-comma " + string(choice.Options.Comma)
		} else if choice.Options.Headers != in.options.Headers {
			flag = "-headers " + string(choice.Options.Headers)
		}
		answers = append(answers, fmt.Sprintf("%s (%s)", flag, strings.ToLower(choice.Label)))
	}
	return fmt.Errorf("%w Answer with %s", err, strings.Join(answers, " or "))
}
