// Keeps a record in the browser's storage, where the other dashboards of the same folder find it too.

import { lasting } from "./storage.js";

/** The tab's own copy comes first, so that two tabs with two drawings each reload their own.
 * @param {{ model: import("@anywidget/types").AnyModel }} context */
function render({ model }) {
  const folder = location.pathname.replace(/[^/]*$/, "");
  const { key, earlier } = lasting(`buckling-widgets:${folder}:${model.get("name")}`, model.get("launch_name"));
  /** @param {Storage} storage */
  const read = (storage) => (storage.getItem(key) === null ? earlier(storage) : [key]).map((each) => storage.getItem(each));
  const save = () => {
    try {
      for (const storage of [sessionStorage, localStorage]) storage.setItem(key, model.get("record"));
    } catch {
      // Storage may be switched off. The drawing can still be saved as a file.
    }
  };
  const hear = (/** @type {string | null} */ other) => other && model.get("listens") && model.send({ other });
  const stored = (/** @type {StorageEvent} */ event) => event.key === key && hear(event.newValue);
  try {
    const shared = read(localStorage);
    shared.forEach(hear);
    const restore = read(sessionStorage)[0] ?? shared[0];
    model.send({ restore: restore ?? "" });
  } catch {
    // As above.
  }
  model.on("change:record", save);
  window.addEventListener("storage", stored);
  return () => {
    model.off("change:record", save);
    window.removeEventListener("storage", stored);
  };
}

export default { render };
