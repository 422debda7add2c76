// All that a page needs to size its Polyplay figures and to drive one.
// It runs before the frames load, so that it hears their first messages.

/** @typedef {{polyplay: string, height: number, round: number, kl: number, message: string}} FigureMessage */

addEventListener("message", (/** @type {MessageEvent<FigureMessage>} */ { source, data }) => {
  const frame = [...document.querySelectorAll("iframe")].find((frame) => frame.contentWindow === source);
  if (frame && data.polyplay === "resize") frame.height = String(data.height);
  if (frame?.id !== "figure-2") return;

  if (data.polyplay === "ready") enableButtons(frame);
  if (data.polyplay === "loaded") frame.contentWindow?.postMessage({ polyplay: "run" }, location.origin);
  if (data.polyplay === "result") say(`After ${data.round.toLocaleString("en")} rounds, the KL divergence is ${data.kl.toPrecision(2)}.`);
  if (data.polyplay === "error") say(data.message);
});

/** @param {HTMLIFrameElement} frame */
async function enableButtons(frame) {
  const scenario = await (await fetch("late-pennies.json")).json();
  const buttons = document.querySelectorAll("button");
  for (const button of buttons) {
    button.disabled = false;
    button.onclick = () => {
      for (const other of buttons) other.setAttribute("aria-pressed", String(other === button));
      scenario.learning.rule = button.dataset.rule;
      scenario.delay = { kind: "fixed", rounds: Number(button.dataset.delay) };
      frame.contentWindow?.postMessage({ polyplay: "load", scenario }, location.origin);
    };
  }
  document.querySelector("button")?.click();
}

/** @param {string} text */
function say(text) {
  document.querySelector("output")?.replaceChildren(text);
}
