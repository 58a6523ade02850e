import os

from hypothesis import settings

# Seeded and quick. EXAMPLES=2000 searches harder.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=int(os.environ.get("EXAMPLES", "40"))
)
settings.load_profile("seeded")
