"""How large a building `xlshear design` takes. A real tower has up to about 1,500 sections and 50,000 rows."""

from xlshear.errors import InputError
from xlshear.schedule._reading.project import Project

MOST_ROWS, MOST_SECTIONS = 250_000, 10_000
MOST_PORTABLE_ROWS = 25_000  # each is hundreds of live cells


def check_rows(project: Project, *, portable: bool) -> None:
    most, form = (MOST_PORTABLE_ROWS, "--portable") if portable else (MOST_ROWS, "xlshear design")
    for subject in project.subjects:
        _, forces, sizes = project.tables(subject)
        for rows, limit, sheet in ((forces, most, subject.forces), (sizes, MOST_SECTIONS, subject.properties)):
            if len(rows) - 3 > limit:
                raise InputError(
                    f"{sheet} has {len(rows) - 3:,} rows, and {form} takes {limit:,} at most. Export the design "
                    f"combinations alone, or a part of the {subject.noun}s at a time."
                )


def check_sections(count: float) -> None:
    if count > MOST_SECTIONS:
        raise InputError(
            f"The building has {count:,.0f} sections, and xlshear design takes {MOST_SECTIONS:,} at most. "
            "Export a part of them at a time."
        )
