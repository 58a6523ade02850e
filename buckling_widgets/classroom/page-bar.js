// A served page's switches and its link, and the way back after a lost connection.

import { append } from "../drawing/static/dom.js";
import { lasting } from "../explorer/storage.js";

/** @typedef {import("@anywidget/types").AnyModel} Model */
/** @typedef {{ state: string, link: string }} Snapshot */

const QUIET = 500; // ms after the last use of a control
const PATIENCE = 2000; // ms for which the kernel may be silent, or the connection down

/** @param {string} name */
const asked = (name) => new URLSearchParams(location.search).get(name);
/** There is none on the static site, whose Python runs in the page. */
const kernel = () => Reflect.get(window, "jupyterapp")?.widgetManager?.kernel;

/** What one page leaves for the next in the same tab. It is for that address's link, and is used once.
 * @param {string | null} link
 * @param {string} launchName */
function createHandOver(link, launchName) {
  const { key, earlier } = lasting(`buckling-widgets:resume:${location.pathname}:${link ?? ""}`, launchName);
  return {
    /** @param {string | undefined} state */
    put(state) {
      try {
        if (state) sessionStorage.setItem(key, state);
        else sessionStorage.removeItem(key);
      } catch {
        // Storage may be switched off or full.
      }
    },
    take() {
      try {
        const keys = [key, ...earlier(sessionStorage)];
        const found = keys.map((each) => sessionStorage.getItem(each)).find(Boolean);
        for (const each of keys) sessionStorage.removeItem(each);
        return found;
      } catch {
        return undefined;
      }
    },
  };
}

/** Holds the widgets' state a moment after each use, since a lost kernel cannot be asked for it.
 * @param {Model} model
 * @param {AbortSignal} signal */
function watchState(model, signal) {
  /** @type {Snapshot | undefined} */
  let latest;
  /** @type {Map<number, (value?: unknown) => void>} */
  const waiting = new Map();
  let [count, timer, isUsed] = [0, 0, false];

  model.on("msg:custom", (/** @type {Snapshot & { answer: number }} */ reply) => {
    latest = reply;
    waiting.get(reply.answer)?.();
  });

  async function refresh() {
    const number = count++;
    await new Promise((done) => {
      waiting.set(number, done);
      if (kernel()) setTimeout(done, PATIENCE);
      try {
        model.send({ ask: number });
      } catch {
        done(undefined); // the kernel is gone
      }
    });
    waiting.delete(number);
  }

  const later = (/** @type {Event | undefined} */ event = undefined) => {
    isUsed ||= event?.target instanceof Element && event.target.closest(".bw-explorer") !== null;
    clearTimeout(timer);
    timer = setTimeout(refresh, QUIET);
  };
  for (const type of ["pointerup", "keydown", "change", "focusout"]) {
    document.addEventListener(type, later, { capture: true, signal });
  }
  later();
  return { refresh, latest: () => latest, isUsed: () => isUsed };
}

/** @param {(lost: boolean) => void} report
 * @param {AbortSignal} signal */
function watchConnection(report, signal) {
  let [downSince, isGone] = [0, false];
  // A kernel that was started again is connected, but knows none of the widgets.
  kernel()?.statusChanged.connect((/** @type {unknown} */ _, /** @type {string} */ status) => {
    isGone ||= /restarting|dead/.test(status);
  });
  // One that is stopped for idling, as on Binder, leaves its connection open.
  kernel()?.iopubMessage.connect((/** @type {unknown} */ _, /** @type {{ header: { msg_type: string } }} */ message) => {
    isGone ||= message.header.msg_type === "shutdown_reply";
  });
  const timer = setInterval(() => {
    const up = !isGone && (kernel()?.connectionStatus ?? "connected") === "connected";
    downSince = up ? 0 : downSince || Date.now();
    report(!up && Date.now() - downSince >= PATIENCE);
  }, 500);
  signal.addEventListener("abort", () => clearInterval(timer));
}

/** What stands at this page's address: its server, a hub that can start it or wants a login, something else, or nothing. */
async function probeServer() {
  const script = /** @type {HTMLScriptElement | null} */ (document.querySelector("script[src*='voila/static']"));
  const reply = await fetch(script?.src ?? "/", { method: "HEAD", cache: "no-store", redirect: "manual" }).catch(() => null);
  if (!reply) return "nothing";
  if (reply.ok) return "server";
  return reply.type === "opaqueredirect" || [401, 403, 424].includes(reply.status) ? "hub" : "other";
}

/** @param {Element} parent
 * @param {string} label
 * @param {() => void} action */
function addButton(parent, label, action) {
  const button = Object.assign(append(parent, "button", ""), { type: "button", textContent: label });
  button.addEventListener("click", action);
  return button;
}

/** Markup that shows a link's widgets in somebody else's page.
 * @param {string} link
 * @param {string} title */
function iframeFor(link, title) {
  const address = new URL(link);
  address.searchParams.set("embed", "1");
  const frame = Object.assign(document.createElement("iframe"), { src: address.href, title, width: "100%", height: "760" });
  frame.setAttribute("style", "border:0");
  return frame.outerHTML;
}

/** @param {{ model: Model, el: HTMLElement }} context */
function render({ model, el }) {
  const { words, languages, language, stateful, embeddable, launchAddress, launchName } = JSON.parse(model.get("setup"));
  const [dark, hasLink] = [asked("theme") === "dark", asked("link") !== null];
  const listening = new AbortController();
  const { signal } = listening;
  document.documentElement.lang = language;
  document.title = words.title;
  document.documentElement.classList.toggle("bw-embedded", asked("embed") === "1");

  let handOver = createHandOver(asked("link"), launchName);
  const resume = handOver.take();
  if (resume) model.send({ resume });
  const state = stateful ? watchState(model, signal) : undefined;
  let lost = false;
  let carried = false;
  // A reload of a link's page must not go back to the link, and so undo the work since.
  const onLeaving = () => {
    const keeps = lost || carried || hasLink;
    if (keeps && !(model.get("notice") && !carried)) handOver.put(state?.latest()?.state || resume || undefined);
  };
  // The static site changes its page without leaving the document.
  for (const type of ["pagehide", "bw-leave"]) window.addEventListener(type, onLeaving, { signal });

  /** @param {string} name
   * @param {string} value */
  async function reopenWith(name, value) {
    if (!lost && state?.isUsed()) await state.refresh();
    if (state?.latest()?.state === "" && !confirm(words.tooLarge)) return void (choice.value = language);
    const address = new URL(location.href);
    address.searchParams.set(name, value);
    carried = true;
    if (dispatchEvent(new CustomEvent("bw-navigate", { detail: address, cancelable: true }))) location.assign(address);
  }

  /** The link holds the state, since mybinder.org may start the next server on a host that has none of our storage. */
  function launchAnew() {
    const [latest, query] = [state?.latest(), new URLSearchParams(location.search)];
    if (latest && !latest.link && !confirm(words.tooLarge)) return;
    query.delete("token"); // the old server's
    if (latest?.link) query.set("link", latest.state);
    else if (latest) query.delete("link");
    query.set("lang", language);
    handOver = createHandOver(query.get("link"), launchName);
    location.assign(launchAddress + encodeURIComponent(`?${query}`));
  }

  const tools = append(el, "div", "bw-switches");
  const report = append(el, "div", "bw-report");
  const said = append(report, "p", "");
  said.setAttribute("role", "status");
  const field = Object.assign(report.appendChild(document.createElement("input")), { readOnly: true, hidden: true });
  field.setAttribute("aria-label", words.copy);
  const embedding = Object.assign(append(report, "label", "bw-embedding"), { textContent: words.embed, hidden: true });
  const snippet = Object.assign(embedding.appendChild(document.createElement("input")), { readOnly: true });
  snippet.addEventListener("focus", () => snippet.select());

  async function copy() {
    if (!lost) await state?.refresh();
    const link = state?.latest()?.link;
    field.hidden = !link;
    embedding.hidden = !link || !embeddable;
    said.textContent = link ? words.select : words.tooLong;
    if (!link) return;
    field.value = new URL(link, location.href).href;
    snippet.value = iframeFor(field.value, words.title);
    field.select();
    // Browsers offer the clipboard only over https and on this machine.
    await navigator.clipboard?.writeText(field.value).then(
      () => (said.textContent = words.copied),
      () => undefined,
    );
  }

  if (stateful) addButton(tools, words.copy, copy);
  const choice = tools.appendChild(document.createElement("select"));
  choice.setAttribute("aria-label", words.language);
  for (const [code, name] of Object.entries(languages)) {
    choice.add(Object.assign(new Option(name, code, false, code === language), { lang: code }));
  }
  choice.addEventListener("change", () => reopenWith("lang", choice.value));
  if (words.translated) append(tools, "small", "").textContent = words.translated;
  addButton(tools, dark ? words.light : words.dark, () => reopenWith("theme", dark ? "light" : "dark"));

  const notice = append(el, "p", "bw-warning");
  notice.setAttribute("role", "alert");
  const showNotice = () => Object.assign(notice, { textContent: model.get("notice"), hidden: !model.get("notice") });
  model.on("change:notice", showNotice);
  showNotice();

  // Inside the scrolling box of Voila's own template, even a fixed banner would scroll away.
  const outside = append(document.body, "div", "bw bw-bar");
  const banner = Object.assign(append(outside, "div", "bw-lost"), { hidden: true });
  banner.setAttribute("role", "alert");
  const reason = append(banner, "span", "");
  addButton(banner, words.back, async () => {
    // A reload with no server behind it would put the browser's error page in place of the work.
    const found = await probeServer();
    if (launchAddress && (found === "hub" || found === "other")) launchAnew();
    else if (found === "server" || found === "hub") location.reload();
    else reason.textContent = words.unreachable;
  });
  if (stateful) {
    watchConnection((now) => {
      if (now === lost) return;
      reason.textContent = words.lost;
      banner.hidden = !(lost = now);
      // What was typed now would reach no kernel.
      for (const widget of document.querySelectorAll(".bw-explorer")) widget.toggleAttribute("inert", lost);
    }, signal);
  }

  return () => {
    listening.abort();
    outside.remove();
    el.replaceChildren();
  };
}

export default { render };
