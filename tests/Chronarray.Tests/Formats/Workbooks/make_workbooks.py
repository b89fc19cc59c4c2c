"""Writes the workbooks in this folder with openpyxl and XlsxWriter, to test the reader on other programs' files.

The two named formulas-*.xlsx are not written here. Both hold formulas.csv, with formulas in its last four rows.
"""
from pathlib import Path

import xlsxwriter
from openpyxl import Workbook

Rows = list[list[object]]
CLEAN: Rows = [["position", "duration"], [-0.5, 0.25], [1.5, 1]]


def save(name: str, sheets: dict[str, Rows], formats: dict[str, str], far_cell: str = "") -> None:
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Old" else "visible"
        for row in rows:
            sheet.append(row)
    for cell, shown in formats.items():
        sheet[cell].number_format = shown
    if far_cell:
        sheet[far_cell] = 1
    book.save(Path(__file__).with_name(name + ".xlsx"))


save(
    "titled",
    {
        "Notes": [["Measured in the chamber"]],
        "Old": [["position"], [7]],
        "Design": [
            ["Table 2: the array, as built"],
            [],
            [None, "Element", "Position (λ)", "Duty (%)"],
            [None, 1, "−0,5", 0.25],
            [],
            [None, 2, 1.5, 1],
        ],
    },
    {"D4": "0%", "D6": "0.0%"},
)
save("across", {"Sheet": [["n", 1, 2], ["x", -0.5, 1.5], ["On-time (%)", 25, 100]]}, {"B3": '0"%"', "C3": "0\\%"})
save("two-designs", {"First": [["position"], [7]], "Second": CLEAN}, {})
save("failed-cell", {"Sheet": [*CLEAN, ["#DIV/0!", "#N/A"]]}, {})
save("uncalculated", {"Sheet": [*CLEAN, ["=A3+1", "=B3"]]}, {})
save("date", {"Sheet": CLEAN}, {"A3": "d-mmm"})
save("sparse", {"Sheet": CLEAN}, {}, far_cell="XFD1048576")
GAINS: Rows = [[a, -abs(a) / 3] for a in range(-90, 91, 30)]
save("pattern", {"Sheet": [["Angle (°)", "Gain (dBi)"], *GAINS]}, {})
save(
    "remarks",
    {
        "Notes": [["Measured in the chamber"]],
        "Design": [
            ["Part", "position", "duration", "Remarks"],
            ["left, outer", -0.5, 0.25, "checked\ntwice; 3 dB pad"],
            ["right", 1.5, 1, None, "ask again"],
        ],
    },
    {},
)
save("pattern-remarks", {"Sheet": [["Angle (°)", "Gain (dBi)", "Remarks"], *([*row, "measured"] for row in GAINS)]}, {})
save("misspelt-formulas", {"Sheet": [["position", "duraton"], [-0.5, "=1/4"], [1.5, "=1"]]}, {})

# XlsxWriter stores 0 for each formula, and in manual mode does not ask for a calculation on loading.
with xlsxwriter.Workbook(str(Path(__file__).with_name("manual.xlsx"))) as manual:
    manual.set_calc_mode("manual")
    only_sheet = manual.add_worksheet()
    for number, cells in enumerate([*CLEAN, [2.5, "=B2"]]):
        only_sheet.write_row(number, 0, cells)
