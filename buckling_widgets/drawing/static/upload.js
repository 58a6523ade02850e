// An upload button that checks the size before sending: a message over 10 MiB would drop the connection.

/** @param {{ model: import("@anywidget/types").AnyModel, el: HTMLElement }} context */
function render({ model, el }) {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    accept: model.get("accept"),
    hidden: true,
  });
  const button = Object.assign(document.createElement("button"), {
    className: "jupyter-button widget-button",
    textContent: model.get("description"),
  });
  button.addEventListener("click", () => input.click());

  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    if (!file) return;
    // Python refuses by the size, so a file past the limit travels without its content.
    const content = file.size > model.get("limit") ? new ArrayBuffer(1) : await file.arrayBuffer();
    // The time of the upload makes the same file, chosen again, a new value.
    model.set("value", [{ name: file.name, type: file.type, size: file.size, content, last_modified: Date.now() }]);
    model.save_changes();
    input.value = "";
  });

  el.append(button, input);
  return () => el.replaceChildren();
}

export default { render };
