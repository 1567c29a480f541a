"""Responses that are words, such as pass and fail. The library decides which of them is 1."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._arrays import Floats
from ._frames import plain
from ._levels import as_number, is_missing, level_name

# For each response that holds words, by its position: those words. Its numbers index them.
Words = dict[int, list[str]]


def words_in(column: Any) -> list[str]:
    """The distinct words of a column that has no numbers, or else none."""
    values = plain(column)
    if values.dtype.kind != "O" or values.ndim != 1:
        return []
    cells = [cell for cell in values.tolist() if not is_missing(cell)]
    if not all(isinstance(cell, str) and as_number(cell) is None for cell in cells):
        return []
    if getattr(getattr(column, "dtype", None), "name", None) == "category":
        return [level_name(level) for level in getattr(column, "cat", column).categories]
    return sorted(set(cells))


def may_be_words(y: Any) -> bool:
    try:
        return bool(words_in(y))
    except ValueError:  # A ragged list, which is refused with its shape later.
        return False


def places_in(column: Any, words: list[str]) -> Floats:
    places = {word: float(k) for k, word in enumerate(words)}
    return np.array([np.nan if is_missing(cell) else places[cell] for cell in plain(column)])
