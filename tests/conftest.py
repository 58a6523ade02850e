import os

# Before NumPy loads. The tests run side by side, and idle BLAS threads would spin on each other's cores.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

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
