"""The option `ranges` as a dictionary by input."""

from __future__ import annotations

import numbers
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _distributions
from ._levels import Levels

_CALL = re.compile(r"\s*\w+\([^()]*,[^()]*\)\s*")  # A distribution, as in normal(0, 1).


def _text(values: Any) -> str:
    if isinstance(values, str):
        return values
    if _distributions.is_distribution(values):
        return _distributions.text(values)
    if isinstance(values, range) and values.step == 1:
        return f"{values.start}:{values.stop - 1}:int"
    if isinstance(values, tuple) and values and isinstance(values[0], numbers.Real):
        return ":".join(map(str, values))
    return Levels(values if np.iterable(values) else [values]).option()


def as_texts(ranges: Mapping[str, Any]) -> list[str]:
    return [f"{name}={_text(values)}" for name, values in ranges.items()]


def words(ranges: Mapping[str, Any]) -> dict[int, Levels]:
    """The inputs that list words, for which a design holds each word's position."""
    texts = enumerate(map(_text, ranges.values()))
    listed = {
        j: Levels.given(text) for j, text in texts if ":" not in text and not _CALL.fullmatch(text)
    }
    return {j: levels for j, levels in listed.items() if not levels.are_numbers}
