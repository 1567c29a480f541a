"""A caller's table, with its names and levels, as the numbers that the library takes."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from . import _arrays, _frames, _outcomes, _table
from ._arrays import Floats, Table
from ._errors import InputError, Status
from ._frames import Frame
from ._levels import Levels, numbers
from ._named import analyse

# A data frame, a dictionary of columns, or anything that NumPy converts.
TableLike = Any

_OPTIONS_OF_POINTS = ("existing_runs", "failed_runs", "pending_runs")


def _stacked(columns: list[Floats]) -> Floats:
    if not columns:
        raise InputError("the table has no columns")
    return np.stack(columns).T


def _unlabelled(x: TableLike, inputs: int) -> Any:
    """A 2-D array, of objects if it holds words."""
    return _arrays.two_dimensional(_frames.plain(x), inputs)


def _written_with_default_names(options: Mapping[str, Any], labels: list[str]) -> bool:
    """Whether the caller's own terms say x1, x2, ... for columns that have other labels."""
    terms = f"{options.get('trend')} {options.get('candidates')}"
    return not set(re.findall(r"\bx\d+\b", terms)) <= set(re.findall(r"\w+", " ".join(labels)))


def _given_levels(given: Any, names: list[Any]) -> dict[int, Levels]:
    """The option `levels`: a dictionary by input, or the library's list with an item for each."""
    if isinstance(given, str):
        given = [] if given == "none" else Levels.given(given).names
    if not isinstance(given, Mapping):
        if len(given) not in (0, len(names)):
            message = f"option 'levels' has {len(given)} items, but there are {len(names)} inputs"
            raise InputError(message, Status.OPTION)
        given = dict(enumerate(given))
    return {
        _frames.position(key, names, "input"): Levels.given(levels)
        for key, levels in given.items()
        if levels is not None and len(levels) > 0
    }


def _found_levels(columns: dict[str, Any], roles: dict[str, str]) -> dict[str, list[str]]:
    """The library decides which columns are categories, and the order of their levels."""
    try:
        found = analyse("columns", _table.Table(columns, roles)) if columns else {}
    except InputError as error:
        if error.status == Status.DATA and error.column:
            error.args = (f"{error} with categorical=[{error.column!r}]",)
        raise
    return dict(found.get("levels", {}))


class Inputs:
    """Finds the inputs in a table. See `_frames.match` for `labels`."""

    def __init__(
        self,
        names: list[str],
        labels: Sequence[Any] | None,
        levels: Mapping[int, Levels] | None = None,
    ) -> None:
        self.names, self.labels, self.levels = names, labels, dict(levels or {})

    @classmethod
    def of(cls, x: TableLike, options: dict[str, Any]) -> Inputs:
        """Those of a table to fit. It adds the frame's names to the options."""
        frame, given = _frames.as_frame(x), options.get("input_names")
        count = _unlabelled(x, 1).shape[1] if frame is None else len(frame.labels)
        names = [f"x{j + 1}" for j in range(count)]
        found = None if frame is None else frame.names()
        if given is not None:
            listed = Levels.given(given).names if np.iterable(given) else []
            names = listed if len(listed) == count else found or names
        elif found and not _written_with_default_names(options, found):
            names = options["input_names"] = found
        if frame is not None:
            return cls(names, frame.labels)
        return cls(names, () if given is None else None)

    def find_levels(self, x: TableLike, options: dict[str, Any]) -> None:
        """Turns words, pandas' categoricals and the keyword `categorical` into `levels`."""
        declared, given = options.pop("categorical", None), options.pop("levels", None)
        keys = [] if declared is None else np.atleast_1d(np.asarray(declared, object)).tolist()
        places = {_frames.position(key, self.names, "input") for key in keys}
        self.levels = {} if given is None else _given_levels(given, self.names)
        frame = _frames.as_frame(x)
        columns = _unlabelled(x, 1).T if frame is None else frame.columns
        asked = {
            self.names[j]: column
            for j, column in enumerate(columns)
            if j not in self.levels and (j in places or _table.may_hold_words(column))
        }
        roles = {self.names[j]: "category" for j in places if self.names[j] in asked}
        for name, levels in _found_levels(asked, roles).items():
            self.levels[self.names.index(name)] = Levels(levels)
        if self.levels:
            options["levels"] = self.levels_option()

    def levels_option(self) -> list[str]:
        return [self.levels[j].option() if j in self.levels else "" for j in range(len(self.names))]

    def _converted(self, columns: Sequence[Any], is_array: bool) -> Table:
        converted = [
            self.levels[j].places(column, name, is_array)
            if j in self.levels
            else numbers(column, name)
            for j, (name, column) in enumerate(zip(self.names, columns))
        ]
        return _arrays.table(_stacked(converted))

    def table(self, x: TableLike) -> Table:
        """A frame's columns go by name, and an array's by position."""
        if isinstance(x, Table):
            return x
        count = len(self.names)
        if frame := _frames.as_frame(x, count):
            places = _frames.match(frame, self.names, self.labels, "x")
            return self._converted([frame.columns[j] for j in places], is_array=False)
        array = _unlabelled(x, count)
        has_words = array.dtype.kind == "O"
        if array.shape[1] != count:
            raise InputError(f"x has {array.shape[1]} columns, but {count} are needed")
        if not (self.levels or has_words):
            return _arrays.table(array)
        return self._converted(array.T, is_array=not has_words)

    def as_table(self, x: Floats) -> _table.Table:
        """The library's points, as columns by name."""
        table = _table.Table._empty(len(x))
        for j, name in enumerate(self.names):
            if j in self.levels:
                table._add_levels(name, np.nan_to_num(x[:, j], nan=-1), self.levels[j].names)
            else:
                table._add_numbers([name], x[:, j : j + 1])
        return table

    def flatten_tables(self, options: dict[str, Any], responses: int = 1) -> None:
        """Lays the options that hold a table out row after row."""
        for name in _OPTIONS_OF_POINTS:
            if (points := options.get(name)) is None or isinstance(points, str):
                continue
            count = len(self.names)
            if not _frames.as_frame(points, count) and np.ndim(points) == 1:
                if len(points) % count == 0:
                    points = _frames.plain(points).reshape(-1, count)
            values = self._checked(self.table(points).values, name)
            options[name] = values.ravel() if values.size > 0 else None
        if (samples := options.get("input_samples")) is not None and not isinstance(samples, str):
            if frame := _frames.as_frame(samples):
                for label in frame.labels:
                    _frames.position(label, self.names, "input")
                blank = dict.fromkeys(self.names, np.full(len(frame.columns[0]), np.nan))
                whole = {**blank, **dict(zip(frame.labels, frame.columns))}
                options["input_samples"] = self.table(whole).values.ravel()
            elif np.ndim(samples) == 2:
                options["input_samples"] = self.table(samples).values.ravel()
        if frame := _frames.as_frame(options.get("gradients")):
            by_name = _frames.find(frame, self.names) if responses == 1 else None
            places = by_name or range(len(frame.labels))
            slopes = [numbers(frame.columns[j], frame.labels[j]) for j in places]
            options["gradients"] = _stacked(slopes)
        if np.ndim(options.get("gradients", ())) in (2, 3):
            table = _arrays.floats(options["gradients"], "gradients")
            if table.ndim == 3 and table.shape[1:] == (responses, len(self.names)):
                table = table.reshape(len(table), responses * len(self.names))
            options["gradients"] = self._checked(table, "gradients", responses).ravel()

    def _checked(self, table: Floats, option: str, responses: int = 1) -> Floats:
        if table.shape[1:] != (responses * len(self.names),):
            found = " by ".join(map(str, table.shape[1:]))
            message = f"option '{option}' has {found} columns, but needs one for each of "
            each = f"{responses} responses and " if responses > 1 else ""
            raise InputError(f"{message}the {each}{len(self.names)} inputs", Status.OPTION)
        return table

    def from_library(self, x: Floats) -> Floats:
        """Rewrites points so that `table` takes them back."""
        for j, levels in self.levels.items():
            x[..., j] = levels.values[x[..., j].astype(int)]
        return x

    def named(self, x: Floats) -> dict[str, Any]:
        """The library's point, or its table's columns, by name and with the levels' names."""
        columns = {name: x[..., j].tolist() for j, name in enumerate(self.names)}
        for j, levels in self.levels.items():
            columns[self.names[j]] = np.array(levels.names)[x[..., j].astype(int)].tolist()
        return columns


def split_off(x: TableLike, y: Any) -> tuple[TableLike, Any]:
    """Where `y` names columns of the frame `x`, gives the other columns and those."""
    labels = [y] if isinstance(y, str) else y
    frame = _frames.as_frame(x) if isinstance(labels, list) and labels else None
    if frame is None or not frame.labels or not all(isinstance(label, str) for label in labels):
        return x, y
    if len(labels) == len(frame.columns[0]) and set(labels).isdisjoint(frame.labels):
        return x, y  # Numbers that are written as text.
    places = _frames.match(frame._replace(has_order=False), labels, None, "y")
    return frame.without(labels), Frame(labels, [frame.columns[j] for j in places])


def responses(y: Any, rows: int, names: list[str] | None = None) -> tuple[Floats, _outcomes.Words]:
    """A column for each response. A frame's columns are matched with `names`, if there are any."""
    words: _outcomes.Words = {}

    def read(j: int, column: Any, label: object) -> Floats:
        if not (found := _outcomes.words_in(column)):
            return numbers(column, label)
        words[j] = found
        return _outcomes.places_in(column, found)

    if frame := _frames.as_frame(y):
        places = (
            range(len(frame.labels)) if names is None else _frames.match(frame, names, None, "y")
        )
        table = _stacked([read(k, frame.columns[j], frame.labels[j]) for k, j in enumerate(places)])
    elif _outcomes.may_be_words(y):
        table = read(0, y, "y")[:, np.newaxis]
    elif (table := _arrays.floats(y, "y")).ndim < 2 and rows == 1 and names:
        return table.reshape(1, -1), words
    elif table.ndim == 1:
        return _arrays.vector(table, "y", rows)[:, np.newaxis], words
    if table.ndim != 2 or len(table) != rows:
        raise InputError(
            f"y must have a row for each of {rows} points, but has shape {table.shape}"
        )
    return table, words


def name_responses(y: Any, options: dict[str, Any]) -> None:
    """Adds the names of a frame or a series to the options, unless those have their own."""
    frame = _frames.as_frame(y) or Frame([getattr(y, "name", None)], [y])
    names = frame.names()
    if names and options.get("response_name") is None and options.get("response_names") is None:
        options.update({"response_names": names} if len(names) > 1 else {"response_name": names[0]})
