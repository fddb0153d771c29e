"""Shear strength of reinforced-concrete walls and corbels."""

from xlshear.api import calculate, corbel_vn, joint_vn, wall_vn
from xlshear.errors import InputError

__version__ = "0.1.0"
__all__ = ["InputError", "calculate", "corbel_vn", "joint_vn", "wall_vn"]
