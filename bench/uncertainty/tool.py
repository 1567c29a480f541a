"""Runs the lassokrig tool on one thread, in the current folder."""

from __future__ import annotations

import json
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def output(*words: object) -> str:
    command = ["lassokrig", *map(str, words), "--threads", "1"]
    ended = subprocess.run(command, capture_output=True, text=True, check=False)
    if ended.returncode:
        raise RuntimeError(ended.stderr.strip())
    return ended.stdout


def answer(*words: object) -> Any:
    return json.loads(output(*words, "--json"))


def points(*words: object) -> Array:
    return np.loadtxt(output(*words).splitlines(), delimiter=",", skiprows=1, ndmin=2)


def write(path: str, names: Sequence[str], *columns: Array) -> str:
    table = np.column_stack(columns)
    rows = [",".join("" if np.isnan(cell) else repr(float(cell)) for cell in row) for row in table]
    Path(path).write_text("\n".join([",".join(names), *rows, ""]))
    return path
