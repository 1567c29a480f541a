"""SciPy's distributions, as the option `distributions` writes them. SciPy is not imported."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ._errors import InputError, Status
from ._levels import level_name

# From SciPy's loc, scale and shape parameters to the library's name and parameters.
_Translation = Callable[..., tuple[Any, ...]]
_ANYWHERE: dict[str, _Translation] = {
    "beta": lambda loc, scale, a, b: ("beta", a, b, loc, loc + scale),
    "gumbel_r": lambda loc, scale: ("gumbel", loc, scale),
    "norm": lambda loc, scale: ("normal", loc, scale),
    "triang": lambda loc, scale, c: ("triangular", loc, loc + c * scale, loc + scale),
    "truncnorm": lambda loc, sd, a, b: ("truncnormal", loc, sd, loc + a * sd, loc + b * sd),
    "uniform": lambda loc, scale: ("uniform", loc, loc + scale),
}
_FROM_ZERO: dict[str, _Translation] = {
    "chi2": lambda scale, df: ("gamma", df / 2, 2 * scale),
    "expon": lambda scale: ("gamma", 1, scale),
    "gamma": lambda scale, a: ("gamma", a, scale),
    "lognorm": lambda scale, s: ("lognormal", math.log(scale), s),
    "loguniform": lambda scale, a, b: ("loguniform", a * scale, b * scale),
    "rayleigh": lambda scale: ("weibull", 2, math.sqrt(2) * scale),
    "weibull_min": lambda scale, c: ("weibull", c, scale),
}


def is_distribution(value: Any) -> bool:
    return hasattr(value, "cdf")


def _translated(value: Any) -> tuple[Any, ...]:
    if type(value).__name__ in ("Normal", "StandardNormal"):
        return "normal", value.mean(), value.standard_deviation()
    if type(value).__name__ == "Uniform":
        return "uniform", *value.support()
    name = getattr(getattr(value, "dist", None), "name", type(value).__name__)
    if name not in _ANYWHERE and name not in _FROM_ZERO:
        known = ", ".join(sorted([*_ANYWHERE, *_FROM_ZERO]))
        message = f"the distribution {name} is not one of these, with its parameters: {known}"
        raise InputError(message, Status.OPTION)
    shapes = (value.dist.shapes or "").replace(",", " ").split()
    given = {"loc": 0, "scale": 1, **dict(zip([*shapes, "loc", "scale"], value.args)), **value.kwds}
    loc, scale, *others = (float(given[key]) for key in ["loc", "scale", *shapes])
    if name in _ANYWHERE:
        return _ANYWHERE[name](loc, scale, *others)
    if loc != 0 or not scale > 0:
        raise InputError(f"the distribution {name} needs loc=0 and a scale above 0", Status.OPTION)
    return _FROM_ZERO[name](scale, *others)


def text(value: Any) -> str:
    """A number or a level fixes the input."""
    if not is_distribution(value):
        return "auto" if value is None else level_name(value)
    name, *parameters = _translated(value)
    return f"{name}({', '.join(repr(float(each)) for each in parameters)})"


def as_option(given: Any) -> Any:
    """From a dictionary by input, a list with an item for each, or one for all."""
    if isinstance(given, Mapping):
        return [f"{name}={text(value)}" for name, value in given.items()] or "auto"
    if isinstance(given, str) or not np.iterable(given):
        return text(given)
    return [text(value) for value in given]
