// Package simd installs the solver's WebAssembly SIMD kernel. The solver writes
// the module but, being pure Go, cannot ask the browser to compile it.
package simd
