// Shows the editor that Python sends, and reports clicks and typed text.

import { append, patch, reportWidth } from "../../../drawing/static/dom.js";

/** @typedef {import("@anywidget/types").AnyModel} Model */
/** @typedef {[number, number]} Point in the frame's coordinates */
/**
 * @typedef {object} View Its markup is already escaped.
 * @property {string} tools
 * @property {string} board
 * @property {string} status
 * @property {string} label of the board
 * @property {string} summary of the tables
 * @property {string} refusal of what was last typed or clicked
 * @property {[number, number]} size in pixels
 * @property {[number, number, number]} mapping the origin's pixels, then the scale
 * @property {number} step of the grid
 * @property {Point[]} nodes
 * @property {boolean} snaps whether the tool in hand places points
 * @property {Point | null} anchor the first point of a member or a move
 */

const MOUSE_REACH = 9;
const FINGER_REACH = 16;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** Change an element's content in place, so that the focus, and text that is being typed, stay.
 * @param {HTMLElement} element
 * @param {string} markup */
function fill(element, markup) {
  const next = /** @type {HTMLElement} */ (element.cloneNode());
  next.innerHTML = markup;
  patch(element, next);
  for (const input of element.querySelectorAll("input")) {
    const typing = input === document.activeElement && typed.has(input);
    if (!typing && input.value !== input.defaultValue && input.type === "text") input.value = input.defaultValue;
    input.checked = input.defaultChecked;
  }
  for (const option of element.querySelectorAll("option")) option.selected = option.defaultSelected;
}

/** @type {WeakSet<EventTarget>} the fields whose text Python has not yet been sent */
const typed = new WeakSet();

/** @param {Element} parent
 * @param {Model} model
 * @param {(key: string) => void} press */
function createBoard(parent, model, press) {
  const root = append(parent, "div", "bw-board");
  const picture = append(root, "div", "bw-drawn");
  const overlay = append(root, "div", "bw-overlay");
  const place = append(root, "output", "bw-place");
  root.tabIndex = 0;
  root.setAttribute("role", "application");

  /** @type {View} */
  let view;
  /** @type {Point | null} */
  let cursor = null;
  /** @type {Point | null} */
  let pressed = null;
  let reach = MOUSE_REACH;

  const distance = (/** @type {Point} */ a, /** @type {Point} */ b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const pixels = (/** @type {Point} */ [x, y]) => [view.mapping[0] + x * view.mapping[2], view.mapping[1] - y * view.mapping[2]];
  const onGrid = (/** @type {Point} */ at, step = view.step) => /** @type {Point} */ (at.map((v) => Math.round(v / step) * step));

  /** Where a click would land. This is only the preview: Python decides.
   * @param {Point} at */
  function snapped(at) {
    const near = view.nodes.find((node) => distance(node, at) * view.mapping[2] <= reach);
    return near ?? (view.snaps ? (view.nodes.find((node) => !distance(onGrid(node), onGrid(at))) ?? onGrid(at)) : at);
  }

  function preview() {
    const from = pressed && view.snaps ? snapped(pressed) : view.anchor;
    const to = cursor && snapped(cursor);
    const rings = [from, to].map((at) => (at ? `<circle r='7' transform='translate(${pixels(at)})'/>` : ""));
    const band = from && to ? `<path d='M${pixels(from)} ${pixels(to)}'/>` : "";
    overlay.innerHTML = `<svg aria-hidden='true' viewBox='0 0 ${view.size.join(" ")}'>${band}${rings.join("")}</svg>`;
    const text = to ? to.map((value) => Number(value.toPrecision(4))).join("; ") : "";
    if (place.textContent !== text) place.textContent = text;
  }

  /** @param {PointerEvent} event
   * @returns {Point} */
  function at(event) {
    const box = picture.getBoundingClientRect();
    const zoom = view.size[0] / box.width;
    const [x0, y0, scale] = view.mapping;
    reach = event.pointerType === "touch" ? FINGER_REACH : MOUSE_REACH;
    return [((event.clientX - box.left) * zoom - x0) / scale, (y0 - (event.clientY - box.top) * zoom) / scale];
  }

  /** @param {Point[]} points */
  function report(points, erase = false) {
    model.send({ points, reach: reach / view.mapping[2], erase });
  }

  root.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    cursor = pressed = at(event);
    root.setPointerCapture(event.pointerId);
    root.focus({ preventScroll: true }); // a field that is being typed in reports first
    preview();
  });
  root.addEventListener("pointermove", (event) => {
    if (event.isPrimary) cursor = at(event);
    preview();
  });
  root.addEventListener("pointerup", (event) => {
    if (!pressed || !event.isPrimary) return;
    report(distance(pressed, at(event)) * view.mapping[2] > reach ? [pressed, at(event)] : [pressed]);
    pressed = null;
  });
  for (const type of ["pointercancel", "pointerleave"]) {
    root.addEventListener(type, () => {
      cursor = pressed = null;
      preview();
    });
  }

  root.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [width, height] = view.size;
    const [x0, y0, scale] = view.mapping;
    const inSight = (/** @type {Point} */ point) => pixels(point).every((v, axis) => v >= 0 && v <= view.size[axis]);
    const from = cursor ?? view.anchor ?? [view.nodes[0] ?? [0, 0]].find(inSight) ?? onGrid([(width / 2 - x0) / scale, (y0 - height / 2) / scale]);
    reach = MOUSE_REACH / 2;
    if (event.key in ARROWS) {
      const step = event.shiftKey ? view.step / 4 : view.step;
      const to = onGrid([from[0] + ARROWS[event.key][0] * step, from[1] + ARROWS[event.key][1] * step], step);
      cursor = inSight(to) ? to : from;
    } else if (["Enter", " ", "Delete", "Backspace"].includes(event.key)) {
      report([(cursor = from)], event.key === "Delete" || event.key === "Backspace");
    } else if (event.key === "Escape") press("stop");
    else if (/^[1-7]$/.test(event.key)) press(parent.querySelectorAll("[aria-pressed]")[Number(event.key) - 1].getAttribute("data-key") ?? "");
    else return;
    event.preventDefault();
    event.stopPropagation();
    preview();
  });

  /** @param {View} next */
  return (next) => {
    if (next.board !== view?.board) picture.innerHTML = next.board;
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) picture.querySelector("svg")?.pauseAnimations();
    view = next;
    root.setAttribute("aria-label", view.label);
    preview();
  };
}

/** @param {{ model: Model, el: HTMLElement }} context
 * @param {import("../../../drawing/static/dom.js").Widths} widths */
function render({ model, el }, widths) {
  let lastKey = "";
  const press = (/** @type {string} */ key, text = "") => model.send({ key: (lastKey = key), text });
  const root = append(el, "div", "bw-editor");
  root.dataset.lmSuppressShortcuts = "true"; // JupyterLab would take the keys
  const tools = append(root, "div", "bw-tools");
  const showBoard = createBoard(root, model, press);
  const status = append(root, "div", "bw-status");
  const details = append(root, "details", "");
  const summary = append(details, "summary", "");
  const tables = append(details, "div", "");
  const refusal = append(details, "div", "bw-refusal");
  status.setAttribute("role", "status");

  root.addEventListener("click", ({ target }) => {
    if (target instanceof HTMLButtonElement) press(target.dataset.key ?? "");
  });
  root.addEventListener("pointerdown", () => (lastKey = ""));
  root.addEventListener("input", ({ target }) => target && typed.add(target));
  root.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
    typed.delete(target);
    press(target.dataset.key ?? "", "checked" in target && target.type === "checkbox" ? (target.checked ? "on" : "") : target.value);
  });
  root.addEventListener("keydown", (event) => {
    const letter = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(letter) || (event.target && typed.has(event.target))) return;
    event.preventDefault();
    press(letter === "y" || event.shiftKey ? "redo" : "undo");
  });

  function draw() {
    const opening = root.hidden;
    root.hidden = !model.get("view");
    if (root.hidden) return;
    const message = JSON.parse(model.get("view"));
    /** @type {View} Only the board differs between the widths. */
    const view = { ...message, ...watcher.choose(message) };
    fill(tools, view.tools);
    showBoard(view);
    fill(status, view.status);
    summary.textContent = view.summary;
    fill(tables, model.get("tables"));
    // The status line may be out of sight from far down the tables.
    const refused = view.refusal ? tables.querySelector(`[data-key="${lastKey}"]`) : null;
    refused?.setAttribute("aria-invalid", "true");
    fill(refusal, refused ? view.refusal : "");
    // On a phone the button that opens the editor is far below it.
    if (opening && el.closest(".bw-explorer")?.contains(document.activeElement)) {
      tools.scrollIntoView({ block: "nearest" });
      tools.querySelector("button")?.focus();
    }
  }

  const watcher = reportWidth(root, model, widths, draw);
  model.on("change:view", draw);
  draw();

  return () => {
    watcher.disconnect();
    model.off("change:view", draw);
    root.remove();
  };
}

// Called once for each editor, whose views then share the widths.
export default () => {
  const widths = new Map();
  return { render: (/** @type {Parameters<typeof render>[0]} */ context) => render(context, widths) };
};
