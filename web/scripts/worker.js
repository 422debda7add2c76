// Runs the Go program in a worker. The first message is the compiled module; Go takes all later ones.

addEventListener("message", async (/** @type {MessageEvent<WebAssembly.Module>} */ { data: module }) => {
  // A rejected promise would stay inside the worker; reportError reaches the page as an error event.
  try {
    const go = new Go();
    go.exit = (code) => reportError(new Error(`The solver ended with status ${code}.`));
    const instance = await instantiate(module, go);
    globalThis.polyplayMemory = instance.exports.mem;
    await go.run(instance);
  } catch (error) {
    reportError(error);
  }
}, { once: true });
