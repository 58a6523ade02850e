// Sets the LaTeX of text cells, outputs and labels with MathJax, which is fetched when a page first has any.

const UNSET = ".bw-formula-source:not([data-set])";

/** Gives what ipywidgets takes for a typesetter.
 * @param {Element} parent whose text cells are watched
 * @param {string} src MathJax's address */
export function setFormulas(parent, src) {
  /** One after another, since a formula may use a command that an earlier one defines.
   * @type {Promise<any> | undefined} */
  let last;

  async function load() {
    const tex = { inlineMath: [["$", "$"], ["\\(", "\\)"]] };
    Reflect.set(window, "MathJax", { tex, startup: { typeset: false }, options: { enableMenu: false } });
    await new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror })));
    await Reflect.get(window, "MathJax").startup.promise;
  }

  /** @param {Element[]} elements */
  function typeset(elements) {
    last = (last ?? load()).then(() => {
      const mathJax = Reflect.get(window, "MathJax");
      mathJax.startup.document.clear(); // or it would keep every formula that a slider has ever shown
      mathJax.texReset();
      return mathJax.typesetPromise(elements).catch(console.error);
    });
  }

  new MutationObserver(() => {
    const unset = [...parent.querySelectorAll(UNSET)];
    for (const each of unset) each.toggleAttribute("data-set");
    if (unset.length) typeset(unset);
  }).observe(parent, { childList: true, subtree: true });

  return { typeset: (/** @type {Element} */ label) => /\$|\\[([]|\\begin/.test(label.textContent ?? "") && typeset([label]) };
}
