"""Where each released module, or each of its names, is now."""


def _moved(package: str, folder: str, modules: str) -> dict[str, str]:
    return {f"xlshear.{package}.{name}": f"xlshear.{package}.{folder}.{name}" for name in modules.split()}


# Modules that moved whole.
MOVED = {
    **_moved("tables", "_reading", "encodings grid lexicon notation numbers"),
    **_moved("tables", "_reading", "read_books read_markup read_text read_xlsx"),
    **_moved("tables", "_matching", "conversion dataset handles layout matcher matching one_member senses"),
    **_moved("tables", "_matching", "sparing suspicions usual vocabulary ways"),
    **_moved("tables", "_study", "calibration evaluation resampling statistics write_text"),
    **_moved("schedule", "_reading", "beam_inputs building etabs files geometry inputs listing project stock subjects"),
    **_moved("schedule", "_building", "cells frames"),
    **_moved("schedule", "_pages", "results"),
    **_moved("schedule", "_proposal", "proposal search"),
}

_ACI = "_codes.aci318_19"
# Modules whose names went apart. For each home: `name`, `name=its name now`, or `name(its released parameters)`.
SPLIT = {
    "xlshear.tables.study": {
        "tables._study.parameters": "PARAMETERS SECTIONS SOFTENING parameters sections",
        "tables._study.study": "GROUPINGS SHARE_BANDS SHARE_MODELS STRENGTHS SUMMARY_HEADERS Table band_name grouped "
        "has_studies lower_bound need_tests of_group share_columns shares summary trends",
    },
    "xlshear.walls.aci": {
        "walls._aci14": "aci14",
        "_codes": "FIRST_EDITION",
        "_codes.constants": "ROOT_PSI_EXACT=ROOT_PSI",
        f"{_ACI}.shear": "aci(w, limit, lam, edition, special)=nominal_shear shared_limit segment_limit",
        "_released.rules": "EDITIONS is_2025 root_fc_counted flange_factor",
    },
    "xlshear.design.walls": {
        f"{_ACI}.phi": "PHI_COMPRESSION PHI_TENSION phi_kinks flexural_phi",
        f"{_ACI}.materials": "flexural_yield",
        f"{_ACI}.shear": "design_shear(w, edition)=shear_strength required_steel(w, edition)=required_shear_steel",
        f"{_ACI}.web_steel": "minimum_steel(w, unamplified, edition)",
        f"{_ACI}.sliding": "design_sliding(w, edition)=sliding_strength",
        f"{_ACI}.flexure": """PROBABLE design_axial(w)=axial_strength tensile_strength(w) code_section(w, overstrength)
            about_centroid(w, moment, axial) code_moment(w, overstrength)=nominal_moment probable_moment(w)
            design_moment(w, edition)=flexural_strength""",
        f"{_ACI}.design_curve": """tension_steel design_force transition_depth depth_in design_depth
            design_neutral_axis balanced_force design_point""",
        "_codes.aci318_25": "light_load(w) phi_by_load",
        "_released.rules": "largest_phi",
    },
    "xlshear.design.seismic": {
        f"{_ACI}.phi": """PHI_SHEAR PHI_BRITTLE phi_of_row
            shear_phi(w, by_displacement, edition, overstrength, by_omega)""",
        f"{_ACI}.design_shear": """MOST_AMPLIFICATION has_overstrength(w) is_tall(w)=is_slender moment_ratio
            amplification(w, ratio, edition, hn, omega) shear_factor(w, edition, hn, omega)
            amplified_shear(w, edition, hn, omega)""",
        f"{_ACI}.piers": "pier_shear(w, omega) is_wall_pier(w) is_like_a_column(w)",
        f"{_ACI}.shear": "shared_strength(w, edition)",
        f"{_ACI}.materials": "least_concrete(w, special) strongest_lightweight",
        f"{_ACI}.flexure": "flange_width(w)",
    },
    "xlshear.design.boundaries": {
        f"{_ACI}.boundary_need": """ENDING_STRESS ENDLESS depth_limit(w, floor, multiplier) stress_ratio(w, share)
            stress_at_edge(w, moment) hinge_height(w) drift_capacity(w)""",
        f"{_ACI}.boundary_elements": "confined_length(w, flange) least_width(w, slender) zone_width(w)",
        f"{_ACI}.web_steel": "end_steel_height(w)",
    },
    "xlshear.design.detailing": {
        "_codes.constants": "length",
        f"{_ACI}.materials": "by_grade(w, up_to_420, up_to_550, higher)",
        f"{_ACI}.web_steel": """SMALL_BAR END_SHARE least_curtains(w, lam, special) largest_spacings(w, shear_steel)
            least_end_steel(w) end_steel(w)""",
        f"{_ACI}.piers": "within_pier_spacing",
        f"{_ACI}.boundary_elements": """confinement(gross, core, w) core_side hoop_areas(w) widest_held largest_hx(w)
            hoop_spacing(w) legs_on(side, e)""",
        f"{_ACI}.ties": "tie_spacing(w, hinge) tie_threshold(w) hook_threshold(w, lam)",
    },
    "xlshear.design.ends": {
        f"{_ACI}.ties": "needs_ties(e, special_element) tie_length(e)",
        "schedule._building.weights": "hoop_volume(e)",
        "schedule._proposal.trials": "misfit(e)",
        "_released.rules": "end_steel_ratio hoop_ratios tie_ratios bars_to_hold",
    },
    "xlshear.design.beams": {
        f"{_ACI}.phi": "PHI_DIAGONAL",
        f"{_ACI}.beams": """FEWEST_DIAGONAL_BARS FEWEST_LAYERS allowed_kind(b, lam) diagonal_strength(b)
            section_hoops(b) widest_legs diagonal_hoop_spacing(b, edition) conventional_hoop_spacing(b)
            moments(b)=beam_moments design_shear(b)=beam_design_shear conventional_strength(b)
            steel_limits(b)=beam_steel_limits least_width(b)=least_beam_width""",
    },
    "xlshear.design.corbels": {
        f"{_ACI}.phi": "PHI=PHI_CORBEL PHI_BEARING",
        f"{_ACI}.corbels": """largest_shear(c) section_limit(c) least_tension(c) bearing_strength(c) tie_stress(c)
            tie_yields(c) required_steel(c)=corbel_steel""",
    },
    "xlshear.design.eurocode": {
        "_codes.eurocode": """CLASS_M_SHEAR CLASS_M_AXIAL LEAST_VERTICAL MOST_VERTICAL WIDEST_SPACING USUAL_DEPTH
            SHORTEST_WALL STRONGEST_CONCRETE wall_shear(w) extra_tension(w) joint_shear(j) least_horizontal(w)
            widest_vertical_spacing(w) class_m_shear(w) axial_ratio(w) least_thickness(w)""",
    },
    "xlshear.schedule.statuses": {
        "schedule._building.ratios": "NO_CAPACITY over shown fails",
        "schedule._checks.statuses": "WORDS failing named refusal Verdict",
        "schedule._pages.outputs": "Output amount ratio Definition names_in",
    },
    "xlshear.schedule.page": {
        "schedule._building.frames": "in_rows",
        "schedule._pages.page_lines": "PageCheck",
        "schedule._pages.page": """NOT_FOUND OF_ROWS OF_STOREYS MOST_POINTS PageDefinition page_definition PageData
            Pages no_page page_table""",
    },
    "xlshear.schedule.definition": {"schedule._pages.definition": "definition", "_released.parts": "Walls parts"},
    "xlshear.schedule.sections": {"_released.parts": "Sections"},
    "xlshear.schedule.forces": {
        "schedule._reading.cases": "MAX_ROW MIN_ROW",
        "schedule._building.forces": "with_each_moment",
        "_released.parts": "Forces",
    },
    "xlshear.schedule.curves": {
        "schedule._building.frames": "of_this_end",
        "schedule._building.curves": "moment_at_force moment_on_piece",
        "_released.parts": "Curves",
    },
    "xlshear.schedule.strengths": {"_released.parts": "Strengths"},
    "xlshear.schedule.boundaries": {
        "schedule._building.frames": "of_both_ends worse_end",
        "_released.parts": "Boundaries",
    },
    "xlshear.schedule.details": {"schedule._building.weights": "HOOP_INPUTS", "_released.parts": "Details"},
    "xlshear.schedule.eurocode": {"_codes.eurocode": "REMARK", "_released.parts": "Eurocode"},
    "xlshear.schedule.verdicts": {"_released.parts": "Verdicts"},
    "xlshear.schedule.beams": {"_released.parts": "Beam definition=beam_definition"},
    "xlshear.schedule.sieve": {"schedule._proposal.sieve": "Array Steel Found", "_released.sieve": "Sieve"},
}
