"""A model that grows in place, while threads use it."""

from __future__ import annotations

from typing import Any

import numpy as np

from ._inputs import TableLike
from ._library import Handle, call, lib
from ._model import Model
from ._options import running


class Learner(Handle):
    """A model that grows in place, with an sd that can decide when to run the simulator.

    Threads may share it. It takes the options `max_rows`, `max_memory`, `seed` and `threads`.
    """

    _free = lib.lkr_learner_free

    def __init__(self, model: Model, **options: Any) -> None:
        if not isinstance(model, Model):
            raise TypeError(f"expected a Model, not {model!r}")
        with running(options) as handle:
            self._open(lib.lkr_learner_create, handle, model, keep=model._keep)
        self._first = model
        self._threads = int(float(options.get("threads", model._threads) or 0))

    def add(
        self, x: TableLike, y: Any = None, *, drop_missing: bool = False, **options: Any
    ) -> None:
        """Adds runs, given as to `Model.extend`. For one run, `y` may be a number."""
        data = self._first._more_runs(x, [y] if np.isscalar(y) else y, drop_missing, options)
        function = lib.lkr_learner_add_table if len(data) == 1 else lib.lkr_learner_add
        with running(options) as handle:
            call(function, handle, self, *data)

    @property
    def model(self) -> Model:
        """The latest model, which later runs do not change."""
        model = self._first._derived(lib.lkr_learner_model, self)
        model._threads = self._threads
        return model
