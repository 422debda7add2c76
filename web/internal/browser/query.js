// Finds and measures elements for query.go. It leaves no trace in the page.
({
  /**
   * @param {string} selector CSS, where ">>>" steps into a frame or a shadow root.
   * @returns {Element[]}
   */
  all(selector) {
    const [first, ...inner] = selector.split(">>>");
    return inner.reduce(
      (hosts, part) => hosts.flatMap((host) => {
        const inside = host.shadowRoot ?? /** @type {HTMLIFrameElement} */ (host).contentDocument;
        return [...inside?.querySelectorAll(part) ?? []];
      }),
      [...document.querySelectorAll(first)],
    );
  },

  /** @param {string} selector */
  first(selector) {
    const [element] = this.all(selector);
    if (!element) throw new Error("nothing matches");
    return element;
  },

  /** @param {Element} element */
  text(element) {
    return (/** @type {HTMLElement} */ (element).innerText ?? element.textContent).trim();
  },

  /** @param {string} selector */
  visible(selector) {
    const elements = this.all(selector).filter((element) => element.checkVisibility({ visibilityProperty: true }));
    if (elements.length === 0) throw new Error("nothing visible matches");
    return elements;
  },

  /**
   * The control with this text or label, or failing that the innermost control whose text contains it.
   * @param {string} selector
   * @param {string} text
   */
  labelled(selector, text) {
    const controls = this.visible(selector).filter((element) => {
      const modal = element.ownerDocument.querySelector(":modal");
      return !modal || modal.contains(element);
    });
    const partial = controls.filter((element) => this.text(element).includes(text));
    const control = controls.find((element) => this.text(element) === text || element.ariaLabel === text) ??
      partial.find((element) => !partial.some((other) => other !== element && element.contains(other)));
    if (!control) throw new Error("no control has that text");
    return control;
  },

  /**
   * Scrolls an element into view and measures it against the top page's viewport.
   * @param {Element} element
   */
  box(element) {
    element.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    let { x, y, width, height } = element.getBoundingClientRect();
    for (let frame = element.ownerDocument.defaultView?.frameElement; frame; frame = frame.ownerDocument.defaultView?.frameElement) {
      const outer = frame.getBoundingClientRect();
      x += outer.x + frame.clientLeft;
      y += outer.y + frame.clientTop;
    }
    return { x, y, width, height };
  },

  /**
   * The box of an element that can be pressed now.
   * @param {Element} element
   */
  target(element) {
    if (element.matches(":disabled")) throw new Error("it is disabled");
    return this.box(element);
  },
})
