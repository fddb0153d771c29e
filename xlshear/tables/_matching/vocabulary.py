"""The names under which each field is found in a table, in English and Spanish."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache

from xlshear.calculation import Calculation
from xlshear.catalogue import OFFERED
from xlshear.errors import InputError
from xlshear.quantities.fields import Field
from xlshear.quantities.units import AREA, FORCE, LENGTH, TEXT
from xlshear.tables._reading.notation import plain

LABELS = ("specimen", "study", "status", "collection")
V_TEST = Field("v_test", "Strength in the test", FORCE, 0, default=None)
_H_EDGE = Field("h_edge", "Depth at the outer edge", LENGTH, 0, default=None)
# Read only where another column needs them: see ways.py.
AIDS = {
    "ag": Field("ag", "Gross area", AREA, 0, default=None),
    "sh": Field("sh", "Spacing of the horizontal bars", LENGTH, 0, default=None),
    "sv": Field("sv", "Spacing of the vertical bars", LENGTH, 0, default=None),
}

_SHARED = {
    "fc": "f'c, fpc, fcm, fc', concrete strength, concrete compressive strength, compressive strength, "
    "resistencia del concreto, resistencia del hormigón, resistencia a compresión, resistencia a la compresión",
    "v_test": "Vexp, Vmax, Vpeak, V ensayo, V experimental, Vu exp, Vu test, Vn exp, Vn test, peak shear, "
    "maximum base shear Vmax, cortante máximo, corte máximo, cortante experimental, corte experimental",
    "specimen": "specimen label, specimen name, specimen id, probeta, espécimen, 试件, 试件编号, 試験体",
    "study": "estudio, investigación",
    "status": "estado",
    "collection": "colección",
    "units": "unidades, unit system",
}
_NAMES = {
    "wall": {
        "hw": "height, wall height, altura, alto, altura del muro, altura muro",
        "lw": "length, wall length, longitud, largo, longitud del muro, largo del muro, largo muro",
        "tw": "bw, thickness, web thickness, wall thickness, espesor, espesor del alma, espesor del muro, espesor alma",
        "rho_h": "ph, rh, roh, rho_t, rho_wh, rho_hw, horizontal reinforcement ratio, web horizontal reinforcement "
        "ratio, cuantía horizontal, cuantía h, cuantía transversal",
        "fyh": "fyt, fywh, fy horizontal, fluencia horizontal, horizontal yield stress, "
        "yield stresses of horizontal reinforcement",
        "rho_v": "pv, rv, rov, rho_wv, rho_vw, vertical reinforcement ratio, web vertical reinforcement ratio, "
        "cuantía vertical, cuantía v",
        "fyv": "fywv, fy vertical, fluencia vertical, vertical yield stress",
        "axial": "Nu, Pu, axial load, axial force, axial load P, axial load N, carga axial, fuerza axial, carga "
        "axial N, carga axial P",
        "lb": "lbe, boundary length, longitud de borde, largo de borde, largo borde, longitud del borde",
        "tb": "tbe, boundary width, boundary thickness, espesor de borde, espesor borde, ancho de borde, espesor "
        "del borde",
        "rho_b": "pb, rb, rob, rho_be, boundary reinforcement ratio, boundary region vertical reinforcement ratio, "
        "cuantía de borde, cuantía borde, cuantía b",
        "fyb": "fybe, fy borde, fy de borde, fluencia de borde, boundary yield stress",
        "ends": "end restraint, restraint, boundary condition, apoyo, apoyos, extremos, condición de borde",
    },
    "corbel": {
        "a": "av, shear span, luz de corte, luz de cortante, brazo",
        "b": "bw, width, ancho, espesor",
        "d": "effective depth, altura útil, altura efectiva, peralte efectivo, canto útil",
        "h": "depth, height, altura, altura total, peralte, canto",
        "rho_s": "ps, rho_f, rho_sc, rho_b, tie ratio, cuantía principal, cuantía del tirante",
        "fy": "fys, fyf, fyb, fluencia, fluencia principal",
        "rho_h": "ph, rh, stirrup ratio, cuantía horizontal, cuantía de estribos, cuantía secundaria",
        "fyh": "fy estribos, fluencia horizontal, fluencia de estribos",
        "w": "bearing length, plate length, placa, ancho de placa, ancho de apoyo",
        "nuc": "Nu, Hu, horizontal tension, horizontal force, tracción horizontal, fuerza horizontal",
    },
}
# Used only where no column has one of the names above. Among themselves, the earlier name wins.
_SHARED_FALLBACKS = {
    "specimen": "name, nombre, wall, muro, corbel, ménsula, id",
    "study": "reference, referencia, author, authors, autor, autores, source, fuente, researcher, paper, paper no",
}
_FALLBACKS = {
    "wall": {"hw": "H", "lw": "L", "tw": "t, e", "axial": "N, P", "rho_v": "rho_l", "fyv": "fyl"},
    "corbel": {"rho_s": "rho, cuantía"},
}
SWAPPED = "databases use these names both ways round for a boundary element's length lb and its width tb"
_AXIAL_RATIO = "it looks like an axial load ratio, but its values do not"
_UNCLEAR: dict[str, dict[str, tuple[tuple[str, ...], str]]] = {
    "wall": {
        "tf, hf, bf, lf, hb, bb, flange thickness, flange width": (("lb", "tb"), SWAPPED),
        "rho_l, rl": (("rho_v", "rho_b"), "it can be the vertical steel of the web or of the boundary"),
        "fy": (("fyh", "fyv", "fyb"), "it does not say which steel it is for"),
        "n, P/Agfc, N/Agfc, P/fcAg, N/fcAg, ALR, axial load ratio, axial ratio": (("axial",), _AXIAL_RATIO),
    },
    "corbel": {"N": (("nuc",), "it can be the horizontal tension or a row number")},
}
CHOICE_WORDS = {
    **dict.fromkeys(("voladizo", "envoladizo", "single", "singlecurvature", "curvaturasimple"), "cantilever"),
    **dict.fromkeys(("biempotrado", "double", "doublecurvature", "fixedfixed", "doblecurvatura", "empotrado"), "fixed"),
}


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """Names are in the form that `notation.plain` gives."""

    member: str
    fields: dict[str, Field]
    inputs: tuple[Field, ...]  # the member's own fields, without options and labels
    names: dict[str, str]  # -> field
    fallbacks: dict[str, tuple[str, ...]] = field(default_factory=dict)  # field -> names
    unclear: dict[str, tuple[tuple[str, ...], str]] = field(default_factory=dict)  # -> the fields it may be, and why

    @property
    def required(self) -> list[str]:
        return [spec.name for spec in self.inputs if spec.required]

    def is_option(self, name: str) -> bool:
        others = (*LABELS, *AIDS, "units", V_TEST.name, _H_EDGE.name)
        return name not in others and self.fields[name] not in self.inputs


def _split(names: str) -> tuple[str, ...]:
    return tuple(map(plain, names.split(",")))


def _build(member: str, calculations: Iterable[Calculation]) -> Vocabulary:
    calculations = list(calculations)
    own = {"wall": tuple(AIDS.values()), "corbel": (_H_EDGE,)}.get(member, ())
    extras = (V_TEST, *own, *(Field(name, name, TEXT) for name in LABELS))
    fields = {spec.name: spec for spec in (*(spec for each in calculations for spec in each.fields), *extras)}
    names = {
        name: target
        for target, listed in (_SHARED | _NAMES.get(member, {})).items()
        for name in _split(listed)
        if target in fields
    }
    return Vocabulary(
        member,
        fields,
        calculations[0].kind.fields,
        names | {plain(name): name for name in fields if name not in AIDS},
        {target: _split(listed) for target, listed in (_SHARED_FALLBACKS | _FALLBACKS.get(member, {})).items()},
        {name: doubt for listed, doubt in _UNCLEAR.get(member, {}).items() for name in _split(listed)},
    )


@cache
def vocabulary(member: str) -> Vocabulary:
    return _build(member, OFFERED[member].values())


@cache
def vocabulary_of(calculation: Calculation) -> Vocabulary:
    return _build(calculation.kind.name, [calculation])


def vocabularies(member: str | None) -> list[Vocabulary]:
    """The ones to choose from for a table of tests."""
    if member is not None and member not in _NAMES:
        raise InputError(f"member = {member!r} is not wall or corbel", field="member", value=member)
    return [vocabulary(name) for name in _NAMES if member in (None, name)]
