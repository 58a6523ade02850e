"""Where the widgets are running."""

import os


def in_voila() -> bool:
    """Whether Voila started this kernel, for one visitor's page."""
    return "VOILA_BASE_URL" in os.environ
