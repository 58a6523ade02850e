"""`python -m tests.wasm` runs the mechanics' tests in WebAssembly, on the packs of an exported site.

Other arguments go to pytest. `-c CODE` runs code there instead, in which `heap()` gives the heap's size in bytes.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

from buckling_widgets.hosts.site.export import export
from tests import runtime

TOOLS = runtime.FOLDER.with_name("wasm")  # pure Python, which the Makefile installs


def main(arguments):
    options = ["-q", "-p", "no:cacheprovider", "-p", "no:faulthandler", "-o", "markers=slow", "--capture=sys"]
    options += ["-W", "ignore::DeprecationWarning"]  # the fixtures of every test draw these from ipywidgets
    code = f"import pytest; int(pytest.main({[*options, *(arguments or ['tests/mechanics'])]!r}))"
    with tempfile.TemporaryDirectory() as aside:
        # The tests check against parts of SciPy that the package does not use.
        nbformat.write(
            nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("import scipy")]), f"{aside}/all.ipynb"
        )
        export(site := Path(aside, "site"), Path(aside, "all.ipynb"), runtime.FOLDER)
        script = Path(__file__).with_name("run.js")
        command = ["node", script, site, TOOLS, arguments[1] if arguments[:1] == ["-c"] else code]
        return subprocess.run(command, check=False).returncode


sys.exit(main(sys.argv[1:]))
