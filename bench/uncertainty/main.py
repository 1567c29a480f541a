"""Measures calibration and reliability with the lassokrig tool on the path."""

from __future__ import annotations

import argparse
import os
import tempfile
from pathlib import Path

from . import outside, reliability, synthetic


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", choices=["synthetic", "reliability", *outside.CASES])
    parser.add_argument("--truths", type=int, default=100, help="for each synthetic problem")
    parser.add_argument("--discrepancy", default="auto", help="for the synthetic problems")
    parser.add_argument("--data", type=Path, default=Path("../shared/data/calibration"))
    arguments = parser.parse_args()
    data = arguments.data.resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for case in arguments.cases:
            if case == "synthetic":
                synthetic.measure(arguments.truths, arguments.discrepancy)
            elif case == "reliability":
                reliability.measure()
            elif data.is_dir():
                outside.CASES[case](data)
            else:
                print(f"{case}: skipped, since there is no folder {data}")


if __name__ == "__main__":
    main()
