"""The library's statuses as exceptions."""

from __future__ import annotations

import enum
import re
from typing import Any

from . import raw


class Status(enum.IntEnum):
    """The kinds of failure, as in `Error.status`."""

    ARGUMENT = raw.LKR_ERROR_ARGUMENT
    OPTION = raw.LKR_ERROR_OPTION
    DATA = raw.LKR_ERROR_DATA
    NUMERICAL = raw.LKR_ERROR_NUMERICAL
    MEMORY = raw.LKR_ERROR_MEMORY
    LIMIT = raw.LKR_ERROR_LIMIT
    IO = raw.LKR_ERROR_IO
    FORMAT = raw.LKR_ERROR_FORMAT
    VERSION = raw.LKR_ERROR_VERSION
    CANCELLED = raw.LKR_ERROR_CANCELLED
    CALLBACK = raw.LKR_ERROR_CALLBACK
    CAPACITY = raw.LKR_ERROR_CAPACITY
    UNSUPPORTED = raw.LKR_ERROR_UNSUPPORTED
    UNDEFINED = raw.LKR_ERROR_UNDEFINED
    INTERNAL = raw.LKR_ERROR_INTERNAL


class Error(Exception):
    """A failure in the library. `status` equals a `Status`, unless the library is a later one.

    `rows` (from 0), `column` and `option` say what it is about, where the library knows that.
    """

    rows: tuple[int, ...] = ()
    column: str | None = None
    option: str | None = None

    def __init__(self, message: str, status: int = Status.ARGUMENT) -> None:
        super().__init__(message)
        self.status = status

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.status), vars(self)


class InputError(Error, ValueError):
    """A bad argument, option, table or model file."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class LimitError(Error, MemoryError):
    """The work needs more memory than there is, or is past a stated limit."""


_CLASSES: dict[int, type[Error]] = {
    Status.ARGUMENT: InputError,
    Status.OPTION: InputError,
    Status.DATA: InputError,
    Status.FORMAT: InputError,
    Status.VERSION: InputError,
    Status.IO: FileError,
    Status.MEMORY: LimitError,
    Status.LIMIT: LimitError,
}


def bad_row(message: str, row: int, column: object = None) -> InputError:
    error = InputError(message, Status.DATA)
    error.rows, error.column = (int(row),), None if column is None else str(column)
    return error


# The C functions take these sizes as arguments, but in Python an array has them.
_SIZES = {
    "d": "columns",
    "k": "probabilities",
    "m": "runs",
    "n": "rows",
    "p": "columns",
    "r": "responses",
    "size": "inputs",
}


def _in_python_terms(message: str) -> str:
    for name, counted in _SIZES.items():
        message = re.sub(f"^argument '{name}'", f"the number of {counted}", message)
    return re.sub(r" lkr_(model|path|basis)_", lambda found: f" {found[1].title()}.", message)


def error_for(status: int, message: str) -> Error:
    known = next((each for each in Status if each == status), status)
    return _CLASSES.get(status, Error)(_in_python_terms(message), known)
