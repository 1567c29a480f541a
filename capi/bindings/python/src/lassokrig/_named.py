"""Analyses by name, and their results."""

from __future__ import annotations

import ctypes
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import raw
from ._errors import Error
from ._library import Handle, call, encode, lib, read_integer, read_text, read_texts
from ._options import running
from ._table import Table

_DTYPES = {raw.LKR_KIND_INTEGER: np.int64, raw.LKR_KIND_BOOLEAN: np.bool_}


class Entries(Handle):
    _free = lib.lkr_result_free

    @classmethod
    def of(cls, model: Handle | None, name: str, table: Any, options: Mapping[str, Any]) -> Entries:
        table = table if table is None or isinstance(table, Table) else Table(table)
        with running(options) as handle:
            return cls._make(lib.lkr_analyse, handle, model, encode(name), table)

    def value(self, name: str) -> Any:
        return self.read(read_integer(lib.lkr_result_find, self, encode(name)))[1]

    def read(self, index: int) -> tuple[list[str], Any]:
        """The parts of an entry's name, and its value."""
        kind, sizes = ctypes.c_int32(), np.empty((4, 1), np.int64)
        call(lib.lkr_result_entry, self, index, kind, *sizes)
        rank, rows, columns, parts = sizes[:, 0].tolist()
        name = read_texts(parts, lib.lkr_result_name, self, index)
        if kind.value == raw.LKR_KIND_TEXT:
            texts = read_texts(rows, lib.lkr_result_text, self, index)
            return name, texts if rank > 0 else texts[0]
        values = np.empty((rows, columns)[:rank])
        call(lib.lkr_result_numbers, self, index, raw.LKR_ROW_MAJOR, values.size, values, None)
        values = values.astype(_DTYPES.get(kind.value, np.float64), copy=False)
        return name, values if rank > 0 else values.item()


class Result(dict[str, Any]):
    """What an analysis gives: numbers, NumPy arrays, texts and dictionaries of more of them.

    `result["levels.material"]` is short for `result["levels"]["material"]`. A copy or a pickle is
    a plain dictionary.
    """

    def __init__(self, entries: Entries) -> None:
        self._entries = entries
        for index in range(read_integer(lib.lkr_result_count, entries)):
            (*groups, last), value = entries.read(index)
            group: dict[str, Any] = self
            for part in groups:
                group = group.setdefault(part, {})
            group[last] = value

    def __missing__(self, name: str) -> Any:
        try:
            return self._entries.value(str(name))
        except Error as error:
            raise KeyError(str(error)) from None

    def to_json(self) -> str:
        """As the library gave it. NaN and infinity are null."""
        return read_text(lib.lkr_result_json, self._entries)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


def analyse(name: str, table: Any = None, **options: Any) -> Result:
    """Runs an analysis that takes no model, by its name. `Model.analyse` runs the others."""
    return Result(Entries.of(None, name, table, options))


def ask(runs: Any, **options: Any) -> Result:
    """The next runs of a study whose runs you make, from the frame of those so far."""
    return analyse("ask", runs, **options)


def tell(runs: Any, **options: Any) -> Result:
    """How the runs of such a study stand."""
    return analyse("tell", runs, **options)
