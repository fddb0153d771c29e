"""Whether text that was decoded with a code page is spelled as that page's languages are."""

import re

WESTERN = ("cp1252", "mac_roman", "cp850")
_LATIN = dict.fromkeys(WESTERN, "áéíóúñüàâãçèêëìîïòôõùûäöåøßœ") | {
    "cp1254": "çğıİöşüâîû",
    "cp1250": "áéíóúýäôöüőűčďěňřšťůžľĺŕąćęłńśźżăâîşţđ",
}
_SIGNS = "²³°ºª´’‘“”–—µ×·±½¼¾¿¡«»…\xa0"
_ALPHABETS = {"cp1251": "[а-яёіїєґ№]+", "cp1253": "[ά-ώΐ]+", "cp1256": "[\u0621-\u0652پچژگک]+"}
# The codes of the characters in daily use, which each standard lists first.
_EVERYDAY = {
    "gb18030": rb"[\xa1-\xa3\xa6\xb0-\xd7][\xa1-\xfe]",
    "cp949": rb"[\xa1\xb0-\xc8][\xa1-\xfe]",
    "big5": rb"[\xa1\xa4-\xc6].",
    "cp932": rb"[\x81-\x83\x88-\x98].",
}
# These ranges overlap, so the words for wall, storey and load settle a tie.
_OF_BUILDINGS = re.compile("[墙牆壁层層階楼樓柱梁震风風벽층]|지진|하중|стен|этаж|τοίχ|τοιχ|όροφ|οροφ|جدار|طابق")


def share_well_spelled(text: str, code_page: str) -> float:
    """Of the different words that are not plain ASCII."""
    words = {word for word in re.findall(r"[^\0-@\[-`{-\x7f]+", text) if not word.isascii()}
    return sum(_is_well_spelled(word, code_page) for word in words) / max(len(words), 1)


def building_words(text: str) -> int:
    return len(set(_OF_BUILDINGS.findall(text.lower())))


def _is_well_spelled(word: str, code_page: str) -> bool:
    runs = re.findall(r"[^\0-\x7f]+", word)
    if code_page in _EVERYDAY:
        codes = (each.encode(code_page, "replace") for each in "".join(runs))
        return all(re.fullmatch(_EVERYDAY[code_page], code) for code in codes)
    if code_page in _ALPHABETS:
        in_one_case = all(run[1:] == run[1:].lower() or run.isupper() for run in runs)
        amid_latin = re.search(r"[a-zA-Z][^\0-\x7f]+[a-z]", word)
        return in_one_case and not amid_latin and all(re.fullmatch(_ALPHABETS[code_page], run.lower()) for run in runs)
    letters = _LATIN.get(code_page, "")
    capitals = "".join(each for each in letters.upper() if not each.isascii())
    if set("".join(runs)) - set(letters + capitals + _SIGNS):
        return False
    # A character of two bytes shows as two accents with no word about them, or as an accent in the wrong case.
    crowded = max(map(len, runs)) > 1 and len(word) - sum(map(len, runs)) < 2 and word.strip("\xa0") != ""
    odd = rf"^[{letters}][A-Z]|[a-z{letters}][{capitals}]|[²³½¼¾][a-z{letters}]|[µ×·±¿¡][{capitals}]."
    return not crowded and not re.search(odd, word)
