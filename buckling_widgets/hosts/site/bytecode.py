"""Compiles at export what the browser would otherwise compile at every visit. It takes the same Python version."""

import pickle
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

from .runtime import PYTHON

_NAME = "python{}.{}".format(*PYTHON)
# A file that this version cannot read stays as source, and so fails only if it is imported.
_COMPILER = """
import importlib.util, marshal, pickle, sys, warnings
warnings.simplefilter("ignore")
files, level = pickle.load(sys.stdin.buffer)
for name in [name for name in files if name.endswith(".py")]:
    try:
        code = compile(files[name], name, "exec", optimize=level, dont_inherit=True)
    except SyntaxError:
        continue
    files[name + "c"] = importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code)
    del files[name]
pickle.dump(files, sys.stdout.buffer, 4)
"""


def find_compiler() -> list[str]:
    """The command of a Python of that version, or nothing."""
    check = f"import sys; sys.exit(sys.version_info[:2] != {PYTHON} or sys.implementation.name != 'cpython')"
    for command in _candidates():
        if subprocess.run([*command, "-I", "-c", check], capture_output=True, check=False).returncode == 0:
            return command
    return []


def compiled(files: Mapping[str, bytes], compiler: list[str], keeps_docstrings: bool) -> dict[str, bytes]:
    """With .pyc in place of .py."""
    if not compiler:
        return dict(files)
    request = pickle.dumps((dict(files), 0 if keeps_docstrings else 2), 4)
    done = subprocess.run([*compiler, "-I", "-c", _COMPILER], input=request, capture_output=True, check=True)
    return pickle.loads(done.stdout)


def _candidates() -> Iterator[list[str]]:
    yield [sys.executable]
    if found := shutil.which(_NAME):
        yield [found]
    if launcher := shutil.which("py"):
        yield [launcher, "-{}.{}".format(*PYTHON)]
    if pyenv := shutil.which("pyenv"):
        root = subprocess.run([pyenv, "root"], capture_output=True, text=True, check=False).stdout.strip()
        yield from ([str(path)] for path in sorted(Path(root).glob(f"versions/*/bin/{_NAME}")))
