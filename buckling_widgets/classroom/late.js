// Tells Python when a placeholder has come near the view.

const NEAR = "200px";
const STAY = 150; // ms, so that what is only scrolled past is not solved
const MOST_WAITS = 20;
// Until these have their height, everything below them is too high on the page.
const UNDRAWN = ".bw-page > :empty, .bw-explorer:not(:has(.bw-canvas > *))";

/** @param {{ model: import("@anywidget/types").AnyModel, el: HTMLElement }} context */
function render({ model, el }) {
  let timer = 0;

  function tell() {
    try {
      model.send({ seen: true });
    } catch {
      // The kernel is gone, and the page's bar says so.
    }
  }

  /** @param {number} waits
   * @param {boolean} wasDrawn */
  function tellSoon(waits, wasDrawn) {
    timer = setTimeout(() => {
      const isDrawn = !document.querySelector(UNDRAWN);
      if ((wasDrawn && isDrawn) || waits >= MOST_WAITS) tell();
      else tellSoon(waits + 1, isDrawn);
    }, STAY);
  }

  const observer = new IntersectionObserver(
    (entries) => {
      clearTimeout(timer);
      if (entries.at(-1)?.isIntersecting) tellSoon(0, !document.querySelector(UNDRAWN));
    },
    { rootMargin: NEAR },
  );
  observer.observe(el);
  window.addEventListener("beforeprint", tell);

  return () => {
    clearTimeout(timer);
    observer.disconnect();
    window.removeEventListener("beforeprint", tell);
  };
}

export default { render };
