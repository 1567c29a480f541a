#!/usr/bin/env python3
"""learning.py [SEEDS]: how a model does as runs are added one at a time."""

import sys
from collections.abc import Callable

import lassokrig as lk
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Function = Callable[[Array], Array]


def falling_off(x: Array) -> Array:
    heat, fuel, oxygen, _, pressure = x.T
    rate = 2e5 * np.exp(-12000 / heat) * fuel * np.sqrt(oxygen) * pressure
    return np.asarray(np.log(0.1 + rate / (1 + np.exp((heat - 1900) / 60))))


def reversing(x: Array) -> Array:
    heat, fuel, oxygen, product, pressure = x.T
    rate = 3e3 * np.exp(-9000 / heat) * fuel * oxygen * np.sqrt(pressure)
    return np.asarray(rate * (1 - np.exp((heat - 2150) / 150) * (product + 0.3)))


def equilibrium(x: Array) -> Array:
    heat, fuel, oxygen, product, pressure = x.T
    drive = fuel * oxygen**1.5 - 0.15 * product**2 * np.exp(12 - 30000 / heat)
    return np.asarray(np.arcsinh(5e6 * np.exp(-15000 / heat) * pressure * drive))


def two_steps(x: Array) -> Array:
    heat, fuel, oxygen, product, pressure = x.T
    release = 400 * np.exp(-7000 / heat) * fuel * oxygen
    return np.asarray(release - 3e4 * np.exp(-20000 / heat) * product / pressure)


def inhibited(x: Array) -> Array:
    heat, fuel, oxygen, product, pressure = x.T
    cover = 1 + 40 * np.exp(-3000 / heat) * product * pressure
    return np.asarray(np.log10(1e6 * np.exp(-11000 / heat) * fuel**2 * oxygen / cover**2))


def burnt(cells: Array, share: float | Array) -> Array:
    heat, fuel, oxygen, product, pressure = (
        [1000, 0.5, 0.6, 0, 1] + cells * [300, 0.5, 0.4, 0.05, 1]
    ).T
    hot = [2200 + 0 * heat, fuel / 10, 0.4 * oxygen, product + 0.8 * fuel, 1.5 * pressure]
    cold = [heat, fuel, oxygen, product, pressure]
    return np.column_stack([a + share * (b - a) for a, b in zip(cold, hot, strict=True)])


def reactor(source: Function, gate: float, way: str, seed: int) -> tuple[float, float, float]:
    """The runs added; and of the other states, the shares badly missed and covered."""
    random = np.random.default_rng(seed)
    cold = burnt(random.random((100, 5)), 0.03 * random.random(100))
    model = lk.Model.fit(cold, source(cold), threads=1)
    learner = lk.Learner(model) if way == "learner" else None
    model = learner.model if learner else model
    cells, passed = random.random((20, 5)), []
    for state in np.vstack([burnt(cells, share) for share in np.linspace(0, 1, 40)])[:, None]:
        found, truth = model.predict(state), source(state)
        if found.sd[0] <= gate:
            passed.append((abs(found.mean - truth)[0], found.sd[0]))
        elif learner:
            learner.add(state, truth)
            model = learner.model
        else:
            model = model.extend(state, truth)
    misses, sds = np.transpose(passed)
    return 800 - len(passed), float(np.mean(misses > 3 * gate)), float(np.mean(misses < 1.96 * sds))


def branin(u: Array) -> Array:
    a, b = 15 * u[:, 0] - 5, 15 * u[:, 1]
    valley = b - 5.1 / (4 * np.pi**2) * a**2 + 5 / np.pi * a - 6
    return np.asarray(valley**2 + 10 * (1 - 1 / (8 * np.pi)) * np.cos(a))


def ishigami(u: Array) -> Array:
    a, b, c = np.pi * (2 * u.T - 1)
    return np.asarray(np.sin(a) * (1 + 0.1 * c**4) + 7 * np.sin(b) ** 2)


def friedman(u: Array) -> Array:
    a, b, c, d, e = u.T
    return np.asarray(10 * np.sin(np.pi * a * b) + 20 * (c - 0.5) ** 2 + 10 * d + 5 * e)


def peak(u: Array) -> Array:
    return np.asarray(1 / (1 + 6 * ((u - [0.7, 0.6, 0.5]) ** 2).sum(axis=1)))


def beam(u: Array) -> Array:
    load, span, width, height = 1 + 2 * u.T
    return np.asarray(load * span**3 / (width * height**3) + load / width + np.sqrt(span))


def oscillator(u: Array) -> Array:
    mass, spring, other, limit, force, time = 0.5 + u.T
    stiffness = spring + other / 10
    swing = np.sin(time * np.sqrt(stiffness / mass))
    return np.asarray(3 * limit - 2 * force / stiffness * swing)


def corner(function: Function, d: int, seed: int) -> tuple[float, float]:
    """The error over that of a fresh fit, and the share covered."""
    random = np.random.default_rng(seed)
    first, more = 0.4 * random.random((8 * d, d)), random.random((12 * d, d))
    model = lk.Model.fit(first, function(first), threads=1)
    for run in more[:, None]:
        model = model.extend(run, function(run))
    runs, test = np.vstack([first, more]), random.random((1000, d))
    fresh = lk.Model.fit(runs, function(runs), threads=1).predict_mean(test) - function(test)
    found = model.predict(test)
    misses = found.mean - function(test)
    ratio = np.linalg.norm(misses) / np.linalg.norm(fresh)
    return float(ratio), float(np.mean(abs(misses) < 1.96 * found.sd))


def main() -> None:
    seeds = range(int(sys.argv[1]) if len(sys.argv) > 1 else 5)
    for source in (falling_off, reversing, equilibrium, two_steps, inhibited):
        for gate in (0.1, 0.01):
            cells = []
            for way in ("extend", "learner"):
                runs, missed, covered = np.mean([reactor(source, gate, way, s) for s in seeds], 0)
                cells.append(f"{runs:.0f}, {missed:.1%}, {covered:.0%}")
            print(f"| {source.__name__} | {gate} | {' | '.join(cells)} |", flush=True)
    functions = {branin: 2, ishigami: 3, friedman: 5, peak: 3, beam: 4, oscillator: 6}
    for function, d in functions.items():
        ratios, covered = np.transpose([corner(function, d, seed) for seed in seeds])
        typical = np.exp(np.mean(np.log(ratios)))
        print(f"| {function.__name__} | {typical:.2f}, {max(ratios):.2f}, {np.mean(covered):.0%} |")


if __name__ == "__main__":
    main()
