// Follows the site's worker script, and tells probe.js the size of the worker's memory.
{
  const channel = new BroadcastChannel("memory");
  channel.onmessage = ({ data }) => {
    const isQuestion = data === null; // The other workers' answers arrive here too.
    if (isQuestion) channel.postMessage(Reflect.get(globalThis, "polyplayMemory")?.buffer.byteLength ?? 0);
  };
}
