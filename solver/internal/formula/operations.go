package formula

import (
	"math"
	"slices"
	"strconv"
	"sync"

	"polyplay/solver/internal/simplex"
	"polyplay/solver/internal/text"
)

// signature tells apart max(v) and max(a, b).
type signature struct {
	name      string
	arguments int
}

// shape says how an operation treats the actions.
type shape int

const (
	byEntry    shape = iota // each entry on its own, so numbers give a number
	toNumber                // vectors give a number
	toStrategy              // a vector gives a strategy. The policy and room for work follow it as arguments
)

// inputs points to an operation's arguments, each at least as long as its result.
type inputs [4]*[]float64

func (in *inputs) get(index int, out []float64) []float64 { return (*in[index])[:len(out)] }

// operation writes its result to out, or to out[0] if that is a number. A NaN in what it reads gives NaN,
// but for comparisons, so that the run stops at the line that made it.
type operation struct {
	shape shape
	apply func(out []float64, in *inputs)
}

// operations lacks + and -, which are cases of combine.
var operations = map[signature]operation{
	{"*", 2}:  {byEntry, multiply},
	{"/", 2}:  {byEntry, divide},
	{"%", 2}:  ofTwo(modulo),
	{"^", 2}:  ofTwo(power),
	{"<", 2}:  ofTwo(func(a, b float64) float64 { return oneIf(a < b) }),
	{"<=", 2}: ofTwo(func(a, b float64) float64 { return oneIf(a <= b) }),
	{">", 2}:  ofTwo(func(a, b float64) float64 { return oneIf(a > b) }),
	{">=", 2}: ofTwo(func(a, b float64) float64 { return oneIf(a >= b) }),
	{"==", 2}: ofTwo(func(a, b float64) float64 { return oneIf(a == b) }),
	{"!=", 2}: ofTwo(func(a, b float64) float64 { return oneIf(a != b) }),

	{"exp", 1}:   ofOne(exp),
	{"sqrt", 1}:  ofOne(math.Sqrt),
	{"abs", 1}:   ofOne(math.Abs),
	{"log", 1}:   {byEntry, logarithms},
	{"max", 2}:   ofTwo(func(a, b float64) float64 { return max(a, b) }),
	{"min", 2}:   ofTwo(func(a, b float64) float64 { return min(a, b) }),
	{"where", 3}: {byEntry, where},

	{"max", 1}: {toNumber, func(out []float64, in *inputs) { out[0] = slices.Max(in.get(0, out)) }},
	{"min", 1}: {toNumber, func(out []float64, in *inputs) { out[0] = slices.Min(in.get(0, out)) }},
	{"sum", 1}: {toNumber, func(out []float64, in *inputs) { out[0] = simplex.Sum(in.get(0, out)) }},
	{"dot", 2}: {toNumber, func(out []float64, in *inputs) { out[0] = simplex.Dot(in.get(0, out), in.get(1, out)) }},

	{"softmax", 1}:   {toStrategy, softmax},
	{"project", 1}:   {toStrategy, project},
	{"normalize", 1}: {toStrategy, normalize},
	{"best", 1}:      {toStrategy, best},
}

var functionNames = sync.OnceValue(func() []string {
	var names []string
	for s := range operations {
		if beginsName(rune(s.name[0])) {
			names = append(names, s.name)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
})

func isFunction(name string) bool { return slices.Contains(functionNames(), name) }

// argumentCounts words how many arguments a function takes.
func argumentCounts(name string) string {
	var counts []string
	for count := range len(inputs{}) {
		if _, ok := operations[signature{name, count}]; ok {
			counts = append(counts, strconv.Itoa(count))
		}
	}
	if text.OneOf(counts) == "1" {
		return "1 argument"
	}
	return text.OneOf(counts) + " arguments"
}

// ofOne and ofTwo cost a call for each entry, so the commonest operations have loops of their own.
func ofOne(f func(a float64) float64) operation {
	return operation{byEntry, func(out []float64, in *inputs) {
		for k, a := range in.get(0, out) {
			out[k] = f(a)
		}
	}}
}

func ofTwo(f func(a, b float64) float64) operation {
	return operation{byEntry, func(out []float64, in *inputs) {
		b := in.get(1, out)
		for k, a := range in.get(0, out) {
			out[k] = f(a, b[k])
		}
	}}
}

func fill(out []float64, x float64) {
	for k := range out {
		out[k] = x
	}
}

// repeat turns a number into a vector.
func repeat(out []float64, in *inputs) { fill(out, (*in[0])[0]) }

// combine is a·x + b·y for numbers a and b. Most of a rule has this form, and one loop is far quicker than three.
func combine(out []float64, in *inputs) {
	a, b, y := (*in[0])[0], (*in[2])[0], in.get(3, out)
	for k, x := range in.get(1, out) {
		// The conversions forbid a fused multiply-add, which would round differently on some processors.
		out[k] = float64(a*x) + float64(b*y[k])
	}
}

func multiply(out []float64, in *inputs) {
	b := in.get(1, out)
	for k, a := range in.get(0, out) {
		out[k] = a * b[k]
	}
}

func divide(out []float64, in *inputs) {
	b := in.get(1, out)
	for k, a := range in.get(0, out) {
		out[k] = a / b[k]
	}
}

func logarithms(out []float64, in *inputs) {
	for k, a := range in.get(0, out) {
		if a > 1e-304 && a <= math.MaxFloat64 {
			out[k] = simplex.LogSum(a)
		} else {
			out[k] = max(math.Log(a), simplex.LogZero)
		}
	}
}

func where(out []float64, in *inputs) {
	yes, no := in.get(1, out), in.get(2, out)
	for k, condition := range in.get(0, out) {
		if condition != 0 {
			out[k] = yes[k]
		} else {
			out[k] = no[k]
		}
	}
}

func softmax(out []float64, in *inputs) {
	v := in.get(0, out)
	top, total := simplex.Max(v), 0.0
	for k, x := range v {
		// The usual case is spared a call, which is a twentieth of a round in a browser.
		if x -= top; x > simplex.Floor {
			x = simplex.Exp(x)
		} else {
			x = exp(x)
		}
		out[k] = x
		total += x
	}
	scale := 1 / total
	for k := range out {
		out[k] *= scale
	}
}

func project(out []float64, in *inputs) {
	if v := in.get(0, out); allFinite(v) {
		simplex.Project(out, v, in.get(2, out))
	} else {
		fill(out, math.NaN())
	}
}

func normalize(out []float64, in *inputs) {
	for k, x := range in.get(0, out) {
		if x <= 0 {
			x = 0
		}
		out[k] = x
	}
	simplex.NormaliseOr(out, simplex.Sum(out), in.get(1, out))
}

func best(out []float64, in *inputs) {
	if v := in.get(0, out); allFinite(v) {
		simplex.Best(out, v, in.get(1, out))
	} else {
		fill(out, math.NaN())
	}
}
