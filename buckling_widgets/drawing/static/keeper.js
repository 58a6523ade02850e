// Keeps a record in the browser's storage, where the other dashboards of the same folder find it too.

/** The tab's own copy comes first, so that two tabs with two drawings each reload their own.
 * @param {{ model: import("@anywidget/types").AnyModel }} context */
function render({ model }) {
  const key = `buckling-widgets:${location.pathname.replace(/[^/]*$/, "")}:${model.get("name")}`;
  const save = () => {
    try {
      for (const storage of [sessionStorage, localStorage]) storage.setItem(key, model.get("record"));
    } catch {
      // Storage may be switched off. The drawing can still be saved as a file.
    }
  };
  try {
    const restore = sessionStorage.getItem(key) ?? localStorage.getItem(key);
    model.send({ restore: restore ?? "" });
  } catch {
    // As above.
  }
  model.on("change:record", save);
  return () => model.off("change:record", save);
}

export default { render };
