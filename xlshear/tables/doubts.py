"""What was assumed or is not clear about a table, and the ways to settle it."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from xlshear.errors import InputError


class TableWarning(UserWarning):
    """Something was assumed in reading a table, and the numbers depend on it."""


@dataclass(frozen=True)
class Choice:
    label: str
    mapping: Mapping[str, str] = field(default_factory=dict)
    settings: Mapping[str, str] = field(default_factory=dict)  # other keywords, such as units

    def flags(self) -> str:
        mapped = (f'--map "{name}={column}"' if column else f"--map {name}=" for name, column in self.mapping.items())
        return " ".join([*mapped, *(f"--{name.replace('_', '-')} {value}" for name, value in self.settings.items())])

    def keywords(self) -> str:
        mapped = [f"mapping={dict(self.mapping)!r}"] if self.mapping else []
        typed = {name: float(text) if re.fullmatch(r"[\d.]+", text) else text for name, text in self.settings.items()}
        return ", ".join([*mapped, *(f"{name}={value!r}" for name, value in typed.items())])


@dataclass(frozen=True)
class Doubt:
    text: str
    fields: tuple[str, ...] = ()  # it matters only to models that use one of these; to all, if there are none
    choices: tuple[Choice, ...] = ()  # the likeliest first
    other: Choice | None = None  # the way out, whose label finishes "To ..."
    hint: str = ""  # advice for the command line, where there is no choice to offer
    lead: str = "Use"  # the words before the choices

    def advice(self, written: Callable[[Choice], str] = Choice.flags) -> str:
        parts = [f"{self.lead} {' or '.join(map(written, self.choices))}." if self.choices else "", self.hint]
        parts.append(f"To {self.other.label}, use {written(self.other)}" if self.other else "")
        return " ".join(filter(None, parts))

    def message(self, written: Callable[[Choice], str] = Choice.flags) -> str:
        return f"{self.text} {self.advice(written)}".strip()


CONFIRM = "To confirm it, use"


def leave_out(name: str) -> Choice:
    return Choice("go without tests" if name == "v_test" else f"leave {name} at its default", {name: ""})


class Unsettled(InputError):
    """The table cannot be read until these doubts are settled."""

    def __init__(
        self, message: Sequence[Doubt] | str, *, field: str | None = None, row: int | None = None, value: object = None
    ) -> None:
        self.doubts = [Doubt(message)] if isinstance(message, str) else list(message)
        super().__init__("\n".join(doubt.message() for doubt in self.doubts), field=field, row=row, value=value)

    @property
    def finding(self) -> str:
        return " ".join(doubt.text for doubt in self.doubts)


class MissingColumn(Unsettled):
    """A required field that no column feeds."""
