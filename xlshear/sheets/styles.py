"""One look for every workbook."""

from typing import Any

NAVY, BLUE, ORANGE, GREEN, GREY, RED = "#1F3864", "#2F6FB0", "#D9822B", "#3B8A5A", "#6B7280", "#B42318"
PALETTE = (BLUE, ORANGE, GREEN, "#7B5EA7", GREY)

_BOX = {"border": 1, "border_color": "#D5DAE1"}
STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "title": {"bold": True, "font_size": 16, "font_color": NAVY},
    "heading": {"bold": True, "font_size": 12, "font_color": NAVY},
    "note": {"font_color": GREY, "italic": True},
    "header": {
        "bold": True,
        "font_color": "white",
        "bg_color": NAVY,
        "text_wrap": True,
        "align": "center",
        **_BOX,
    },
    "cell": {"shrink": True, **_BOX},  # a text too long for its cell is made smaller, and never cut
    "key": {
        "bold": True,
        "font_size": 9,
        "font_color": NAVY,
        "bg_color": "#E8F0FA",
        "align": "center",
        "shrink": True,
        **_BOX,
    },
    "stamp": {"font_size": 8, "text_wrap": True, "align": "left", "border": 1, "border_color": NAVY},
    "warning": {"font_color": "#7A4A00", "bg_color": "#FFF4DC"},
    "alert": {"bold": True, "font_color": RED},
    "shrunk": {"shrink": True},
    "input": {"bg_color": "#FFF8DC", "font_color": "#0033CC", "shrink": True, **_BOX},
    "typed": {"font_color": "#0033CC"},
    "result": {"bold": True, "bg_color": "#E8F0FA", "shrink": True, **_BOX},
    "wrap": {"text_wrap": True},
    "top": {"valign": "top"},
    "centre": {"align": "center"},
    "left": {"align": "left"},
    "right": {"align": "right"},
    "quiet": {"font_color": GREY},
    "bold": {"bold": True},
    "small": {"font_size": 9},
    "sub": {"font_script": 2},
    "super": {"font_script": 1},
}
