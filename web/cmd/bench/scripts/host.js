// Drives the embed in host.html, and the baseline beside it.

const host = {
  ready: embedMessage("ready"),

  /**
   * Loads a scenario and runs it at once, so that the worker's set-up and the QRE count as part of the run.
   * @param {string} path
   */
  async runEmbed(path) {
    const scenario = await (await fetch(path)).text();
    await this.ready;
    const loading = performance.now();
    frames[0].postMessage({ polyplay: "load", scenario });
    await embedMessage("loaded");
    const running = performance.now();
    frames[0].postMessage({ polyplay: "run" });
    const result = await embedMessage("result");
    return { ...result, milliseconds: performance.now() - running, loading: running - loading };
  },

  /** @param {string} path */
  async runBaseline(path) {
    const worker = new Worker("baseline.js");
    worker.postMessage(await (await fetch(path)).json());
    const { data } = await new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
    worker.terminate();
    return data;
  },
};

// Firefox's driver sees only what is a property of the window.
Object.assign(globalThis, { host });

/**
 * @param {string} kind
 * @returns {Promise<object>}
 */
function embedMessage(kind) {
  return new Promise((resolve, reject) => {
    onmessage = ({ data }) => {
      if (data.polyplay === kind) resolve(data);
      if (data.polyplay === "error") reject(new Error(data.message));
    };
  });
}
