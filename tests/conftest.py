import os

import ipywidgets
import pytest
from hypothesis import settings

from buckling_widgets import i18n

# Seeded and quick. EXAMPLES=2000 searches harder.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=int(os.environ.get("EXAMPLES", "40"))
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _start_afresh():
    yield
    ipywidgets.Widget.close_all()
    if i18n.language().code != "en":
        i18n.activate("en")
