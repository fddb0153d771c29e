"""The Trends, Shares and Published sheets."""

from xlshear.algebra.ops import ROUNDING
from xlshear.sheets import charts
from xlshear.sheets.book import Book, Formula, Sheet, cell
from xlshear.sheets.charts import Series
from xlshear.sheets.templates import _choices
from xlshear.sheets.templates._calibration import VALUES_DATED, calibration_sheet
from xlshear.sheets.templates.database import DatabaseSheet
from xlshear.sheets.templates.summary import CHOSEN_KEY, RATIO_NAME
from xlshear.tables._study.study import SHARE_BANDS, SHARE_MODELS, band_name

__all__ = ["VALUES_DATED", "calibration_sheet", "published_sheet", "shares_sheet", "trends_sheet"]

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
    _choices.say_the_subset(sheet, 9)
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
            Series(charts.Live(plots.ref(2, 0)), x, y),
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
    _choices.say_the_subset(sheet, 7)
    captions, aspect = _choices.working_sheet(sheet, 2), data.column("plot hw/lw")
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
        for row in range(first, last + 1):
            captions.put(row, 0, Formula(f'{sheet.ref(row, 1)}&" (n = "&{sheet.ref(row, 2)}&")"'))
        series = [
            Series(name, captions.ref(first, 0, last), sheet.ref(first, column, last))
            for column, name in enumerate(("strut", "horizontal steel", "vertical steel"), 3)
        ]
        charts.bars(sheet, (top, 7), f"Shares of {key}", ("hw/lw", "Share of the strength"), series, stacked=True)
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
    lines.append(("panel", "all 109 tests", f'{data.column("collection")}="alvarez"', (0.98, 0.16)))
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
        "rho_h ≤ rho_s. This sheet alone does not follow the Subset sheet: its tests are those of the thesis.",
        "note",
    )
