"""The tasks as lassokrig does them, through its Python binding."""

from __future__ import annotations

import os
import subprocess
from typing import Any

import numpy as np
from lassokrig import Model, Path

from . import problems
from .jobs import Job
from .problems import Data
from .work import (
    CHAOS_MAX_DEGREE,
    FIXED_LENGTH_SCALE,
    FIXED_NOISE,
    LARGE_LENGTH_SCALE,
    LEAST_PENALTY,
    Work,
)


def _fitting(job: Job, data: Data, **options: Any) -> Work:
    return Work(
        lambda: Model.fit(data.x, data.y, threads=job.threads, **options),
        lambda model: model.predict_mean(data.test_x),
    )


def fit(job: Job, data: Data) -> Work:
    return _fitting(job, data, method=job.method, optimizer=job.optimizer)


large_fit = fit


def multi_fidelity(job: Job, data: Data) -> Work:
    cheap_x, cheap_y = problems.cheap_runs(job.function, data)
    both = data._replace(x=np.vstack([cheap_x, data.x]), y=np.concatenate([cheap_y, data.y]))
    levels = np.repeat([1.0, 2.0], [len(cheap_y), len(data.y)])
    return _fitting(job, both, method=job.method, fidelity=levels)


def gradient_enhanced(job: Job, data: Data) -> Work:
    return _fitting(job, data, method=job.method, gradients=problems.gradients(job.function, data))


def fit_lasso_terms(job: Job, data: Data) -> Work:
    selected = Model.fit(data.x, data.y, method="lasso", length_scales=FIXED_LENGTH_SCALE)
    return _fitting(job, data, method="universal", basis=selected.members[0].basis)


def chaos(job: Job, data: Data) -> Work:
    candidates = {"distributions": "uniform(0, 1)", "q_norm": 1, "max_degree": CHAOS_MAX_DEGREE}
    return _fitting(job, data, method="sparse", **candidates)


def validate(job: Job, data: Data) -> Work:
    model = fit(job, data).run()
    return Work(
        lambda: model.validate(threads=job.threads), lambda _: model.predict_mean(data.test_x)
    )


def show(job: Job, data: Data) -> Work:
    """The response is the first of many, which follow a curve for each run."""
    times = np.linspace(0, 1, job.responses)
    curves = data.y[:, None] * np.exp(-3 * data.x[:, :1] * times) + data.x[:, 1:2] * times**2
    model = Model.fit(data.x, curves, threads=job.threads)
    model.save("curves.json")
    command = [os.environ["LASSOKRIG_TOOL"], "show", "curves.json", "--json"]
    return Work(
        lambda: subprocess.run(command, check=True, stdout=subprocess.DEVNULL),
        lambda _: model.predict_mean(data.test_x)[:, 0],
    )


def _fixed_model(job: Job, data: Data) -> Any:
    fixed = {"length_scales": FIXED_LENGTH_SCALE, "noise": "none"}
    return _fitting(job, data, method="ordinary", **fixed).run()


def mean(job: Job, data: Data) -> Work:
    model = _fixed_model(job, data)
    return Work(lambda: model.predict_mean(data.test_x), np.asarray)


def mean_and_sd(job: Job, data: Data) -> Work:
    model = _fixed_model(job, data)
    return Work(lambda: model.predict(data.test_x).mean, np.asarray)


def large_mean_and_sd(job: Job, data: Data) -> Work:
    fixed = {"length_scales": LARGE_LENGTH_SCALE, "variance": 1, "noise": FIXED_NOISE}
    model = _fitting(job, data, method="ordinary", neighbors=job.neighbors or "auto", **fixed).run()
    return Work(lambda: model.predict(data.test_x).mean, np.asarray)


def path_to_grid(job: Job, data: Data) -> Work:
    """The whole path is timed, but judged where a peer's grid of penalties ends."""
    return Work(
        path(job, data).run,
        lambda traced: traced.predict(data.test_x, lambda_=LEAST_PENALTY * traced.lambdas[0]),
    )


def path(job: Job, data: Data) -> Work:
    return Work(
        lambda: Path.fit(data.x, data.y, threads=job.threads),
        lambda traced: traced.predict(data.test_x, step=traced.step_count - 1),
    )


def path_cv(job: Job, data: Data) -> Work:
    return Work(
        lambda: Path.cross_validate(data.x, data.y, threads=job.threads),
        lambda traced: traced.predict(data.test_x, step=traced.choice.step),
    )
