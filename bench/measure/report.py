"""Outcomes as the tables and the plot of bench/performance.md."""

from __future__ import annotations

from collections.abc import Iterable

from . import pages, plot
from .jobs import OURS, Measurement
from .outcomes import Outcome
from .pages import duration, figure
from .rows import TABLES, Row

PAGE = pages.ROOT / "bench/performance.md"
IMAGE = pages.ROOT / "bench/performance.svg"


def describe(run: Measurement) -> str:
    if run.done:
        return f"{duration(run.seconds)}, {run.megabytes:,.1f} MB, {figure(run.error)}"
    if run.status == "cut off":
        return f"cut off at {duration(run.seconds)}"
    return f"{run.status} {run.note}".strip()


def outcome_table(rows: Iterable[Row], results: dict[str, Outcome]) -> str:
    def cells(row: Row) -> list[str]:
        each = results[row.name]
        value = "" if each.value is None else f"**{figure(each.value)}{each.unit}**"
        target = f"{each.relation} {figure(each.target)}{each.unit}"
        return [row.title, each.ours, each.reference, value, target, each.verdict]

    header = ["work", OURS, "against", "figure", "target", "verdict"]
    return pages.table(header, map(cells, rows))


def _run_table(rows: list[Row], results: dict[str, Outcome]) -> str:
    """Of each program, its last run in the row: that on as many threads as ours."""
    rows = [row for row in rows if not row.name.startswith("six/")]
    runs = [{run.job.program: run for run in results[row.name].runs} for row in rows]
    programs = list(dict.fromkeys(program for each in runs for program in each))
    return pages.table(
        ["work", *programs],
        (
            [row.title, *(describe(each[name]) if name in each else "" for name in programs)]
            for row, each in zip(rows, runs)
        ),
    )


def blas_table(results: Iterable[Outcome], versions: dict[str, str]) -> str:
    loaded = {run.job.program: run.blas for each in results for run in each.runs if run.done}
    lines = ([name, versions[name], blas] for name, blas in loaded.items())
    return pages.table(["program", "version", "BLAS in its process"], lines)


def publish(results: dict[str, Outcome], machine: str, versions: dict[str, str]) -> None:
    parts = {name: outcome_table(rows, results) for name, rows in TABLES.items()}
    parts["runs"] = _run_table(TABLES["peers"], results)
    parts["machine"] = f"{machine}\n\n{blas_table(results.values(), versions)}"
    pages.refresh(PAGE, parts)
    IMAGE.parent.mkdir(exist_ok=True)
    bars = {row.title: results[row.name] for row in TABLES["peers"]}
    IMAGE.write_text(plot.speed_ups(bars), encoding="utf-8")
