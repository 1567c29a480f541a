"""Tables whose columns have labels, and which column is which input."""

from __future__ import annotations

import inspect
import warnings
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, Status


class Frame(NamedTuple):
    labels: list[Any]
    columns: list[Any]
    has_order: bool = True  # A dictionary's keys are names only.

    def without(self, labels: Sequence[Any]) -> Frame:
        dropped = set(labels)
        kept = [j for j, label in enumerate(self.labels) if label not in dropped]
        return Frame([self.labels[j] for j in kept], [self.columns[j] for j in kept], False)

    def names(self) -> list[str] | None:
        """The labels, if the library can take them as names."""
        are_names = all(map(is_name, self.labels)) and len(set(self.labels)) == len(self.labels)
        return self.labels if are_names else None


def is_name(label: object) -> bool:
    return isinstance(label, str) and label.strip() != "" and "\0" not in label


def plain(column: Any) -> NDArray[Any]:
    """Numbers among words stay numbers, which NumPy would turn into text."""
    if hasattr(column, "to_pylist") and column.null_count > 0:
        # Arrow's own conversion gives a level for a missing value in a dictionary column.
        return np.array(column.to_pylist(), dtype=object)
    values = np.asanyarray(column)
    if values.dtype.kind == "S":
        return np.char.decode(values, "utf-8").astype(object)
    return np.asarray(column, dtype=object) if values.dtype.kind in "UT" else values


def _from_mapping(x: Mapping[Any, Any]) -> Frame:
    rows = max((len(column) for column in x.values() if np.ndim(column) > 0), default=1)
    columns = [each if np.ndim(each) > 0 else np.repeat(plain(each), rows) for each in x.values()]
    for label, column in zip(x, columns):
        if np.shape(column) != (rows,):
            raise InputError(f"column {label!r} has shape {np.shape(column)}, not ({rows},)")
    return Frame(list(x), columns, has_order=False)


def as_frame(x: Any, inputs: int = 1) -> Frame | None:
    """The columns of a data frame, dictionary or structured array, or of one row of a frame."""
    if isinstance(x, Frame):
        return x
    if isinstance(x, Mapping):
        return _from_mapping(x)
    if isinstance(x, np.ndarray):
        names = list(x.dtype.names or ())
        return Frame(names, [np.atleast_1d(x[name]) for name in names]) if names else None
    if hasattr(x, "iloc") and x.ndim == 2:
        return Frame(list(x.columns), [column for _, column in x.items()])
    if hasattr(x, "iloc"):
        is_row = inputs > 1 and all(isinstance(label, str) for label in x.index)
        return Frame(list(x.index), [[value] for value in x]) if is_row else None
    if hasattr(x, "column_names") and hasattr(x, "columns"):  # Arrow's tables and batches.
        return Frame(list(x.column_names), list(x.columns))
    labels = list(getattr(x, "columns", ()))
    if labels and all(isinstance(label, str) for label in labels):
        return Frame(labels, [x[label] for label in labels])
    return None


def listed(names: Sequence[Any]) -> str:
    return ", ".join(map(repr, names[:20])) + (", ..." if len(names) > 20 else "")


def position(key: int | str, names: Sequence[Any], what: str) -> int:
    """Of an item that is given by its name or by its position."""
    if isinstance(key, str) and key in names:
        return names.index(key)
    if isinstance(key, (int, np.integer)) and not isinstance(key, bool) and 0 <= key < len(names):
        return int(key)
    raise InputError(f"there is no {what} {key!r}: the {what}s are {listed(names)}")


def find(frame: Frame, labels: Sequence[Any]) -> list[int] | None:
    """Where each of these labels is, if the frame has them all."""
    places = {label: j for j, label in enumerate(frame.labels)}
    if not labels or any(label not in places for label in labels):
        return None
    counts = Counter(frame.labels)
    if repeated := [label for label in labels if counts[label] > 1]:
        raise InputError(f"the table has two columns {repeated[0]!r}", Status.DATA)
    return [places[label] for label in labels]


def _warn(message: str) -> None:
    """Blames the caller's line, however deep in this package the call is."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)


def match(frame: Frame, names: list[str], fitted: Sequence[Any] | None, stem: str) -> list[int]:
    """The column of the frame for each name.

    `fitted` holds the labels of the table that was fitted. It is empty if neither that table nor
    an option named its columns, and None if that is not known. Such names are `stem` and a number.
    """
    in_order = list(range(len(names)))
    fits_in_order = frame.has_order and len(frame.labels) == len(names)
    if fitted and frame.labels == list(fitted):
        return in_order
    if fitted is not None and not fitted and fits_in_order:
        if frame.labels != names and set(frame.labels) == set(names):
            _warn(f"the fit had no names, so the columns {listed(frame.labels)} go by position")
        return in_order
    if places := find(frame, fitted or ()) or find(frame, names):
        return places
    if fits_in_order:
        defaults = [stem], [f"{stem}{j + 1}" for j in in_order]
        has_names = any(isinstance(label, str) for label in frame.labels)
        if not has_names or (not fitted and names in defaults):
            return in_order
        places_known = {
            label: j for known in (fitted or (), names) for j, label in enumerate(known)
        }
        if all(places_known.get(label, j) == j for j, label in enumerate(frame.labels)):
            _warn(f"the columns {listed(frame.labels)} are taken for {listed(names)}, by position")
            return in_order
    missing = [name for name in names if name not in frame.labels]
    message = f"the table has no column {listed(missing)}: its columns are {listed(frame.labels)}"
    raise InputError(message, Status.DATA)
