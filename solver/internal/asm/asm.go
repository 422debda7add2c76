// Package asm writes WebAssembly, as much of it as the kernel needs. Values
// are 32-bit integers (addresses and counts) or vectors of two float64s.
//
// WebAssembly is a stack machine, so an expression is its operands' code
// followed by an opcode, and nested Go calls read as the formula they compute.
// The encodings are those of the WebAssembly Core Specification 2.0, chapter 5.
package asm

import (
	"encoding/binary"
	"slices"
)

// Code is a sequence of instructions.
type Code []byte

// Do joins pieces of code.
func Do(steps ...Code) Code { return slices.Concat(steps...) }

func unsigned(n int) Code { return binary.AppendUvarint(nil, uint64(n)) }

// Int is a constant that is not negative.
func Int(n int) Code {
	code := Code{0x41}
	for ; n >= 0x40; n >>= 7 { // Signed LEB128: the last byte's bit 6 is the sign.
		code = append(code, byte(n)|0x80)
	}
	return append(code, byte(n))
}

// Plus adds integers.
func Plus(a, b Code) Code { return Do(a, b, Code{0x6a}) }

// Minus subtracts integers.
func Minus(a, b Code) Code { return Do(a, b, Code{0x6b}) }

// Times multiplies integers.
func Times(a, b Code) Code { return Do(a, b, Code{0x6c}) }

// Below reports whether a < b, as integers without a sign.
func Below(a, b Code) Code { return Do(a, b, Code{0x49}) }

// Choose picks one of two integers, without a branch.
func Choose(condition, yes, no Code) Code { return Do(yes, no, condition, Code{0x1b}) }

// LoadInt reads the integer at address + offset. That is also the value of a
// Go pointer or int, whose upper half is zero.
func LoadInt(address Code, offset int) Code { return Do(address, Code{0x28, 0}, unsigned(offset)) }

// StoreInt writes an integer.
func StoreInt(address Code, offset int, value Code) Code {
	return Do(address, value, Code{0x36, 0}, unsigned(offset))
}

// Set assigns to a local variable.
func Set(local, value Code) Code { return Do(value, Code{0x21}, local[1:]) }

// Step adds a constant to an integer variable.
func Step(local Code, by int) Code { return Set(local, Plus(local, Int(by))) }

// If runs the steps if the condition is not zero.
func If(condition Code, steps ...Code) Code {
	return Do(condition, Code{0x04, 0x40}, Do(steps...), Code{0x0b})
}

// Repeat runs the steps once, and again for as long as the condition holds.
func Repeat(steps, condition Code) Code {
	return Do(Code{0x03, 0x40}, steps, condition, Code{0x0d, 0, 0x0b})
}

// Switch runs the case with the given index, or the last if there is none such.
func Switch(index Code, cases []Code) Code {
	code := Do(slices.Repeat(Code{0x02, 0x40}, len(cases)+1), index, Code{0x0e}, unsigned(len(cases)-1))
	for i := range cases {
		code = append(code, unsigned(i)...)
	}
	for i, steps := range cases {
		code = Do(code, Code{0x0b}, steps, Code{0x0c}, unsigned(len(cases)-1-i))
	}
	return append(code, 0x0b)
}

// Call calls the function with the given place in the module.
func Call(function int, arguments ...Code) Code {
	return Do(Do(arguments...), Code{0x10}, unsigned(function))
}

// Return leaves the function.
func Return() Code { return Code{0x0f} }
