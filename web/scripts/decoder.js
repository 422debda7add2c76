// A worker that unpacks one Brotli file with brotli-dec-wasm. It answers with the result, or with why there is none.

/** @param {MessageEvent<{ library: string, wasm: ArrayBuffer, packed: Blob }>} event */
self.onmessage = async ({ data: { library, wasm, packed } }) => {
  try {
    const brotli = await import(library);
    brotli.initSync({ module: wasm });
    postMessage(new Blob([brotli.decompress(new Uint8Array(await packed.arrayBuffer()))]));
  } catch (error) {
    postMessage(String(error));
  }
};
