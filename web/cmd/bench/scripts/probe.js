// Watches the playground from inside. It runs before the page's own scripts.

const probe = {
  workers: 0,
  /** @type {WebAssembly.Memory | undefined} */
  memory: undefined,
  /** @type {PerformanceEntry[]} */
  longTasks: [],
  /** @type {Promise<number>[]} */
  responses: [],

  /** Resolves to the time at which the next frame has been handed over for painting. */
  async painted() {
    await new Promise(requestAnimationFrame);
    const { port1, port2 } = new MessageChannel();
    port1.postMessage(null);
    await new Promise((resolve) => port2.onmessage = resolve);
    return performance.now();
  },

  /**
   * Resolves to the milliseconds from dropping a file until an element has been painted.
   * @param {string} name @param {string} base64 @param {string} selector
   */
  async drop(name, base64, selector) {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    const began = performance.now();
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
    while (!document.querySelector(selector)) await this.painted();
    return performance.now() - began;
  },

  /** @param {string} selector */
  markup(selector) {
    return [...document.querySelectorAll(selector)].map((element) => element.outerHTML).join();
  },

  /**
   * Resolves to the milliseconds from the next event of a type to the frame with its last effect.
   * @param {string} type
   * @param {string} affected Selects the elements that the event changes.
   * @param {string} finished Selects something once they have stopped changing.
   */
  async response(type, affected, finished) {
    const stillFor = 300;
    /** @type {Event} */
    const event = await new Promise((resolve) => addEventListener(type, resolve, { once: true, capture: true }));
    let shown = this.markup(affected), changed = 0;
    for (;;) {
      const now = await this.painted(), markup = this.markup(affected);
      if (markup !== shown) [shown, changed] = [markup, now];
      if (changed && now - changed > stillFor && document.querySelector(finished)) return changed - event.timeStamp;
    }
  },

  /**
   * Counts the frames in which a figure is redrawn.
   * @param {string} selector
   * @param {number} milliseconds
   */
  async framesPerSecond(selector, milliseconds) {
    let redrawn = false, count = 0;
    const observer = new MutationObserver(() => redrawn = true);
    observer.observe(/** @type {Element} */ (document.querySelector(selector)), { attributeFilter: ["d"], childList: true, subtree: true });
    const began = await this.painted();
    for (;;) {
      redrawn = false;
      const elapsed = await this.painted() - began;
      count += Number(redrawn);
      if (elapsed > milliseconds) {
        observer.disconnect();
        return 1000 * count / elapsed;
      }
    }
  },

  /** Returns the longest task since the last call. The browser reports none under 50 ms. */
  longestTask() {
    return Math.max(0, ...this.longTasks.splice(0).map((task) => task.duration));
  },

  /** Resolves to the WebAssembly memory used by the page and all its living workers. */
  async wasmBytes() {
    const channel = new BroadcastChannel("memory");
    let bytes = usedBytes(this.memory), answers = 0;
    channel.onmessage = ({ data }) => {
      bytes += data;
      answers++;
    };
    channel.postMessage(null);
    while (answers < this.workers) await this.painted();
    channel.close();
    return bytes;
  },
};

new PerformanceObserver((list) => probe.longTasks.push(...list.getEntries())).observe({ type: "longtask" });

Object.assign(globalThis, {
  probe,
  Worker: class extends Worker {
    /** @param {string} address */
    constructor(address) {
      super(address);
      probe.workers++;
    }

    terminate() {
      super.terminate();
      probe.workers--;
    }
  },
});

WebAssembly.instantiate = new Proxy(WebAssembly.instantiate, {
  async apply(instantiate, self, args) {
    const instance = await Reflect.apply(instantiate, self, args);
    probe.memory = instance.exports.mem;
    return instance;
  },
});
