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

/** Each view reports only its own changes of width, or two views would answer each other for ever.
 * @param {HTMLElement} element
 * @param {import("@anywidget/types").AnyModel} model */
export function reportWidth(element, model) {
  let reported = 0;
  const watcher = new ResizeObserver(() => {
    if (element.clientWidth && Math.abs(element.clientWidth - reported) > 20) {
      model.set("width", (reported = element.clientWidth));
      model.save_changes();
    }
  });
  watcher.observe(element);
  return watcher;
}
