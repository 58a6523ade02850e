"""What the heading of a laboratory table's column says: its quantity and its unit, in our four languages."""

import re
import unicodedata
from dataclasses import dataclass

from ..i18n import N_


@dataclass(frozen=True)
class Quantity:
    """A heading names it by a word that starts like one of `words`, by a symbol, or by a unit alone.

    The patterns are in lower case and without accents.
    """

    name: str
    words: str
    symbols: str
    #: Each spelling in lower case, with its usual one and its size in SI units.
    units: dict[str, tuple[str, float]]
    #: Words of a column that looks like the quantity, and is something else.
    others: str = "$^"


def _units(*units: tuple[str, str, float]) -> dict[str, tuple[str, float]]:
    return {spelling: (name, size) for name, others, size in units for spelling in (name.lower(), *others.split())}


_COMPUTED = (
    "euler|theor|calc|comput|predict|formula|design|allow|ideal|teor|vypoc|oblicz|эилер|теор|расч|допуск|"
    "ec$|eurocode|aisc|perry|johnson|tetmajer|rankine|ясинск|"
    "fe[am]$|abaqus|ansys|model|numeri|analy|expect|simul|fit|mkp|mes$|мкэ"
)
LOAD = Quantity(
    N_("the load"),
    "load|force|\\w*kraft|sila|zatiz|obciaz|нагруз|сила|усил",
    "f|p|р",
    _units(
        ("N", "н", 1),
        ("kN", "кн", 1e3),
        ("MN", "мн", 1e6),
        ("daN", "", 10),
        ("kgf", "кгс kg кг kp", 9.80665),
        ("lbf", "lb lbs", 4.44822),
        ("kip", "kips", 4448.22),
    ),
    _COMPUTED + "|command|setpoint|target|rate$|ratio|lateral|side$",
)
DEFLECTION = Quantity(
    N_("the deflection"),
    "deflect|durchbieg|auslenk|lateral|transvers|side|sway|mid|bow|pruhyb|vychyl|vyboc|pricn|bocn|ugie|wychyl|strzalk|poprzecz|boczn|"
    "прогиб|отклон|боков|попереч",
    "δ|delta|w|v|y|u|d",
    _units(
        ("mm", "мм", 1e-3),
        ("cm", "см", 1e-2),
        ("m", "м", 1),
        ("µm", "um μm мкм", 1e-6),
        ("in", 'inch inches " ″', 0.0254),
    ),
    _COMPUTED + "|ratio",
)
STRAIN = Quantity(
    N_("the deflection"),
    "strain|microstrain|tenzo|pretvor|tenso|odksztal|тензо|деформ",
    "ε|eps|epsilon|sg",
    _units(("µε", "με ue μe microstrain ustrain μstrain μmm umm мкмм", 1e-6)),
)
SLENDERNESS = Quantity(
    N_("the slenderness"),
    "slender|stihl|smukl|гибк",
    "λ|lambda",
    {},
    "relativ|normali|non|reduced|limit|bar$|pomern|srovnav|mezn|wzgled|granicz|относит|привед|услов|предельн",
)
STRESS = Quantity(
    N_("the stress"),
    "stress|napet|naprez|напряж",
    "σ|sigma",
    _units(
        ("MPa", "мпа n/mm2", 1e6),
        ("Pa", "па", 1),
        ("kPa", "кпа", 1e3),
        ("GPa", "гпа", 1e9),
        ("ksi", "", 6.894757e6),
        ("psi", "", 6894.757),
    ),
    _COMPUTED + "|modul|young|yield|proof|kluzu|plastycz|текуч|модул|ratio|f?[ey]$",
)

#: An instrument, wherever it stands.
GAUGE = "dial|gauge|gage|lvdt|laser|indicator|transducer|sensor|uchylk|snimac|czujnik|индикатор|датчик"
#: A machine's own movement, unless another word says that it is sideways.
MOVEMENT = "displac|disp$|position|pos$|deformation|posun|poloha|przemieszcz|перемещ|положен"
#: Along the bar, whatever else the heading says.
ALONG = (
    "axial|longitud|vertical|svisl|pionow|вертикал|\\w*weg$|extens|elong|stroke|cross|travel$|shorten|compress|actuator|ram$|piston|"
    "draha|zdvih|pricnik|zkrac|osov|droga|skok|trawers|skroc|osiow|ход$|траверс|укороч|удлин|осев|продольн"
)
#: Columns that are no reading of a gauge.
BOOKKEEPING = (
    "time|sec|s$|t$|date|no$|nr$|index|number|point|reading$|step|scan|sample|cycle|count|temp|specimen|group|"
    "cas$|czas|cislo|lp$|время|номер"
)
SPECIMEN = "specimen|strut|vzorek|probka|образец"
MEASURED = "measur|experim|exp$|observ|fail|namer|zmer|zmierz|pomiar|doswiad|измер|опыт|эксп"
#: A line or a column of results, and not of readings.
SUMMARY = "max|min$|minim|peak|break|mean|average|median|std|deviation|total|prumer|sredni|maks|макс|средн"


def words(heading: str) -> list[str]:
    """In lower case, without accents or digits."""
    spelled = re.sub(r"\b(k ?)?l\w{0,4} ?/ ?[rik]\w{0,4}\b", "λ", heading[:200].casefold())  # such as KL/r
    letters = unicodedata.normalize("NFKD", spelled.replace("λ̄", "λ bar ").replace("σ", "σ "))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.findall(r'n/mm2|[^\W\d_]+|"', bare.replace("ł", "l").replace("′′", '"'))


def says(heading: str, pattern: str) -> bool:
    """Whether one of its words starts like the pattern."""
    return any(re.match(pattern, word) for word in words(heading))


def unit_of(heading: str, quantity: Quantity) -> tuple[str, float] | None:
    """What stands in brackets, or else the last word."""
    brackets = ["".join(words(inside)) for inside in re.findall(r"[(\[]([^()\[\]]*)[)\]]", heading[:200])]
    spellings = brackets[::-1] or words(heading)[-1:]
    return next((quantity.units[spelling] for spelling in spellings if spelling in quantity.units), None)


def fit(heading: str, quantity: Quantity) -> int:
    """A word counts for more than a symbol, and that for more than a unit."""
    symbol = bool(re.fullmatch(quantity.symbols, "".join(words(heading)[:1])))
    return (4 if says(heading, quantity.words) else 2 * symbol) + bool(unit_of(heading, quantity))
