"""Where to run next, and how likely a response is to pass a limit."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import _arrays, _frames
from ._advice import Advice, AdviceHandle
from ._analysis import AnalysableModel
from ._arrays import Floats
from ._inputs import TableLike
from ._library import call, lib, read_reals
from ._named import Result
from ._options import running
from ._results import Probability, Suggestion


class AdvisingModel(AnalysableModel):
    def expected_improvement(self, x: TableLike, **options: Any) -> Floats:
        """The expected improvement on the best response so far, at each row of `x`."""
        points = self._points(x)
        improvement = np.empty(points.rows)
        with running(options) as handle:
            call(lib.lkr_model_expected_improvement, handle, self, *points, improvement)
        return improvement

    def _corner(self, corner: TableLike) -> Any:
        """Plain numbers are passed on as they are, since a bound may lie between two levels."""
        inputs = self._inputs
        is_translated = corner is not None and (
            _frames.as_frame(corner, self.input_count)
            or _frames.plain(corner).dtype.kind == "O"
            or any(levels.are_numbers for levels in inputs.levels.values())
        )
        return inputs.table(corner).values.ravel() if is_translated else corner

    def _box(self, lower: TableLike, upper: TableLike) -> tuple[Floats | None, Floats | None]:
        if lower is None and upper is None:
            return None, None
        return _arrays.box(self._corner(lower), self._corner(upper), self.input_count)

    def suggest(
        self, lower: TableLike = None, upper: TableLike = None, **options: Any
    ) -> Suggestion:
        """Where to run next: within a box, the option `ranges`, or else the data's range."""
        x, box = np.empty(self.input_count), self._box(lower, upper)
        self._inputs.flatten_tables(options)
        with running(options) as handle:
            (value,) = read_reals(1, lib.lkr_model_suggest, handle, self, len(x), *box, x)
        suggestion = Suggestion(self._inputs.from_library(x.copy()), value)
        suggestion.inputs = self._inputs.named(x)
        return suggestion

    def advise(
        self, runs: int = 1, lower: TableLike = None, upper: TableLike = None, **options: Any
    ) -> Advice:
        """Like `suggest`, for runs that can be made side by side, and says how the study stands."""
        question = self, runs, self.input_count, *self._box(lower, upper)
        self._inputs.flatten_tables(options)
        with running(options) as handle:
            advice = AdviceHandle._make(lib.lkr_model_advise, handle, *question)
        return advice.read(runs, self._inputs, self.response_names)

    def front(self, **options: Any) -> Result:
        """The predicted Pareto front of the `objectives`, such as "min:mass,max:life"."""
        return self.analyse("front", **options)

    def probability(self, **options: Any) -> Probability:
        """Of a response `below` or `above` a limit, as the inputs follow `distributions`."""
        with running(options) as handle:
            return Probability(*read_reals(5, lib.lkr_model_probability, handle, self))
