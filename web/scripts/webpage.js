// Writes the playground as one file, in the layout of web/internal/site/onefile.go.

/**
 * @param {Uint8Array<ArrayBuffer>} opening the scenario or lesson that the page opens with
 * @returns {Promise<Blob>}
 */
async function webPage(opening) {
  const [shell, packedProgram] = isOneFile
    ? [new Blob([packedPart("shell") ?? ""]), new Blob([packedPart("program") ?? ""])]
    : await Promise.all([fetchOK(shellPath).then((response) => response.blob()), gzippedProgram()]);
  return new Blob(await Promise.all([
    unpack(shell).then((response) => response.blob()),
    block("shell", shell),
    block("opening", new Blob([opening])),
    block("program", packedProgram),
  ]), { type: "text/html" });
}

/** The file may be opened in any browser, and gzip is what all of them unpack. */
async function gzippedProgram() {
  const copy = /** @type {PackedProgram} */ (program.copies.find(({ format }) => format === "gzip"));
  // Offline, there is only the copy that this browser has kept.
  const response = await fetchOK(copy.path).catch(async (error) => {
    return await keptProgram(await caches.open(assetCache)) ?? Promise.reject(error);
  });
  const blob = await response.blob();
  if (blob.size === copy.size) return blob;
  const plain = await (await unpack(blob)).blob();
  if (plain.size !== program.size) throw new Error("The program arrived damaged or incomplete.");
  return new Response(plain.stream().pipeThrough(new CompressionStream("gzip"))).blob();
}

/**
 * Base64 has no angle brackets, so nothing in a game can end its block.
 * @param {string} name
 * @param {Blob} content
 */
async function block(name, content) {
  const reader = new FileReader();
  await new Promise((resolve, reject) => {
    reader.onload = resolve;
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(content);
  });
  const base64 = String(reader.result).split("base64,")[1];
  return `<script type="text/plain" id="packed-${name}">${base64}<\/script>\n`;
}
