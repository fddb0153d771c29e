"""Writes a UNO type library with one interface, in LibreOffice's binary UNOIDL format, so that no SDK is needed."""

import struct
from collections.abc import Mapping

_SIGNATURE = b"UNOIDL\xff\0"
_MODULE, _INTERFACE, _IN = b"\0", b"\5", b"\0"


def _count(number: int) -> bytes:
    return struct.pack("<I", number)


def _text(text: str) -> bytes:
    return _count(len(text)) + text.encode("ascii")


def _method(name: str, arguments: int) -> bytes:
    """It returns rows of cells. Calc lets a formula leave out any argument of the type `any`."""
    parameters = b"".join(_IN + _text(f"p{i}") + _text("any") for i in range(arguments))
    return _text(name) + _text("[][]any") + _count(arguments) + parameters + _count(0)  # no exceptions


def type_library(interface: str, methods: Mapping[str, int]) -> bytes:
    """`interface` is a dotted name, and `methods` has the number of arguments of each."""
    start = len(_SIGNATURE) + 8
    bases = _count(1) + _text("com.sun.star.uno.XInterface")
    no_optional_bases = no_attributes = _count(0)
    body = _INTERFACE + bases + no_optional_bases + no_attributes + _count(len(methods))
    body += b"".join(_method(name, arguments) for name, arguments in methods.items())
    # From the interface outward, each name is the only entry of the module around it.
    entity = start
    for name in reversed(interface.split(".")):
        entry = _count(start + len(body)) + _count(entity)
        body += name.encode("ascii") + b"\0"
        entity = start + len(body)
        body += _MODULE + _count(1) + entry
    root_entry = start + len(body) - len(entry)
    return _SIGNATURE + _count(root_entry) + _count(1) + body
