"""What a header says beside its field's name: a sign convention, a kind of strength, or a unit that is not known."""

import re

from xlshear.tables._reading.lexicon import meanings
from xlshear.tables._reading.notation import is_unit, plain, split_unit

_TENSION = r"tensi(?:le|on)|\btens\b|traccion|tracao|traction|trazione|\bzug|cekme|растяж|拉|引張|인장"
_COMPRESSION = r"compr|druck|basinc|сжат|压|圧|압축"
_POSITIVE = r"\bpos(?:itiv\w*|itif)?\b|\+|为正|正"
_NEGATIVE = r"\bneg(?:ativ\w*|atif)?\b|[-−–](?:ve)?\s*(?=[)\],;/]|$)|(?<=[(\[,;/ ])[-−–](?:ve)?(?= ?[tc])|负|負"
_SIGN_WORDS = re.compile(f"(?P<T>{_TENSION})|(?P<C>{_COMPRESSION})|(?P<P>{_POSITIVE})|(?P<N>{_NEGATIVE})")
_UNACCENTED = str.maketrans("áéíóúãçı", "aeiouaci")
_ROOT = re.compile(
    r"√|sqrt|square root(?: of)?|\bra[ií]z(?: cuadrada)?(?: de)?|平方根|(?:\^|\*\*)\s*[({]?\s*(?:0?[.,]5|1/2)|½",
    re.IGNORECASE,
)
_CUBE = re.compile(r"(?<![a-z])(?:cub(?:es?|os?|ic[ao]?|ique)|wurfel\w*|würfel\w*|küp)(?![a-z])|立方体|куб")


def sign_words(header: str) -> str:
    """In order: T for tension, C for compression, P for positive and N for negative."""
    text = header.lower()
    if re.search(r"tensi[oó]n (?:axial|normal|de compr|vertical)", text) and not re.search(
        "carga|fuerza|esfuerzo", text
    ):
        text = re.sub("tensi[oó]n", "", text, count=1)  # the Spanish for stress
    text = re.sub(r"[(\[]\s*[-−–]\s*[)\]]$", "" if not re.search("tens|trac|compr", text) else "(-)", text)  # no unit
    found = "".join(each.lastgroup or "" for each in _SIGN_WORDS.finditer(text.translate(_UNACCENTED)))
    return re.sub(r"(.)\1+", r"\1", found)


def counts_tension_as_positive(header: str) -> bool:
    words = sign_words(header)
    rule = re.search("[PN][TC]" if words[:1] in "PN" else "[TC][PN]", words)
    return set(rule[0]) in ({"T", "P"}, {"C", "N"}) if rule else words in ("T", "N")


def way_of_fc(name: str) -> str:
    """For a concrete strength that is not the cylinder's itself: "cube", "sqrt", or else nothing."""
    words = meanings(name)
    in_words = "strength" in words and not words & {"steel", "yield", "tension", "shear", "ratio"}

    def is_fc(rest: str) -> bool:
        return re.fullmatch("f(?:c|ck|cm|pc)", plain(rest)) is not None or (in_words and "/" not in rest)

    if re.fullmatch(r"f(?:cu|ccu|ckcu|cmcu)(?:k|m|150|test|exp)?|rck", plain(name)):
        return "cube"
    if _CUBE.search(name.lower()) and is_fc(re.sub(r"\d+(?:\s*mm)?", "", _CUBE.sub("", name.lower()))):
        return "cube"
    return "sqrt" if _ROOT.search(name) and is_fc(_ROOT.sub("", name)) else ""


def in_brackets(header: str) -> list[str]:
    """What stands in brackets after a name and could be its unit, in a header that has no known one."""
    if split_unit(header)[1]:
        return []
    found = re.finditer(r"[^\W_]['′.)\]]*[\s_]*[(\[（【]([^()\[\]（）【】]+)[)\]）】](?!\s*/)", header)
    return [each[1].strip() for each in found if "=" not in header[: each.start()] and _could_be_a_unit(each[1])]


def _could_be_a_unit(text: str) -> bool:
    words = re.findall(r"[^\W\d_]+", text)
    if any(len(word) > 2 and (is_unit(word) or word.lower() in ("ton", "tons")) for word in words):
        return True
    if any(word.lower() in ("kn", "kg", "tf", "lb", "mm", "cm") for word in words):
        return True
    remark = len(words) > 2 or meanings(text) - {"load"} or sign_words(text) or re.fullmatch(r"\d\d?", text.strip())
    return bool(plain(text)) and not remark
