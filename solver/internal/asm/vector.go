package asm

func vector(opcode int, operands ...Code) Code {
	return Do(Do(operands...), Code{0xfd}, unsigned(opcode))
}

func access(opcode, offset int, operands ...Code) Code {
	return Do(vector(opcode, operands...), Code{0}, unsigned(offset))
}

// Zero is the vector (0, 0).
func Zero() Code { return Do(vector(0x0c), make(Code, 16)) }

// Load reads the vector at address + offset.
func Load(address Code, offset int) Code { return access(0x00, offset, address) }

// LoadOne reads one number into both lanes.
func LoadOne(address Code, offset int) Code { return access(0x0a, offset, address) }

// Store writes a vector.
func Store(address Code, offset int, v Code) Code { return access(0x0b, offset, address, v) }

// StoreOne writes a vector's first lane.
func StoreOne(address Code, offset int, v Code) Code {
	return append(access(0x5b, offset, address, v), 0)
}

// Add returns a + b in each lane.
func Add(a, b Code) Code { return vector(0xf0, a, b) }

// Sub returns a − b in each lane.
func Sub(a, b Code) Code { return vector(0xf1, a, b) }

// Mul returns a·b in each lane.
func Mul(a, b Code) Code { return vector(0xf2, a, b) }

// Div returns a/b in each lane.
func Div(a, b Code) Code { return vector(0xf3, a, b) }

// Min returns b where b < a, and a elsewhere.
func Min(a, b Code) Code { return vector(0xf6, a, b) }

// Max returns b where a < b, and a elsewhere.
func Max(a, b Code) Code { return vector(0xf7, a, b) }

// Greater returns a mask of the lanes in which a > b.
func Greater(a, b Code) Code { return vector(0x4a, a, b) }

// Where returns v in the lanes of the mask, and 0 in the others.
func Where(mask, v Code) Code { return vector(0x4e, mask, v) }

// Any is an integer that says whether the mask has a lane.
func Any(mask Code) Code { return vector(0x53, mask) }

// ShiftLeft shifts the bits of each lane.
func ShiftLeft(v Code, bits int) Code { return vector(0xcb, v, Int(bits)) }

// Across combines the two lanes of a variable, and puts the result in both.
func Across(combine func(a, b Code) Code, local Code) Code {
	swapped := append(vector(0x0d, local, local), 8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7)
	return Set(local, combine(local, swapped))
}
