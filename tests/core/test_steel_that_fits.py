"""Steel that its section cannot hold is a slip of units, and is refused with the input named."""

import pytest

from xlshear import InputError, calculate

FACE = {"bw": 30, "d": 80, "fc": 280, "fy": 4200}
WALL = {"lw": 300, "tw": 20, "fck": 300, "rho_h": 0.004, "fyk": 5000}


@pytest.mark.parametrize(
    ("name", "inputs", "area", "most"),  # in cm and cm²
    [
        ("DIAGONAL_PHI_VN", {"h": 90, "bw": 30, "fc": 280, "fy": 4200, "angle": 20}, "avd", 270),
        ("BEAM_MPR", FACE, "steel", 240),
        ("BEAM_PHI_MN", FACE, "steel", 240),
        ("BEAM_VE", FACE | {"vu": 30, "gravity": 3, "ln": 300}, "steel", 240),
        ("BEAM_PHI_VN", {"bw": 30, "d": 80, "fc": 280, "fyt": 4200, "sv": 10}, "av", 24),
        ("EC2_VRD", WALL, "asl", 1200),
        ("EC2_EXTRA_TENSION", WALL | {"ved": 90}, "asl", 1200),
    ],
)
def test_an_area(name, inputs, area, most):
    assert calculate(name, **inputs, **{area: most}, units="MKS") > 0
    with pytest.raises(InputError, match=f"^{area} = .* cm² is over .*check its unit"):
        calculate(name, **inputs, **{area: 1.01 * most}, units="MKS")


def test_a_web_ratio_from_cm_with_no_units():
    with pytest.raises(InputError, match=r"above 0\.08\. Are spacing and tw in cm"):
        calculate("WEB_RATIO", bar=10, spacing=25, tw=15)
    assert calculate("WEB_RATIO", bar=10, spacing=25, tw=15, units="MKS") == pytest.approx(157.08 / 37_500, rel=1e-5)
    assert calculate("WEB_RATIO", bar=10, spacing=25, tw=79) == pytest.approx(0.07953, rel=1e-4)
