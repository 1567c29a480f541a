"""Vecchia's approximation in the peers: a Gaussian kernel, a constant trend, and their defaults."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import numpy as np

from .jobs import Job
from .problems import Data, Floats
from .work import FIXED_NOISE, LARGE_LENGTH_SCALE, Work

PEERS = ["gpboost", "pylibkriging"]


def _gpboost_model(data: Data) -> Any:
    return import_module("gpboost").GPModel(
        gp_coords=data.x, cov_function="gaussian_ard", gp_approx="vecchia", num_parallel_threads=1
    )


def _ones(x: Floats) -> Floats:
    return np.ones((len(x), 1))


def _gpboost_fit(data: Data) -> Work:
    import_module("gpboost")
    return Work(
        lambda: _gpboost_model(data).fit(y=data.y, X=_ones(data.x)),
        lambda model: model.predict(gp_coords_pred=data.test_x, X_pred=_ones(data.test_x))["mu"],
    )


def _gpboost_predict(data: Data) -> Work:
    model = _gpboost_model(data)
    # Its kernel is exp(-(h / range)^2).
    ranges = [np.sqrt(2) * LARGE_LENGTH_SCALE] * data.x.shape[1]
    settings = {"cov_pars": np.array([FIXED_NOISE, 1, *ranges]), "predict_var": True}
    return Work(
        lambda: model.predict(y=data.y, gp_coords_pred=data.test_x, **settings)["mu"], np.asarray
    )


def _libkriging_fit(data: Data) -> Work:
    kriging = import_module("pylibkriging").Kriging
    return Work(
        lambda: kriging(data.y, data.x, "gauss", objective="LLVecchia"),
        lambda model: model.predict(data.test_x, False, False, False)[0],
    )


def prepare(job: Job, data: Data) -> Work:
    if job.task == "large_mean_and_sd":
        return _gpboost_predict(data)
    return _gpboost_fit(data) if job.program == "gpboost" else _libkriging_fit(data)
