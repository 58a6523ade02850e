// Sends what is typed over a slider's number to Python. ipywidgets would read "4,5" as 4 and round it to a step.

import { sendMovesAhead } from "../drawing/static/moves.js";

/** @param {Element} part of a slider */
const nameOf = (part) => part.closest(".widget-hslider")?.className.match(/bw-for-(\w+)/)?.[1];

/** ipywidgets gives a slider no name that a screen reader finds, and always writes a decimal point.
 * @param {Element} controls
 * @param {string} mark */
function mend(controls, mark) {
  for (const part of controls.querySelectorAll(":is(.noUi-handle, .widget-readout):not([aria-label])")) {
    const name = part.closest(".widget-hslider")?.querySelector("label")?.textContent?.trim();
    if (!name) continue;
    part.setAttribute("aria-label", name);
    if (part.matches(".widget-readout")) part.setAttribute("role", "textbox");
  }
  for (const readout of mark === "." ? [] : controls.querySelectorAll(".widget-readout:not(:focus)")) {
    const text = readout.textContent?.replace(/(?<=\d)\.(?=\d)/, mark) ?? "";
    if (text !== readout.textContent) readout.textContent = text;
  }
}

/** @param {{ model: import("@anywidget/types").AnyModel, el: HTMLElement }} context */
function render({ model, el }) {
  sendMovesAhead(model, model.get("sliders"));
  const listening = new AbortController();
  let before = "";
  let typed = false;

  /** Listen ahead of the slider's own handlers.
   * @param {string} type
   * @param {(readout: HTMLElement, event: Event) => void} handle */
  function on(type, handle, part = ".widget-readout") {
    const listener = (/** @type {Event} */ event) => {
      const target = event.target;
      const ours = target instanceof HTMLElement && el.closest(".bw-controls")?.contains(target);
      if (ours && target.matches(part)) handle(target, event);
    };
    document.addEventListener(type, listener, { capture: true, signal: listening.signal });
  }

  on("focus", (readout) => {
    [before, typed] = [readout.textContent ?? "", false];
    getSelection()?.selectAllChildren(readout);
  });
  // WebKit puts the caret at the pointer after the focus has selected the number. A second click may still do so.
  on("mousedown", (readout, event) => {
    if (readout === document.activeElement) return;
    event.preventDefault();
    readout.focus({ preventScroll: true });
  });
  on("input", () => (typed = true));
  on("keydown", (readout, event) => {
    event.stopPropagation();
    if (event instanceof KeyboardEvent && ["Enter", "Escape"].includes(event.key)) {
      event.preventDefault();
      typed &&= event.key === "Enter";
      readout.blur();
    }
  });
  on("blur", (readout, event) => {
    event.stopPropagation();
    if (typed) model.send({ name: nameOf(readout), text: readout.textContent });
    readout.textContent = before;
    getSelection()?.removeAllRanges();
  });

  // A slider's End key goes on jumping to the end that it was made with.
  const toEnd = (/** @type {HTMLElement} */ knob, /** @type {Event} */ event) => {
    if (!(event instanceof KeyboardEvent && event.key === "End")) return;
    event.preventDefault();
    event.stopPropagation();
    model.send({ name: nameOf(knob), key: "End" });
  };
  on("keydown", toEnd, ".noUi-handle");

  // Notebook 7 would take the arrow keys for its cells. It listens on the document, and so after the window.
  const claimKeys = (/** @type {KeyboardEvent} */ { target, key }) => {
    if (!(target instanceof Element && target.matches(".bw-explorer :is(.noUi-handle, .bw-surface)"))) return;
    target.toggleAttribute("data-lm-suppress-shortcuts", /^(Arrow|Page|Home|End)/.test(key));
  };
  window.addEventListener("keydown", claimKeys, { capture: true, signal: listening.signal });

  const watcher = new MutationObserver(() => mend(el.closest(".bw-controls") ?? el, model.get("decimal_mark")));
  (function watch() {
    const controls = el.closest(".bw-controls");
    if (listening.signal.aborted) return;
    if (!controls) return void setTimeout(watch, 20); // this view is made before it is put in its place
    watcher.observe(controls, { childList: true, subtree: true });
    mend(controls, model.get("decimal_mark"));
  })();

  return () => {
    listening.abort();
    watcher.disconnect();
  };
}

export default { render };
