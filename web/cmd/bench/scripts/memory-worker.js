// Follows the site's worker script, and tells probe.js how much memory the worker has used.
{
  const channel = new BroadcastChannel("memory");
  channel.onmessage = ({ data }) => {
    const isQuestion = data === null; // The other workers' answers arrive here too.
    if (isQuestion) channel.postMessage(usedBytes(Reflect.get(globalThis, "polyplayMemory")));
  };
}
