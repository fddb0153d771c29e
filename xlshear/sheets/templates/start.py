"""Where version 0.1 had these."""

from xlshear.sheets.start import Section, functions_sheet, start_sheet

__all__ = ["Section", "functions_sheet", "start_sheet"]
