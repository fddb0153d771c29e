"""Members drawn to scale from their inputs. Like an equation, a figure runs on numbers and on symbols."""

from collections.abc import Container
from typing import Any

from xlshear.drawings import corbels, others, walls
from xlshear.drawings.figure import View


def figure_of(member: Any, names: Container[str]) -> list[View]:
    """The views that these inputs allow, which may be none."""

    def has(*wanted: str) -> bool:
        return all(name in names for name in wanted)

    if has("a", "b", "d", "h"):
        return corbels.corbel(member, names)
    if has("area", "avf"):
        return others.joint(member)
    if has("h", "bw", "ln"):
        return others.beam(member)
    if has("hw", "lw", "tw"):
        return [walls.elevation(member, names, (0.36, 1)), walls.section(member, names, (0, 0.36))]
    if has("hw", "lw"):
        return [walls.elevation(member, names, (0, 1))]
    return [walls.section(member, names, (0, 1))] if has("lw", "tw") else []
