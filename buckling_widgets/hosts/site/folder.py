"""Writes the site whole or not at all, and only over what an earlier export wrote."""

import json
import shutil
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ...errors import InputError, not_writable
from ...i18n import _

#: Lists the files that the export wrote. Any other is the user's, such as CNAME or .git, and stays.
MARKER = "buckling-widgets-site.json"


def written_before(folder: Path) -> set[str]:
    """The files of the last export there. Refuses a folder that is somebody else's."""
    with suppress(OSError, ValueError):
        if not folder.is_symlink() and not folder.exists():
            return set()
        if not any(folder.iterdir()):
            return set()
        match json.loads((folder / MARKER).read_bytes()):
            case {"files": list(names)} if all(_is_inside(folder, name) for name in names):
                return {*names, MARKER}
    raise InputError(
        _('"{path}" was not made by this command, and is left alone. Name a new folder.').format(path=folder)
    )


def write(folder: Path, files: Mapping[str, bytes]) -> None:
    """Everything is first written aside, so that a full disk leaves the last site as it was."""
    old, is_new = written_before(folder), not folder.exists()
    files = {MARKER: json.dumps({"files": sorted(files)}, indent=0).encode(), **files}
    for name in files.keys() - old:
        if (folder / name).exists() or not _is_inside(folder, name):
            message = _('"{path}" was not made by this command, and is in the way. Move it, or name a new folder.')
            raise InputError(message.format(path=folder / name))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".export-", dir=folder) as aside:
            for name, content in files.items():
                Path(aside, name).parent.mkdir(parents=True, exist_ok=True)
                Path(aside, name).write_bytes(content)
            # Pages last, so that a served folder never has one whose parts are missing.
            for name in sorted(files, key=lambda name: name.endswith(".html")):
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                Path(aside, name).replace(folder / name)
        for name in old - files.keys():
            _remove(folder, Path(name))
    except BaseException as error:
        if is_new:
            shutil.rmtree(folder, ignore_errors=True)
        if isinstance(error, OSError):
            raise not_writable(folder, error) from None
        raise


def _is_inside(folder: Path, name: object) -> bool:
    return isinstance(name, str) and folder.resolve() in (folder / name).resolve().parents


def _remove(folder: Path, name: Path) -> None:
    (folder / name).unlink(missing_ok=True)
    with suppress(OSError):  # at the first that is not empty
        for parent in name.parents[:-1]:
            (folder / parent).rmdir()
