// Python, off the page's thread. It takes one task at a time from python.js, and says when each is done.

import { boot } from "./boot.js";

/** @typedef {import("./python.js").Setup} Setup */

const fetchPlainly = fetch.bind(globalThis);
/** @type {Map<string, Promise<Uint8Array>>} */
const fetching = new Map();
const bytes = { got: 0, wanted: 0 };
/** @type {Setup} */
let setup;
/** @type {ReturnType<typeof start> | undefined} */
let started;

/** @param {string} path */
const address = (path) => new URL(path, setup.root).href;

/** @param {string} name */
async function stream(name) {
  const [path, size] = setup.packs[name];
  bytes.wanted += size;
  const reply = await fetchPlainly(address(path));
  if (!reply.ok || !reply.body) throw new Error(`${reply.status} for ${reply.url}`);
  const counter = new TransformStream({
    transform(part, next) {
      bytes.got += part.length;
      postMessage({ progress: bytes.got / bytes.wanted });
      next.enqueue(part);
    },
  });
  return reply.body.pipeThrough(counter).pipeThrough(new DecompressionStream("deflate"));
}

/** @param {string} name */
function inflated(name) {
  const whole = async () => new Uint8Array(await new Response(await stream(name)).arrayBuffer());
  if (!fetching.has(name)) fetching.set(name, whole());
  return /** @type {Promise<Uint8Array>} */ (fetching.get(name));
}

/** Python cannot wait for a promise in every browser, but a worker may block.
 * @param {string} url */
function getNow(url) {
  const request = new XMLHttpRequest();
  try {
    request.open("GET", url, false);
    request.responseType = "arraybuffer";
    request.send();
  } catch {
    return undefined;
  }
  return request.status === 200 ? new Uint8Array(request.response) : undefined;
}

/** @param {string} name */
function packedNow(name) {
  postMessage({ fetching: true });
  return getNow(address(setup.packs[name][0]));
}

/** @param {string[]} packs those that the first page needs, which are fetched while Python starts */
async function start(packs) {
  const [engine, standard] = [stream("engine"), inflated("standard")];
  const all = Promise.all([engine, standard, ...[...setup.first, ...packs].map(inflated)]);

  /** Pyodide fetches its own parts, and is given ours. So no web space needs to know their types.
   * @param {any} options */
  async function load({ lock, env }) {
    const [{ loadPyodide }] = await Promise.all([import(address(setup.loader)), import(address(setup.glue))]);
    /** @type {Record<string, () => Promise<Response>>} */
    const parts = {
      "pyodide.asm.wasm": async () => new Response(await engine, { headers: { "Content-Type": "application/wasm" } }),
      "python_stdlib.zip": async () => new Response(/** @type {BodyInit} */ (await standard)),
      "pyodide-lock.json": async () => new Response(lock),
    };
    globalThis.fetch = (url, options) => parts[String(url).split("/").at(-1) ?? ""]?.() ?? fetchPlainly(url, options);
    return loadPyodide({ indexURL: setup.root, env });
  }

  // Pyodide would wait for ever for a part that fails.
  const failure = all.then(() => /** @type {Promise<never>} */ (new Promise(() => {})));
  const { pyodide, preload } = await Promise.race([boot(load, setup, { inflated, packedNow }), failure]);
  pyodide.pyimport("buckling_widgets.mechanics.memory").set_limit(setup.memory);
  const kernel = pyodide.pyimport("buckling_widgets.hosts.site.inside.kernel").Kernel("/course");
  return { pyodide, preload, answer: kernel.answer };
}

/** While Python works it gets no message. It looks at a blob's address instead, which the page can revoke. */
function createTicket() {
  let ticket = "";
  return {
    isRevoked() {
      if (ticket) return !getNow(ticket);
      postMessage({ ticket: (ticket = URL.createObjectURL(new Blob(["."]))) });
      return false;
    },
    drop: () => ticket && URL.revokeObjectURL(ticket),
  };
}

addEventListener("message", async ({ data: task }) => {
  const ticket = createTicket();
  try {
    setup ??= task.setup;
    const { pyodide, preload, answer } = await (started ??= start(task.packs));
    if (task.packs) {
      await preload(task.packs);
      fetching.clear();
      bytes.got = bytes.wanted = 0;
    } else answer(task.request, (/** @type {string} */ posted) => postMessage({ posted }), ticket.isRevoked);
    postMessage({ done: true, heap: pyodide._module.HEAP8.length });
  } catch (error) {
    fetching.clear();
    postMessage({ done: true, failed: String(error) });
  } finally {
    ticket.drop();
  }
});
