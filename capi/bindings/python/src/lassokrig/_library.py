"""Finds the shared library and calls it by the conventions of its header."""

from __future__ import annotations

import ctypes
import itertools
import os
import shutil
import subprocess
import sys
import weakref
from collections.abc import Iterator
from typing import Any, NoReturn, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _callbacks, raw
from ._errors import Error, InputError, error_for

_NAMES = {"darwin": "liblassokrig.1.dylib", "win32": "lassokrig.dll"}
SONAME = _NAMES.get(sys.platform, "liblassokrig.so.1")
_FOLDERS = ("bin",) if sys.platform == "win32" else ("lib", "lib64")
_Handle = TypeVar("_Handle", bound="Handle")


def bundled(name: str) -> str | None:
    """The path of a compiled file that was installed with this package, if there is one."""
    # An editable install spreads the package over two folders.
    folders = sys.modules[__name__.rpartition(".")[0]].__path__
    paths = (os.path.join(folder, "_native", name) for folder in folders)
    return next(filter(os.path.isfile, paths), None)


def _candidates() -> Iterator[str]:
    if chosen := os.environ.get("LASSOKRIG_LIBRARY") or bundled(SONAME):
        yield chosen
        return
    yield SONAME
    if shutil.which("pkg-config"):
        query = ["pkg-config", "--variable=libdir", "lassokrig"]
        if folder := subprocess.run(query, capture_output=True, text=True).stdout.strip():
            yield os.path.join(folder.replace("\\ ", " "), SONAME)
    prefixes = [sys.prefix, os.path.expanduser("~/.local"), "/usr/local"]
    if tool := shutil.which("lassokrig"):
        prefixes.insert(0, os.path.dirname(os.path.dirname(os.path.realpath(tool))))
    for prefix in prefixes:
        yield from (os.path.join(prefix, folder, SONAME) for folder in _FOLDERS)


def _open() -> ctypes.CDLL:
    failures = []
    for path in _candidates():
        try:
            library = ctypes.CDLL(path)
            for name, (result, *arguments) in raw.SIGNATURES.items():
                function = getattr(library, name)
                function.restype, function.argtypes = result, arguments
            return library
        except (OSError, AttributeError) as failure:
            failures.append(f"\n  {failure}")
    raise ImportError(
        f"cannot load {SONAME}: install lassokrig, or set LASSOKRIG_LIBRARY to that file. Tried:"
        + "".join(failures)
    )


lib = _open()


def decode(text: bytes) -> str:
    return text.decode(errors="replace")


def encode(text: str | bytes) -> bytes:
    encoded = text.encode() if isinstance(text, str) else text
    if b"\0" in encoded:
        raise InputError(f"text must not hold a NUL character: {text!r}")
    return encoded


def encode_all(texts: list[str]) -> ctypes.Array[ctypes.c_char_p]:
    return (ctypes.c_char_p * len(texts))(*map(encode, texts))


def version() -> str:
    """The version of the library that runs."""
    return decode(lib.lkr_version())


def blas_info() -> str:
    """The BLAS in use, and its CPU kernels."""
    return decode(lib.lkr_blas_info())


def simd_target() -> str:
    """The vector instructions in use."""
    return decode(lib.lkr_simd_target())


def _to_c(argument: Any, c_type: Any) -> Any:
    if isinstance(argument, np.ndarray) and hasattr(c_type, "contents"):
        return argument.ctypes.data_as(c_type)
    if isinstance(argument, (int, np.integer)) and not -(2**63) <= int(argument) < 2**63:
        raise InputError(f"{argument} does not fit in 64 bits")
    try:
        c_type.from_param(argument)
    except TypeError:
        wanted = {ctypes.c_int64: "a whole number", ctypes.c_double: "a number"}.get(c_type)
        raise TypeError(f"expected {wanted or 'another type'}, not {argument!r}") from None
    return argument


def _last_error(status: int) -> Error:
    error = error_for(status, decode(lib.lkr_last_error()))
    rows = map(lib.lkr_last_error_row, itertools.count())
    error.rows = tuple(itertools.takewhile(lambda row: row >= 0, rows))
    error.column = decode(lib.lkr_last_error_column()) or None
    error.option = decode(lib.lkr_last_error_option()) or None
    return error


def check(status: int) -> None:
    """Raises what a callback raised, or else the error for a status that is not LKR_OK."""
    _callbacks.raise_pending()
    if status != raw.LKR_OK:
        raise _last_error(status)


def call(function: Any, *arguments: Any) -> None:
    check(function(*map(_to_c, arguments, function.argtypes)))


def read_integer(function: Any, *arguments: Any) -> int:
    value = ctypes.c_int64()
    call(function, *arguments, value)
    return value.value


def read_reals(count: int, function: Any, *arguments: Any) -> list[float]:
    values = [ctypes.c_double() for _ in range(count)]
    call(function, *arguments, *values)
    return [each.value for each in values]


def read_shape(function: Any, handle: Handle) -> tuple[int, int]:
    first = ctypes.c_int64()
    second = read_integer(function, handle, first)
    return first.value, second


def read_list(dtype: type[Any], function: Any, *arguments: Any) -> NDArray[Any]:
    values = np.empty(read_integer(function, *arguments, 0, None), dtype)
    call(function, *arguments, len(values), values, None)
    return values


def read_bytes(function: Any, *arguments: Any) -> bytes:
    length = read_integer(function, *arguments, 0, None)
    buffer = ctypes.create_string_buffer(length + 1)
    call(function, *arguments, length + 1, buffer, None)
    return buffer.raw[:length]


def read_text(function: Any, *arguments: Any) -> str:
    return decode(read_bytes(function, *arguments))


def read_texts(count: int, function: Any, *arguments: Any) -> list[str]:
    return [read_text(function, *arguments, index) for index in range(count)]


class Handle:
    """Owns a C handle, and the callback that must outlive it."""

    _as_parameter_: ctypes.c_void_p
    _free: Any
    _keep: object

    def __init__(self, *arguments: NoReturn, **options: NoReturn) -> None:
        name = type(self).__name__
        raise TypeError(f"a {name} is made by one of its class methods: see help({name})")

    @classmethod
    def _make(cls: type[_Handle], function: Any, *arguments: Any, keep: object = None) -> _Handle:
        self = cls.__new__(cls)
        self._open(function, *arguments, keep=keep)
        return self

    def _open(self, function: Any, *arguments: Any, keep: object = None) -> None:
        self._as_parameter_, self._keep = ctypes.c_void_p(), keep
        # Not at exit, when another thread may still be using it.
        weakref.finalize(self, self._free, self._as_parameter_).atexit = False
        call(function, *arguments, ctypes.byref(self._as_parameter_))

    def __copy__(self: _Handle) -> _Handle:
        return self

    def __deepcopy__(self: _Handle, memo: object) -> _Handle:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError(f"cannot pickle a {type(self).__name__}: only a Model can be saved")
