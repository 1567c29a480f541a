"""Exported workbooks, given other inputs and recalculated by LibreOffice."""

from __future__ import annotations

import os
import re
import subprocess
import zipfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree
from xml.sax.saxutils import escape

import numpy as np
import pytest
from cases import FITTED, KERNELS, SAVED, Case

# Between them, these have every routine. LASSOKRIG_EXPORT_ALL=1 tries all models.
SOME = (
    "v2_grid v2_shared_detail v2_reduced_basis matern52_product exponential slopes_matern52 "
    "slopes_matern32 odd_names one_input periodic noisy_limits binomial jump"
).split()
NAMES = [*SAVED, *KERNELS, *FITTED] if os.environ.get("LASSOKRIG_EXPORT_ALL") else SOME
PREDICT = "xl/worksheets/sheet1.xml"
POINTS = 8
IN_EXCEL_2007 = set(
    "ABS ATANH COS COUNT COUNTA EXACT EXP IF INDEX INT ISNUMBER LN MAX MIN MMULT NA NORMSDIST SIN "
    "SINH SQRT SUMPRODUCT SUMSQ".split()
)


def cell(column: int, row: int, value: Any) -> str:
    start = f'<c r="{chr(ord("A") + column)}{row}"'
    if isinstance(value, str):
        text = escape(value).replace("_x", "_x005F_x")
        return f'{start} t="inlineStr"><is><t>{text}</t></is></c>'
    return "" if value is None else f"{start}><v>{float(value)!r}</v></c>"


def typed_rows(case: Case) -> list[list[Any]]:
    """The points, and then rows with a word, with a gap and with nothing."""
    rows: list[list[Any]] = [
        [levels[int(value)] if levels else value for levels, value in zip(case.levels, point)]
        for point in case.x
    ]
    return [*rows, [*rows[0][:-1], "STEEL"], [None, *rows[0][1:]], []]


def type_in(source: Path, target: Path, rows: list[list[Any]]) -> None:
    """Puts them below the example, and drops the other rows and all stored results."""
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        xml = old.read(PREDICT).decode()
        xml = xml[: xml.index(f'<row r="{len(rows) + 3}">')] + xml[xml.index("</sheetData>") :]
        xml = re.sub(r' t="\w+">(<f>[^<]*</f>)<v>[^<]*</v>', r">\1", xml)
        for row, values in enumerate(rows, 3):
            start = f'<row r="{row}">'
            xml = xml.replace(start, start + "".join(cell(k, row, v) for k, v in enumerate(values)))
        for part in old.namelist():
            new.writestr(part, xml if part == PREDICT else old.read(part))


def values_in(file: Path) -> dict[int, dict[int, Any]]:
    """Of the first sheet, by row from 1 and column from 0."""
    with zipfile.ZipFile(file) as book:
        has_strings = "xl/sharedStrings.xml" in book.namelist()
        shared = ElementTree.fromstring(
            book.read("xl/sharedStrings.xml") if has_strings else "<a/>"
        )
        sheet = ElementTree.fromstring(book.read(PREDICT))
    rows: dict[int, dict[int, Any]] = {}
    for element in sheet.iterfind(".//{*}c"):
        letters, row = re.findall(r"\D+|\d+", element.attrib["r"])
        column = sum((ord(c) - 64) * 26**k for k, c in enumerate(reversed(letters))) - 1
        value: Any = element.findtext("{*}v") or element.findtext(".//{*}t") or ""
        if element.get("t") == "s":
            value = "".join(shared[int(value)].itertext())
        elif element.get("t", "n") == "n" and value:
            value = float(value)
        rows.setdefault(int(row), {})[column] = value
    return rows


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    root = tmp_path_factory.mktemp("workbooks")
    (root / "typed").mkdir()
    for name in NAMES:
        case, file = Case(name, POINTS), f"{name}.xlsx"
        case.model.export(root / file)
        type_in(root / file, root / "typed" / file, typed_rows(case))
    profile = f"-env:UserInstallation={(root / 'profile').as_uri()}"
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", str(root / "calculated")]
    subprocess.run(["soffice", profile, *convert, *root.glob("typed/*")], check=True, timeout=600)
    return root


@pytest.mark.parametrize("name", NAMES)
def test_typed_rows_agree_with_predict(folder: Path, name: str) -> None:
    case, rows = Case(name, POINTS), values_in(folder / f"calculated/{name}.xlsx")
    d, m = len(case.inputs), len(case.responses)
    case.check("mean", [[rows[3 + i][d + j] for j in range(m)] for i in range(POINTS)])

    x = case.model.analyse("data")["x"]
    has_ends = [k != "angle" for k in case.inputs]
    is_outside = np.any(((case.x < x.min(axis=0)) | (case.x > x.max(axis=0))) & has_ends, axis=1)
    assert ["outside" in rows[3 + i][d + m] for i in range(POINTS)] == list(is_outside)
    word, gap, empty = (rows[3 + POINTS + i][d] for i in range(3))
    assert (word, gap, empty) == ("#N/A", "#N/A" if d > 1 else "", "")


@pytest.mark.parametrize("name", NAMES)
def test_stored_results_are_what_the_formulas_give(folder: Path, name: str) -> None:
    stored = values_in(folder / f"{name}.xlsx")
    calculated = values_in(folder / f"calculated/{name}.xlsx")
    for column, value in stored[2].items():
        if isinstance(value, float):
            assert value == pytest.approx(calculated[2][column], rel=1e-6, abs=1e-6)
        else:
            assert value[:1] == calculated[2][column][:1]  # Any error stands for any other.
    assert set(stored[3].values()) == {""}


@pytest.mark.parametrize("name", NAMES)
def test_formulas_suit_excel(folder: Path, name: str) -> None:
    with zipfile.ZipFile(folder / f"{name}.xlsx") as book:
        first_row = book.read(PREDICT).decode().partition('<row r="3">')[0]
    formulas = " ".join(re.findall("<f>([^<]*)", first_row))
    assert {"IF"} <= set(re.findall(r"([A-Z][A-Z0-9.]*)\(", formulas)) <= IN_EXCEL_2007
    assert np.cumsum([(c == "(") - (c == ")") for c in formulas]).max() <= 64


def test_names_stay_text(folder: Path) -> None:
    case, header = Case("odd_names"), values_in(folder / "calculated/odd_names.xlsx")[1]
    names = [name.replace("\x01", "_x0001_") for name in case.inputs + case.responses]
    assert [header[k] for k in range(len(names))] == names
