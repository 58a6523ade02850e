// Puts the markup that Python sends on the page, and reports the width and drags. It knows no mechanics.

/** @typedef {import("@anywidget/types").AnyModel} Model */
/** @typedef {string | number} Part The markup of one element, already escaped, or its number in the stock. */
/**
 * @typedef {object} Picture
 * @property {string} description
 * @property {[number, number]} size in pixels
 * @property {number} share of its row
 * @property {Part[]} frames the children of the SVG element
 * @property {Part[][]} contents the children of each of those
 * @property {[number, number, number, number]} mapping the origin's pixels, then the x and y scales
 * @property {[number, number] | null} handle
 */

const SVG = "http://www.w3.org/2000/svg";

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();
const parser = document.createElement("template");

/** The changes of one move. They are parsed together, since each start of the parser takes time. */
class Changes {
  /** @param {string[]} stock */
  constructor(stock) {
    this.stock = stock;
    /** @type {{ parent: Element, old: Element | undefined, markup: string }[]} */
    this.pending = [];
  }

  /** Give an element these children, leaving alone those that it has already.
   * @param {Element} parent
   * @param {Part[]} parts */
  fill(parent, parts) {
    const children = [...parent.children];
    parts.forEach((part, index) => {
      const markup = typeof part === "number" ? this.stock[part] : part;
      if (shown.get(children[index]) !== markup) this.pending.push({ parent, old: children[index], markup });
    });
    for (const extra of children.slice(parts.length)) extra.remove();
  }

  apply() {
    const pending = this.pending.splice(0);
    if (!pending.length) return;
    parser.innerHTML = pending
      .map(({ parent, markup }) => (parent instanceof SVGElement ? `<svg>${markup}</svg>` : `<div>${markup}</div>`))
      .join("");
    pending.forEach(({ parent, old, markup }, index) => {
      const next = parser.content.children[index].children[0];
      shown.set(/** @type {Element} */ (old ? patch(old, next) : parent.appendChild(next)), markup);
    });
  }
}

/** Make an old node equal to a new one, since styling and laying out new nodes is what takes the time.
 * @param {ChildNode} old
 * @param {ChildNode} next
 * @returns {ChildNode} whichever of them is now on the page */
function patch(old, next) {
  // A running animation would go on with its old values.
  const animated = next.firstChild?.nodeName === "animate";
  if (animated || old.nodeName !== next.nodeName || old.childNodes.length !== next.childNodes.length) {
    old.replaceWith(next);
    return next;
  }
  if (old instanceof Element && next instanceof Element) {
    for (const name of old.getAttributeNames()) if (!next.hasAttribute(name)) old.removeAttribute(name);
    for (const name of next.getAttributeNames()) setIfChanged(old, name, next.getAttribute(name) ?? "");
    [...next.childNodes].forEach((child, index) => patch(old.childNodes[index], child));
  } else if (old.nodeValue !== next.nodeValue) old.nodeValue = next.nodeValue;
  return old;
}

/** @param {Element} element
 * @param {string} name
 * @param {string} value */
function setIfChanged(element, name, value) {
  if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

/** @param {Element} parent
 * @param {string} tag
 * @param {string} className */
function append(parent, tag, className) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className }));
}

/** @param {Element} parent
 * @param {(x: number, y: number) => void} report */
function createPanel(parent, report) {
  const root = append(parent, "div", "bw-picture");
  const svg = root.appendChild(document.createElementNS(SVG, "svg"));
  svg.setAttribute("role", "img");
  // An HTML element over the drawn knob, since only that can stop a finger from scrolling the page.
  const handle = append(root, "div", "bw-handle");
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) svg.pauseAnimations();

  /** @type {Picture} */
  let picture;

  /** @param {PointerEvent} event */
  function drag(event) {
    const box = svg.getBoundingClientRect();
    const zoom = picture.size[0] / box.width;
    const [x0, y0, xScale, yScale] = picture.mapping;
    report(((event.clientX - box.left) * zoom - x0) / xScale, ((event.clientY - box.top) * zoom - y0) / yScale);
  }

  root.addEventListener("pointerdown", (event) => {
    const scrolling = event.pointerType === "touch" && event.target !== handle;
    if (!picture.handle || event.button !== 0 || scrolling) return;
    event.preventDefault();
    root.setPointerCapture(event.pointerId);
    if (event.target !== handle) drag(event);
  });
  root.addEventListener("pointermove", (event) => {
    if (root.hasPointerCapture(event.pointerId)) drag(event);
  });

  /** @param {Picture} next
   * @param {Changes} changes */
  function show(next, changes) {
    picture = next;
    const [width, height] = next.size;
    setIfChanged(root, "style", `width:${Math.floor(next.share * 1e4) / 100}%;aspect-ratio:${width}/${height}`);
    setIfChanged(svg, "viewBox", `0 0 ${width} ${height}`);
    setIfChanged(svg, "aria-label", next.description);
    const frames = new Changes(changes.stock);
    frames.fill(svg, next.frames);
    frames.apply();
    next.contents.forEach((parts, index) => changes.fill(svg.children[index], parts));
    handle.toggleAttribute("hidden", !next.handle);
    if (next.handle) {
      handle.style.left = `${(100 * next.handle[0]) / width}%`;
      handle.style.top = `${(100 * next.handle[1]) / height}%`;
    }
  }

  return { root, show };
}

/** Runs once however many views there are, so that a file is saved once.
 * @param {{ model: Model }} context */
function initialize({ model }) {
  model.on("msg:custom", (/** @type {{ name: string, type: string }} */ file, /** @type {DataView[]} */ buffers) => {
    const href = URL.createObjectURL(new Blob(/** @type {BlobPart[]} */ (buffers), { type: file.type }));
    Object.assign(document.createElement("a"), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

/** @param {{ model: Model, el: HTMLElement }} context */
function render({ model, el }) {
  const root = append(el, "div", "bw-scene");
  const readouts = append(root, "dl", "bw-readouts");
  const pictures = append(root, "div", "bw-pictures");
  const below = append(root, "div", "bw-below");
  /** @type {ReturnType<typeof createPanel>[]} */
  const panels = [];
  let drags = 0;

  /** @param {string} name
   * @param {unknown} value */
  function send(name, value) {
    model.set(name, value);
    model.save_changes();
  }

  let stockText = "";
  /** @type {string[]} */
  let stock = [];

  function draw() {
    if (stockText !== model.get("stock")) stock = JSON.parse((stockText = model.get("stock")));
    /** @type {{ readouts: Part[], pictures: Picture[], below: Part[] }} */
    const drawing = JSON.parse(model.get("drawing"));
    const changes = new Changes(stock);
    changes.fill(readouts, drawing.readouts);
    drawing.pictures.forEach((picture, index) => {
      // The count makes a second click on the same spot a change as well.
      panels[index] ??= createPanel(pictures, (x, y) => send("pointer", [index, x, y, drags++]));
      panels[index].show(picture, changes);
    });
    for (const panel of panels.splice(drawing.pictures.length)) panel.root.remove();
    changes.fill(below, drawing.below);
    changes.apply();
  }

  // Each view reports only its own changes of width, or two views would answer each other for ever.
  let reported = 0;
  const watcher = new ResizeObserver(() => {
    if (root.clientWidth && Math.abs(root.clientWidth - reported) > 20) {
      reported = root.clientWidth;
      send("width", reported);
    }
  });
  watcher.observe(root);
  model.on("change:stock", draw);
  model.on("change:drawing", draw);
  draw();

  return () => {
    watcher.disconnect();
    model.off("change:stock", draw);
    model.off("change:drawing", draw);
    root.remove();
  };
}

export default { initialize, render };
