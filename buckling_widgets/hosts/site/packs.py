"""Sorts the browser's Python files into packs, so that a page fetches only what it imports.

A pack is zlib over: the length of its table in four bytes, the table as JSON [[path, size], …], and the files.
It is compressed here, since a web space cannot be relied on to do that.
"""

import hashlib
import io
import json
import re
import zipfile
import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from . import sources
from .bytecode import compiled
from .inside.fetching import packs_of
from .runtime import keep
from .sources import Files

_SITE_PACKAGES = "/lib/python3.12/site-packages/"
#: What each holds. A module is in the pack of the longest name that fits.
_MODULES = {
    "numpy": "numpy",
    "widgets": "anywidget comm ipywidgets lazy_loader packaging psygnal traitlets typing_extensions",
    "package": "buckling_widgets",
    "numpy-more": "numpy.fft numpy.ma numpy.random",
    "numpy-tools": "numpy.f2py numpy.testing",
    "scipy": "scipy",
    "scipy-more": "scipy.cluster scipy.constants scipy.fft scipy.fftpack scipy.integrate scipy.interpolate scipy.io "
    "scipy.ndimage scipy.odr scipy.optimize scipy.signal scipy.spatial scipy.special scipy.stats "
    "scipy.linalg._decomp_interpolative",
    "matplotlib": "PIL contourpy cycler dateutil fontTools kiwisolver matplotlib mpl_toolkits pylab pyparsing six",
    "pint": "flexcache flexparser pint platformdirs",
    "openpyxl": "et_xmlfile openpyxl",
    "tomlkit": "tomlkit",
    "prose": "mistune",
    # Of the standard library, which is otherwise one archive.
    "standard-more": "_pydatetime _pydecimal _pyio aifc bdb cgi cgitb cmd configparser doctest ftplib http imaplib "
    "mailbox modulefinder multiprocessing nntplib optparse pdb pickletools plistlib poplib profile pstats smtplib "
    "socketserver sunau tarfile telnetlib trace wave wsgiref xml xmlrpc",
}
BY_MODULE = {module: pack for pack, modules in _MODULES.items() for module in modules.split()}
#: Python starts with these.
FIRST = ("numpy", "widgets", "package")
#: Only for notebooks that ask for more of SciPy than the package does. It is a third of the whole.
OPTIONAL = "scipy-more"
_WITHOUT_DOCSTRINGS = (
    "standard",
    "standard-more",
    "numpy-more",
    "numpy-tools",
    "scipy",
    "scipy-more",
)  # NumPy itself needs its own
_UNUSED = re.compile(
    r"/tests?/|/(include|labextension|nbextension|sample_data|sphinxext|web_backend|mpl-data/images)/|^scipy/(misc|datasets)/"
    r"|(/_test_\w+|/lapack_lite)\.cpython|\.(a|c|h|pxd|pyx|map|md|ini|build|typed)$|^(?!buckling_widgets).*\.pyi$"
)


def build(
    runtime: Mapping[str, bytes], compiler: list[str], cache: Path, whole_scipy: bool
) -> dict[str, Callable[[], bytes]]:
    """What makes each pack, by its name. "engine" and "standard" are a compressed file each."""
    sorted_out: dict[str, Files] = {name: {} for name in _MODULES}
    standard = sources.unzipped(runtime["python_stdlib.zip"])
    everything = standard | sources.from_wheels(runtime) | sources.from_installation() | sources.from_this_package()
    for path, content in everything.items():
        module = re.sub(r"-.*\.dist-info/METADATA$|\.py$|\.cpython-.*", "", path).replace("/", ".")
        for pack in () if _UNUSED.search(path) else packs_of(module, BY_MODULE):
            sorted_out[pack][_SITE_PACKAGES + path] = content
            standard.pop(path, None)
    sorted_out["scipy"] |= {f"/usr/lib/{n}": f for n, f in sources.unzipped(runtime["openblas-0.3.26.zip"]).items()}
    if not whole_scipy:
        del sorted_out[OPTIONAL]

    def cached(name: str, files: Files, join: Callable[[Files], bytes]) -> bytes:
        keeps_docstrings = name not in _WITHOUT_DOCSTRINGS
        digest = hashlib.sha256(joined(files) + bytes([bool(compiler), keeps_docstrings])).hexdigest()[:32]
        with suppress(OSError, zlib.error):
            zlib.decompress(content := (cache / f"{name}.{digest}").read_bytes())  # checks it
            return content
        content = zlib.compress(join(compiled(files, compiler, keeps_docstrings)), 9)
        with suppress(OSError, ValueError):  # a cache that cannot be written only costs time
            for stale in cache.glob(f"{name}.*"):
                stale.unlink()
            keep(cache / f"{name}.{digest}", content)
        return content

    return {
        "engine": partial(cached, "engine", {"wasm": runtime["pyodide.asm.wasm"]}, lambda files: files["wasm"]),
        "standard": partial(cached, "standard", standard, _zipped),
        **{name: partial(cached, name, files, joined) for name, files in sorted_out.items()},
    }


def joined(files: Mapping[str, bytes]) -> bytes:
    """A pack before it is compressed."""
    table = json.dumps([[path, len(content)] for path, content in files.items()]).encode()
    return b"".join([len(table).to_bytes(4, "little"), table, *files.values()])


def _zipped(files: Files) -> bytes:
    """Stored, since the whole compresses better and the browser inflates it faster than Python would."""
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for path, file in files.items():
            archive.writestr(zipfile.ZipInfo(path), file)
    return content.getvalue()
