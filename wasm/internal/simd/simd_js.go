package simd

import (
	"errors"
	"fmt"
	"syscall/js"

	"polyplay/solver/learn"
)

// Install compiles the kernel on the memory that the loader has put in
// globalThis.polyplayMemory. After an error the solver still works, with the
// same results, but more slowly.
func Install() error { return learn.Accelerate(load) }

func load(module []byte) (run func(task int, address uint32), err error) {
	memory := js.Global().Get("polyplayMemory")
	if memory.IsUndefined() {
		return nil, errors.New("no SIMD kernel: the loader has not set polyplayMemory")
	}
	// A browser without SIMD throws, which syscall/js turns into a panic.
	defer func() {
		if thrown := recover(); thrown != nil {
			err = fmt.Errorf("no SIMD kernel: %v", thrown)
		}
	}()
	bytes := js.Global().Get("Uint8Array").New(len(module))
	js.CopyBytesToJS(bytes, module)
	env, imports := js.Global().Get("Object").New(), js.Global().Get("Object").New()
	env.Set("memory", memory)
	imports.Set("env", env)
	api := js.Global().Get("WebAssembly")
	export := api.Get("Instance").New(api.Get("Module").New(bytes), imports).Get("exports").Get("run")
	return func(task int, address uint32) { export.Invoke(task, address) }, nil
}
