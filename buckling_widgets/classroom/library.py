"""The notebooks that ship with the package."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from ..errors import not_writable


def shipped_notebooks() -> Path:
    """Their folder: inside an installed package, and beside it in a checkout."""
    package = Path(__file__).parent.parent
    return package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"


def copy_notebooks(folder: Path) -> Iterator[tuple[Path, bool]]:
    """Copy them out, overwriting nothing. Yields each target, and whether it was written."""
    source = shipped_notebooks()
    for file in sorted(source.rglob("*")):
        relative = file.relative_to(source)
        if not file.is_file() or any(part.startswith((".", "__")) for part in relative.parts):
            continue
        target = folder / relative
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            exists = target.exists() or target.is_symlink()
            if not exists:
                with file.open("rb") as original, target.open("xb") as copy:
                    shutil.copyfileobj(original, copy)
        except OSError as error:
            raise not_writable(error.filename or target, error) from None
        yield target, not exists
