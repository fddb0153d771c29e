"""The Trends, Shares, Calibration and Published sheets."""

from xlshear.algebra.ops import ROUNDING
from xlshear.catalogue import MODELS
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.charts import Series
from xlshear.sheets.inputs import in_language
from xlshear.sheets.templates.database import DatabaseSheet
from xlshear.sheets.templates.summary import CHOSEN_KEY, RATIO_NAME
from xlshear.tables._matching.dataset import dataset_from
from xlshear.tables._matching.vocabulary import vocabulary
from xlshear.tables._study import calibration
from xlshear.tables._study.evaluation import Evaluation
from xlshear.tables._study.study import SHARE_BANDS, SHARE_MODELS, band_name
from xlshear.tables.reading import shipped_table

VALUES_DATED = "2026-12-20"  # of the last change to the databases or to the calibrated models
_CALIBRATED = {
    "wall": ("chet", "alpha", (1.0, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 3.0)),
    "corbel": ("panel", "beta", (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7, 1.0)),
}
# Álvarez (2015): the mean and deviation of predicted/test.
_ON_68_TESTS = {
    "aci": (0.84, 0.20),
    "solanki": (0.95, 0.14),
    "kriz": (0.90, 0.11),
    "russo": (1.01, 0.13),
    "panel": (0.99, 0.13),
}


def trends_sheet(book: Book, data: DatabaseSheet, plots: Sheet) -> None:
    sheet = book.sheet("Trends", (22, *[12.5] * 9))
    sheet.title(
        "Trends",
        Formula(
            f'"The line of "&{RATIO_NAME}&" on each parameter, for the model chosen on the Summary sheet: '
            f'"&{CHOSEN_KEY}&"."'
        ),
    )
    sheet.header(3, 0, ("Parameter", "n", "slope", "intercept", "from", "to", "variation"))
    plots.header(3, 9, ("Trend line: parameter", "Trend line: ratio"), 2)
    y = data.column("plot ratio")
    for place, name in enumerate(data.parameters):
        row, x = 4 + place, data.column(f"plot {name}")
        known = [y, x] if name.startswith("h_edge") else [y]  # a test may lack its edge depth
        used = "*".join(f"({column}>0)" for column in known)
        slope, intercept, low, high = (sheet.ref(row, column) for column in range(2, 6))
        line = [
            Formula(f'IFERROR({kind}(IF({used},{y}),IF({used},{x})),"")', array=True) for kind in ("SLOPE", "INTERCEPT")
        ]
        span = [Formula(f"{kind}(IF({used},{x}))", array=True) for kind in ("MIN", "MAX")]
        count = Formula("COUNTIFS(" + ",".join(f'{column},">0"' for column in known) + ")")
        variation = Formula(f'IFERROR({slope}*({high}-{low}),"")')
        sheet.put_row(
            row,
            0,
            (name, count, *line, *span, variation),
            "cell",
            ("", "0", "0.0000", "0.000", "0.000", "0.000", "0.0%"),
        )
        top = 4 + 2 * place
        for end, bound in enumerate((low, high)):
            plots.put_row(
                top + end,
                9,
                (Formula(bound), Formula(f"IFERROR({intercept}+{slope}*{bound},{charts.OFF_CHART})")),
                "cell",
                ("0.000", "0.000"),
            )
        series = [
            Series("tests", x, y),
            Series("trend", plots.ref(top, 9, top + 1), plots.ref(top, 10, top + 1), "line"),
        ]
        charts.scatter(
            sheet,
            (12 + 16 * (place // 2), 5 * (place % 2)),
            f"Ratio against {name}",
            (name, "Ratio"),
            series,
            (505 if place % 2 == 0 else 465, 305),
            x_from=None,
        )
    sheet.put(
        10,
        0,
        "The variation is the slope times the parameter's span: near 0, the model accounts for that parameter well.",
        "note",
    )
    sheet.raw.fit_to_pages(1, 1)


def shares_sheet(book: Book, data: DatabaseSheet) -> None:
    sheet = book.sheet("Shares", (12, 12, 7, 10, 11, 10, 3, 66), landscape=True)
    sheet.title(
        "Shares",
        "The mean part of the strength that each mechanism gives. Padilla (2023) found 83, 5, 12 % for chet and 76, "
        "5, 18 % for chet_mod.",
    )
    aspect = data.column("plot hw/lw")
    bands = {"all": ""} | {
        band_name(low, high): f',{aspect},">"&{low * ROUNDING:.10g},{aspect},"<="&{min(high, 1e9) * ROUNDING:.10g}'
        for low, high in SHARE_BANDS
    }
    for top, key in zip((3, 20), SHARE_MODELS, strict=True):
        sheet.header(top, 0, ("Model", "hw/lw", "n", "strut", "horizontal steel", "vertical steel"), 2)
        for row, (name, band) in enumerate(bands.items(), top + 1):
            criteria, n = f'{data.column(f"v_h {key}")},">=0",{data.column("used")},1{band}', cell(row, 2)
            steels = (
                Formula(f'IF({n}=0,"",AVERAGEIFS({data.column(f"{part} {key}")},{criteria}))')
                for part in ("v_h", "v_v")
            )
            strut = Formula(f'IF({n}=0,"",1-{cell(row, 4)}-{cell(row, 5)})')
            sheet.put_row(
                row,
                0,
                (key, name, Formula(f"COUNTIFS({criteria})"), strut, *steels),
                "cell",
                ("", "", "0", "0%", "0%", "0%"),
            )
        first, last = top + 2, top + len(bands)
        series = [
            Series(name, sheet.ref(first, 1, last), sheet.ref(first, column, last))
            for column, name in enumerate(("strut", "horizontal steel", "vertical steel"), 3)
        ]
        charts.bars(sheet, (top, 7), f"Shares of {key}", ("hw/lw", "Share of the strength"), series, stacked=True)
    sheet.raw.fit_to_pages(1, 1)


def calibration_sheet(book: Book, data: DatabaseSheet) -> None:
    key, coefficient, values = _CALIBRATED[data.member]
    model, prefix = MODELS[data.member][key], data.member.upper()
    fitted = len(calibration.default_coefficients(model))
    sheet = book.sheet("Calibration", (20, *[15] * (fitted + 5), 30), landscape=True)
    state = (
        f"VALUES, not formulas: worked out in Python on {VALUES_DATED} from the shipped tests. They do not follow "
        "the Database sheet."
        if book.portable
        else "Live from the whole Database sheet, without its doubtful rows."
    )
    sheet.title(f"Calibration of {key}", state)
    sheet.put(3, 0, "The coefficients that give the least COV with the mean held at 1", "heading")
    sheet.put(
        9, 0, f"The ratio along {coefficient}; the authors chose {model.by_name[coefficient].default:g}", "heading"
    )
    fit_formats = ("", *["0.000"] * fitted, "", "0", "0", "0.000", "0.000", "")
    sweep_formats = ("0.00", "", "0", "0", "0.000", "0.000", "0.000")
    if book.portable:
        evaluation = Evaluation(dataset_from(shipped_table(data.member, "all"), vocabulary(data.member)), [model])
        fit, swept = calibration.calibrate(evaluation), calibration.sweep(evaluation, coefficient, values)
        for top, table, rows, formats in ((4, fit, fit.rows[:3], fit_formats), (10, swept, swept.rows, sweep_formats)):
            sheet.put_table(
                top,
                table.headers,
                ([round(each, 4) if isinstance(each, float) else each for each in row] for row in rows),
                formats,
            )
    else:
        sheet.put_block(
            4, 0, Formula(in_language(f'{prefix}_CALIBRATE("{key}",{data.tests})'), True, 4, fitted + 7), fit_formats
        )
        listed = "{" + ";".join(f"{value:g}" for value in values) + "}"
        sheet.put_block(
            10,
            0,
            Formula(
                in_language(f'{prefix}_SWEEP("{key}",{data.tests},"{coefficient}",{listed})'), True, len(values) + 1, 7
            ),
            sweep_formats,
        )
    last = 10 + len(values)
    for at, column, name in ((0, 4, "Mean"), (4, 6, "COV")):
        line = Series(name, sheet.ref(11, 0, last), sheet.ref(11, column, last), "line")
        charts.scatter(
            sheet,
            (last + 2, at),
            f"{name} of test/predicted",
            (coefficient, name),
            [line],
            (460, 280),
            x_from=None,
            y_from=None,
        )
    sheet.raw.fit_to_pages(1, 1)


def published_sheet(book: Book, data: DatabaseSheet) -> None:
    sheet = book.sheet("Published", (12, 16, 7, 12, 12, 12, 12, 14))
    sheet.title(
        "The published comparison",
        "Predicted/test, as Álvarez (2015) reports it, beside the same figures from the Database sheet.",
    )
    sheet.header(
        3, 0, ("Model", "Tests", "n", "mean, published", "mean, here", "SD, published", "SD, here", "Within 0.01"), 2
    )
    lines = [(key, "the 68 tests", f"{data.column('subset')}=1", figures) for key, figures in _ON_68_TESTS.items()]
    lines.append(("panel", "all 109 tests", f"({data.column('id')}>=1)*({data.column('id')}<=109)", (0.98, 0.16)))
    for row, (key, name, rows, (mean, sd)) in enumerate(lines, 4):
        ratio = data.column(f"ratio {key}")
        chosen = f'IF(({rows})*({ratio}<>""),{data.column(f"vn {key}")}/{data.column("v_test")})'
        count = Formula(f'SUM(({rows})*({ratio}<>""))', array=True)
        ours, deviation = Formula(f"SUM({chosen})/{cell(row, 2)}", array=True), Formula(f"STDEV({chosen})", array=True)
        agrees = Formula(
            f'IF(MAX(ABS({cell(row, 3)}-{cell(row, 4)}),ABS({cell(row, 5)}-{cell(row, 6)}))<=0.01,"OK","differs")'
        )
        sheet.put_row(
            row,
            0,
            (key, name, count, mean, ours, sd, deviation, agrees),
            "cell",
            ("", "", "0", "0.00", "0.000", "0.00", "0.000"),
        )
    sheet.colour_status(4, 7, 3 + len(lines), 7)
    sheet.paragraph(
        5 + len(lines),
        0,
        7,
        "The 68 tests are those inside every model's limits on steel: rho_s ≥ 0.04 fc/fy, rho_s + rho_h ≤ 0.02 and "
        "rho_h ≤ rho_s.",
        "note",
    )
