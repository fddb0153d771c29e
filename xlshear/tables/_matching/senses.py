"""What a header may mean, worked out from its parts: a quantity, and a subscript or words that place it."""

import re
from collections.abc import Iterator
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from xlshear.quantities.units import AREA, AREA_PER_LENGTH, FORCE, STRESS
from xlshear.tables._matching.remarks import sign_words, way_of_fc
from xlshear.tables._reading.lexicon import meanings
from xlshear.tables._reading.notation import plain, split_unit, unit_of


class Weight(IntEnum):
    POSSIBLE = 1  # offered, never used unasked
    LIKELY = 2  # used with a warning, where the values fit
    SURE = 3  # used where the values fit


POSSIBLE, LIKELY, SURE = Weight


class Claim(NamedTuple):
    field: str
    weight: Weight
    way: str = ""  # the name of one of `ways.WAYS`; without one, the unit decides
    after: str = ""  # only POSSIBLE until this other field has a column


class Sense(NamedTuple):
    claims: tuple[Claim, ...]
    unit: str
    opaque: bool  # the header says nothing that we know, so that only the values can tell


_SUBSCRIPTS = {
    "wall": (
        ("h", SURE, "h|wh|hw|hweb|webh|hor|horiz|wt|tw|tweb"),
        ("h", LIKELY, "t|sh|x|tr|st|hs|w"),
        ("v", SURE, "v|wv|vw|vweb|webv|ver|vert|wl|lweb"),
        ("v", LIKELY, "sv|vs|lw|y|w"),
        ("b", SURE, "b|be|bl|lb|vb|bv|lbe|vbe|bel|bev|bound|edge"),
        ("", POSSIBLE, "(?:t|h|sh)be"),  # the hoops of a boundary element
        ("b", LIKELY, "c|vc|lc|cl|e|f|vf|fv|lf|fl|col|end|bz|sb"),
    ),
    "corbel": (
        ("s", SURE, "s|f|sc|st|main|l|sl|sm"),
        ("s", LIKELY, "|t|m|b|c|w|tir"),
        ("h", SURE, "h|sh|hs|hor|wh|vh"),
        ("h", LIKELY, "w|sw|wk"),
        ("h", POSSIBLE, "v|sv"),
    ),
}
_SECTION = "(?:ag|aw|acv|ac|a|tw|lw|bw|t|l|b|h|x)+"
_FC = "f(?:c|ck|cm|co|pc)"
_AXIAL = "(?:n|p)(?:u|0|o|a|ax|d|ed|t)?"
# Tensile and ultimate strengths, moduli, spacings, diameters, moments, areas, Greek letters, predicted strengths.
_OTHER_SYMBOLS = (
    r"f(?:t|ct|cu|r|su|u)\w{0,3}|e[cs]|s[hv]?|d[bhv]|m[nuy]|(?:a[bcgw]e?){1,2}|(?:phi|mu|eps|theta|delta|[φμεθδ])\w*"
    r"|v(?:n|c|s|cr|y|f|r)\w*|rho(?:sh|con|vol)\w*"
)
_QUALIFIER = re.compile(
    r"[\s,_]*\(?(?:measured|actual|tested|test|exp|real|mean|avg|medid[oa])\b\)?|\(.*(?:negativ|positiv).*", re.I
)
_TESTED = "(?:deney|exp|test|ex|e|t|meas|obs|ens|expt)"


@lru_cache(maxsize=4096)
def sense(member: str, header: str) -> Sense:
    name, unit = split_unit(header)
    symbol, words = plain(name), meanings(name)
    if member not in _SUBSCRIPTS:
        return Sense((), unit, False)
    if way := way_of_fc(name):  # a cube's strength is only offered, since its conversion is an assumption
        return Sense((Claim("fc", POSSIBLE if way == "cube" else LIKELY, way),), unit, False)
    own = _wall if member == "wall" else _corbel
    claims = [*own(symbol, words, unit, name), *_steel(member, symbol, words, unit), *_shared(symbol, words, unit)]
    if member == "corbel" and symbol.startswith("h"):  # a corbel is tested by its vertical load
        claims = [claim._replace(weight=POSSIBLE) if claim.field == "v_test" else claim for claim in claims]
    bare = _QUALIFIER.sub("", name.partition("=")[0]).strip()
    if bare not in ("", name) and ("=" in name or not claims):  # fyh measured; ρ = As/bd
        inner = sense(member, f"{bare} ({unit})" if unit else bare).claims or claims
        claims = [claim._replace(weight=min(claim.weight, LIKELY if "=" in name else SURE)) for claim in inner]
    claims = [_on_its_base(claim, symbol, words) for claim in claims]
    for gap in () if claims else re.finditer(r"(?<=\w)[_ ](?:(?:over|to|by)[_ ])?(?=\w)", name):  # P_Agfc, a_over_d
        quotient = plain(f"{name[: gap.start()]}/{name[gap.end() :]}")
        found = [claim for claim in own(quotient, frozenset(), unit, name) if claim.way]
        claims += [claim._replace(weight=min(claim.weight, LIKELY)) for claim in found]
    # Any quantity can be followed by "test" or "max", and a ratio or a stress could be of anything.
    telling = words - {"ratio", "stress", "load", "test", "peak", "total", "compression", "steel", "web", "area"}
    known = _is(_OTHER_SYMBOLS, symbol)
    return Sense(tuple(claims), unit, not (claims or telling or known or "/" in symbol))


def _on_its_base(claim: Claim, symbol: str, words: frozenset[str]) -> Claim:
    """A header may say what its ratio is of, or that it is not quite the field."""
    if claim.field.startswith("rho") and "/" in symbol and claim.way in ("", "As"):
        base = symbol.rpartition("/")[2]
        own = "bw?d|lbtb|tblb|abe?" if claim.field != "rho_v" else ""
        way = (
            "As/bh"
            if _is("bw?h", base)
            else "As/Aw"
            if _is("twlw|lwtw|aw|acv", base) and claim.field == "rho_b"
            else ""
        )
        return claim._replace(way=way, weight=claim.weight if way or _is(own, base) else POSSIBLE)
    if claim.field == "rho_b" and claim.way == "As" and "total" in words:
        return claim._replace(way="2As")
    if (claim.field == "lw" and words & {"clear", "web"}) or (claim.field == "axial" and "design" in words):
        return claim._replace(weight=min(claim.weight, LIKELY))
    return claim


def _is(pattern: str, symbol: str) -> bool:
    return re.fullmatch(pattern, symbol) is not None


def _shared(symbol: str, words: frozenset[str], unit: str) -> Iterator[Claim]:
    if _is(r"f(?:c|ck|cm|co|c0|pc|cyl|ccyl|cprime|c28|ctest|cexp)|sigma[bc]", symbol):
        yield Claim("fc", SURE if symbol.startswith("f") else LIKELY)
    elif words.isdisjoint({"other", "tension", "axial", "steel", "ratio"}) and (
        words >= {"compression", "strength"} or ("concrete" in words and ("strength" in words or unit_of(unit, STRESS)))
    ):
        yield Claim("fc", SURE if words.isdisjoint({"boundary", "shear"}) else POSSIBLE)
    if _is(rf"(?:v|tau)(?:u|n|max|peak|r|ult)?{_TESTED}|v{_TESTED}(?:u|max)|v(?:max|peak)", symbol):
        yield Claim("v_test", SURE if not unit_of(unit, STRESS) else LIKELY)
    elif _is(r"[pqfh](?:u|max)?(?:exp|test|expt)|[pqfh](?:max|peak)|v|[vq](?:u|ult|m|p)|taumax", symbol):
        yield Claim("v_test", LIKELY if symbol != "v" else POSSIBLE)
    elif _is(r"[vq](?:n|r|nom|total)", symbol):  # as often a prediction
        yield Claim("v_test", POSSIBLE)
    elif words & {"shear", "load", "strength"} and words.isdisjoint(
        {"other", "axial", "steel", "yield", "concrete", "compression", "ratio", "span", "height", "tension"}
    ):
        if words & {"test", "peak"}:
            yield Claim("v_test", SURE if "shear" in words and not unit_of(unit, STRESS) else LIKELY)
        elif "shear" in words:
            yield Claim("v_test", POSSIBLE)


def _places(member: str, subscript: str) -> Iterator[tuple[str, Weight, str]]:
    """The steels that a subscript may name, each with the steel that must be found first."""
    yield from ((place, weight, "") for place, weight, listed in _SUBSCRIPTS[member] if _is(listed, subscript))
    if member == "wall" and subscript in ("l", "sl", "s", "long"):  # the web's in ACI 318, the ends' in many papers
        yield from (("v", POSSIBLE, ""), ("b", LIKELY, "v"))


def _worded_places(member: str, words: frozenset[str]) -> Iterator[tuple[str, Weight, str]]:
    across = bool(words & {"horizontal", "shear"})
    if member == "corbel":
        if "vertical" not in words:
            yield ("h", SURE, "") if across else ("s", SURE if words & {"main", "longitudinal"} else LIKELY, "")
    elif "boundary" in words:
        if not across:  # or they are hoops
            yield "b", SURE, ""
    elif across:
        yield "h", SURE if "horizontal" in words else LIKELY, ""
    elif "vertical" in words or words >= {"longitudinal", "web"}:
        yield "v", SURE if "total" not in words else POSSIBLE, ""
    elif "web" in words:
        yield from (("h", POSSIBLE, ""), ("v", POSSIBLE, ""))
    elif words & {"longitudinal", "main"}:
        yield from _places(member, "l")


def _steel(member: str, symbol: str, words: frozenset[str], unit: str) -> Iterator[Claim]:
    def claims(kind: str, places: Iterator[tuple[str, Weight, str]], most: Weight = SURE) -> Iterator[Claim]:
        for place, weight, after in places:
            prefix, weight = "fy" if kind == "yield" else "rho_", min(weight, most)
            field, first = prefix + place if prefix + place != "fys" else "fy", after and prefix + after
            if kind != "area":
                yield Claim(field, weight, {"product": "rho*fy", "index": "rho*fy/fc"}.get(kind, ""), first)
            elif unit_of(unit, AREA_PER_LENGTH):
                yield Claim(field, weight, "As/m", first)
            elif member == "corbel" or place == "b":
                yield Claim(field, weight if member == "corbel" else min(weight, LIKELY), "As", first)
            else:  # of one bar, of one layer or of the whole web?
                yield Claim(field, min(weight, LIKELY), "As/s", first)
                yield Claim(field, LIKELY if "total" in words else POSSIBLE, "As", first)

    for kind, pattern, most in (
        ("index", r"(?:rho|ro|r|p)(\w{0,5}?)x?fy\w{0,4}/" + _FC, LIKELY),
        ("product", r"(?:rho|ro|r|p)(\w{0,5}?)x?fy\w{0,4}", LIKELY),
        ("yield", r"(?:fyk|fsy|fy|sigmay)(\w{0,5})|f(\w{1,3})y|sigma(w[hv])", SURE),
        ("ratio", r"(?:rho|ro)(\w{0,5})", SURE),
        ("ratio", r"[rp](\w{1,4})", LIKELY),
        ("ratio", r"a(?:s(\w{0,3})|(h))/\w+", SURE),
        ("area", r"as(\w{0,5}?)(?:total)?|a(h|vh)", SURE),
    ):
        found = re.fullmatch(pattern, symbol)
        places = list(_places(member, found[found.lastindex or 1])) if found else []
        if places:
            yield from claims(kind, (each for each in places if each[0]), most)
            return
    if words & {"other", "spacing", "concrete", "axial", "load", "peak", "span", "aspect"}:
        return
    if "yield" in words or (words >= {"steel", "strength"} and "tension" not in words):
        yield from claims("yield", _worded_places(member, words), SURE if "yield" in words else LIKELY)
        if member == "wall" and words & {"vertical", "longitudinal"} and words.isdisjoint({"web", "boundary"}):
            yield Claim("fyb", LIKELY, after="fyv")
    elif "steel" in words and ("area" in words or unit_of(unit, AREA) or unit_of(unit, AREA_PER_LENGTH)):
        yield from claims("area", _worded_places(member, words))
    elif words.isdisjoint({"area", "length", "height", "width", "thickness", "depth", "stress", "compression"}) and (
        "steel" in words or ("ratio" in words and words & {"horizontal", "vertical", "longitudinal", "boundary"})
    ):
        yield from claims("ratio", _worded_places(member, words), SURE if "steel" in words else LIKELY)


def _axial(symbol: str, words: frozenset[str], name: str) -> Iterator[Claim]:
    quotient = re.search(rf"{_AXIAL}/(?:({_FC})x?({_SECTION})|({_SECTION})({_FC})?)$", symbol)
    if quotient and (quotient.start() == 0 or "axial" in words) and not _is("[tlbhx]|[tlb]w", quotient[3] or ""):
        area = "Ag" if (quotient[2] or quotient[3]).strip("x") in ("ag", "ac", "a", "at") else "Aw"
        yield Claim("axial", SURE, f"N/fc{area}" if quotient[1] or quotient[4] else f"N/{area}")
    elif _is(rf"alr|acr|sigma[0on]?/{_FC}|[np]/[np][0o]", symbol):
        yield Claim("axial", SURE if symbol[0] in "as" else POSSIBLE, "N/fcAg")
    elif "other" in words:  # such as No.
        return
    elif _is(r"n[0otd]?|ν\w?|η[0o]?|eta", symbol) and not name.startswith("N") or name == "nu":
        yield Claim("axial", LIKELY, "N/fcAg")
    elif _is(r"sigma(?:0|o|n|v|a|ax|cp)?", symbol):
        yield Claim("axial", LIKELY, "N/Ag")
    elif _is(r"(?:n|p)(?:0|o|a|ax|axial|v|ed|d)|n(?:t|exp|test)|f(?:n|v|z)|[np]u?compressionneg\w*", symbol):
        yield Claim("axial", LIKELY if symbol[0] == "n" or "ax" in symbol else POSSIBLE)
    elif words.isdisjoint({"steel", "yield", "strength", "concrete", "height", "shear", "area"}) and (
        "axial" in words or (words & {"vertical", "compression"} and words & {"load", "stress"})
    ):
        way = "N/fcAg" if "ratio" in words else "N/Ag" if "stress" in words else ""
        yield Claim("axial", {"T": LIKELY, "TC": POSSIBLE, "CT": POSSIBLE}.get(sign_words(name), SURE), way)
    elif sign_words(name) == "T" and words <= {"tension", "load", "ratio", "vertical"}:
        applied = LIKELY if re.search("[轴軸]", name) else POSSIBLE  # it could be the force in a tie
        yield Claim("axial", applied, "N/fcAg" if "ratio" in words else "")
    elif words == {"compression", "ratio"}:
        yield Claim("axial", LIKELY, "N/fcAg")


def _wall(symbol: str, words: frozenset[str], unit: str, name: str) -> Iterator[Claim]:
    yield from _axial(symbol, words, name)
    plainly = words.isdisjoint({"other", "steel", "yield", "ratio", "area", "spacing", "aspect"})
    span_ratio = r"(?:shearspanratio)?(?:m/[vq]x?(?:lw?|d)|(?:a|av|ls|lv|he|heff)/lw?)|ssr"
    if _is(r"hw?/lw?|ar", symbol) or ("aspect" in words and "other" not in words):
        yield from (Claim(field, SURE if "/" in symbol else LIKELY, "hw/lw") for field in ("hw", "lw"))
    elif _is(span_ratio, symbol) or words >= {"span", "ratio"}:
        yield from (Claim(field, LIKELY, "M/Vlw") for field in ("hw", "lw"))
        yield Claim("shear_span", POSSIBLE, "M/Vlw")
    elif _is(r"lw?/(?:tw?|bw)", symbol):
        yield from (Claim(field, SURE, "lw/tw") for field in ("tw", "lw"))
    elif _is(r"hw?/(?:tw?|bw)", symbol):
        yield from (Claim(field, SURE, "hw/tw") for field in ("tw", "hw"))
    elif _is(r"ag", symbol) or words >= {"gross", "area"}:
        yield Claim("ag", SURE)
    elif _is(r"s[hv]", symbol):
        yield Claim(symbol, SURE)
    elif "spacing" in words and words.isdisjoint({"boundary", "other"}):
        yield from (Claim(f"s{word[0]}", SURE) for word in ("horizontal", "vertical") if word in words)
    elif _is(r"m/v|ls|lv|he|heff|hload", symbol) or (
        plainly and ("span" in words or ("height" in words and words & {"load", "effective"}))
    ):
        yield from (Claim("hw", LIKELY), Claim("shear_span", POSSIBLE))
    elif _is(r"[btdhlw](?:f|b|c|e|be|col|0)", symbol) or (
        plainly and "boundary" in words and words & {"length", "thickness", "width", "depth", "height"}
    ):
        yield from (Claim("lb", LIKELY, after="tb"), Claim("tb", LIKELY, after="lb"))
    elif (side := _side_of_the_section(name, words)) is not None:
        yield Claim(side, SURE)
    elif symbol in ("b", "d", "w"):
        yield from (Claim("tw", POSSIBLE), Claim("lb", POSSIBLE), Claim("tb", POSSIBLE))
    elif plainly and words.isdisjoint({"effective", "load"}):
        yield from (Claim(field, SURE) for field, word in _WALL_SIZES.items() if word in words)
        if "width" in words:
            yield from (Claim("tb", LIKELY, after="lb"), Claim("tw", POSSIBLE), Claim("lw", POSSIBLE))
    if _is(r"[hl]wall|t(?:wall|web)", symbol):
        yield Claim(f"{symbol[0]}w", SURE)


_WALL_SIZES = {"hw": "height", "lw": "length", "tw": "thickness"}


def _side_of_the_section(name: str, words: frozenset[str]) -> str | None:
    """As for a beam, the height or depth of a wall's section is the wall's length."""
    of_section = re.search(r"sec[ct]i[oó]n|se[cç][aã]o|querschnitt|kesit|сечени|[截断斷]面|단면", name.lower())
    rest = words - {"area", "horizontal", "total", "web"}  # the Spanish for section also means its area
    sides = {"height": "lw", "depth": "lw", "length": "lw", "thickness": "tw"}
    return sides.get(min(rest)) if of_section and len(rest) == 1 else None


def _corbel(symbol: str, words: frozenset[str], unit: str, name: str) -> Iterator[Claim]:
    pulls = "load" in words and bool(words & {"horizontal", "tension", "axial"}) and not words & {"steel", "boundary"}
    plainly = words.isdisjoint({"other", "steel", "yield", "ratio", "area", "spacing"})
    if _is(r"av?/d", symbol) or words >= {"span", "ratio"}:
        yield from (Claim(field, SURE, "a/d") for field in ("a", "d"))
    elif _is(r"av?/h", symbol):
        yield Claim("a", SURE, "a/h")
    elif symbol == "p" and unit == "%":
        yield Claim("rho_s", LIKELY)
    elif _is(r"(?:n|h)(?:u|c|uc)?/(?:v|p)(?:u|n|exp|test)?", symbol):
        yield Claim("nuc", SURE, "N/V")
    elif (
        _is(r"n(?:c|h|t|d|ed|0|exp|test)|h(?:uc|ed|d)|f[hx]", symbol)
        or name == "H"
        or symbol in ("n", "h", "t")
        and unit_of(unit, FORCE)
    ):
        yield Claim("nuc", LIKELY)
    elif _is(rf"(?:h|n|t|fh)[uc]?(?:{_TESTED}|max|peak|ult)", symbol) and symbol not in ("ht", "he"):
        yield Claim("nuc", LIKELY, after="v_test")
    elif "other" not in words and (pulls or words in ({"tension"}, {"tension", "horizontal"})):
        yield Claim("nuc", SURE if "axial" not in words else LIKELY, "N/V" if "ratio" in words else "")
    elif _is(r"w[bp]|l[bp]|ab", symbol) or (plainly and "bearing" in words):
        yield Claim("w", LIKELY)
    elif _is(r"ac", symbol) or (plainly and "span" in words):
        yield Claim("a", SURE if words else LIKELY)
    elif _is(r"deff|h0|ho", symbol) or (plainly and "effective" in words and words & {"depth", "height"}):
        yield Claim("d", SURE)
    elif plainly and "boundary" not in words:
        if words & {"depth", "height"} or symbol in ("hc", "ht"):
            yield Claim("h", LIKELY)
        elif words & {"width", "thickness"} or symbol == "bc":
            yield Claim("b", SURE)
