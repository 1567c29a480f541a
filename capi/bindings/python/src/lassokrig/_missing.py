"""Runs with missing values, where they come as arrays."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _arrays
from ._arrays import Floats
from ._errors import InputError, Status, bad_row
from ._inputs import Inputs
from ._levels import Levels
from ._outcomes import Words
from ._table import Table

_OPTIONS_BY_ROW = ("noise", "fidelity", "fold_ids", "gradients")


def kept(
    x: _arrays.Table, y: Floats, options: dict[str, Any], drop_missing: bool
) -> tuple[_arrays.Table, Floats]:
    """The rows with all inputs and some response. The options follow, and get the failed runs."""
    has_failed = np.isnan(y).all(axis=1) & (y.size > 0)
    if not drop_missing:
        if has_failed.any():
            row = int(has_failed.argmax())
            message = f"y is NaN in row {row + 1} (counting from 1): if that run failed, "
            raise bad_row(message + "pass drop_missing=True", row)
        return x, y
    is_complete = ~np.isnan(x.values).any(axis=1)
    rows = is_complete & ~has_failed
    for name in _OPTIONS_BY_ROW:
        if np.ndim(values := options.get(name, ())) == 1 and len(values) >= max(x.rows, 2):
            if len(values) % x.rows == 0:
                options[name] = _arrays.floats(values, name).reshape(x.rows, -1)[rows].ravel()
    if (failed := x.values[is_complete & has_failed].ravel()).size > 0:
        given = options.get("failed_runs")
        if isinstance(given, str):
            given = None if given == "none" else _arrays.floats(given.split(","), "failed_runs")
        options["failed_runs"] = failed if given is None else np.append(given, failed)
    return _arrays.table(x.values[rows]), y[rows]


def take_names(options: dict[str, Any], count: int) -> list[str]:
    """Those of the responses. A table brings all names itself, so they leave the options."""
    options.update(input_names=None, levels=None)
    given = options.pop("response_names", None)
    if count == 1 and given is None:
        return [options.pop("response_name", None) or "y"]
    names = [f"y{j + 1}" for j in range(count)] if given is None else Levels.given(given).names
    if len(names) != count:
        message = f"option 'response_names' has {len(names)} names, but y has {count} columns"
        raise InputError(message, Status.OPTION)
    return names


def as_table(inputs: Inputs, x: _arrays.Table, names: list[str], y: Floats, words: Words) -> Table:
    table = inputs.as_table(x.values)
    if not words:
        table._add_numbers(names, y, "response")
        return table
    for j, name in enumerate(names):
        if j in words:
            table._add_levels(name, np.nan_to_num(y[:, j], nan=-1), words[j])
            table._set_role(name, "response")
        else:
            table._add_numbers([name], y[:, [j]], "response")
    return table
