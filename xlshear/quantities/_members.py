"""A member with some of its inputs changed."""

from typing import TypeVar

from xlshear.algebra.ops import Value
from xlshear.quantities.fields import Member, derived

_Member = TypeVar("_Member", bound=Member)


def changed(member: _Member, **values: Value) -> _Member:
    """What was derived from the old inputs is worked out again."""
    kind = type(member)
    kept = {name: value for name, value in vars(member).items() if not isinstance(getattr(kind, name, None), derived)}
    return kind(**kept | values)
