"""The words that are the same in every language: names of inputs, choices, models, functions, sheets and units."""

import re
from functools import cache

_PROPER = (
    "Start Calculator Database Summary Ranking Trends Shares Published Calibration Functions Work Paste Columns "
    "Results Example Settings Materials Bars Walls Forces Properties Sections Rows Beams Spandrels Spans Wall Corbel "
    "Sensitivity Subset Comparisons Views References Shipped "
    "Charts Solver Page Warnings Reading Working "
    "Pier Spandrel Story Section Output Case Location Step Type Material "
    "Width Thickness Depth Length Top Bottom Left Right Legs Property Definitions properties"
)
_OTHERS = "xlshear ETABS Python auto TRUE FALSE tonf santos alvarez specimen study collection eval An As"
_CITED = (
    "Adorno Ahumada Alcocer Alfaro Barda Chen Chetchotisak Gondia Gulec Hwang Kassem Kriz Leiva Lowes Massone Melo "
    "Niroomandi Padilla Raths Razvi Russo Saatcioglu Sabnis Santos Solanki Ulloa Whittaker Wood Zhao "
    "Argentina China Cuba India Uruguay ASTM CIRSOC IS UNIT"
)
# What the templates' formulas compare with a choice, or with what the user typed.
COMPARED = frozenset(
    ("all", "counted", "left out", "test/predicted", "predicted/test", "comma", "fraction", "doubtful", "auto", "case")
    + ("true", "false", "verdadero", "falso", "(required)", "other", "in", "1/in")
)
_SHORT_ENGLISH = (
    "an and any are as at but by can end for has how if in is it its may no not of on one or per row see the to too "
    "top two up use was web yes all bar low out own tie few way sum key fit"
)
_WORD = re.compile(r"(?<![\w#.\-\\])[A-Za-z]+(?![\w(=])")
_FLAG = re.compile(r"--[a-z-]+( (?:\w+=\S*|\S+))?|[\w/-]+\.xlsx")


@cache
def names() -> frozenset[str]:
    from xlshear.catalogue import CALCULATIONS, OFFERED, SIMULATIONS
    from xlshear.catalogue.fe import PUSHOVER
    from xlshear.pushovers import FINDINGS
    from xlshear.schedule._reading.inputs import USUAL_SETTINGS
    from xlshear.schedule._reading.subjects import SUBJECTS

    fields = [field for each in (*CALCULATIONS.values(), *SIMULATIONS.values(), PUSHOVER) for field in each.fields]
    fields += [each.field for subject in SUBJECTS for each in subject.inputs.values()]
    fields += [field for subject in SUBJECTS for field in subject.settings]
    return frozenset(
        (
            *(word for field in fields for word in (field.name, *field.choices)),
            *(key for models in OFFERED.values() for key in models),
            *USUAL_SETTINGS,
            *FINDINGS,
        )
    )


@cache
def _neutral(inside: bool) -> frozenset[str]:
    return names().union(_OTHERS.split(), _CITED.split(), _PROPER.split() if inside else ())


def english_in(text: str, *, inside: bool = False) -> list[str]:
    """The words that want translating. `inside` a message, a sheet's name or a header of ETABS does not."""
    known = _neutral(inside)
    words = (word for word in _WORD.findall(_FLAG.sub("", text)) if word not in known)
    return [word for word in words if _looks_english(word)]


def names_in(text: str) -> list[str]:
    return [word for word in _WORD.findall(text) if word in names() and _looks_english(word)]


@cache
def _looks_english(word: str) -> bool:
    """Unlike a symbol or a unit, such as Vu or MPa."""
    return (word[1:].islower() or word.isupper()) if len(word) > 3 else word.lower() in _SHORT_ENGLISH.split()
