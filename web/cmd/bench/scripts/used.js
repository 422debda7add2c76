/**
 * Returns how far into a memory anything has been written. Its size would count the room that it starts with.
 * @param {WebAssembly.Memory} [memory]
 */
function usedBytes(memory) {
  const words = new Int32Array(memory?.buffer ?? new ArrayBuffer(0));
  return words.BYTES_PER_ELEMENT * (words.findLastIndex(Boolean) + 1);
}
