"""A cell's look, from a file's styles to XlsxWriter's properties."""

import colorsys
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from xlshear.sheets.styles import STYLES

_PADDING = "_ "  # ends the number format of nearly every cell that any version of ours has written
_TEXT_FORMAT = 49
_THEME = ("lt1", "dk1", "lt2", "dk2", *(f"accent{i}" for i in range(1, 7)), "hlink", "folHlink")
_BORDERS = ("none", "thin", "medium", "dashed", "dotted", "thick", "double", "hair")  # as XlsxWriter numbers them
_FLAGS = {"b": "bold", "i": "italic", "u": "underline", "strike": "font_strikeout"}
_PLAIN_COLOURS = {None, "#000000", "#FFFFFF"}
_OUR_COLOURS = {style.get(name) for style in STYLES.values() for name in ("bg_color", "font_color")}


class Look(NamedTuple):
    number: str | int = 0  # its code, or the number of one of Excel's own
    settings: tuple[tuple[str, Any], ...] = ()

    def get(self, name: str) -> Any:
        return dict(self.settings).get(name)

    @property
    def is_ours(self) -> bool:
        return str(self.number).endswith(_PADDING) or (
            self.is_text and self.get("bg_color") == STYLES["input"]["bg_color"]
        )

    @property
    def is_text(self) -> bool:
        return self.number in ("@", _TEXT_FORMAT)

    @property
    def is_marked(self) -> bool:
        """Whether it has a colour that we never give a cell, or is struck through."""
        colours = {self.get("bg_color"), self.get("font_color")} - _PLAIN_COLOURS - _OUR_COLOURS
        return bool(colours or self.get("font_strikeout"))

    def properties(self) -> dict[str, Any]:
        """Without our padding, which a user's cell inherits from its neighbours. It would pass for ours next time."""
        number = self.number.replace(_PADDING, "") if isinstance(self.number, str) else self.number
        return dict(self.settings) | {"num_format": number}


def looks_of(styles: Element, theme: Element) -> list[Look]:
    """By the number that a cell gives."""
    named = (theme.find(f".//{{*}}clrScheme/{{*}}{name}/*") for name in _THEME)
    palette = ["" if each is None else each.get("lastClr") or each.get("val", "") for each in named]
    numbers = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*")}
    parts = {
        key: {str(i): read(each, palette) for i, each in enumerate(styles.iterfind(f"{{*}}{tag}/*"))}
        for key, tag, read in (("fontId", "fonts", _font), ("fillId", "fills", _fill), ("borderId", "borders", _border))
    }
    looks = []
    for style in styles.iterfind("{*}cellXfs/*"):
        settings, number = _alignment(style), style.get("numFmtId", "0")
        for key, known in parts.items():
            settings |= known.get(style.get(key, "0"), {})
        given = tuple((name, value) for name, value in settings.items() if value)
        looks.append(Look(numbers.get(number, int(number)), given))
    return looks


def _colour(element: Element | None, palette: list[str]) -> str | None:
    if element is None:
        return None
    code = dict(enumerate(palette)).get(int(element.get("theme", -1))) or element.get("rgb", "")[-6:]
    if not code and int(element.get("indexed", 64)) < 64:
        from openpyxl.styles.colors import COLOR_INDEX

        code = COLOR_INDEX[int(element.attrib["indexed"])][-6:]
    if len(code) != 6:
        return None
    hue, light, saturation = colorsys.rgb_to_hls(*(part / 255 for part in bytes.fromhex(code)))
    tint = float(element.get("tint", 0))
    light += tint * (1 - light if tint > 0 else light)
    return "#" + bytes(round(255 * part) for part in colorsys.hls_to_rgb(hue, light, saturation)).hex().upper()


def _font(font: Element, palette: list[str]) -> dict[str, Any]:
    given = {each.tag.rpartition("}")[2]: each.get("val", "1") for each in font}
    return {name: int(given.get(tag, "0") not in ("0", "false", "none")) for tag, name in _FLAGS.items()} | {
        "font_name": given.get("name"),
        "font_size": float(given.get("sz", 0)),
        "font_color": _colour(font.find("{*}color"), palette),
    }


def _fill(fill: Element, palette: list[str]) -> dict[str, Any]:
    return {"bg_color": _colour(fill.find("{*}patternFill[@patternType='solid']/{*}fgColor"), palette)}


def _border(border: Element, palette: list[str]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for side in ("left", "right", "top", "bottom"):
        for line in border.iterfind(f"{{*}}{side}[@style]"):
            found[side] = _BORDERS.index(line.attrib["style"] if line.attrib["style"] in _BORDERS else "dashed")
            found[f"{side}_color"] = _colour(line.find("{*}color"), palette)
    return found


def _alignment(style: Element) -> dict[str, Any]:
    given = next((each.attrib for each in style.iterfind("{*}alignment")), {})
    turn = int(given.get("textRotation", 0))
    return {
        "align": {"general": None, "centerContinuous": "center_across"}.get(
            across := given.get("horizontal", ""), across
        ),
        "valign": {"center": "vcenter", "top": "top"}.get(given.get("vertical", "")),
        "text_wrap": given.get("wrapText") in ("1", "true"),
        "shrink": given.get("shrinkToFit") in ("1", "true"),
        "indent": int(given.get("indent", 0)),
        "rotation": 270 if turn == 255 else 90 - turn if turn > 90 else turn,
    }
