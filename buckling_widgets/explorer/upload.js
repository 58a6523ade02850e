// An upload button that sends a large file in parts: a message over 10 MiB would drop the connection.

const PART = 4e6;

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
    let content = file.size > model.get("limit") ? new ArrayBuffer(1) : await file.arrayBuffer();
    for (let start = 0; content.byteLength > PART; start += PART) {
      model.send({ start }, undefined, [content.slice(0, PART)]);
      content = content.slice(PART);
    }
    // The time of the upload makes the same file, chosen again, a new value.
    model.set("value", [{ name: file.name, type: file.type, size: file.size, content, last_modified: Date.now() }]);
    model.save_changes();
    input.value = "";
  });

  el.append(button, input);
  return () => el.replaceChildren();
}

export default { render };
