// Lives here because Go would cross into JavaScript once for every number.

/**
 * Writes what a parent page sent as JSON. A small message can stand for a huge text, by
 * naming one array many times or a long empty one, so it stops at the limits.
 * @param {unknown} value a string is returned as it is
 * @param {number} mostPayoffs
 * @param {number} mostCharacters
 * @returns {string | Error}
 */
function boundedJSON(value, mostPayoffs, mostCharacters) {
  const tooLong = new Error(`it is larger than the limit of ${mostCharacters >> 20} MB for a file`);
  const mostValues = 3 * mostPayoffs; // Leaves room for the lists, names and settings.
  let values = 0;
  let payoffs = 0;
  let characters = 0;

  /** @param {unknown} part @param {number} depth */
  function measure(part, depth) {
    if (typeof part === "string") characters += part.length;
    // JSON.stringify would write null, which stands for a default.
    if (typeof part === "number" && !Number.isFinite(part)) throw new Error(`it holds ${part}, and every number must be finite`);
    if (typeof part !== "object" || part === null) return;
    if (depth > 16) throw new Error("it contains itself, or is nested too deeply");
    if (ArrayBuffer.isView(part) || part instanceof String) throw new Error("it must hold only plain objects, arrays, strings and numbers");
    const members = Array.isArray(part) ? part : Object.entries(part).flat();
    if ((values += members.length) > mostValues) throw new Error("it has more numbers than the limit on payoff entries allows");
    for (const member of members) measure(member, depth + 1);
    // The reader would find this too, but only after millions of numbers had been written out for it.
    if ("payoff" in part) payoffs += sizeOf(part.payoff);
    if ("reversePayoff" in part) payoffs += sizeOf(part.reversePayoff);
    if (payoffs > mostPayoffs) throw new Error(`it has more than the limit of ${mostPayoffs.toLocaleString("en")} payoff entries`);
  }

  /** @param {unknown} matrix */
  function sizeOf(matrix) {
    return Array.isArray(matrix) ? matrix.reduce((size, row) => size + (Array.isArray(row) ? row.length : 0), 0) : 0;
  }

  try {
    measure(value, 0);
    if (characters > mostCharacters) return tooLong;
    const text = typeof value === "string" ? value : JSON.stringify(value);
    if (text === undefined) return new Error("the message has no scenario");
    return text.length > mostCharacters ? tooLong : text;
  } catch (error) {
    return /** @type {Error} */ (error);
  }
}
