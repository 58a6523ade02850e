// Sends a control's moves ahead of their answers. Left alone, a model waits a whole round trip after each.

const INTERVAL = 25; // ms between moves that are sent ahead
const LATE = 100; // ms by which an answer may exceed the round trip
const MOVES = ["value", "index", "pointer"];

/** Only a Voila page needs it: Python that runs in the page is not far, and in a notebook each move has an echo.
 * @param {import("@anywidget/types").AnyModel} model any of the page's
 * @param {string[]} ids of the models whose Python half has `skip_stale_moves` */
export function sendMovesAhead(model, ids) {
  if (!Reflect.get(window, "jupyterapp")?.widgetManager) return;
  for (const id of ids) model.widget_manager.get_model(id).then(pipeline);
}

/** @param {any} model a WidgetModel of ipywidgets */
function pipeline(model) {
  if (Object.hasOwn(model, "send_sync_message")) return; // a second view
  /** @type {{ time: number, state: Record<string, unknown> }[]} */
  const underWay = [];
  /** What is not sent yet. A newer value replaces an older one.
   * @type {Record<string, unknown>} */
  let held = {};
  let [roundTrip, allowed, timer] = [Infinity, 1, 0];

  function flush() {
    clearTimeout(timer);
    const names = Object.keys(held);
    if (!names.length || !model.comm || underWay.length >= allowed) return;
    const [time, last] = [performance.now(), underWay.at(-1)];
    if (last && time < last.time + INTERVAL) return void (timer = setTimeout(flush, last.time + INTERVAL - time));
    const move = { time, state: held };
    const isSpare = Boolean(last) && names.every((name) => MOVES.includes(name));
    const status = (/** @type {{ content: { execution_state: string } }} */ { content }) => {
      roundTrip = Math.min(roundTrip, performance.now() - time);
      if (content.execution_state === "idle") answered(move);
    };
    try {
      model.comm.send({ method: "update", state: { ...held, _move: [time, isSpare] }, buffer_paths: [] }, { iopub: { status } });
    } catch {
      return; // the kernel is gone, and the page says so
    }
    underWay.push(move);
    held = {};
  }

  /** @param {(typeof underWay)[number]} move */
  function answered(move) {
    underWay.splice(0, underWay.indexOf(move) + 1);
    // No more are under way than fill the round trip, and fewer if the widget, the server or the line is slow.
    const isLate = performance.now() - move.time > roundTrip + LATE;
    allowed = Math.max(Math.min(allowed + (isLate ? -1 : 2), Math.floor(roundTrip / INTERVAL) + 1), 1);
    flush();
    // Python's answer to an earlier move may have put the knob back.
    const differs = (/** @type {string} */ name) => typeof move.state[name] === "number" && move.state[name] !== model.get(name);
    if (!underWay.length && MOVES.some(differs)) model.comm?.send({ method: "request_state" }, {});
  }

  // Python has left a move out. If it was the last, it goes again.
  model.on("msg:custom", (/** @type {{ skipped?: number }} */ { skipped }) => {
    const last = underWay.at(-1);
    if (last && last.time === skipped) held = { ...last.state, ...held };
  });

  // The model counts no message as pending now, so it hands over every change at once.
  model.send_sync_message = (/** @type {Record<string, unknown>} */ state) => {
    Object.assign(held, state);
    flush();
    return "";
  };
}
