// The playground as one file carries its parts after its page, in blocks of base64.

const isOneFile = document.documentElement.hasAttribute("data-one-file");

/** @param {"shell" | "program" | "opening"} name */
function packedPart(name) {
  const block = document.getElementById(`packed-${name}`);
  if (!block) return undefined;
  const text = atob(block.textContent ?? "");
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
