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
from ._errors import InputError, Status
from ._frames import listed, plain


def _is_missing(value: Any) -> bool:
    if isinstance(value, str):
        return not value.strip()
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA is neither true nor false.
        return True


def _number(value: Any) -> float | None:
    try:
        return math.nan if _is_missing(value) else float(value)
    except (TypeError, ValueError):
        return None


def _name(value: object) -> str:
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
    found = [_number(value) for value in values]
    if None in found:
        row = found.index(None)
        message = f"row {row + 1} of column {label!r} is {values[row]!r}, which is not a number"
        raise InputError(message, Status.DATA)
    return np.array(found, dtype=np.float64)


class Levels:
    """The levels of one input.

    In an array of numbers a level is its own value if all the levels are numbers, such as 4, 6 and
    8 cylinders, and else its position in the list. The library always takes positions.
    """

    def __init__(self, levels: Iterable[object]) -> None:
        self.names = [_name(level) for level in levels]
        own = {number for name in self.names if (number := _number(name)) is not None}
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

    @classmethod
    def found_in(cls, column: Any, label: object, is_declared: bool) -> Levels | None:
        """None for a column of numbers that was not declared categorical."""
        dtype = getattr(column, "dtype", None)
        if getattr(dtype, "name", None) == "category":
            categories = column.dtype.categories
            return cls(categories) if is_declared or categories.dtype.kind not in "iufb" else None
        values = plain(column)
        if not is_declared and (values.dtype.kind != "O" or not _are_words(values, label)):
            return None
        distinct = {value for value in values.tolist() if not _is_missing(value)}
        return cls(sorted(distinct, key=lambda value: (isinstance(value, str), value)))

    def option(self) -> str:
        return ",".join(map(_list_item, self.names))

    def _place(self, value: Any, is_array: bool) -> float | None:
        if _is_missing(value):
            return math.nan
        if not is_array and _name(value) in self._by_name:
            return self._by_name[_name(value)]
        may_be_place = is_array or not (self._has_numbers or isinstance(value, (str, bool)))
        return self._by_value.get(_number(value)) if self.are_numbers or may_be_place else None

    def places(self, column: Any, label: object, is_array: bool) -> Floats:
        """Each value's position in the list. `is_array` says that the table holds only numbers."""
        values = plain(column).tolist()
        known = {value: self._place(value, is_array) for value in set(values)}
        places = [known[value] for value in values]
        if None in known.values():
            row = places.index(None)
            message = f"row {row + 1} of column {label!r} is {values[row]!r}, but its levels are "
            raise InputError(message + listed(self.names), Status.DATA)
        return np.array(places, dtype=np.float64)


def _are_words(values: Iterable[Any], label: object) -> bool:
    """Refuses what looks like a slip: a word among numbers, or a label for each row."""
    present = [value for value in values if not _is_missing(value)]
    words = [value for value in present if isinstance(value, str) and _number(value) is None]
    if words and len(words) < len(present):
        fault = f"has {words[0]!r} among its numbers: correct that"
    elif len(set(words)) == len(words) > 2:
        fault = "has another word in every row: leave it out"
    else:
        return bool(words)
    raise InputError(f"column {label!r} {fault}, or list it in `categorical`", Status.DATA)
