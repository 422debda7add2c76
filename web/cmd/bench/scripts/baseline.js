// The speed baseline: two-timescale OMWU under one fixed delay, with regret totals, as a competent author would write
// it in plain JavaScript for a paper's web page. It takes a scenario with explicit, pairwise zero-sum edges and tau > 0.
// It is the yardstick, so its loops stay as they are.

/**
 * @typedef {object} BaselineScenario
 * @property {{players: {actions: string[]}[], edges: {from: number, to: number, payoff: number[][]}[]}} game
 * @property {{tau: number, eta: number}} learning
 * @property {{rounds?: number}} delay
 * @property {number} rounds
 */

/** @param {BaselineScenario} scenario */
function baselineRun(scenario) {
  const { players, edges } = scenario.game, { tau, eta } = scenario.learning;
  const lag = scenario.delay.rounds ?? 0, keep = 1 - eta * tau;
  const keepBar = keep ** (lag + 1), etaBar = (1 - keepBar) / tau;
  const first = new Int32Array(players.length + 1);
  players.forEach((p, i) => { first[i + 1] = first[i] + p.actions.length; });
  const size = first[players.length];
  const blocks = edges.map(e => ({
    r0: first[e.from], r1: first[e.from + 1], c0: first[e.to], c1: first[e.to + 1], a: Float64Array.from(e.payoff.flat()),
  }));
  const logit = new Float64Array(size), logBar = new Float64Array(size), bar = new Float64Array(size);
  const total = new Float64Array(size), earned = new Float64Array(players.length);
  const history = Array.from({ length: lag + 1 }, () => new Float64Array(size));

  /** @param {Float64Array} logs @param {Float64Array} out */
  function softmax(logs, out) {
    for (let i = 0; i < players.length; i++) {
      const lo = first[i], hi = first[i + 1];
      let top = -Infinity, sum = 0;
      for (let k = lo; k < hi; k++) if (logs[k] > top) top = logs[k];
      for (let k = lo; k < hi; k++) sum += out[k] = Math.exp(logs[k] - top);
      const shift = top + Math.log(sum), scale = 1 / sum;
      for (let k = lo; k < hi; k++) { out[k] *= scale; logs[k] -= shift; }
    }
  }

  /** @param {Float64Array} out */
  function payoffs(out) {
    out.fill(0);
    for (const { r0, r1, c0, c1, a } of blocks) {
      for (let r = r0, at = 0; r < r1; r++) {
        const x = bar[r];
        let sum = 0;
        for (let c = c0; c < c1; c++, at++) { sum += a[at] * bar[c]; out[c] -= a[at] * x; }
        out[r] += sum;
      }
    }
  }

  /** @param {number} t */
  function round(t) {
    softmax(logBar, bar);
    const now = history[t % (lag + 1)], seen = history[Math.max(t - lag, 0) % (lag + 1)];
    payoffs(now);
    for (let i = 0; i < players.length; i++) {
      for (let k = first[i]; k < first[i + 1]; k++) {
        if (t > 0) {
          total[k] += now[k];
          earned[i] += bar[k] * (now[k] - tau * logBar[k]);
          logit[k] = keep * logit[k] + eta * seen[k];
        }
        logBar[k] = keepBar * logit[k] + etaBar * seen[k];
      }
    }
  }

  for (let t = 0; t <= scenario.rounds; t++) round(t);
  const policy = new Float64Array(size);
  softmax(logit, policy);
  return { policy: players.map((_, i) => Array.from(policy.subarray(first[i], first[i + 1]))), total, earned };
}
