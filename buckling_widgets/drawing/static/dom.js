// What the canvas and the editor share: changing a page in place, and reporting its width.

/** Make an old node equal to a new one, since styling and laying out new nodes is what takes the time.
 * @param {ChildNode} old
 * @param {ChildNode} next
 * @returns {ChildNode} whichever of them is now on the page */
export function patch(old, next) {
  // A running animation would go on with its old values.
  const animated = next.firstChild?.nodeName === "animate";
  if (animated || old.nodeName !== next.nodeName) {
    old.replaceWith(next);
    return next;
  }
  if (old instanceof Element && next instanceof Element) {
    for (const name of old.getAttributeNames()) if (!next.hasAttribute(name)) old.removeAttribute(name);
    for (const name of next.getAttributeNames()) setIfChanged(old, name, next.getAttribute(name) ?? "");
    while (old.childNodes.length > next.childNodes.length) old.lastChild?.remove();
    [...next.childNodes].forEach((child, index) => {
      if (index < old.childNodes.length) patch(old.childNodes[index], child);
      else old.append(child);
    });
  } else if (old.nodeValue !== next.nodeValue) old.nodeValue = next.nodeValue;
  return old;
}

/** @param {Element} element
 * @param {string} name
 * @param {string} value */
export function setIfChanged(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** @param {Element} parent
 * @param {string} tag
 * @param {string} className */
export function append(parent, tag, className) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className }));
}

const SLACK = 20; // pixels by which a layout may be stretched

/** @typedef {Map<Element, number>} Widths of those views of one widget that are in sight */

/** Tell Python the widths of all views, so that it sends a layout for each. A view reports only its own changes,
 * or two windows would answer each other for ever.
 * @param {HTMLElement} element
 * @param {import("@anywidget/types").AnyModel} model
 * @param {Widths} widths
 * @param {() => void} redraw for when a layout that has been sent already may suit better */
export function reportWidth(element, model, widths, redraw) {
  function report() {
    /** @type {number[]} */
    const distinct = [];
    for (const width of widths.values()) if (distinct.every((d) => Math.abs(d - width) > SLACK)) distinct.push(width);
    if (!distinct.length) return;
    model.set("width", distinct[0]);
    model.set("other_widths", distinct.length > 1 ? distinct.slice(1) : null);
    model.save_changes();
  }

  const watcher = new ResizeObserver(() => {
    const width = element.clientWidth;
    if (Math.abs(width - (widths.get(element) ?? 0)) <= SLACK) return;
    if (width) widths.set(element, width);
    else widths.delete(element);
    // A change of height from inside the observer would count as a loop.
    if (width && model.get("other_widths")) requestAnimationFrame(redraw);
    report();
  });
  watcher.observe(element);

  return {
    /** Of the layouts in a message, the one nearest this view's width.
     * @template T
     * @param {T & { others?: [number, T][] }} message
     * @returns {T} */
    choose(message) {
      const miss = (/** @type {number} */ width) => Math.abs(width - (widths.get(element) ?? model.get("width")));
      /** @type {[number, T][]} */
      const layouts = [[model.get("width"), message], ...(message.others ?? [])];
      return layouts.reduce((best, next) => (miss(next[0]) < miss(best[0]) ? next : best))[1];
    },
    disconnect() {
      watcher.disconnect();
      // Later, since all the views of a closed widget go together, and then there is nobody to tell.
      if (widths.delete(element)) setTimeout(report, 100);
    },
  };
}
