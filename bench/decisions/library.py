"""The few calls of the C ABI that a study needs, from the build that LASSOKRIG_LIBRARY names."""

from __future__ import annotations

import ctypes as c
import functools
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import numpy as np

from .problems import Array

Settings = Mapping[str, "str | list[str]"]
ROW_MAJOR = c.c_int32(101)


@functools.cache
def _library() -> c.CDLL:
    library = c.CDLL(os.environ["LASSOKRIG_LIBRARY"])
    library.lkr_last_error.restype = c.c_char_p
    return library


def _call(name: str, *arguments: object) -> None:
    def converted(argument: object) -> object:
        if isinstance(argument, np.ndarray):
            return argument.ctypes.data_as(c.c_void_p)
        return c.c_int64(argument) if isinstance(argument, int) else argument

    if getattr(_library(), name)(*map(converted, arguments)):
        raise RuntimeError(_library().lkr_last_error().decode())


@contextmanager
def _handle(kind: str, create: str, *arguments: object) -> Iterator[c.c_void_p]:
    handle = c.c_void_p()
    _call(create, *arguments, c.byref(handle))
    try:
        yield handle
    finally:
        getattr(_library(), f"lkr_{kind}_free")(handle)


@contextmanager
def _options(settings: Settings) -> Iterator[c.c_void_p]:
    with _handle("options", "lkr_options_create") as options:
        for name, value in {**settings, "threads": "1"}.items():
            texts = [text.encode() for text in ([value] if isinstance(value, str) else value)]
            if texts:
                array = (c.c_char_p * len(texts))(*texts)
                _call("lkr_options_set_texts", options, name.encode(), len(texts), array)
        yield options


def design(count: int, ranges: list[str], seed: int) -> Array:
    x = np.empty((count, len(ranges)))
    with _options({"ranges": ranges, "seed": str(seed)}) as options:
        _call("lkr_latin_hypercube", options, ROW_MAJOR, *x.shape, None, None, x)
    return x


@contextmanager
def fitted(x: Array, y: Array, settings: Settings) -> Iterator[c.c_void_p]:
    """`y` has a column for each response."""
    x, y = np.ascontiguousarray(x), np.ascontiguousarray(y)
    tables = (ROW_MAJOR, *x.shape, x, 0, y.shape[1], y, 0)
    with (
        _options(settings) as options,
        _handle("model", "lkr_model_fit_responses", options, *tables) as model,
    ):
        yield model


def suggest(model: c.c_void_p, inputs: int, settings: Settings) -> Array:
    x, improvement = np.empty(inputs), c.c_double()
    with _options(settings) as options:
        _call("lkr_model_suggest", options, model, inputs, None, None, x, c.byref(improvement))
    return x


def advise(
    model: c.c_void_p, inputs: int, settings: Settings, count: int = 1
) -> tuple[Array, bool]:
    """The next runs, and whether the study has converged."""
    x, converged = np.empty((count, inputs)), c.c_int32()
    with (
        _options(settings) as options,
        _handle("advice", "lkr_model_advise", options, model, count, inputs, None, None) as advice,
    ):
        _call("lkr_advice_runs", advice, ROW_MAJOR, count, inputs, x, None, None, None)
        _call("lkr_advice_converged", advice, c.byref(converged))
    return x, bool(converged.value)


def probability(model: c.c_void_p, settings: Settings) -> list[float]:
    """The estimate and its two bounds."""
    values = [c.c_double() for _ in range(3)]
    with _options(settings) as options:
        _call("lkr_model_probability", options, model, *map(c.byref, values), None, None)
    return [value.value for value in values]
