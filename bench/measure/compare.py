"""Times lassokrig and its peers side by side. bench/performance.md gives the method."""

from __future__ import annotations

import argparse
import json
from dataclasses import asdict
from fnmatch import fnmatch
from importlib import metadata

import lassokrig

from . import pages, report
from .jobs import OURS, Job, Measurement
from .outcomes import Outcome
from .rows import KRIGING_PEERS, ROWS, Row
from .runner import Runner

RESULTS = pages.ROOT / "build/comparison.json"
MICRO_BENCHMARKS = pages.ROOT / "build/release/bin/lassokrig_benchmarks"


def load() -> dict[str, Outcome]:
    results = {}
    for name, fields in (json.loads(RESULTS.read_text()) if RESULTS.exists() else {}).items():
        runs = [Measurement(**{**run, "job": Job(**run["job"])}) for run in fields["runs"]]
        results[name] = Outcome(**{**fields, "runs": runs})
    return results


def versions() -> dict[str, str]:
    peers = {
        name: metadata.version(name) for name in (*KRIGING_PEERS, "mlpack", "gpboost", "adelie")
    }
    return {OURS: f"{lassokrig.version()}, {lassokrig.simd_target()}", **peers}


def select(patterns: list[str]) -> list[Row]:
    def matches(row: Row, pattern: str) -> bool:
        return fnmatch(row.name, pattern) or fnmatch(row.name, f"{pattern}/*")

    for pattern in patterns:
        if not any(matches(row, pattern) for row in ROWS):
            raise SystemExit(f"no row is named {pattern}: --list shows the names")
    return [row for row in ROWS if any(matches(row, each) for each in patterns or ["*"])]


def measure(rows: list[Row]) -> bool:
    """Saves after each row, beside the rows of earlier runs. True if each has a result."""
    runner, results = Runner(MICRO_BENCHMARKS), load()
    for row in rows:
        print(row.name, flush=True)
        results[row.name] = row.measure(runner)
        for run in results[row.name].runs:
            print(f"  {run.job.program:13} threads={run.job.threads}  {report.describe(run)}")
        saved = {name: asdict(outcome) for name, outcome in results.items()}
        RESULTS.write_text(json.dumps(saved, indent=1))
    fresh = [results[row.name] for row in rows]
    print("", report.blas_table(fresh, versions()), "", sep="\n")
    print(report.outcome_table(rows, results))
    return all(outcome.value is not None for outcome in fresh)


def publish() -> None:
    results = load()
    if missing := [row.name for row in ROWS if row.name not in results]:
        raise SystemExit(f"measure these rows first: bench/compare {' '.join(missing)}")
    report.publish(results, f"{pages.hardware()}.", versions())


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/compare", description=__doc__)
    parser.add_argument("rows", nargs="*", help="names, their first parts or patterns; default all")
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--list", action="store_true", help="only name the rows")
    instead.add_argument(
        "--publish", action="store_true", help="only write the saved results into the page"
    )
    arguments = parser.parse_args()
    rows = select(arguments.rows)
    if arguments.list:
        print("\n".join(f"{row.name:30}{row.title}" for row in rows))
    elif arguments.publish:
        publish()
    elif not measure(rows):
        raise SystemExit("some rows have no result: see above")


if __name__ == "__main__":
    main()
