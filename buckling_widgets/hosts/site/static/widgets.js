// One page's widgets. They are made from the opening that the export recorded, and Python takes them over later.

/** @typedef {Record<string, any>} State */
/** @typedef {{ kind?: string, id: string, data: any, buffers: string[] }} Message */

const PROTOCOL = { version: "2.1.0" };
/** What the page says without being asked. It changes no result, so it may wait. */
const PASSIVE = ["width", "other_widths", "turned", "ask", "seen"];

/** @param {string} text */
function fromBase64(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return new DataView(bytes.buffer);
}

/** @param {ArrayBuffer | ArrayBufferView} buffer */
function toBase64(buffer) {
  const bytes = ArrayBuffer.isView(buffer) ? new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength) : new Uint8Array(buffer);
  let binary = "";
  for (let start = 0; start < bytes.length; start += 0x8000) binary += String.fromCharCode(...bytes.subarray(start, start + 0x8000));
  return btoa(binary);
}

/** @param {any} value
 * @returns {any} */
function withBytes(value) {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(withBytes);
  if ("$base64" in value) return fromBase64(value.$base64);
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withBytes(inner)]));
}

/** @param {Message} message */
function isPassive({ data }) {
  const entries = Object.entries(data.state ?? data.content ?? {});
  return entries.length > 0 && entries.every(([key, value]) => PASSIVE.includes(key) || (key === "restore" && !value));
}

/** What a widget's model takes for its line to a kernel. */
class Comm {
  /** @param {string} id
   * @param {(message: Message) => void} post */
  constructor(id, post) {
    this.comm_id = id;
    this.post = post;
    /** @type {Promise<(message: object) => void>} */
    this.hearer = new Promise((found) => (this.on_msg = found));
    /** @type {Promise<(message: object) => void>} */
    this.closer = new Promise((found) => (this.on_close = found));
  }

  /** @param {any} data
   * @param {any} callbacks
   * @param {unknown} _metadata
   * @param {(ArrayBuffer | ArrayBufferView)[]} buffers */
  send(data, callbacks, _metadata, buffers) {
    this.post({ id: this.comm_id, data, buffers: (buffers ?? []).map(toBase64) });
    // A model sends nothing more until it hears this. The waiting is done in `Widgets.queue`, which keeps the order.
    queueMicrotask(() => callbacks?.iopub?.status?.({ content: { execution_state: "idle" } }));
    return "";
  }

  close() {}

  /** @param {any} data
   * @param {string[]} buffers */
  hear(data, buffers = []) {
    this.hearer.then((hear) => hear({ content: { data }, buffers: buffers.map(fromBase64), parent_header: {} }));
  }
}

export class Widgets {
  /** @param {any} manager an HTMLManager
   * @param {(isPassive: boolean) => void} onQueued */
  constructor(manager, onQueued) {
    this.manager = manager;
    this.onQueued = onQueued;
    /** @type {Map<string, Comm>} */
    this.comms = new Map();
    /** What has yet to go to Python.
     * @type {Message[]} */
    this.queue = [];
    /** The models' states, until Python has taken over.
     * @type {Record<string, State>} */
    this.known = {};
    /** @type {string[]} */
    this.shown = [];
    /** @type {any[]} */
    this.views = [];
  }

  /** Become these widgets, changing only what differs, so that a slider stays in the hand that holds it.
   * @param {Record<string, State>} states
   * @param {string[]} shown
   * @param {HTMLElement} parent */
  async become(states, shown, parent) {
    const kept = Object.keys(states).filter((id) => this.comms.has(id));
    for (const id in states) if (!this.comms.has(id)) this.open(id, states[id]);
    for (const id of kept) {
      const isOld = (/** @type {string} */ key) => JSON.stringify(states[id][key]) === JSON.stringify(this.known[id][key] ?? null);
      const changed = Object.entries(states[id]).filter(([key]) => !isOld(key));
      if (changed.length) this.update(id, { method: "update", state: withBytes(Object.fromEntries(changed)) }, []);
    }
    for (const id of this.comms.keys()) if (!(id in states)) this.close(id);
    this.known = states;
    if (String(shown) === String(this.shown)) return;
    this.shown = shown.filter((id) => id in states);
    const views = await Promise.all(this.shown.map(async (id) => this.manager.create_view(await this.manager.get_model(id))));
    for (const old of this.views.splice(0, Infinity, ...views)) old.remove();
    parent.replaceChildren();
    for (const view of views) await this.manager.display_view(view, parent.appendChild(document.createElement("div")));
  }

  /** @param {Message} message from Python */
  receive({ kind, id, data, buffers }) {
    if (kind === "close") this.close(id);
    else if (data.method === "update") this.update(id, data, buffers);
    else this.comms.get(id)?.hear(data, buffers);
  }

  /** @param {string} id
   * @param {State} state */
  open(id, state) {
    const comm = new Comm(id, (message) => this.enqueue(message));
    this.comms.set(id, comm);
    this.manager.handle_comm_open(comm, { metadata: PROTOCOL, content: { data: { state: withBytes(state) } } });
  }

  /** A value that the visitor has changed again meanwhile stays as they left it.
   * @param {string} id
   * @param {any} data
   * @param {string[]} buffers */
  update(id, data, buffers) {
    const changed = this.queue.filter((waiting) => waiting.id === id).flatMap((waiting) => Object.keys(waiting.data.state ?? {}));
    if (!buffers.length) for (const key of changed) delete data.state[key];
    this.comms.get(id)?.hear(data, buffers);
  }

  /** @param {string} id */
  close(id) {
    this.comms.get(id)?.closer.then((close) => close({}));
    this.comms.delete(id);
  }

  /** Of a run of moves only the last matters.
   * @param {Message} message */
  enqueue(message) {
    const [last, { state }] = [this.queue.at(-1), message.data];
    const isSuperseded = state && last?.id === message.id && last.data.state && !last.buffers.length;
    if (isSuperseded && Object.keys(last.data.state).every((key) => key in state)) this.queue.pop();
    this.queue.push(message);
    Object.assign(this.known[message.id] ?? {}, state);
    this.onQueued(isPassive(message));
  }

  /** Whether the picture is waiting for something that the visitor did. */
  get isBehind() {
    return !this.queue.every(isPassive);
  }

  async remove() {
    this.onQueued = () => {};
    for (const view of this.views) view.remove();
    await this.manager.clear_state();
  }
}
