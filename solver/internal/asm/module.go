package asm

import "slices"

const (
	intType    = 0x7f
	vectorType = 0x7b
)

// Function is a function that takes integers and returns nothing.
type Function struct {
	Body       Code
	parameters int
	// types holds the type of each parameter, and then of each other variable.
	types []byte
}

// Parameter declares the next parameter. All come before any other variable.
func (f *Function) Parameter() Code {
	f.parameters++
	return f.Int()
}

// Int declares an integer variable. The code returned reads it, and names it to Set.
func (f *Function) Int() Code { return f.declare(intType) }

// Vector declares a vector variable.
func (f *Function) Vector() Code { return f.declare(vectorType) }

func (f *Function) declare(valueType byte) Code {
	f.types = append(f.types, valueType)
	return Do(Code{0x20}, unsigned(len(f.types)-1))
}

// Module returns a module that imports its memory as env.memory and exports
// its first function as run.
func Module(functions ...*Function) []byte {
	var signatures, indices, bodies []Code
	for i, f := range functions {
		signatures = append(signatures, Do(Code{0x60}, sized(f.types[:f.parameters]), Code{0}))
		indices = append(indices, unsigned(i))
		var locals []Code
		for _, valueType := range f.types[f.parameters:] {
			locals = append(locals, Code{1, valueType})
		}
		bodies = append(bodies, sized(Do(list(locals...), f.Body, Code{0x0b})))
	}
	return slices.Concat(
		Code("\x00asm\x01\x00\x00\x00"),
		section(1, signatures...),
		section(2, Do(sized(Code("env")), sized(Code("memory")), Code{2, 0, 0})),
		section(3, indices...),
		section(7, Do(sized(Code("run")), Code{0, 0})),
		section(10, bodies...),
	)
}

func sized(content Code) Code { return Do(unsigned(len(content)), content) }

func list(items ...Code) Code { return Do(unsigned(len(items)), Do(items...)) }

func section(id byte, items ...Code) Code { return Do(Code{id}, sized(list(items...))) }
