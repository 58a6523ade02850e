"""The files that the site takes from other makers: fetched once, and checked at every use."""

import hashlib
import os
import sys
import tempfile
import tomllib
from collections.abc import Mapping
from http.client import HTTPException
from pathlib import Path
from typing import NamedTuple
from urllib.request import Request, urlopen

from platformdirs import user_cache_path

from ... import __version__
from ...errors import InputError, not_writable
from ...i18n import _, format_decimals

PYODIDE = "0.27.7"
PYTHON = (3, 12)
_PATIENCE = 30  # seconds of silence


class Pin(NamedTuple):
    """Where a file's maker keeps it, and its hash."""

    address: str
    sha256: str

    def fits(self, content: bytes) -> bool:
        return hashlib.sha256(content).hexdigest() == self.sha256


def pins() -> dict[str, Pin]:
    """By file name."""
    table = tomllib.loads(Path(__file__).with_name("runtime.toml").read_text(encoding="utf-8"))
    return {name: Pin(folder + name, sha256) for folder, files in table.items() for name, sha256 in files.items()}


def cache_folder() -> Path:
    """The user's own, as the system has it."""
    return user_cache_path("buckling-widgets", appauthor=False)


def from_folder(folder: Path, wanted: Mapping[str, Pin]) -> dict[str, bytes]:
    """The files of a folder that already holds them. Nothing is fetched."""
    if missing := [name for name in wanted if not (folder / name).is_file()]:
        message = _('"{folder}" lacks {count} of the runtime\'s files. The first is {address}')
        raise InputError(message.format(folder=folder, count=len(missing), address=wanted[missing[0]].address))
    files = {name: _read(folder / name) for name in wanted}
    for name, content in files.items():
        if not wanted[name].fits(content):
            message = _('"{path}" is not the file that is expected: its hash differs. Take it from {address}')
            raise InputError(message.format(path=folder / name, address=wanted[name].address))
    return files


def from_makers(cache: Path, wanted: Mapping[str, Pin]) -> dict[str, bytes]:
    """The files from the cache. Those that are missing there, or damaged, are fetched."""
    files = {name: _read(cache / name) for name in wanted}
    missing = [name for name, pin in wanted.items() if not pin.fits(files[name])]
    for number, name in enumerate(missing, 1):
        label = _("Fetching {name} ({number} of {count})").format(name=name, number=number, count=len(missing))
        files[name] = _download(wanted[name], label)
        keep(cache / name, files[name])
    return files


def keep(path: Path, content: bytes) -> None:
    """Whole or not at all, since another export may be reading."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
            file.write(content)
        os.replace(file.name, path)
    except OSError as error:
        raise not_writable(path, error) from None


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError:
        return b""


def _download(pin: Pin, label: str) -> bytes:
    content, is_watched = bytearray(), sys.stdout.isatty()
    print(label, end="" if is_watched else "\n", flush=True)
    try:
        request = Request(pin.address, headers={"User-Agent": f"buckling-widgets/{__version__}"})
        with urlopen(request, timeout=_PATIENCE) as reply:
            while part := reply.read(1 << 18):
                content += part
                if is_watched:
                    print(f"\r{label}: {format_decimals(len(content) / 1e6, 1)} MB", end="", flush=True)
    except (OSError, HTTPException) as error:
        message = _("{address} could not be fetched: {reason}. Try again, or give --runtime a folder with the files.")
        raise InputError(message.format(address=pin.address, reason=getattr(error, "reason", error))) from None
    finally:
        print(end="\n" * is_watched)
    if not pin.fits(bytes(content)):
        message = _("{address} did not give the file that is expected: its hash differs. Nothing was written.")
        raise InputError(message.format(address=pin.address))
    return bytes(content)
