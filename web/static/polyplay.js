// Defines <polyplay-figure>, a live figure for any page. It is a wrapper over an iframe of the Polyplay that this
// script came from, and that frame's messages; docs/embedding.html describes both.
(() => {
  "use strict";
  if (customElements.get("polyplay-figure")) return;

  /** @typedef {Record<string, unknown>} Fields */
  /**
   * What the frame posts. Each kind has only some of the fields.
   * @typedef {object} Report
   * @property {string} polyplay the kind
   * @property {number} [id] of the command that it answers
   * @property {string} [message]
   * @property {boolean} [fatal]
   * @property {number} [height]
   * @property {Fields} [scenario]
   * @property {Fields} [result]
   * @property {KeyboardEventInit & {type: string}} [key]
   */

  const home = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);

  /** These attributes pass into the frame's address as they are. The frame judges their values. */
  const passedOn = [
    "show", "autoplay", "experiment", "measure", "strategies", "iterate", "figure", "x-range", "y-range",
    "bounds", "theme", "accent", "background", "font", "height",
  ];

  /** A frame takes tens of megabytes, so one that has been out of view for so many milliseconds is removed. */
  const sleepDelay = 2000;

  // A constructed sheet needs no allowance for inline styles in the page's security policy.
  const style = new CSSStyleSheet();
  style.replaceSync(`
    :host { position: relative; display: block; }
    :host([hidden]) { display: none; }
    iframe { display: block; width: 100%; height: 22rem; border: 0; }
    iframe:not(.live) { position: absolute; top: 0; max-height: 100%; opacity: 0; pointer-events: none; }
    iframe:not(.live):has(~ .still) { height: 100%; }
    .still { display: block; width: 100%; object-fit: contain; }
    .poster { display: grid; place-items: center; min-height: 22rem; text-align: center; }
    .poster img, ::slotted(img) { max-width: 100%; }
    .live + .poster, .still + .poster, [role="alert"]:empty { display: none; }
    @media print {
      .poster { min-height: 0; }
      iframe:has(~ .pictured), .still:has(+ .pictured) { display: none; }
      .live + .pictured, .still + .pictured { display: grid; }
    }`);

  /** A promise, with the means to settle it from outside. @template T */
  class Pending {
    /** @type {(value: T) => void} */
    resolve = () => {};
    /** @type {(reason: Error) => void} */
    reject = () => {};
    /** @type {Promise<T>} */
    promise = new Promise((resolve, reject) => Object.assign(this, { resolve, reject }));

    constructor() {
      // A failure is also an error event, so a page need not catch every promise.
      this.promise.catch(() => {});
    }
  }

  /** One iframe, and the conversation with it. */
  class Frame {
    element = document.createElement("iframe");
    /** Settles once the frame takes commands. @type {Pending<void>} */
    started = new Pending();
    /** @type {Map<number | undefined, Pending<Fields | undefined>>} */
    #commands = new Map();
    #lastID = 0;
    #listening = new AbortController();

    /**
     * @param {URL} address
     * @param {(report: Report) => void} hear
     */
    constructor(address, hear) {
      this.element.src = address.href;
      this.element.allow = "clipboard-write";
      addEventListener("message", ({ source, origin, data }) => {
        // The origin is "null" where the page's own sandbox keeps the frame from starting, which the frame reports.
        const ours = source === this.element.contentWindow && (origin === home.origin || origin === "null");
        if (!ours || typeof data?.polyplay !== "string") return;
        this.#settle(data);
        hear(data);
      }, { signal: this.#listening.signal });
    }

    /** @param {string} command @param {Fields} [fields] */
    send(command, fields) {
      const id = ++this.#lastID;
      this.element.contentWindow?.postMessage({ polyplay: command, id, ...fields }, home.origin);
      /** @type {Pending<Fields | undefined>} */
      const answer = new Pending();
      this.#commands.set(id, answer);
      return answer.promise;
    }

    /** @param {Report} report */
    #settle({ polyplay: kind, id, message, result }) {
      if (kind === "ready") this.started.resolve();
      if (kind === "done") this.#commands.get(id)?.resolve(result);
      if (kind === "error") (this.#commands.get(id) ?? this.started).reject(new Error(message));
      this.#commands.delete(id);
    }

    close() {
      this.#listening.abort();
      this.element.remove();
      for (const pending of [this.started, ...this.#commands.values()]) {
        pending.reject(new Error("The figure was removed or started again."));
      }
    }
  }

  /**
   * Makes an image of a frame's picture. An image runs no script, and one at a data address has no origin.
   * @param {unknown} svg
   */
  async function stillOf(svg) {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(String(svg))}`;
    await image.decode();
    image.className = "still";
    image.style.height = `${image.naturalHeight}px`;
    return image;
  }

  class PolyplayFigure extends HTMLElement {
    static observedAttributes = ["src", "preset", "poster", "alt", ...passedOn];

    #root = this.attachShadow({ mode: "open" });
    #poster = document.createElement("div");
    #problem = document.createElement("p");
    #nearby = new IntersectionObserver((entries) => {
      this.#isNear = entries[entries.length - 1].isIntersecting;
      if (this.#isNear) {
        this.#need();
        this.#wake();
      }
      this.#putOffSleep();
    }, { rootMargin: "200px" });
    #isNear = false;

    /** @type {Pending<void>} */
    #ready = new Pending();
    /** @type {Frame | undefined} */
    #frame;
    /** @type {Fields | undefined} */
    #scenario;
    /** @type {"unneeded" | "needed" | "starting" | "open" | "asleep" | "waking" | "failed"} */
    #state = "unneeded";

    /** What stands in for the frame from when it is removed until the next is shown. @type {HTMLImageElement=} */
    #still;
    /** What the next frame needs, besides the scenario, to take up where the last left off. @type {unknown} */
    #frameState;
    /** Settles once the frame has come back. */
    #awake = Promise.resolve();
    #unanswered = 0;
    #sleepTimer = 0;

    constructor() {
      super();
      this.#problem.setAttribute("role", "alert");
      this.#root.adoptedStyleSheets = [style];
      this.#root.append(this.#poster, this.#problem);
      this.#root.addEventListener("slotchange", () => this.#markPoster());
    }

    /** Resolves when the scenario is open. Asking for it loads the figure, in view or not. */
    get ready() {
      this.#need();
      return this.#ready.promise;
    }

    /** The scenario as it now is, or undefined until the figure is ready. */
    get scenario() { return this.#hasOpened() ? structuredClone(this.#scenario) : undefined; }

    /** Replaces the scenario. @param {Fields | string} scenario an object, or JSON text */
    load(scenario) { return this.#send("load", { scenario }); }

    /** Merges fields into the scenario, and replays to the present round. @param {Fields} fields */
    set(fields) { return this.#send("set", { fields }); }

    play() { return this.#send("play"); }

    pause() { return this.#send("pause"); }

    /** @param {number} round */
    seek(round) { return this.#send("seek", { round }); }

    /** Runs to the end, and resolves to the fields of `polyplay run` and the curves. */
    run() { return this.#send("run"); }

    connectedCallback() {
      this.#drawPoster();
      this.#nearby.observe(this);
      if (this.#state === "needed") this.#need();
    }

    disconnectedCallback() {
      this.#nearby.disconnect();
      this.#stop();
    }

    /** @param {string} name @param {string | null} before @param {string | null} now */
    attributeChangedCallback(name, before, now) {
      if (before === now || !this.isConnected) return;
      if (name !== "poster" && name !== "alt") this.#stop();
      this.connectedCallback();
    }

    /** @param {string} command @param {Fields} [fields] */
    async #send(command, fields) {
      this.#unanswered++;
      try {
        await this.ready;
        await this.#wake();
        return await this.#frame?.send(command, fields);
      } finally {
        this.#unanswered--;
        this.#putOffSleep();
      }
    }

    #hasOpened() { return ["open", "asleep", "waking"].includes(this.#state); }

    #need() {
      if (this.#state === "unneeded") this.#state = "needed";
      if (this.#state === "needed" && this.isConnected) this.#start();
    }

    #addFrame() {
      this.#frame = new Frame(this.#address(), (report) => this.#hear(report));
      this.#root.prepend(this.#frame.element);
      this.#drawPoster();
      return this.#frame;
    }

    #removeFrame() {
      this.#frame?.close();
      this.#frame = undefined;
    }

    async #start() {
      this.#state = "starting";
      const frame = this.#addFrame();
      try {
        const [scenario] = await Promise.all([this.#ownScenario(), frame.started.promise]);
        if (frame === this.#frame && scenario !== undefined) await frame.send("load", { scenario });
        if (frame !== this.#frame) return;
        this.#state = "open";
        this.#reveal();
        this.#ready.resolve();
        this.#putOffSleep();
      } catch (error) {
        if (frame === this.#frame) this.#fail(/** @type {Error} */ (error));
      }
    }

    #putOffSleep() {
      clearTimeout(this.#sleepTimer);
      const due = this.#state === "open" && !this.#isNear;
      // A page whose security policy refuses the picture keeps the frame.
      this.#sleepTimer = due ? setTimeout(() => this.#sleep().catch(() => {}), sleepDelay) : 0;
    }

    /** Puts the frame's picture in its place. A figure in a hidden slide has no size, and so no picture. */
    async #sleep() {
      const frame = this.#frame;
      const timer = this.#sleepTimer;
      const undisturbed = () => frame === this.#frame && timer === this.#sleepTimer && this.#unanswered === 0 &&
        this.offsetWidth > 0 && this.#root.activeElement === null;
      const snapshot = undisturbed() ? await frame?.send("snapshot") : undefined;
      const still = snapshot && await stillOf(snapshot.picture);
      if (!still || !undisturbed()) return this.#putOffSleep();
      this.#state = "asleep";
      this.#frameState = snapshot.state;
      this.#setStill(still);
      this.#removeFrame();
      this.#drawPoster();
    }

    #wake() {
      if (this.#state === "asleep") {
        this.#awake = this.#restore();
        // A failure is also an error event.
        this.#awake.catch(() => {});
      }
      return this.#awake;
    }

    async #restore() {
      this.#state = "waking";
      const frame = this.#addFrame();
      try {
        await frame.started.promise;
        await frame.send("restore", { scenario: this.#scenario, state: this.#frameState });
      } catch (error) {
        if (frame === this.#frame) this.#fail(/** @type {Error} */ (error));
        throw error;
      }
      this.#state = "open";
      this.#putOffSleep();
    }

    /** @param {HTMLImageElement | undefined} still */
    #setStill(still) {
      this.#still?.remove();
      this.#still = still;
      if (still) this.#poster.before(still);
    }

    /** Leaves the figure as it was before it started. Those who wait for it to be ready go on waiting. */
    #stop() {
      if (this.#hasOpened() || this.#state === "failed") this.#ready = new Pending();
      if (this.#state !== "unneeded") this.#state = "needed";
      this.#removeFrame();
      this.#setStill(undefined);
      this.#awake = Promise.resolve();
      this.#putOffSleep();
      this.#problem.textContent = "";
    }

    /** @param {Error} error */
    #fail(error) {
      this.#stop();
      this.#state = "failed";
      this.#problem.textContent = error.message;
      this.#ready.reject(error);
      this.#tell("error", { message: error.message });
    }

    #address() {
      const address = new URL("?embed=figure", home);
      for (const name of passedOn) {
        const value = this.getAttribute(name);
        if (value !== null) address.searchParams.set(name, value);
      }
      // A page that has no dark colours of its own would be ill served by a dark figure.
      const schemes = getComputedStyle(this).colorScheme;
      if (!this.hasAttribute("theme") && !(schemes.includes("light") && schemes.includes("dark"))) {
        address.searchParams.set("theme", schemes.includes("dark") ? "dark" : "light");
      }
      const preset = this.getAttribute("preset");
      if (preset !== null) address.hash = `preset=${encodeURIComponent(preset)}`;
      return address;
    }

    /** The text of the scenario that the page gives, in a file or inside the tag. */
    async #ownScenario() {
      const src = this.getAttribute("src");
      if (src !== null) {
        const response = await fetch(src).catch(() => undefined);
        if (response?.ok) return response.text();
        throw new Error(`${src} could not be fetched${response ? `: the site answered ${response.status}` : ""}.`);
      }
      if (document.readyState === "loading") {
        await new Promise((resolve) => document.addEventListener("readystatechange", resolve, { once: true }));
      }
      return this.querySelector('script[type="application/json"]')?.textContent ?? undefined;
    }

    /** @param {Report} report */
    #hear({ polyplay: kind, ...fields }) {
      // A frame that is coming back only repeats what the page has already heard.
      if (this.#state === "waking" && !fields.fatal) return;
      // A hidden slide has no height, and a frame without one might never be drawn again.
      if (kind === "resize" && fields.height && this.#frame) {
        this.#frame.element.style.height = `${fields.height}px`;
        this.#reveal();
      }
      if (kind === "change") this.#scenario = fields.scenario;
      if (kind === "warning") {
        console.warn(`polyplay-figure: ${fields.message}`);
        this.#problem.append(`${fields.message} `);
        this.#tell("error", fields);
      }
      if (!this.#hasOpened()) return;
      if (kind === "change") this.#tell("change", this.scenario);
      if (kind === "result") this.#tell("result", fields);
      if (kind === "error" && fields.fatal) this.#fail(new Error(fields.message));
      else if (kind === "error") this.#tell("error", { message: fields.message });
      if (kind === "key" && fields.key) {
        const init = { ...fields.key, bubbles: true, cancelable: true, composed: true };
        this.dispatchEvent(new KeyboardEvent(fields.key.type === "keyup" ? "keyup" : "keydown", init));
      }
    }

    /** @param {"change" | "result" | "error"} type @param {Fields | undefined} detail */
    #tell(type, detail) {
      // An error event that reached the window would pass for an uncaught exception.
      this.dispatchEvent(new CustomEvent(type, { detail, bubbles: type !== "error" }));
    }

    /** Puts the frame in the place of the poster or the still, once it has both its scenario and its height. */
    #reveal() {
      const frame = this.#frame?.element;
      if (this.#state !== "open" || !frame?.style.height) return;
      frame.classList.add("live");
      this.#setStill(undefined);
    }

    #drawPoster() {
      const alt = this.getAttribute("alt") ?? this.querySelector("img")?.alt ?? "";
      const poster = this.getAttribute("poster");
      const name = alt || "Polyplay figure";
      if (this.#frame) this.#frame.element.title = name;
      if (this.#still) this.#still.alt = name;
      if (poster !== null) {
        this.#poster.replaceChildren(Object.assign(new Image(), { src: poster, alt }));
      } else {
        this.#poster.replaceChildren(document.createElement("slot"), document.createElement("p"));
      }
      this.#markPoster();
    }

    /** Without a picture, the alternative text stands in until the figure is live, and print shows the frame. */
    #markPoster() {
      const pictured = this.hasAttribute("poster") || this.querySelector("img, picture, svg") !== null;
      this.#poster.className = pictured ? "poster pictured" : "poster";
      this.#poster.querySelector("p")?.replaceChildren(pictured ? "" : this.getAttribute("alt") ?? "");
    }
  }

  customElements.define("polyplay-figure", PolyplayFigure);
})();
