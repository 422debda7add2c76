// Fetches, unpacks, compiles and keeps the WebAssembly program. The page and the service worker both use it.

/** The site's folder. Cache names carry it, so that two copies on one origin stay apart. */
const home = new URL(".", location.href);
const cachePrefix = `polyplay ${home.pathname} `;

/** Holds the files named after their content, which releases can share without mixing. */
const assetCache = cachePrefix + "assets";

/** @typedef {(received: number, total: number) => void} OnProgress */

/**
 * Compiles the kept program, or else downloads it. The lock makes the frames of
 * an article, other tabs and the service worker share one download.
 * @param {OnProgress} onProgress
 * @returns {Promise<WebAssembly.Module>}
 */
async function loadProgram(onProgress) {
  let cache;
  try {
    cache = await caches.open(assetCache);
    await navigator.locks.query(); // A browser may block one of the two and allow the other.
  } catch {
    // Storage is blocked, or the site is served over plain HTTP.
    return downloadProgram(onProgress);
  }
  const opened = cache;
  // The lock may be held for a download that hangs, so a kept program does not wait for it.
  return await compileKept(opened) ??
    navigator.locks.request(assetCache, async () => await compileKept(opened) ?? downloadProgram(onProgress, opened));
}

/** @param {Cache} cache */
async function compileKept(cache) {
  try {
    const kept = await keptProgram(cache);
    return kept && await compile(await kept.blob());
  } catch {
    return undefined; // A damaged copy is replaced.
  }
}

/** @param {Cache} cache */
async function keptProgram(cache) {
  const copies = await Promise.all(program.copies.map((copy) => cache.match(copy.path)));
  return copies.find(Boolean);
}

/**
 * Tries each copy that this browser can unpack, since some hosts refuse unfamiliar file types.
 * @param {OnProgress} onProgress
 * @param {Cache} [cache]
 */
async function downloadProgram(onProgress, cache) {
  // A service worker cannot start the decoder's worker.
  const decoder = "Worker" in globalThis ? program.decoder : undefined;
  let failure;
  for (const copy of program.copies.filter((copy) => decompressor(copy.format) || decoder)) {
    try {
      let blob = await download(copy, onProgress);
      if (decoder && !decompressor(copy.format)) blob = await decodeBrotli(blob, decoder);
      const module = await compile(blob);
      // Kept only once it has compiled. A full disk merely costs offline use.
      await cache?.put(copy.path, new Response(blob)).catch(() => {});
      return module;
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

/**
 * @param {PackedProgram} copy
 * @param {OnProgress} onProgress
 */
async function download(copy, onProgress) {
  const reader = /** @type {ReadableStream<Uint8Array<ArrayBuffer>>} */ ((await fetchOK(copy.path)).body).getReader();
  const chunks = [];
  let received = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    received += next.value.length;
    onProgress(received, formatOf(chunks[0]) === "plain" ? program.size : copy.size);
  }
  return new Blob(chunks);
}

/**
 * Unpacks Brotli where the browser cannot. The decoder's memory never shrinks, so it gets a worker that is then ended.
 * @param {Blob} packed
 * @param {BrotliDecoder} decoder
 * @returns {Promise<Blob>}
 */
async function decodeBrotli(packed, decoder) {
  if (formatOf(new Uint8Array(await packed.slice(0, 2).arrayBuffer())) !== "brotli") return packed;
  const wasm = await (await unpack(await (await fetchOK(decoder.wasm)).blob())).arrayBuffer();
  const worker = new Worker(decoder.worker);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => data instanceof Blob ? resolve(data) : reject(new Error(data));
    worker.onerror = () => reject(new Error("The Brotli decoder could not start."));
    worker.postMessage({ library: new URL(decoder.library, home).href, wasm, packed });
  }).finally(() => worker.terminate());
}

/** @param {Blob} blob */
async function compile(blob) {
  try {
    return await WebAssembly.compile(await (await unpack(blob)).arrayBuffer());
  } catch (cause) {
    throw new Error("The program arrived damaged or incomplete.", { cause });
  }
}

/** @param {Blob} blob */
async function unpack(blob) {
  const stream = decompressor(formatOf(new Uint8Array(await blob.slice(0, 2).arrayBuffer())));
  return new Response(stream ? inSlices(blob).pipeThrough(stream) : blob);
}

/**
 * A blob's own stream has chunks so large that unpacking them holds up the page.
 * @param {Blob} blob
 */
function inSlices(blob) {
  const sliceBytes = 256 * 1024;
  let offset = 0;
  return new ReadableStream({
    async pull(controller) {
      controller.enqueue(new Uint8Array(await blob.slice(offset, offset + sliceBytes).arrayBuffer()));
      offset += sliceBytes;
      if (offset >= blob.size) controller.close();
    },
  });
}

/**
 * Goes by the first bytes, because a host may have unpacked the file whatever its name. Brotli has no signature.
 * @param {Uint8Array} bytes
 */
function formatOf([first, second]) {
  if (["\0a", "<!"].includes(String.fromCharCode(first, second))) return "plain"; // WebAssembly, or HTML.
  return first === 0x1f && second === 0x8b ? "gzip" : "brotli";
}

/** @param {string} format */
function decompressor(format) {
  try {
    return new DecompressionStream(/** @type {CompressionFormat} */ (format));
  } catch {
    return undefined;
  }
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
async function fetchOK(path, options) {
  const response = await fetch(path, options);
  if (!response.ok) throw new Error(`The server answered ${response.status} for ${path}.`);
  return response;
}
