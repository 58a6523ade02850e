// Shows the site's pages one after another in one document, so that Python starts only once.

import { setFormulas } from "./formulas.js";
import { Python, Sign } from "./python.js";
import { Widgets } from "./widgets.js";

/** @typedef {{ openings: Record<string, string>, language: string, packs: string[], live: boolean }} Page */

const NARROW = 600; // px, below which the opening picture is the phone's
const CARRIED = ["theme", "lang", "embed"];
/** @type {{ pages: Record<string, Page>, page: string, root: string, texts: string, formulas: string, python: any, words: Record<string, Record<string, string>> }} */
const site = JSON.parse(document.getElementById("bw-site")?.textContent ?? "");
const root = new URL(site.root, location.href);
const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const sign = new Sign();
const latexTypesetter = site.formulas ? setFormulas(main, new URL(site.formulas, root).href) : undefined;
/** @type {Python | undefined} */
let python;
/** @type {{ name: string, search: string, widgets: Widgets, end: AbortController } | undefined} */
let current;
let visits = 0;

/** @param {string} path */
async function json(path) {
  const reply = await fetch(new URL(path, root));
  if (!reply.ok) throw new Error(`${reply.status} for ${reply.url}`);
  return reply.json();
}

const src = /** @type {HTMLLinkElement} */ (document.querySelector("link[as=script]")).href;
const shared = Promise.all([
  json(site.texts),
  new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement("script"), { src, onload, onerror }))),
]);
/** @type {Record<string, any>} */
const modules = { module: { uri: src } };

function makeManager() {
  for (const parts of Reflect.get(window, "amdModules").splice(0)) {
    const [name, needs, make] = parts.length === 3 ? parts : ["anywidget", ...parts];
    modules[name] = make(...needs.map((/** @type {string} */ need) => modules[need]));
  }
  const loader = async (/** @type {string} */ name) => modules[name];
  // A label looks for its typesetter where JupyterLab's manager has one.
  return Object.assign(new modules["@jupyter-widgets/html-manager"].HTMLManager({ loader }), { _rendermime: { latexTypesetter } });
}

const startedPython = () => (python ??= new Python({ ...site.python, root: root.href }, sign));

/** Which of the site's pages is at an address. Some web spaces leave out ".html".
 * @param {URL | Location} address */
function pageAt(address) {
  if (address.origin !== root.origin || !address.pathname.startsWith(root.pathname)) return undefined;
  const path = decodeURIComponent(address.pathname.slice(root.pathname.length));
  return [path, `${path}index.html`, `${path}.html`].find((name) => Object.hasOwn(site.pages, name));
}

/** @param {string} name
 * @param {URL} address
 * @param {boolean} isNew in the tab's history */
async function visit(name, address, isNew) {
  const [number, page, asked] = [++visits, site.pages[name], address.searchParams];
  const wanted = asked.get("lang")?.toLowerCase().split(/[-_]/)[0] ?? "";
  const language = Object.hasOwn(page.openings, wanted) ? wanted : page.language;
  sign.words = site.words[language];
  if (page.live) startedPython();
  const [[texts], opening] = await Promise.all([shared, json(page.openings[language])]);
  if (number !== visits) return;
  // Not sooner, or Python would hold up the picture on a slow line. Not later, since it starts while that is drawn.
  const loaded = page.live ? startedPython().ask({ packs: page.packs }) : undefined;
  await null; // lets that message go

  const last = current;
  if (last) {
    dispatchEvent(new Event("bw-leave"));
    last.end.abort();
    python?.interrupt();
    main.style.minHeight = last.name === name ? `${main.offsetHeight}px` : ""; // so that the view stays where it is
    last.widgets.remove();
  }
  if (isNew) history.pushState(null, "", address);
  const isDark = asked.get("theme") === "dark";
  Object.assign(document.documentElement, { lang: language }).dataset.theme = isDark ? "dark" : "light";
  document.body.dataset.jpThemeLight = String(!isDark);
  document.title = opening.title;
  main.classList.toggle("bw-behind", page.live && asked.has("link"));
  sign.show(page.live ? "loading" : "none");

  for (const [id, state] of Object.entries(opening.states)) {
    for (const key of ["_esm", "_css"]) if (state[key]?.$text) state[key] = texts[state[key].$text];
    if (innerWidth < NARROW) Object.assign(state, opening.narrow[id]);
  }
  const [widgets, end] = [new Widgets(makeManager(), () => {}), new AbortController()];
  current = { name, search: address.search, widgets, end };
  const drawn = widgets.become(opening.states, opening.shown, main).then(() => {
    if (last && last.name !== name) scrollTo(0, 0);
    if (last) main.focus({ preventScroll: true });
    if (address.hash && last?.name !== name) document.getElementById(decodeURIComponent(address.hash.slice(1)))?.scrollIntoView();
    setTimeout(() => (main.style.minHeight = ""), 1000);
  });
  if (loaded) converse({ page: opening.page, query: address.search.slice(1) }, widgets, Promise.all([loaded, drawn]), end.signal);
  else drawn.then(keepForOffline);
}

/** Have Python take over the widgets, and then pass their messages until the page is left.
 * @param {object} toOpen
 * @param {Widgets} widgets
 * @param {Promise<unknown>} ready
 * @param {AbortSignal} signal */
async function converse(toOpen, widgets, ready, signal) {
  const ours = startedPython();
  let [isLive, wake] = [false, () => {}];
  widgets.onQueued = (isPassive) => {
    wake();
    if (isPassive) return;
    ours.interrupt();
    if (!isLive) main.classList.add("bw-behind");
  };

  /** @param {string} posted */
  function hear(posted) {
    if (signal.aborted) return;
    const { states, shown, messages } = JSON.parse(posted);
    if (shown) widgets.become(states, shown, main);
    else for (const id in states) widgets.open(id, states[id]);
    for (const message of messages) widgets.receive(message);
    if (shown) keepForOffline();
    isLive = true;
    caughtUp();
  }

  function caughtUp() {
    if (!widgets.isBehind) main.classList.remove("bw-behind");
    sign.show("live");
  }

  try {
    await ready;
    while (!signal.aborted) {
      await ours.ask({ request: JSON.stringify({ ...(isLive ? {} : toOpen), messages: widgets.queue.splice(0) }) }, hear);
      if (!signal.aborted) caughtUp();
      if (!widgets.queue.length) await new Promise((woken) => (wake = () => woken(undefined)));
    }
  } catch (error) {
    console.error(error);
    ours.stop();
    if (python === ours) python = undefined;
    if (signal.aborted) return;
    sign.show(isLive ? "stopped" : "failed");
    if (isLive) main.classList.add("bw-behind");
  }
}

/** Only once the page has all that it needs itself. Browsers allow it over https and on this machine. */
function keepForOffline() {
  navigator.serviceWorker?.register(new URL("offline.js", root)).catch(() => {});
}

/** After a new export the old one's files are gone, and the browser must fetch the page itself.
 * @param {string} name
 * @param {URL} address
 * @param {boolean} isNew */
function go(name, address, isNew) {
  visit(name, address, isNew).catch(() => (isNew ? location.assign(address) : location.reload()));
}

/** The link under a pointer or the focus, if it leads to one of our pages. It gets the visitor's choices.
 * @param {Event} event */
function ownLink({ target }) {
  const link = target instanceof Element ? target.closest("a[href]") : null;
  if (!(link instanceof HTMLAnchorElement) || link.getAttribute("href")?.startsWith("#") || !pageAt(new URL(link.href))) return undefined;
  const address = new URL(link.href);
  for (const [key, value] of new URLSearchParams(location.search)) {
    if (CARRIED.includes(key) && !address.searchParams.has(key)) address.searchParams.set(key, value);
  }
  link.href = address.href;
  return link.target || link.download ? undefined : address;
}

for (const type of ["pointerdown", "focusin"]) addEventListener(type, ownLink);
addEventListener("click", (event) => {
  const address = ownLink(event);
  if (!address || event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  go(pageAt(address) ?? site.page, address, true);
});
addEventListener("bw-navigate", (event) => {
  event.preventDefault();
  go(current?.name ?? site.page, /** @type {CustomEvent<URL>} */ (event).detail, true);
});
addEventListener("popstate", () => {
  const name = pageAt(location) ?? site.page;
  if (name !== current?.name || location.search !== current.search) go(name, new URL(location.href), false);
});
visit(site.page, new URL(location.href), false).catch((error) => {
  console.error(error);
  sign.show("failed");
});
