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

  // A constructed sheet needs no allowance for inline styles in the page's security policy.
  const style = new CSSStyleSheet();
  style.replaceSync(`
    :host { position: relative; display: block; }
    :host([hidden]) { display: none; }
    iframe { display: block; width: 100%; height: 22rem; border: 0; }
    iframe:not(.live) { position: absolute; top: 0; max-height: 100%; opacity: 0; pointer-events: none; }
    .poster { display: grid; place-items: center; min-height: 22rem; text-align: center; }
    .poster img, ::slotted(img) { max-width: 100%; }
    .live + .poster, [role="alert"]:empty { display: none; }
    @media print {
      .poster { min-height: 0; }
      iframe:has(+ .pictured) { display: none; }
      .live + .pictured { display: grid; }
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

  class PolyplayFigure extends HTMLElement {
    static observedAttributes = ["src", "preset", "poster", "alt", ...passedOn];

    #root = this.attachShadow({ mode: "open" });
    #poster = document.createElement("div");
    #problem = document.createElement("p");
    #nearby = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) this.#need();
    }, { rootMargin: "200px" });

    /** @type {Pending<void>} */
    #ready = new Pending();
    /** @type {Frame | undefined} */
    #frame;
    /** @type {Fields | undefined} */
    #scenario;
    /** @type {"unneeded" | "needed" | "starting" | "open" | "failed"} */
    #state = "unneeded";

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
    get scenario() { return this.#state === "open" ? structuredClone(this.#scenario) : undefined; }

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
      await this.ready;
      return this.#frame?.send(command, fields);
    }

    #need() {
      if (this.#state === "unneeded") this.#state = "needed";
      if (this.#state === "needed" && this.isConnected) this.#start();
    }

    async #start() {
      this.#state = "starting";
      const frame = new Frame(this.#address(), (report) => this.#hear(report));
      this.#frame = frame;
      this.#root.prepend(frame.element);
      this.#drawPoster();
      try {
        const [scenario] = await Promise.all([this.#ownScenario(), frame.started.promise]);
        if (frame === this.#frame && scenario !== undefined) await frame.send("load", { scenario });
        if (frame !== this.#frame) return;
        this.#state = "open";
        this.#reveal();
        this.#ready.resolve();
      } catch (error) {
        if (frame === this.#frame) this.#fail(/** @type {Error} */ (error));
      }
    }

    /** Leaves the figure as it was before it started. Those who wait for it to be ready go on waiting. */
    #stop() {
      if (this.#state === "open" || this.#state === "failed") this.#ready = new Pending();
      if (this.#state !== "unneeded") this.#state = "needed";
      this.#frame?.close();
      this.#frame = undefined;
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
      if (this.#state !== "open") return;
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

    /** Puts the frame in the poster's place, once it has both its scenario and its height. */
    #reveal() {
      const frame = this.#frame?.element;
      if (this.#state === "open" && frame?.style.height) frame.classList.add("live");
    }

    #drawPoster() {
      const alt = this.getAttribute("alt") ?? this.querySelector("img")?.alt ?? "";
      const poster = this.getAttribute("poster");
      if (this.#frame) this.#frame.element.title = alt || "Polyplay figure";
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
