"""The functions whose results were wrong in a release. docs/corrections.md gives the reasons."""

SINCE_0_2 = {
    **dict.fromkeys(
        ("ACI_PHI_MN", "ACI_MPR", "ENDS_C", "ENDS_MN", "ENDS_PHI_MN"), "the bars are placed, and displace concrete"
    ),
    **dict.fromkeys(("BEAM_MPR", "BEAM_VE"), "Mpr counts the bars in compression"),
}
SINCE_0_1 = {
    "ACI_PHI_MN": "fy is at most 690 MPa, and the bars are placed",
    "ACI_PHI_SLIDING": "λ is at most 0.85, and tension is divided by 0.9",
    **dict.fromkeys(("CORBEL_AN", "CORBEL_AF", "CORBEL_ASC", "CORBEL_AH"), "fy is at most 690 MPa, and the tie yields"),
    **dict.fromkeys(("BEST_CORBEL_LOWER", "BEST_CORBEL_UPPER"), "the interval was too narrow for other corbels"),
}
CORRECTED_FUNCTIONS = {"0.1.0": SINCE_0_1, "0.2.0": SINCE_0_2}
