"""Second order over first order, in words."""

from ...i18n import _, format_quantity
from ..text import Text, literal, number, rich


def times(ratio: float | None) -> str:
    """A factor for a readout."""
    return "–" if ratio is None else format_quantity(ratio, "×", pad=True)


def estimate_verdict(estimate: float, moment: float | None, load_factor: float) -> Text:
    """How well the short formula gives the largest moment."""
    if not moment:
        return literal(_("Nothing bends yet: add an imperfection or a load across a member.") * bool(load_factor))
    error = 100 * (estimate / moment - 1)
    if abs(error) < 0.05:
        return literal(_("Here the estimate gives the largest moment well."))
    too_high, too_low = (
        _("The estimate overrates the largest moment by {error} %."),
        _("The estimate underrates the largest moment by {error} %."),
    )
    return rich(too_high if error > 0 else too_low, error=number(abs(error), figures=2))
