"""Fetches the pack that holds a module when that is first imported."""

import importlib
import sys
import zlib
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ....errors import InputError
from ....i18n import _


def packs_of(module: str, by_module: Mapping[str, str]) -> Iterator[str]:
    """The pack of the longest name that fits, if any does."""
    while module and module not in by_module:
        module = module.rpartition(".")[0]
    if module:
        yield by_module[module]


class Fetcher:
    """An import hook that finds nothing itself. `fetch(pack, inflate)` unpacks one, and says whether it could."""

    def __init__(self, by_module: Mapping[str, str], fetch: Callable[[str, Any], bool]) -> None:
        self._by_module, self._fetch = by_module, fetch
        self._here: set[str] = set()
        sys.meta_path.insert(0, self)

    def find_spec(self, name: str, *_where: Any) -> None:
        if name == "scipy":  # it says `from numpy import *`, and would wait for two tools that no page uses
            numpy: Any = importlib.import_module("numpy")
            numpy.__all__ = [public for public in numpy.__all__ if public not in ("f2py", "testing")]
        for pack in set(packs_of(name, self._by_module)) - self._here:
            if not self._fetch(pack, lambda packed: zlib.decompress(packed.to_bytes())):
                raise InputError(_("A part of this site could not be fetched. Check the connection, and reload."))
            self._here.add(pack)
            importlib.invalidate_caches()
