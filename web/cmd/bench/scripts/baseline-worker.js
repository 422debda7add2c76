// Follows baseline.js in a worker of its own, and times it there.

addEventListener("message", (/** @type {MessageEvent<BaselineScenario>} */ { data: scenario }) => {
  const began = performance.now();
  const { policy, total, earned } = baselineRun(scenario);
  const milliseconds = performance.now() - began;

  const temperature = scenario.learning.tau * scenario.rounds;
  let at = 0;
  const regret = policy.map(({ length }, player) => {
    const gains = total.subarray(at, at += length), top = Math.max(...gains);
    const weights = gains.reduce((sum, gain) => sum + Math.exp((gain - top) / temperature), 0);
    return top - earned[player] + temperature * Math.log(weights);
  });
  postMessage({ milliseconds, policy, regret });
});
