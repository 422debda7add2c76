// Makes an instance of the program. The page and its workers both use it.

/**
 * Go asks for memory half a megabyte at a time, and WebKit may copy all of it at every request. So it
 * starts with room for ordinary use, which costs nothing until it is written to.
 * @param {WebAssembly.Module} module
 * @param {Go} go
 */
async function instantiate(module, go) {
  const room = 32 * 1024 * 1024, pageBytes = 64 * 1024;
  const instance = await WebAssembly.instantiate(module, go.importObject);
  /** @type {WebAssembly.Memory} */ (instance.exports.mem).grow(room / pageBytes);
  return instance;
}
