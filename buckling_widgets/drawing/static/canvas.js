// Puts the markup that Python sends on the page, and reports the width and drags. It knows no mechanics.

import { append, patch, reportWidth, setIfChanged } from "./dom.js";
import { sendMovesAhead } from "./moves.js";
import { createSurface } from "./surface.js";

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
 * @property {[number, number, string][]} handles each one's pixels and its name
 * @property {boolean} clickable
 * @property {import("./surface.js").Solid | null} solid
 */

/**
 * @typedef {object} Drawing
 * @property {Part[]} above
 * @property {Part[]} readouts
 * @property {Picture[]} pictures
 * @property {Part[]} below
 * @property {Part[]} steps each the JSON of another drawing
 */

const SVG = "http://www.w3.org/2000/svg";

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();
const calm = matchMedia("(prefers-reduced-motion: reduce)");
const parser = document.createElement("template");

/** The changes of one move. They are parsed together, since each start of the parser takes time. */
class Changes {
  /** @param {string[]} stock
   * @param {DataView} [meshes] */
  constructor(stock, meshes) {
    this.stock = stock;
    this.meshes = meshes ? new Uint8Array(meshes.buffer, meshes.byteOffset, meshes.byteLength) : new Uint8Array();
    /** @type {{ parent: Element, old: Element | undefined, markup: string }[]} */
    this.pending = [];
  }

  /** @param {Part} part */
  text(part) {
    return typeof part === "number" ? this.stock[part] : part;
  }

  /** The next surface's numbers.
   * @param {number} count */
  take(count) {
    const taken = this.meshes.subarray(0, count);
    this.meshes = this.meshes.subarray(count);
    return taken;
  }

  /** Give an element these children, leaving alone those that it has already.
   * @param {Element} parent
   * @param {Part[]} parts */
  fill(parent, parts) {
    const children = [...parent.children];
    parts.forEach((part, index) => {
      const markup = this.text(part);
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
      const journey = next.firstChild;
      if (journey instanceof SVGAnimateElement && journey.hasAttribute("begin") && !calm.matches) journey.beginElement();
    });
  }
}

/** @param {Element} parent
 * @param {(x: number, y: number, handle: string) => void} report
 * @param {(view: number[]) => void} reportView */
function createPanel(parent, report, reportView) {
  const root = append(parent, "div", "bw-picture");
  const svg = root.appendChild(document.createElementNS(SVG, "svg"));
  svg.setAttribute("role", "img");
  // An HTML element over each drawn knob, since only that can stop a finger from scrolling the page.
  /** @type {HTMLElement[]} */
  const handles = [];
  /** The name of the handle that the last press took hold of.
   * @type {string | undefined} */
  let held;
  if (calm.matches) svg.pauseAnimations();

  /** @type {Picture} */
  let picture;
  /** @type {ReturnType<typeof createSurface> | undefined} */
  let surface;

  /** @param {MouseEvent} event */
  function drag(event) {
    const box = svg.getBoundingClientRect();
    const zoom = picture.size[0] / box.width;
    const [x0, y0, xScale, yScale] = picture.mapping;
    report(((event.clientX - box.left) * zoom - x0) / xScale, ((event.clientY - box.top) * zoom - y0) / yScale, held ?? "");
  }

  root.addEventListener("pointerdown", (event) => {
    const pressed = picture.handles[handles.findIndex((handle) => handle === event.target)];
    // A mouse may call a handle without a name from anywhere. A finger there is scrolling.
    held = (pressed ?? picture.handles.find(([, , name]) => !name && event.pointerType !== "touch"))?.[2];
    if (held === undefined || event.button !== 0) return;
    event.preventDefault();
    root.setPointerCapture(event.pointerId);
    if (!pressed) drag(event);
  });
  root.addEventListener("click", (event) => picture.clickable && held === undefined && drag(event));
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
    if (next.solid) {
      surface ??= createSurface(root, reportView);
      surface.show(next.solid, changes.take(next.solid.bytes), next.description);
    } else {
      surface?.canvas.remove();
      surface = undefined;
    }
    for (const gone of handles.splice(next.handles.length)) gone.remove();
    next.handles.forEach(([x, y], index) => {
      const { style } = (handles[index] ??= append(root, "div", "bw-handle"));
      style.left = `${(100 * x) / width}%`;
      style.top = `${(100 * y) / height}%`;
    });
  }

  return { root, show, pose: (/** @type {number[]} */ angles) => surface?.pose(angles) };
}

/** A scene, or one of a worksheet's steps.
 * @param {Element} parent
 * @param {(trait: "pointer" | "turned", values: number[], handle?: string) => void} report
 * @returns {{ root: HTMLElement, show: (drawing: Drawing, changes: Changes) => void, pose: (turns: number[][]) => void }} */
function createScene(parent, report) {
  const root = append(parent, "div", "bw-scene");
  const above = append(root, "div", "bw-above");
  const readouts = append(root, "dl", "bw-readouts");
  const pictures = append(root, "div", "bw-pictures");
  const below = append(root, "div", "bw-below");
  /** @type {ReturnType<typeof createPanel>[]} */
  const panels = [];
  /** @type {ReturnType<typeof createScene>[]} */
  const steps = [];

  /** @param {Drawing} drawing
   * @param {Changes} changes */
  function show(drawing, changes) {
    changes.fill(above, drawing.above);
    changes.fill(readouts, drawing.readouts);
    drawing.pictures.forEach((picture, index) => {
      panels[index] ??= createPanel(
        pictures,
        (x, y, handle) => report("pointer", [index, x, y], handle),
        (view) => report("turned", [index, ...view]),
      );
      panels[index].show(picture, changes);
    });
    changes.fill(below, drawing.below);
    drawing.steps.forEach((part, index) => {
      const step = (steps[index] ??= createScene(root, report));
      if (shown.get(step.root) !== changes.text(part)) step.show(JSON.parse(changes.text(part)), changes);
      shown.set(step.root, changes.text(part));
    });
    for (const gone of [...panels.splice(drawing.pictures.length), ...steps.splice(drawing.steps.length)]) {
      gone.root.remove();
    }
  }

  return { root, show, pose: (turns) => turns.forEach(([index, ...angles]) => panels[index]?.pose(angles)) };
}

/** Runs once however many views there are, so that a file is saved once.
 * @param {{ model: Model }} context */
function initialize({ model }) {
  model.on("msg:custom", (/** @type {{ name: string, type: string }} */ file, /** @type {DataView[]} */ buffers) => {
    if (!file.name) return;
    const href = URL.createObjectURL(new Blob(/** @type {BlobPart[]} */ (buffers), { type: file.type }));
    Object.assign(document.createElement("a"), { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

/** @param {{ model: Model, el: HTMLElement }} context
 * @param {import("./dom.js").Widths} widths */
function render({ model, el }, widths) {
  sendMovesAhead(model, [model.get("own_id")]);
  let drags = 0;
  const scene = createScene(el, (trait, values, handle) => {
    // The count makes a second click on the same spot a change as well.
    model.set(trait, trait === "pointer" ? [...values, drags++, handle] : values);
    model.save_changes();
  });

  let stockText = "";
  /** @type {string[]} */
  let stock = [];

  function draw() {
    if (stockText !== model.get("stock")) stock = JSON.parse((stockText = model.get("stock")));
    const changes = new Changes(stock, model.get("meshes"));
    scene.show(watcher.choose(JSON.parse(model.get("drawing"))), changes);
    changes.apply();
  }

  const watcher = reportWidth(scene.root, model, widths, draw);
  const events = ["change:stock", "change:drawing", "change:meshes"];
  for (const event of events) model.on(event, draw);
  draw();
  const pose = () => scene.pose(model.get("poses"));
  model.on("change:poses", pose);
  pose();

  /** @param {{ scroll?: boolean }} message */
  function toBeginning({ scroll }) {
    const { top, bottom } = (el.closest(".bw-explorer") ?? el).getBoundingClientRect();
    // A view that is out of sight is not the one in use, unless a shorter scene has just taken it away.
    const inUse = widths.size < 2 || (top < innerHeight && bottom > 0);
    if (scroll && inUse) requestAnimationFrame(() => scene.root.firstElementChild?.scrollIntoView({ block: "nearest" }));
  }
  model.on("msg:custom", toBeginning);
  if (model.get("_dom_classes").includes("bw-reveal")) {
    setTimeout(() => el.closest(".bw-explorer")?.scrollIntoView({ behavior: "smooth" }), 300);
  }

  return () => {
    watcher.disconnect();
    for (const event of events) model.off(event, draw);
    model.off("change:poses", pose);
    model.off("msg:custom", toBeginning);
    scene.root.remove();
  };
}

// Called once for each widget, whose views then share the widths.
export default () => {
  const widths = new Map();
  return { initialize, render: (/** @type {Parameters<typeof render>[0]} */ context) => render(context, widths) };
};
