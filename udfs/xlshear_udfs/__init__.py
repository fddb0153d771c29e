"""The xlwings functions, as attributes of this module under their sheet names.

A failure comes back as the text of an error, such as "#NUM!". The add-in's VBA turns that into a
true error value, which the stock xlwings wrappers would not do: use `xlshear install`.
"""

from xlshear_udfs import _xlwings  # noqa: F401

# isort: split
from xlshear.functions import FUNCTIONS
from xlshear_udfs.excel.functions import xlwings_function

globals().update({name: xlwings_function(function) for name, function in FUNCTIONS.items()})
