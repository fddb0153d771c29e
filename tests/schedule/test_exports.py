"""From the files of an export to a verdict, by `xlshear design`."""

import csv

import openpyxl
import pytest

from exports import (
    EXPORTS,
    FORCES,
    FROM_THE_MODEL,
    ORDINARY,
    SIZES,
    WALL_PROPERTIES,
    fill_in,
    force,
    project_of,
    sections_in,
    size,
    summary_in,
    write_csv,
)
from places import REAL_FILES
from xlshear.schedule._reading import limits
from xlshear.sheets.schedule.workbooks import design_workbook

PHI_VN = 0.75 * (0.17 * 30**0.5 + 2 * 78.54 / 200 / 200 * 420) * 600  # kN, of the ordinary wall
TONF, KIP = 9.80665, 4.448222


@pytest.fixture
def check(xlshear_command, tmp_path):
    """Checks a filled workbook. Gives its sections, and all that was printed."""

    def run(*args):
        code, out, err = xlshear_command("design", *args, "-o", tmp_path / "checked.xlsx")
        assert code == 0, err
        return sections_in(tmp_path / "checked.xlsx"), out + err

    return run


@pytest.fixture
def job(xlshear_command, check, tmp_path):
    """The whole job: an export to the inputs, those filled in, and on to the results."""

    def run(*args, wall=ORDINARY, **filling):
        code, out, err = xlshear_command("design", *args, "-o", tmp_path / "inputs.xlsx", "--force")
        assert code == 0, err
        fill_in(tmp_path / "inputs.xlsx", wall, **filling)
        sections, printed = check(tmp_path / "inputs.xlsx")
        return sections, out + err + printed

    return run


@pytest.fixture
def refusal(xlshear_command, tmp_path):
    def run(*args):
        code, _, err = xlshear_command("design", *args, "-o", tmp_path / "never.xlsx")
        assert code == 2 and not (tmp_path / "never.xlsx").exists()
        return err

    return run


def shears(sections):
    return [pytest.approx(each["dc_shear"] * PHI_VN, rel=1e-4) for each in sections]


class TestLayouts:
    @pytest.mark.parametrize(
        ("name", "flags", "shear"),
        [
            *((name, (), 1600) for name in ("thousands-dot.csv", "thousands-decimal-comma.csv")),
            *((name, (), 1600) for name in ("joined-exports.csv", "units-in-header.csv")),
            *((name, (), 200) for name in ("design-forces.csv", "stacked.xlsx", "cuts-and-piers.xlsx")),
            ("stray-cell.xlsx", (), 100),
            ("etabs-9.csv", ("--units", "SI"), 200),
            ("no-units.csv", ("--units", "SI"), 200),
            ("no-units.csv", ("--units", "SI", "--table-units", "tonf-m"), 200 * TONF),
        ],
    )
    def test_each_gives_its_shear(self, job, name, flags, shear):
        sections, _ = job(EXPORTS / name, *flags)
        assert shears(sections) == [shear]
        assert sections[0]["status"].startswith("FAIL: shear" if shear > PHI_VN else "OK")

    def test_the_hand_calculation_is_that_of_the_cases(self):
        assert round(1600 / PHI_VN, 3) == 1.378

    def test_a_section_cut_with_text_in_its_row_of_units(self, job):
        sections, _ = job(
            EXPORTS / "section-cut-text-units.csv", wall=ORDINARY | {"direction": 1}, compression="positive"
        )
        assert shears(sections) == [1600]

    def test_section_cuts_beside_piers_are_named_and_can_be_chosen(self, job):
        assert "add --cuts" in job(EXPORTS / "cuts-and-piers.xlsx")[1]
        cuts = EXPORTS / "cuts-and-piers.xlsx", "--cuts"
        sections, printed = job(*cuts, wall=ORDINARY | {"direction": 1}, compression="positive")
        assert (sections[0]["wall"], shears(sections)) == ("CUT1", [300]) and "Pier Forces was left out" in printed

    def test_section_cuts_in_design_axes(self, job, tmp_path):
        table = [
            ["SectionCut", "Output Case", "P", "V2", "M3"],
            [None, None, "kN", "kN", "kNm"],
            ["C", "U", -500, 700, 9],
        ]
        assert shears(job(write_csv(tmp_path / "cuts.csv", table))[0]) == [700]

    @pytest.mark.parametrize("flags", [(), ("--encoding", "gbk")])
    def test_chinese_names(self, job, flags):
        (section,), _ = job(EXPORTS / "pier-names-gbk.csv", *flags)
        assert (section["wall"], section["story"], section["case"]) == ("墙1", "一层", "地震X, Bottom")

    def test_an_api_extract(self, job, tmp_path):
        table = [["Story", "Pier ID", "Case", "Location", "P", "V2", "M3"], ["L1", "P1", "U", "Top", -100, 100, 2400]]
        sections, printed = job(write_csv(tmp_path / "api.csv", table), "--table-units", "kip,in", "--units", "SI")
        assert shears(sections) == [100 * KIP] and "kip, kip-in" in printed and "taken as factored" in printed

    def test_forces_in_several_files_and_units_are_joined(self, job, tmp_path):
        other = [["Pier", "Story", "Combo", "Location", "V2 (tonf)", "P (tonf)", "M3 (tonf-cm)", "V3 (kN)", "M2 (kNm)"]]
        files = (
            write_csv(tmp_path / "a.csv", FORCES, [force(300)]),
            write_csv(
                tmp_path / "b.csv", other, [["P1", "L1", "U2", "Bottom", "90,5", -50, 9000, 0, 0]], delimiter=";"
            ),
            *(write_csv(tmp_path / name, SIZES, [size()]) for name in ("sizes.csv", "again.csv")),
        )
        sections, printed = job(*files)
        assert shears(sections) == [90.5 * TONF] and "2 tables of Pier Forces were joined" in printed

    def test_newer_tables_go_into_a_filled_workbook(self, check, tmp_path):
        (tmp_path / "in.xlsx").write_bytes(design_workbook(project_of([*FORCES, force(300)])))
        sections, printed = check(tmp_path / "in.xlsx", write_csv(tmp_path / "new.csv", FORCES, [force(800)]))
        assert shears(sections) == [800] and "in place of the workbook's: Pier Forces" in printed


class TestRefusals:
    def test_a_number_that_could_be_read_two_ways(self, refusal, job, tmp_path):
        file = write_csv(tmp_path / "f.csv", FORCES, [force(9), force("1.600", case="1.2D+1.6L")], delimiter=";")
        assert all(words in refusal(file) for words in ("f.csv", "cell H5", "1.6 or 1600", "--decimal"))
        assert shears(job(file, "--decimal", "comma")[0]) == [1600]
        assert shears(job(file, "--decimal", "point")[0]) == [9]

    def test_decimal_cannot_overrule_the_file(self, refusal):
        assert "do not agree with --decimal" in refusal(EXPORTS / "thousands-dot.csv", "--decimal", "point")

    def test_the_same_pasted_as_text_in_a_workbook(self, refusal, check, tmp_path):
        (tmp_path / "in.xlsx").write_bytes(design_workbook(project_of([*FORCES, force("1.600")])))
        assert "cell H4" in refusal(tmp_path / "in.xlsx")
        assert shears(check(tmp_path / "in.xlsx", "--decimal", "comma")[0]) == [1600]

    @pytest.mark.parametrize(
        ("table", "words"),
        [
            ([*FORCES[:2], [*FORCES[2][:7], "ton", *FORCES[2][8:]], force(1)], "under V2, in cell H3: 'ton'"),
            ([["Pier", "Combo", "P (kN)", "V2 (arrobas)", "M3 (kN-m)"], ["P1", "U", 1, 1, 1]], "V2, in cell D1"),
            ([FORCES[1], force(1)], "--table-units"),
            ([*FORCES, [*force(1), 600]], "more cells in row 4"),
            ([FORCES[0], ["Muro", "Caso", "V2"], ["P1", "U", 1]], "Pier Forces in row 1, but not its headers"),
            ([FORCES[1][:-1], FORCES[2][:-1], force(1)[:-1]], "no column M3"),
            ([*FORCES, force(1, pier=None)], "no pier"),
            (SIZES, "no table of Pier"),
        ],
    )
    def test_the_cause_is_named(self, refusal, tmp_path, table, words):
        assert words in refusal(write_csv(tmp_path / "f.csv", table))

    @pytest.mark.parametrize("flag", ["--decimal", "--table-units", "--encoding"])
    def test_a_wrong_option(self, refusal, flag):
        assert flag in refusal(EXPORTS / "design-forces.csv", flag, "other")

    def test_a_building_past_the_limits(self, refusal, tmp_path, monkeypatch):
        file = write_csv(tmp_path / "f.csv", FORCES, [force(1, pier=f"P{i}") for i in range(5)])
        monkeypatch.setattr(limits, "MOST_SECTIONS", 4)
        assert "5 sections" in refusal(file)
        monkeypatch.setattr(limits, "MOST_ROWS", 4)
        assert "Forces has 5 rows" in refusal(file)


class TestTheVerdict:
    def test_load_cases_alone_are_no_design(self, check, job):
        for sections, printed in (check(EXPORTS / "load-cases-filled.xlsx"), job(EXPORTS / "spectrum-case.xlsx")):
            assert [each["status"] for each in sections] == ["CHECK: no combination"]
            assert "All walls: NOT OK" in printed and "left out" in printed

    def test_sections_with_no_forces_are_named_and_counted(self, check, tmp_path):
        sections, printed = check(EXPORTS / "missing-forces-filled.xlsx")
        assert [each["status"] for each in sections] == ["CHECK: no forces", "OK", "CHECK: no forces"]
        verdict, note = summary_in(tmp_path / "checked.xlsx")
        assert verdict == "NOT OK" and "W1 L1, W2 L1" in note and "NOT OK. Sections: 2 CHECK, 1 OK" in printed
        assert all(sentence in printed for sentence in note.split("; "))

    @pytest.mark.parametrize(
        ("name", "code"), [("one-wall-filled.xlsx", 0), ("fc-210-filled.xlsx", 0), ("missing-forces-filled.xlsx", 1)]
    )
    def test_strict(self, xlshear_command, tmp_path, name, code):
        assert xlshear_command("design", EXPORTS / name, "-o", tmp_path / "out.xlsx", "--strict")[0] == code
        assert summary_in(tmp_path / "out.xlsx")[0].startswith("OK") == (code == 0)

    def test_an_export_is_no_pass(self, xlshear_command, tmp_path):
        assert xlshear_command("design", EXPORTS / "stacked.xlsx", "-o", tmp_path / "out.xlsx", "--strict")[0] == 1

    def test_a_proposal_keeps_what_has_no_forces(self, check, tmp_path):
        project = project_of([*FORCES, force(300)], [size(), size(storey=2)], {"name": "P1, P9"})
        (tmp_path / "in.xlsx").write_bytes(design_workbook(project))
        sections, _ = check(tmp_path / "in.xlsx", "--propose")
        assert [each["status"] for each in sections] == ["OK", "CHECK: no forces"]
        assert "no forces for P9" in summary_in(tmp_path / "checked.xlsx")[0]


class TestSeveralLegs:
    CORE = FROM_THE_MODEL | {"fc": 28, "bar_h": 12, "s_h": 125, "bar_v": 16, "s_v": 125}
    CORE |= dict.fromkeys(("lb", "tb", "bar_b", "n_b"))

    def test_the_equivalent_thickness_is_never_ok(self, job):
        for tw in ("auto", 400, 450):
            (section,), _ = job(EXPORTS / "three-legs.xlsx", wall=self.CORE | {"tw": tw})
            assert section["status"].startswith("CHECK: several legs")
        (section,), _ = job(EXPORTS / "three-legs.xlsx", wall=self.CORE | {"tw": 200})
        assert section["status"].startswith("FAIL: shear") and section["dc_shear"] == pytest.approx(1.289, abs=5e-4)

    def test_with_no_table_to_tell_by_it_says_so_and_the_advice_works(self, check, tmp_path):
        _, printed = check(EXPORTS / "three-legs-filled.xlsx")
        for text in (printed, summary_in(tmp_path / "checked.xlsx")[1]):
            assert "taken as planar" in text and "Wall Property Definitions" in text
        table = write_csv(tmp_path / "walls.csv", WALL_PROPERTIES, [["W20", 200]])
        (section,), printed = check(EXPORTS / "three-legs-filled.xlsx", table)
        assert section["status"].startswith("CHECK: several legs") and "planar" not in printed

    def test_by_the_wall_objects(self, job, tmp_path):
        """P1 is meshed in one line, P2 is an L, and P3 has a door under a lintel."""
        walls = {"P1": [(0, 0, 1, 0, 0), (2, 0, 3, 0, 0), (1, 0, 2, 0, 0)], "P2": [(0, 5, 3, 5, 0), (0, 5, 0, 7, 0)]}
        walls["P3"] = [(0, 9, 1, 9, 0), (2, 9, 3, 9, 0), (1, 9, 2, 9, 2)]
        labels = [["TABLE:  Area Assignments - Pier Labels"], ["Story", "Label", "UniqueName", "Pier Name"]]
        objects = [["UniqueName", "Story", "WallBay", *(f"UniquePt{i}" for i in range(1, 5))]]
        points = [["UniqueName", "Is Auto Point", "X", "Y", "Z"], [None, None, *"mmm"]]
        for pier, (x, y, x_2, y_2, z) in ((pier, each) for pier, own in walls.items() for each in own):
            labels.append(["L1", "W", len(objects), pier])
            objects.append([len(objects), "L1", "W", *range(len(points), len(points) + 4)])
            corners = (x, y, z), (x_2, y_2, z), (x_2, y_2, 3), (x, y, 3)
            points += [[len(points) + i, "No", *corner] for i, corner in enumerate(corners)]
        tables = FORCES, [force(99, pier=pier) for pier in walls], SIZES, list(map(size, walls))
        sections, printed = job(write_csv(tmp_path / "all.csv", *tables, labels, objects, points), wall=FROM_THE_MODEL)
        assert [each["status"][:19] for each in sections] == ["OK", *["CHECK: several legs"] * 2]
        assert "planar" not in printed


class TestMaterials:
    def test_fc_is_read(self, job):
        assert job(EXPORTS / "materials.xlsx", wall=ORDINARY | {"fc": "auto"})[0][0]["fc"] == 28

    @pytest.mark.parametrize(
        ("unit", "typed", "system", "fc"),
        [("kN/m²", "27579,03", "SI", 27.579), ("tonf/m²", 2100, "MKS", 210), ("kip/in²", 4, "US", 4000)],
    )
    def test_in_any_unit(self, job, tmp_path, unit, typed, system, fc):
        concretes = [["Material", "Fc", "LtWtConc"], [None, unit], ["Other", 1, "No"], ["C30", typed, "No"]]
        tables = FORCES, [force(9)], SIZES, [size()], concretes
        file = write_csv(tmp_path / "all.csv", *tables, delimiter=";", encoding="cp1252")
        assert job(file, "--units", system, wall={})[0][0]["fc"] == pytest.approx(fc, rel=1e-5)

    def test_lightweight_concrete_needs_its_lam(self, job, tmp_path):
        concretes = [["Name", "Fc", "Lightweight?"], [None, "MPa"], ["C30", 30, "Yes"]]
        sections, printed = job(write_csv(tmp_path / "all.csv", FORCES, [force(9)], SIZES, [size()], concretes))
        assert sections[0]["status"] == "INCOMPLETE: lam" and "lightweight" in printed

    def test_one_that_is_listed_twice(self, check, tmp_path):
        assert check(EXPORTS / "material-twice-filled.xlsx")[0][0]["status"].startswith("CHECK: its material has two")
        book = openpyxl.load_workbook(EXPORTS / "material-twice-filled.xlsx")
        book["Materials"]["B5"] = 21
        book.save(tmp_path / "in.xlsx")
        assert check(tmp_path / "in.xlsx")[0][0]["dc_shear"] == pytest.approx(1.056, abs=5e-4)


def in_other_units(rows):
    """kN and mm for tonf and m, with a decimal comma and a point between thousands."""
    units = {"tonf": ("kN", TONF), "tonf-m": ("kNm", TONF), "m": ("mm", 1000)}
    factors = [units.get(unit, (unit, 0))[1] for unit in rows[2]]
    marks = str.maketrans(".,", ",.")
    body = [
        [f"{float(cell) * by:,.7f}".translate(marks) if by else cell for cell, by in zip(row, factors, strict=True)]
        for row in rows[3:]
    ]
    return [*rows[:2], [units.get(unit, [unit])[0] for unit in rows[2]], *body]


@pytest.mark.slow
@pytest.mark.skipif(not (REAL_FILES / "building").exists(), reason="needs the shared real files")
def test_a_real_building_has_one_verdict_however_it_is_saved(job, tmp_path):
    files = sorted((REAL_FILES / "building").glob("*.csv"))
    tables = [list(csv.reader(file.read_text(encoding="utf-8-sig").splitlines())) for file in files]
    book = openpyxl.Workbook()
    for table in tables:
        sheet = book.create_sheet()
        for row in table:
            sheet.append(
                [
                    float(cell)
                    if cell and unit and row is not table[1] and cell != unit and row is not table[0]
                    else cell or None
                    for cell, unit in zip(row, table[2], strict=True)
                ]
            )
    book.save(tmp_path / "model.xlsx")
    ways = (
        files,
        [tmp_path / "model.xlsx"],
        [write_csv(tmp_path / "stacked.csv", *map(in_other_units, tables[::-1]), delimiter=";", encoding="cp1252")],
        [write_csv(tmp_path / f"{i}.txt", table, delimiter="\t", encoding="utf-16") for i, table in enumerate(tables)],
    )
    wall = {"special": False, "fyh": 4200, "fyv": 4200, "bar_h": 10, "s_h": 15, "bar_v": 10, "s_v": 15, "curtains": 2}
    first, *others = (job(*way, "--units", "MKS", wall=wall, fc=280)[0] for way in ways)
    assert len(first) == 237 and {each["status"][:2] for each in first} >= {"OK", "FA"}
    for sections in others:
        assert [each["status"] for each in sections] == [each["status"] for each in first]
        assert [each["dc"] for each in sections] == pytest.approx([each["dc"] for each in first], rel=1e-5)


def test_a_force_that_shows_its_own_unit_is_converted_for_good(check, tmp_path):
    path = tmp_path / "filled.xlsx"
    path.write_bytes(design_workbook(project_of([*FORCES, force(100)])))
    book = openpyxl.load_workbook(path)
    book["Forces"].cell(4, FORCES[1].index("V2") + 1).number_format = '0.0" tonf"'
    book.save(path)
    (first,), _ = check(path)
    (tmp_path / "checked.xlsx").replace(path)
    (again,), _ = check(path)
    assert [first["dc_shear"], again["dc_shear"]] == pytest.approx([100 * TONF / PHI_VN] * 2, rel=1e-3)


def test_a_size_that_shows_another_unit_is_refused(refusal, tmp_path):
    path = tmp_path / "filled.xlsx"
    path.write_bytes(design_workbook(project_of([*FORCES, force(100)])))
    book = openpyxl.load_workbook(path)
    (header,) = (cell for cell in book["Walls"][4] if cell.value == "tw")
    book["Walls"].cell(6, header.column).number_format = '0" cm"'
    book.save(path)
    assert "Walls shows 200 cm under tw, whose unit is mm" in refusal(path)


@pytest.mark.parametrize("rows", [[], FORCES], ids=["empty", "headers alone"])
def test_a_failed_export_does_not_leave_the_old_forces_to_be_checked(refusal, tmp_path, rows):
    (tmp_path / "filled.xlsx").write_bytes(design_workbook(project_of([*FORCES, force(100)])))
    assert "Export it again" in refusal(tmp_path / "filled.xlsx", write_csv(tmp_path / "forces.csv", rows))
