"""Choosing the language from Python."""

from ..errors import unknown
from ..i18n import activate, languages


def set_language(code: str) -> None:
    """Give the widgets that are made from now on this language, with its course's symbols and its decimal mark.

    On a dashboard, a visitor's own choice comes first.

    Args:
        code: "en", "cs", "pl" or "ru". The last three are model-translated.

    Example:
        >>> from buckling_widgets import set_language
        >>> set_language("cs")
        >>> set_language("en")
    """
    if not isinstance(code, str) or code not in languages():
        raise unknown(code, languages())
    activate(code)
