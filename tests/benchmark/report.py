#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""report.py FIGURES.tsv CHART.svg: prints the benchmark's tables and draws its chart."""

import csv
import sys
from html import escape
from pathlib import Path

Table = dict[str, dict[str, str]]

DRIVERS = {"panelkit": "#1b6ac9", "panel-mipi-dbi": "#b0b6be"}
LABEL_WIDTH = 250
PLOT_WIDTH = 260
PLOT_GAP = 60
BAR_HEIGHT = 11
ROW_HEIGHT = 30
TOP = 62


def read_tables(path: Path) -> dict[str, Table]:
    tables: dict[str, Table] = {}
    with path.open(newline="") as file:
        for table, row, column, value, divisor, decimals in csv.reader(file, delimiter="\t"):
            cell = f"{int(value) / int(divisor):,.{decimals}f}"
            tables.setdefault(table, {}).setdefault(row, {})[column] = cell
    return tables


def markdown(title: str, table: Table) -> str:
    columns = list(dict.fromkeys(column for cells in table.values() for column in cells))
    rows = [[title, *columns]]
    rows += [[row, *(cells.get(column, "") for column in columns)] for row, cells in table.items()]
    widths = [max(map(len, cells)) for cells in zip(*rows)]
    rows.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    return "\n".join(
        "| " + " | ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]) + " |"
        for name, *cells in rows
    )


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}"{attributes}>{escape(words)}</text>'


def box(x: float, y: float, width: float, colour: str) -> str:
    return f'<rect x="{x}" y="{y}" width="{width:.1f}" height="{BAR_HEIGHT}" fill="{colour}"/>'


def plot(table: Table, left: int, heading: str, unit: str) -> list[str]:
    """A bar for each row and driver, of the columns in that unit."""
    most = max(float(cells[f"{driver}, {unit}"]) for cells in table.values() for driver in DRIVERS)
    shapes = [text(left, TOP - 12, heading, ' font-weight="bold"')]
    for row, cells in enumerate(table.values()):
        for place, (driver, colour) in enumerate(DRIVERS.items()):
            cell = cells[f"{driver}, {unit}"]
            y = TOP + row * ROW_HEIGHT + place * (BAR_HEIGHT + 1)
            width = float(cell) / most * PLOT_WIDTH
            shapes.append(box(left, y, width, colour))
            shapes.append(text(left + width + 4, y + BAR_HEIGHT - 2, cell, ' font-size="10"'))
    return shapes


def chart(table: Table) -> str:
    width = LABEL_WIDTH + 2 * (PLOT_WIDTH + PLOT_GAP)
    height = TOP + len(table) * ROW_HEIGHT + 6
    shapes = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        ' font-family="sans-serif" font-size="12" fill="#1c2128">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
    ]
    for place, (driver, colour) in enumerate(DRIVERS.items()):
        x = LABEL_WIDTH + 100 * place
        shapes += [box(x, 12, BAR_HEIGHT, colour), text(x + BAR_HEIGHT + 5, 22, driver)]
    for row, name in enumerate(table):
        y = TOP + row * ROW_HEIGHT + BAR_HEIGHT + 4
        shapes.append(text(LABEL_WIDTH - 10, y, name, ' text-anchor="end"'))
    shapes += plot(table, LABEL_WIDTH, "Frames a second", "frames/s")
    shapes += plot(table, LABEL_WIDTH + PLOT_WIDTH + PLOT_GAP, "Bus time of a frame, ms", "bus ms")
    return "\n".join([*shapes, "</svg>\n"])


def main(figures: Path, chart_path: Path) -> None:
    tables = read_tables(figures)
    for title, table in tables.items():
        print(markdown(title, table), end="\n\n")
    chart_path.write_text(chart(tables["Scenes"] | tables["Clients"]))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
