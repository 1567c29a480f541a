"""The library's table of named columns, from any kind of frame."""

from __future__ import annotations

import ctypes
import itertools
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arrays, _frames
from ._errors import InputError
from ._levels import as_number, is_missing, level_name, numbers
from ._library import Handle, call, encode, encode_all, lib


def _is_categorical(column: Any) -> bool:
    return getattr(getattr(column, "dtype", None), "name", None) == "category"


def may_hold_words(column: Any) -> bool:
    if _is_categorical(column):
        return column.dtype.categories.dtype.kind not in "iufb"
    values = _frames.plain(column)
    return values.dtype.kind == "O" and any(isinstance(value, str) for value in values)


def _holds_numbers(column: Any) -> bool:
    values = _frames.plain(column)
    if values.dtype.kind != "O":
        return values.dtype.kind not in "Mm"
    return not may_hold_words(column) and None not in map(as_number, values)


class Table(Handle):
    """The library's copy of a frame, in which each column has a role.

    `data` is a frame of pandas, polars or pyarrow, a dictionary of columns or a structured array.
    `roles` maps a column to "input", "category", "response", "noise", "fidelity", "fold" or
    "ignored", or to `("noise", response)` or `("gradient", response, input)`. Any other column is
    a category if it holds words, and else an input.
    """

    _free = lib.lkr_table_free

    def __init__(self, data: Any, roles: Mapping[str, str | Sequence[Any]] | None = None) -> None:
        frame, roles = _frames.as_frame(data, 2), roles or {}
        if frame is None:
            raise TypeError(f"a table needs columns with names, which a {type(data)} lacks")
        self._open(lib.lkr_table_create, len(frame.columns[0]) if frame.columns else 0)

        def is_numeric(named: tuple[str, Any]) -> bool:
            return roles.get(named[0]) != "category" and _holds_numbers(named[1])

        columns = zip(map(str, frame.labels), frame.columns)
        for are_numeric, neighbours in itertools.groupby(columns, is_numeric):
            if are_numeric:
                names, block = zip(*((name, numbers(each, name)) for name, each in neighbours))
                self._add_numbers(names, np.stack(block).T)
            else:
                for name, column in neighbours:
                    self._add_texts(name, column)
        for name, role in roles.items():
            self._set_role(name, *([role] if isinstance(role, str) else role))

    @classmethod
    def _empty(cls, rows: int) -> Table:
        return cls._make(lib.lkr_table_create, rows)

    def _add_numbers(self, names: Sequence[str], block: ArrayLike, role: str = "auto") -> None:
        texts = encode_all(list(names))
        call(lib.lkr_table_add_numbers, self, texts, encode(role), *_arrays.table(block))

    def _add_levels(self, name: str, codes: ArrayLike, levels: list[str]) -> None:
        places, texts = np.ascontiguousarray(codes, np.int64), encode_all(levels)
        column = encode(name), b"category", len(places), places, len(texts), texts
        call(lib.lkr_table_add_levels, self, *column)

    def _add_texts(self, name: str, column: Any) -> None:
        if _is_categorical(column):
            codes = getattr(column, "cat", column).codes
            return self._add_levels(name, codes, list(map(level_name, column.dtype.categories)))
        values = _frames.plain(column)
        if values.ndim != 1:
            raise InputError(f"column {name!r} has shape {values.shape}, but must be 1-D")
        cells = (values.astype(str) if values.dtype.kind in "Mm" else values).tolist()
        known = {
            cell: None if is_missing(cell) else encode(level_name(cell)) for cell in set(cells)
        }
        texts = (ctypes.c_char_p * len(cells))(*map(known.__getitem__, cells))
        call(lib.lkr_table_add_texts, self, encode(name), None, len(texts), texts)

    def _set_role(
        self, name: str, role: str, response: str | None = None, input: str | None = None
    ) -> None:
        words = (encode(word or "") for word in (name, role, response, input))
        call(lib.lkr_table_set_role, self, *words)
