"""The Python files that the browser gets, by their paths in its site-packages."""

import io
import json
import zipfile
from collections.abc import Mapping
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path

from ... import i18n

Files = dict[str, bytes]
#: Pure Python, and so taken from this installation: the site then runs the versions that `serve` does.
INSTALLED = (
    *("anywidget", "comm", "ipywidgets", "lazy_loader", "psygnal", "traitlets", "typing_extensions"),
    *("flexcache", "flexparser", "pint", "platformdirs"),
    *("et_xmlfile", "openpyxl", "tomlkit", "mistune"),
)
PACKAGE = Path(__file__).parents[2]
_NATIVE = (".so", ".pyd", ".pyc")
_ONLY_ON_A_SERVER = ("hosts/voila/", "notebooks/", "locale/")


def unzipped(content: bytes) -> Files:
    """A wheel's files."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def from_wheels(runtime: Mapping[str, bytes]) -> Files:
    """Pyodide's builds."""
    return {path: file for name in runtime if name.endswith(".whl") for path, file in unzipped(runtime[name]).items()}


def from_installation() -> Files:
    """`INSTALLED`, without what was compiled for this machine."""
    files: Files = {}
    for name in INSTALLED:
        spec = find_spec(name)
        assert spec is not None and spec.origin, name  # noqa: PT018
        files |= _read(Path(spec.origin).parent if spec.submodule_search_locations else Path(spec.origin))
        version = distribution(name).version  # some ask for their own as they are imported
        files[f"{name}-{version}.dist-info/METADATA"] = f"Name: {name}\nVersion: {version}\n".encode()
    return files


def from_this_package() -> Files:
    """With its catalogues as JSON, which spares the browser Babel."""
    files = {}
    for path, content in _read(PACKAGE).items():
        within = path.partition("/")[2]
        exports = within.startswith("hosts/site/") and not within.startswith(("hosts/site/inside/", "hosts/site/__"))
        if not exports and not within.startswith(_ONLY_ON_A_SERVER):
            files[path] = content
    for catalogue in i18n.LOCALE.glob("*.po"):
        path = f"{PACKAGE.name}/locale/{catalogue.stem}"
        files[f"{path}.po"] = catalogue.read_text(encoding="utf-8").partition("\n\n")[0].encode()
        files[f"{path}.json"] = json.dumps(i18n.load(catalogue.stem).messages, ensure_ascii=False).encode()
    return files


def _read(top: Path) -> Files:
    paths = [top] if top.is_file() else sorted(top.rglob("*"))
    kept = (path for path in paths if path.is_file() and path.suffix not in _NATIVE)
    return {path.relative_to(top.parent).as_posix(): path.read_bytes() for path in kept}
