"""A lecturer keeps their copy of the hub's settings through an update of the package."""

from pathlib import Path

import pytest
from traitlets.config import PyFileConfigLoader
from voila.paths import collect_template_paths

from tests.support import ROOT


@pytest.mark.parametrize("name", ["tests/stored/jupyterhub_config-1.py", "hub/jupyterhub_config.py"])
def test_the_file_loads_and_what_it_names_is_there(name):
    spawner = PyFileConfigLoader(name, str(ROOT)).load_config().Spawner
    assert Path(spawner.notebook_dir, spawner.default_url.removeprefix("/voila/render/")).is_file()
    (template,) = (flag.partition("=")[2] for flag in spawner.args if flag.startswith("--VoilaConfiguration.template"))
    folders = map(Path, collect_template_paths(["voila", "nbconvert"], template))
    assert any(folder.name == template and (folder / "index.html.j2").is_file() for folder in folders)
