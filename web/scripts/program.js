// Fetches, unpacks, compiles and keeps the WebAssembly program. Part of both the loader and the service worker.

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
  } catch {
    // Storage is blocked, or the site is served over plain HTTP.
    return downloadProgram(onProgress);
  }
  const opened = cache;
  return navigator.locks.request(assetCache, async () => {
    const kept = await keptProgram(opened).then((response) => response?.blob()).then((blob) => blob && compile(blob))
      .catch(() => undefined); // A damaged copy is replaced.
    return kept ?? downloadProgram(onProgress, opened);
  });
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
  let failure;
  for (const copy of program.copies.filter((copy) => decompressor(copy.format))) {
    try {
      const blob = await download(copy, onProgress);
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
    onProgress(received, formatOf(chunks[0]) === "wasm" ? program.size : copy.size);
  }
  return new Blob(chunks);
}

/** @param {Blob} blob */
async function compile(blob) {
  const unpack = decompressor(formatOf(new Uint8Array(await blob.slice(0, 2).arrayBuffer())));
  try {
    return await WebAssembly.compile(await new Response(unpack ? blob.stream().pipeThrough(unpack) : blob).arrayBuffer());
  } catch (cause) {
    throw new Error("The program arrived damaged or incomplete.", { cause });
  }
}

/**
 * Goes by the first bytes, because a host may have unpacked the file whatever its name. Brotli has no signature.
 * @param {Uint8Array} bytes
 */
function formatOf([first, second]) {
  if (first === 0x00 && second === 0x61) return "wasm";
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
