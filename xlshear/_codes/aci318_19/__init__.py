"""ACI 318-19, a file to a topic. Its text was not seen: docs/design-rules.md says what each mark means."""

from xlshear._codes.aci318_19 import (
    bars,
    beams,
    boundary_elements,
    boundary_need,
    columns,
    corbels,
    design_shear,
    flexure,
    materials,
    out_of_plane,
    phi,
    piers,
    shear,
    sliding,
    ties,
    web_steel,
)
from xlshear._codes.code import Code, rules_in

ACI318_19 = Code(
    "ACI 318-19",
    rules_in(materials, phi, design_shear, shear, web_steel, sliding, flexure, out_of_plane)
    | rules_in(boundary_need, boundary_elements, ties, bars, piers, columns, beams, corbels),
)
