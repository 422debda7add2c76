// go-app reads localStorage as it starts, and panics where the browser forbids that.

/** Where storage is blocked, puts one that lasts as long as the page in its place. */
function standInForBlockedStorage() {
  try {
    void localStorage.length;
    return;
  } catch {
    globalThis.polyplayStorageBlocked = true;
  }
  for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(globalThis, name, { value: new MemoryStorage(), configurable: true });
  }
}

class MemoryStorage {
  /** @type {Map<string, string>} */
  #items = new Map();

  get length() { return this.#items.size; }

  /** @param {number} index */
  key(index) { return [...this.#items.keys()][index] ?? null; }

  /** @param {string} key */
  getItem(key) { return this.#items.get(key) ?? null; }

  /** @param {string} key @param {string} value */
  setItem(key, value) { this.#items.set(key, String(value)); }

  /** @param {string} key */
  removeItem(key) { this.#items.delete(key); }

  clear() { this.#items.clear(); }
}
