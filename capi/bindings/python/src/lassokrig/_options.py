"""Keyword arguments as the library's options."""

from __future__ import annotations

import contextlib
import numbers
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from . import _arrays, _callbacks, _distributions, _ranges, raw
from ._errors import InputError, Status
from ._library import Handle, call, decode, encode, encode_all, lib


class OptionInfo(NamedTuple):
    """A row of the option table. `scope` lists the methods and calls that take the option."""

    name: str
    type: str
    default: str
    range: str
    scope: str
    help: str


def option_table() -> list[OptionInfo]:
    """Every option of the library that runs."""
    readers = [
        lib.lkr_option_name,
        lib.lkr_option_type,
        lib.lkr_option_default,
        lib.lkr_option_range,
        lib.lkr_option_scope,
        lib.lkr_option_help,
    ]
    indices = range(lib.lkr_option_count())
    return [OptionInfo(*(decode(read(index)) for read in readers)) for index in indices]


class Options(Handle):
    _free = lib.lkr_options_free

    def set(self, name: str, value: Any) -> None:
        key = encode(name)
        if name == "ranges" and isinstance(value, Mapping):
            value = _ranges.as_texts(value)
        if name == "distributions":
            value = _distributions.as_option(value)
        if name == "correlations" and isinstance(value, Mapping):
            value = [
                f"{first}:{second}={each}" for (first, second), each in value.items()
            ] or "none"
        if isinstance(value, str):
            call(lib.lkr_options_set, self, key, encode(value))
        elif isinstance(value, (numbers.Integral, np.bool_)):
            call(lib.lkr_options_set_integer, self, key, int(value))
        elif isinstance(value, numbers.Real):
            call(lib.lkr_options_set_real, self, key, float(value))
        elif np.ndim(value) != 1:
            message = f"option '{name}' takes text, a number or a flat list, not {value!r}"
            raise InputError(message, Status.OPTION)
        elif any(isinstance(item, str) for item in value):
            texts = encode_all([str(item) for item in value])
            call(lib.lkr_options_set_texts, self, key, len(texts), texts)
        else:
            reals = _arrays.vector(value, name)
            call(lib.lkr_options_set_reals, self, key, len(reals), reals)


@contextlib.contextmanager
def running(keywords: Mapping[str, Any]) -> Iterator[Options]:
    """The options of one call, which Ctrl-C can stop. A keyword that is None is left unset."""
    given = {name: value for name, value in keywords.items() if value is not None}
    progress: Callable[[str, float], object] | None = given.pop("progress", None)
    basis = given.pop("basis", None)

    def report(stage: bytes, fraction: float) -> bool:
        answer = None if progress is None else progress(decode(stage), fraction)
        return answer is None or bool(answer)

    callback = _callbacks.wrap(raw.lkr_progress_fn, report)
    options = Options._make(lib.lkr_options_create, keep=callback)
    call(lib.lkr_options_set_progress, options, callback, None)
    if basis is not None:
        if getattr(basis, "_free", None) is not lib.lkr_basis_free:
            raise TypeError(f"basis must be a lassokrig.Basis, not {basis!r}")
        call(lib.lkr_options_set_basis, options, basis)
    for name, value in given.items():
        options.set(name, value)
    with _callbacks.interruptible():
        yield options
