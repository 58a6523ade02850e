"""Using a widget as its page does, through its controls and its messages."""

import csv
import io
import re
from datetime import UTC, datetime

import ipywidgets

from buckling_widgets.drawing.canvas import Canvas

NOT_A_NUMBER = re.compile(r"\b(nan|NaN|inf|Infinity|None)\b|(?<![.\d])\d{12}|>[^<\"]*\d{12}")


def parts(widget, kind):
    found = [widget] if isinstance(widget, kind) else []
    return found + [part for child in getattr(widget, "children", ()) for part in parts(child, kind)]


def control(widget, label):
    """The one visible control whose label starts with these words."""
    (found,) = [
        part
        for part in parts(widget, ipywidgets.DOMWidget)
        if re.sub("<.*?>", "", getattr(part, "description", "")).startswith(label) and part.layout.display is None
    ]
    return found


def canvas(widget):
    return parts(widget, Canvas)[0]


def shown(widget):
    """All the markup of the present picture."""
    canvas(widget).show(canvas(widget).scene)
    return canvas(widget).stock + canvas(widget).drawing


def message(widget):
    return "".join(part.value for part in parts(widget, ipywidgets.HTML) if "role='alert'" in part.value)


def download(widget, label):
    sent = []
    canvas(widget).send = lambda _content, buffers: sent.extend(buffers)
    control(widget, label).click()
    return sent[0]


def csv_rows(widget):
    return list(csv.reader(io.StringIO(download(widget, "Save CSV").decode("utf-8-sig"))))


def upload(widget, content, size=None):
    file = {"name": "f.toml", "type": "", "size": size or len(content), "last_modified": datetime.now(UTC)}
    parts(widget, ipywidgets.FileUpload)[0].value = (file | {"content": memoryview(content)},)


def ends_of(widget):
    """Each visible control with each of its extreme values."""
    for part in parts(widget, ipywidgets.ValueWidget):
        if part.layout.display is None:
            if isinstance(part, ipywidgets.FloatSlider | ipywidgets.IntSlider):
                yield from ((part, value) for value in (part.min, part.max))
            elif isinstance(part, ipywidgets.SelectionSlider | ipywidgets.Dropdown):
                yield from ((part, part.options[index][1]) for index in (0, -1) if part.options)
            elif isinstance(part, ipywidgets.Checkbox):
                yield from ((part, value) for value in (False, True))
            elif isinstance(part, ipywidgets.Text):
                yield from ((part, value) for value in ("-1", "0", "1e300", "nan", "", "1/0"))


def assert_drawable(widget):
    markup = shown(widget)
    assert "<path" in markup or "<h3>" in markup
    assert not NOT_A_NUMBER.search(re.sub(r'(share|mapping|handles)\\*":(\[\[.*?\]\]|\[.*?\]|[^,]*)', "", markup))
