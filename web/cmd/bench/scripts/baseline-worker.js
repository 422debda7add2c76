// Follows baseline.js in a worker of its own, and times it there.

addEventListener("message", (/** @type {MessageEvent<BaselineScenario>} */ { data: scenario }) => {
  const timed = () => {
    const began = performance.now();
    return { ...baselineRun(scenario), milliseconds: performance.now() - began };
  };
  // A first run has code specialised to its closures, and a second is compiled already. The quicker counts.
  const [{ policy, total, earned, milliseconds }] = [timed(), timed()].sort((a, b) => a.milliseconds - b.milliseconds);

  const temperature = scenario.learning.tau * scenario.rounds;
  let at = 0;
  const regret = policy.map(({ length }, player) => {
    const gains = total.subarray(at, at += length), top = Math.max(...gains);
    const weights = gains.reduce((sum, gain) => sum + Math.exp((gain - top) / temperature), 0);
    return top - earned[player] + temperature * Math.log(weights);
  });
  postMessage({ milliseconds, policy, regret });
});
