"""Writes validation.md. Run it with `make docs`."""

from pathlib import Path

import numpy as np

from docs.references import REASONS, SECTIONS, slips

PAGE = Path(__file__).with_name("validation.md")
OPENING = """# Validation

`make docs` computes this page, and a test fails if it is out of date or if a value disagrees. The examples are
those of four courses: a Czech lecture on columns, a Polish frame worksheet, a Russian manual on the displacement method
and a Polish finite-element lecture. Ours agrees if it rounds to the reference, or is within the tolerance given.
[Methods](methods.md#how-it-is-checked) lists the checks on random input.
"""


def compared(reference):
    """Our values, to the reference's last place, and whether they agree."""
    printed = reference.printed.replace("−", "-").split(", ")
    texts, agree = [], True
    for text, value in zip(printed, np.ravel(reference.ours), strict=True):
        decimals = len(text.partition(".")[2])
        # A round reference, such as 2 or 0.5, is exact.
        rounding = 0.5001 * 10.0**-decimals if len(text.lstrip("-0.")) > (1 if decimals else 4) else 1e-6
        agree &= abs(value - float(text)) <= (reference.tolerance * abs(float(text)) or rounding)
        texts.append(f"{value:.{decimals}f}".replace("-", "−"))
    return ", ".join(texts), bool(agree)


def page():
    lines = [OPENING]
    for title, references in SECTIONS.items():
        beside = title in REASONS
        lines += [f"## {title}\n", "| Case | Origin | Reference | Ours | Agrees |" + " The lecture |" * beside]
        lines.append("|---" * (5 + beside) + "|")
        for reference in references():
            ours, agree = compared(reference)
            verdict = ("yes" if agree else "**NO**") + f", within {100 * reference.tolerance:g} %" * bool(
                reference.tolerance
            )
            lines.append(f"| {reference.what} | {reference.origin} | {reference.printed} | {ours} | {verdict} |")
            lines[-1] += f" {reference.lecture} |" * beside
        lines.append(f"\n{REASONS[title]}\n" if beside else "")
    lines += ["## Slips in the courses\n", "Where a course prints one of these, the widgets show the right value.\n"]
    lines += ["| Where | What | Printed | Right |", "|---" * 4 + "|"]
    for slip in slips():
        ours, agree = compared(slip.right)
        lines.append(f"| {slip.where} | {slip.what} | {slip.printed} | {ours if agree else '**NO**'} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
