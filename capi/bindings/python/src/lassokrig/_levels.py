"""Columns as numbers, or as the levels of a categorical input."""

from __future__ import annotations

import csv
import math
import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _arrays
from ._arrays import Floats
from ._errors import InputError, bad_row
from ._frames import listed, plain


def is_missing(value: Any) -> bool:
    if isinstance(value, str):
        return not value.strip()
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA is neither true nor false.
        return True


def as_number(value: Any) -> float | None:
    try:
        return math.nan if is_missing(value) else float(value)
    except (TypeError, ValueError):
        return None


def level_name(value: object) -> str:
    is_whole = isinstance(value, (float, np.floating)) and float(value).is_integer()
    return str(int(value)) if is_whole else str(value)  # type: ignore[call-overload]


def _list_item(name: str) -> str:
    return name if re.fullmatch(r"[\w.+-]+", name) else '"' + name.replace('"', '""') + '"'


def numbers(column: Any, label: object) -> Floats:
    """A missing value becomes NaN, which the library reports with its row."""
    values = plain(column)
    if values.dtype.kind in "Mm":
        raise InputError(f"column {label!r} holds dates or times: convert it, or leave it out")
    if values.dtype.kind != "O":
        return _arrays.floats(values, f"column {label!r}")
    found = [as_number(value) for value in values]
    if None in found:
        row = found.index(None)
        message = f"row {row + 1} of column {label!r} is {values[row]!r}, which is not a number"
        raise bad_row(message, row, label)
    return np.array(found, dtype=np.float64)


class Levels:
    """The levels of one input.

    In an array of numbers a level is its own value if all the levels are numbers, such as 4, 6 and
    8 cylinders, and else its position in the list. The library always takes positions.
    """

    def __init__(self, levels: Iterable[object]) -> None:
        self.names = [level_name(level) for level in levels]
        own = {number for name in self.names if (number := as_number(name)) is not None}
        self._has_numbers = bool(own)
        self.are_numbers = len(own) == len(self.names) and all(map(math.isfinite, own))
        written = [float(name) for name in self.names] if self.are_numbers else None
        self.values = np.array(written or range(len(self.names)), dtype=np.float64)
        self._by_name = {name: place for place, name in enumerate(self.names)}
        self._by_value = {value: place for place, value in enumerate(self.values.tolist())}

    @classmethod
    def given(cls, levels: str | Iterable[object]) -> Levels:
        """From a list, or from the text that the option `levels` has for one input."""
        if isinstance(levels, str):
            levels = [name.strip() for name in next(csv.reader([levels], skipinitialspace=True))]
        return cls(levels)

    def option(self) -> str:
        return ",".join(map(_list_item, self.names))

    def _place(self, value: Any, is_array: bool) -> float | None:
        if is_missing(value):
            return math.nan
        if not is_array and level_name(value) in self._by_name:
            return self._by_name[level_name(value)]
        may_be_place = is_array or not (self._has_numbers or isinstance(value, (str, bool)))
        return self._by_value.get(as_number(value)) if self.are_numbers or may_be_place else None

    def places(self, column: Any, label: object, is_array: bool) -> Floats:
        """Each value's position in the list. `is_array` says that the table holds only numbers."""
        values = plain(column).tolist()
        known = {value: self._place(value, is_array) for value in set(values)}
        places = [known[value] for value in values]
        if None in known.values():
            row = places.index(None)
            message = f"row {row + 1} of column {label!r} is {values[row]!r}, but its levels are "
            raise bad_row(message + listed(self.names), row, label)
        return np.array(places, dtype=np.float64)
