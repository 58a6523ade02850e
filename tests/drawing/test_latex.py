import pytest

from buckling_widgets import set_language
from buckling_widgets.drawing.latex import written
from buckling_widgets.drawing.markup import html
from buckling_widgets.drawing.text import plain, rich


@pytest.mark.parametrize(
    ("source", "line"),
    [
        (r"$\frac{\pi^2 EI}{L^2}$", "π²EI/L²"),
        (r"$F_{cr}=\frac{\pi^2 E I_z}{(KL)^2}$", "F_cr = π²EI_z/(KL)²"),
        (r"$\frac{a+b}{2c}$ and $\frac12 k u^2$", "(a + b)/(2c) and (1/2)ku²"),
        (r"$\dfrac{1}{1-\frac{F}{F_k}}$", "1/(1 − F/F_k)"),
        (r"$\left(\frac{t}{b}\right)^2$, $\frac{a}{b}^2$", "(t/b)², (a/b)²"),
        (r"$2\sqrt{cEI} \le \sqrt{2}\,\sqrt[3]{x}$", "2√(cEI) ≤ √2 ^(3)√x"),
        (r"$\theta_0^{2/3} \approx -10^{-3}$", "θ_0^(2/3) ≈ −10⁻³"),
        (r"$\sigma_{y,Rd} \cdot \Delta T$ at $30^\circ$", "σ_y,Rd·ΔT at 30°"),
        (r"$\beta\tan\beta = \sin(x) + w''$", "β tan β = sin(x) + w′′"),
        (r"$\bar\lambda$, $M_\mathrm{max}$, $5\text{ kN per m}$", "λ̄, M_max, 5 kN per m"),
        (r"$$x^2$$ \(y_1\) {braces} stay", "x² y_1 {braces} stay"),
        ("$\frac{\alpha}{\beta} \times \nu$", "α/β × ν"),  # typed without the r
    ],
)
def test_the_common_part_is_set(source, line):
    assert plain(written(source)) == line


def test_a_page_stacks_fractions_and_bars_roots():
    a, b = (f"<span class='bw-symbol'>{letter}</span>" for letter in "ab")
    fraction = f"<span class='bw-fraction bw-inline'><span>{a}</span><span>{b}</span></span>"
    root = f"<span class='bw-root'><span class='bw-radical'>√</span><span>{fraction}</span></span>"
    assert html(written(r"$\sqrt{\frac{a}{b}}$")) == root


@pytest.mark.parametrize("source", [r"$\oint x$", r"$\frac{1}{\oint}$", r"$x_{\oint}$", r"$x^\oint$"])
def test_any_other_command_is_named(source):
    assert r"\oint is not supported" in plain(written(source))


@pytest.mark.parametrize(
    "source", [r"$\frac{a}{$", r"$}^$", r"$\sqrt[$", r"$\text{<b>$", "$\\$", r"$\bar$", "$^{<i>}$"]
)
def test_a_broken_formula_leaves_the_page_whole(source):
    page = html(written(source))
    assert page.count("<span") == page.count("</span>") == page.count("<") / 2


def test_a_formula_without_latex_is_set_as_before():
    source = "load **one** $L_cr = π√(EI/F)$"
    assert written(source) == rich(source)


def test_the_course_s_symbols_reach_latex_too():
    set_language("pl")
    assert plain(written(r"$F_k = \frac{0.5\,EI}{L^2}$")) == "P_kr = 0,5 EJ/l²"
