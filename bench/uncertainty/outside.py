"""Calibrations of published simulators, from tables that are not part of this project."""

from __future__ import annotations

import csv
import resource
from pathlib import Path
from typing import Any

import numpy as np

from .tool import answer, output, write


def calibrated(folder: Path, name: str, *flags: str, responses: str = "") -> Any:
    which = ["--responses", responses] if responses else []
    output("fit", folder / f"{name}.runs.csv", *which, "-o", f"{name}.json")
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    found = answer("calibrate", f"{name}.json", folder / f"{name}.field.csv", *flags)
    seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
    print(f"{name}: {found['effective_draws']:.0f} effective draws in {seconds:.1f} CPU s,", end="")
    print(f" {found['evaluations']} evaluations, {found['not_ruled_out']:.1%} not ruled out")
    return found


def balldrop(folder: Path) -> None:
    for discrepancy in ("none", "auto"):
        found = calibrated(folder, "balldrop", "--discrepancy", discrepancy)
        print(f"  discrepancy {discrepancy}: g is {found['parameters']['g']}")


def spotweld(folder: Path) -> None:
    """Holds out a quarter of the settings at a time."""
    prior = ["--distributions", "tuning=uniform(0.8,8)"]
    calibrated(folder, "spotweld", *prior)
    table = np.loadtxt(folder / "spotweld.field.csv", delimiter=",", skiprows=1)
    setting = np.unique(table[:, :3], axis=0, return_inverse=True)[1].ravel()
    covered: list[bool] = []
    for fold in range(4):
        held = (setting + setting // 4) % 4 == fold
        names = ["load", "current", "thickness", "diameter"]
        write("field.csv", names, table[:, :3], np.where(held, np.nan, table[:, 3]))
        found = answer("calibrate", "spotweld.json", "field.csv", *prior)["predictions"]["diameter"]
        misses = np.abs(table[:, 3] - found["mean"]) / found["sd_observed"]
        covered.extend(misses[held] < 1.96)
    print(f"  {np.mean(covered):.0%} of {len(covered)} held-out measurements are covered")


def forest(folder: Path) -> None:
    calibrated(folder, "forest", responses="8-12")


def flyer(folder: Path) -> None:
    calibrated(folder, "flyer", responses="12-23")


def heavyion(folder: Path) -> None:
    rows = list(csv.DictReader((folder / "heavyion.reference.csv").read_text().splitlines()))
    priors = ",".join(f"{row['parameter']}=uniform({row['low']},{row['high']})" for row in rows)
    found = calibrated(folder, "heavyion", "--distributions", priors, responses="16-113")
    ends = [(found["parameters"][row["parameter"]], float(row["map"])) for row in rows]
    held = sum(one["lower"] <= best <= one["upper"] for one, best in ends)
    print(f"  {held} of {len(rows)} intervals hold the authors' best fit")


CASES = {case.__name__: case for case in (balldrop, spotweld, forest, flyer, heavyion)}
