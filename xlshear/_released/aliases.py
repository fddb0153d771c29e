"""Where each released module, or each of its names, is now."""


def _moved(package: str, folder: str, modules: str) -> dict[str, str]:
    return {f"xlshear.{package}.{name}": f"xlshear.{package}.{folder}.{name}" for name in modules.split()}


# Modules that moved whole.
MOVED = {
    **_moved("tables", "_reading", "encodings grid lexicon notation numbers"),
    **_moved("tables", "_reading", "read_books read_markup read_text read_xlsx"),
    **_moved("tables", "_matching", "conversion dataset handles layout matcher matching one_member senses"),
    **_moved("tables", "_matching", "sparing suspicions usual vocabulary ways"),
    **_moved("tables", "_study", "calibration evaluation resampling statistics study write_text"),
    **_moved("schedule", "_reading", "beam_inputs building etabs files geometry inputs listing project stock subjects"),
    **_moved("schedule", "_building", "cells frames"),
    **_moved("schedule", "_pages", "results"),
    **_moved("schedule", "_proposal", "proposal"),
}

SPLIT: dict[str, dict[str, str]] = {}
