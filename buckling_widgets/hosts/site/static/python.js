// The page's end of the worker, and the sign that shows while Python is loading or when it has failed.

/**
 * @typedef {object} Setup
 * @property {string} root the site's address
 * @property {string} worker
 * @property {string} loader
 * @property {string} glue
 * @property {Record<string, [string, number]>} packs each one's path and size
 * @property {string[]} first
 * @property {Record<string, string>} modules the pack of each
 * @property {string} language
 * @property {number} memory in bytes
 */

const SMALL_DEVICE = /Android|iPhone|iPad|Mobile/.test(navigator.userAgent) || Reflect.get(navigator, "deviceMemory") <= 2;
/** A tab that passes what its system allows is closed without a word. */
const MEMORY = SMALL_DEVICE ? 0.5e9 : 1.5e9;
const QUIET = 300; // ms for which loading shows no sign

export class Sign {
  constructor() {
    this.box = Object.assign(document.createElement("div"), { className: "bw-python", hidden: true });
    this.box.setAttribute("role", "status");
    this.text = this.box.appendChild(document.createElement("p"));
    this.bar = this.box.appendChild(document.createElement("progress"));
    this.button = this.box.appendChild(document.createElement("button"));
    this.button.addEventListener("click", () => location.reload());
    /** @type {Record<string, string>} */
    this.words = {};
    this.timer = 0;
    document.body.append(this.box);
  }

  /** @param {"none" | "loading" | "fetching" | "live" | "failed" | "stopped"} state */
  show(state) {
    if (document.documentElement.dataset.python === state) return;
    document.documentElement.dataset.python = state;
    const isBusy = state === "loading" || state === "fetching";
    this.text.textContent = this.bar.ariaLabel = this.words[state] ?? "";
    this.button.textContent = this.words.reload;
    [this.bar.hidden, this.button.hidden] = [!isBusy, isBusy];
    this.bar.removeAttribute("value");
    this.box.hidden = true;
    clearTimeout(this.timer);
    if (state in this.words) this.timer = setTimeout(() => (this.box.hidden = false), isBusy ? QUIET : 0);
  }

  /** @param {number} fraction of the download. What follows it takes a time that nobody knows. */
  progress(fraction) {
    if (fraction < 1) this.bar.value = fraction;
    else this.bar.removeAttribute("value");
  }
}

export class Python {
  /** @param {Setup} setup
   * @param {Sign} sign */
  constructor(setup, sign) {
    this.setup = { ...setup, memory: MEMORY };
    this.sign = sign;
    this.worker = new Worker(new URL(setup.worker, setup.root), { type: "module" });
    this.broken = new Promise((_never, fail) => this.worker.addEventListener("error", fail));
    this.broken.catch(() => {}); // each task hears of it
    /** @type {Promise<unknown>} */
    this.last = Promise.resolve();
    this.ticket = "";
    this.isWanted = false;
  }

  /** Runs after the tasks before it.
   * @param {{ packs: string[] } | { request: string }} task
   * @param {(posted: string) => void} hear */
  ask(task, hear = () => {}) {
    const run = () =>
      new Promise((done, fail) => {
        this.worker.onmessage = ({ data }) => {
          if ("progress" in data) this.sign.progress(data.progress);
          if (data.fetching && document.documentElement.dataset.python === "live") this.sign.show("fetching");
          if (data.posted) hear(data.posted);
          if (data.ticket) this.ticket = data.ticket;
          if (data.ticket && this.isWanted) this.interrupt();
          if (data.heap) Reflect.set(window, "pythonHeap", data.heap);
          if (data.done) (data.failed ? fail : done)(data.failed);
        };
        this.worker.postMessage("packs" in task ? { ...task, setup: this.setup } : task);
        [this.ticket, this.isWanted] = ["", false];
      });
    const result = Promise.race([this.last.then(run), this.broken]);
    this.last = result.catch(() => {});
    return result;
  }

  /** Have slow work give way to the next task. */
  interrupt() {
    this.isWanted = true;
    if (this.ticket) URL.revokeObjectURL(this.ticket);
  }

  stop() {
    this.worker.dispatchEvent(new Event("error"));
    this.worker.terminate();
  }
}
