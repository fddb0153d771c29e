"""Builds xlshear.oxt."""

import io
import json
import sys
import zipfile
import zlib
from pathlib import Path
from xml.sax.saxutils import escape

from xlshear.functions import FUNCTIONS
from xlshear.functions.base import Argument, SheetFunction
from xlshear.version import __version__
from xlshear_udfs.calc.registry import type_library
from xlshear_udfs.calc.worker import lone_zero_means

IDENTIFIER = "org.xlshear.functions"

_DESCRIPTION = """<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="{identifier}"/>
  <version value="{version}"/>
  <display-name><name lang="en">xlshear: shear strength of walls and corbels</name></display-name>
</description>
"""
# Declared, and not found by running the component: its interface is unknown until LibreOffice restarts.
_COMPONENTS = """<?xml version="1.0" encoding="UTF-8"?>
<components xmlns="http://openoffice.org/2010/uno-components">
  <component loader="com.sun.star.loader.Python" uri="./component.py">
    <implementation name="org.xlshear.Functions">
      <service name="org.xlshear.Functions"/>
      <service name="com.sun.star.sheet.AddIn"/>
    </implementation>
  </component>
</components>
"""
_PARTS = {
    "XFunctions.rdb": "uno-typelibrary;type=RDB",
    "xlshear.components": "uno-components",
    "CalcAddIns.xcu": "configuration-data",
}


def _manifest() -> str:
    entries = "".join(
        f'<manifest:file-entry manifest:full-path="{name}" manifest:media-type="application/vnd.sun.star.{kind}"/>\n'
        for name, kind in _PARTS.items()
    )
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">\n{entries}</manifest:manifest>\n'
    )


def _property(name: str, text: str, language: str = ' xml:lang="en-US"') -> str:
    return f'<prop oor:name="{name}"><value{language}>{escape(text)}</value></prop>'


def _node(name: str, content: str) -> str:
    return f'<node oor:name="{name}" oor:op="replace">{content}</node>\n'


def _help(argument: Argument) -> str:
    return argument.help + (' In Calc write "FALSE" in quotes.' if lone_zero_means(argument) == "refused" else "")


def _entry(function: SheetFunction) -> str:
    parameters = "".join(
        _node(f"p{i}", _property("DisplayName", argument.name) + _property("Description", _help(argument)))
        for i, argument in enumerate(function.arguments)
    )
    # CompatibilityName is what lets the plain name in an xlsx file find the function.
    names = _property("DisplayName", function.name) + _property("CompatibilityName", function.name)
    about = _property("Description", function.summary) + _property("Category", "Add-In", "")
    return _node(function.name, f'{names}{about}<node oor:name="Parameters">{parameters}</node>')


def _configuration() -> str:
    entries = "".join(map(_entry, FUNCTIONS.values()))
    functions = _node("org.xlshear.Functions", f'<node oor:name="AddInFunctions">{entries}</node>')
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" oor:name="CalcAddIns" '
        f'oor:package="org.openoffice.Office"><node oor:name="AddInInfo">{functions}</node></oor:component-data>\n'
    )


def _parts() -> dict[str, str | bytes]:
    return {
        "META-INF/manifest.xml": _manifest(),
        "XFunctions.rdb": type_library(
            "org.xlshear.XFunctions", {name: len(each.arguments) for name, each in FUNCTIONS.items()}
        ),
        "xlshear.components": _COMPONENTS,
        "CalcAddIns.xcu": _configuration(),
        "component.py": Path(__file__).with_name("component.py").read_text(encoding="utf-8"),
        "command.json": json.dumps([sys.executable, "-P", "-E", "-m", "xlshear_udfs.calc.worker"]),
    }


def version() -> str:
    """Ends in a checksum of the contents, which tells an extension built for another Python or release."""
    return f"{__version__}.{zlib.crc32(repr(_parts()).encode())}"


def build() -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("description.xml", _DESCRIPTION.format(identifier=IDENTIFIER, version=version()))
        for name, text in _parts().items():
            archive.writestr(name, text)
    return content.getvalue()


def _is_ours(path: Path) -> bool:
    with zipfile.ZipFile(path) as archive:
        nothing_added = set(archive.namelist()) <= {"description.xml", *_parts()}
        return nothing_added and f'"{IDENTIFIER}"'.encode() in archive.read("description.xml")
