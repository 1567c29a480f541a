"""Prints what report.c prints, through the Python package."""

import sys
from collections.abc import Callable, Iterable

import lassokrig as lk
import numpy as np
from numpy.typing import NDArray

LOWER, UPPER = [0, 0.25, 0.5], [1, 0.75, 2]
Floats = NDArray[np.float64]


def show(*values: object) -> None:
    for value in values:
        if isinstance(value, Iterable) and not isinstance(value, str):
            show(*value)
        else:
            print(int(value) if isinstance(value, bool) else value)


def report_member(member: lk.Member) -> None:
    show("@member", member.weight, member.name, member.formula(4), member.coefficients)
    show(member.term_names, member.basis_coefficients)
    show(member.response_transform, member.input_transforms[-1])
    show("@process", member.kernel, member.length_scales, member.variance, member.noise)
    show(member.jitter, member.log_likelihood, member.log_likelihood_at(UPPER, 2, 0.125))
    show(member.evaluation_count)


def report_model(model: lk.Model, queries: Floats) -> None:
    show("@description", model.method, model.solver, model.input_names, model.response_name)
    show(model.summary(), model.warnings, "@data", model.row_count, model.input_count, model.data)
    show("@predict", model.predict(queries))
    show("@gradient", model.predict_gradient(queries), model.predict_mean_gradient(queries))
    show("@covariance", model.predict_covariance(queries), "@sample", model.sample(queries, 2, 7))
    report_member(model.members[0])
    show("@validation", model.leave_one_out(), model.validate(folds=3))
    show("@sensitivity", model.moments(samples=64), model.sobol(samples=64))
    show(model.sobol_group([0, 2], samples=64))
    show("@suggest", model.expected_improvement(queries, target=4))
    show(model.suggest(max_evaluations=200), model.suggest(LOWER, UPPER, max_evaluations=200))


def report_path(path: lk.Path) -> None:
    show("@path", path.step_count, path.column_count, path.stop, path.column_names)
    show(path.lambdas, path.l1_norms)
    for step in range(path.step_count):
        show(path.entries(step), "/", path.drops(step))
    show(path.set_aside, path.coefficients(step=1.5), path.coefficients(lambda_=0.5), path.curve)


def report_basis(basis: lk.Basis, queries: Floats) -> None:
    show("@basis", basis.term_count, basis.input_count, zip(basis.term_names, basis.degrees))
    show(basis.evaluate(queries))


def report_parts(x: Floats, y: Floats, queries: Floats) -> None:
    lar = lk.Path.fit(x, y, variant="lar", refit=True)
    show("@refit", lar.refit(2), lar.predict(queries, l1_norm=2))
    report_path(lar)
    validated = lk.Path.cross_validate(x, y, folds=5)
    show("@choice", validated.choice)
    report_path(validated)
    report_basis(lk.Basis.polynomial(3, degree=1), queries)
    report_basis(lk.Basis.polynomial(x), queries)
    report_basis(lk.Basis.polynomial(x).with_degrees([[0, 0, 0], [3, 1, 0]]), queries)
    own_terms = lk.Basis.from_function(lambda at: [1, at[0] * at[2]], 3, 2, ["one", "product"])
    model = lk.Model.fit(x, y, method="universal", basis=own_terms)
    show("@own_terms", model.members[0].formula(), "@own_mean", model.predict_mean(queries))
    show("@searches", lk.latin_hypercube(5, LOWER, UPPER, seed=5))
    show(lk.minimize(lambda x: (x[0] - 0.5) * (x[0] - 0.5) + x[1] * x[2], LOWER, UPPER, seed=5))


def report_advice(advice: lk.Advice) -> None:
    show("@advice", advice.x, advice.values, advice.exploring.tolist(), advice.bounds)
    show(["mass", "cost"].index(advice.response))
    if advice.best_run:
        show("best", advice.best_run)
    if at := advice.optimum:
        show(at.x, at.mean, at.sd, at.chance)
    show(advice.converged, advice.notes)


def report_study(model: lk.Model, more: Floats) -> None:
    brief = {"max_evaluations": 200}
    report_advice(model.advise(2, constraints="mass<=4", pending_runs=more, **brief))
    report_advice(model.advise(2, LOWER, UPPER, response="cost", criterion="sd", **brief))
    show("@probability", model.probability(response="mass", above=4, relative_error=0.2))
    words = ["steel", "alu", "tin"]
    runs = lk.design(5, {"a": (0, 1), "n": range(10), "material": words}, existing_runs=more)
    show("@design", zip(runs["a"], runs["n"], map(words.index, runs["material"])))


def report_responses(table: Floats) -> None:
    mixed = np.asfortranarray(np.column_stack([table[:, :2], np.arange(34) % 3]))
    both = np.column_stack([table[:, 3], table[:, 0] * table[:, 1]])
    more, levels = mixed[30:], {"x3": ["steel", "alu", "a, b"]}
    options = {"response_names": ["mass", "cost"], "levels": levels, "failed_runs": more}
    model = lk.Model.fit(mixed[:30], both[:30], method="ordinary", **options)
    show("@responses", model.response_count, model.component_count, model.response_names)
    show(model.levels["x3"], model.to_bytes().decode())
    show("@predict_responses", model.predict(more))
    with lk.Evaluator(model, ["cost", "mass"]) as evaluator:
        at = evaluator.predict(more[0], jacobian=True, sd=True, sd_observed=True, sd_bound=True)
        show("@evaluator", model.memory, evaluator.input_count, evaluator.response_count)
        show(at.mean, at.sd, at.sd_observed, at.sd_bound, at.jacobian)
        learner = lk.Learner(model, max_rows=32)
        learner.add(more, both[30:])
        evaluator.follow(learner)
        show("@learner", learner.model.row_count, evaluator.predict(more[0]).mean)
    show("@validate_responses", model.validate(folds=2))
    report_study(model, more)
    show("@one_response", model.extend(more, both[30:]).response("cost").predict_mean(more))


def report_diagnostics(x: Floats, queries: Floats) -> None:
    spiked = np.where(np.arange(30) == 6, 100, x[:, 0] * x[:, 1])
    model = lk.Model.fit(np.column_stack([x[:, :2], x[:, 0] + x[:, 1]]), spiked, method="ordinary")
    show("@outliers", model.outliers, "@distance", model.distance(queries), model.dependence)
    show("@shapley", model.shapley(samples=64), model.samples_runs(samples=64))
    show("@effect", model.effect_curve("x2"), "@report", model.report(samples=64))


def report_geometry(x: Floats, queries: Floats) -> None:
    ridge = 1 / (2 + x[:, 0] + 2 * x[:, 1] - x[:, 2])
    model = lk.Model.fit(x, ridge, method="ordinary", metric="full", noise=1e-6)
    show("@quantiles", model.predict_quantiles(queries, [0.25, 0.5]))
    show("@metric", model.members[0].metric)
    for each in model.directions:
        show("@direction", each.share, each.logarithmic.tolist(), each.weights, each.text)


def report_gradients(x: Floats, y: Floats, queries: Floats) -> None:
    slopes = queries.copy(order="F")
    slopes[0, 1] = np.nan
    model = lk.Model.fit(x[:4], y[:4], method="ordinary", gradients=slopes)
    show("@gradients", model.to_bytes().decode())


def report_tables(table: Floats) -> None:
    columns = dict(zip(["a", "b.c", "d", "height"], table.T))
    first = {**{name: each[:30] for name, each in columns.items()}, "metal": ["tin", "alu"] * 15}
    runs = lk.Table(first, {"height": "response"})
    more = {name: each[30:] for name, each in columns.items()}
    more["metal"] = np.array(["tin", "alu", "alu", "tin"])
    model = lk.Model.fit(runs, method="ordinary")
    learner = lk.Learner(model)
    learner.add(lk.Table(more))
    show("@learner_table", learner.model.row_count)
    at = model.extend(lk.Table(more)).analyse("predict", more, outputs="mean,gradient,distance")
    show("@predict", at["mean"], at["gradient"], at["extrapolates"].tolist(), list(at))
    test = model.analyse("validate", more)
    show("@validate", test["rows"], test["verdict"], test.to_json())
    show("@columns", lk.analyse("columns", runs)["levels.metal"])
    show("@propagate", model.propagate(distributions="a=normal(0.5, 0.1)", samples=64).to_json())
    ranges = {"a": (0, 1), "b.c": (0, 1), "d": (0, 1), "metal": ["alu", "tin"]}
    study = {"ranges": ranges, "method": "ordinary", "max_evaluations": 200}
    show("@ask", lk.ask(runs, **study).to_json(), "@tell", lk.tell(runs, **study).to_json())
    field = lk.Table(more, {"d": "ignored"})
    unknown = {"parameters": "d", "discrepancy": "none", "draws": 500}
    show("@calibrate", model.calibrate(field, **unknown)["parameters"]["d"]["mean"])
    show("@sharpen", model.sharpen(field, **unknown).to_json())
    both = lk.Model.fit(lk.Table(first), ["d", "height"], method="ordinary")
    show("@front", both.front(objectives="min:d,max:height", count=3).to_json())
    show("@export", both.export("both.c", sd=True).to_json(), "@about")
    for points, outputs in (({"a": ["1", "one"]}, None), (more, "median")):
        try:
            model.analyse("predict", points, outputs=outputs)
        except lk.Error as error:
            show(error.rows, error.column or error.option)


def failure(work: Callable[[], object]) -> None:
    try:
        work()
    except lk.Error as error:
        show("@error", int(error.status), error)


def report(table_file: str, saved: str, loaded: str) -> None:
    table = np.loadtxt(table_file)
    x, y, queries = table[:30, :3], table[:30, 3], np.asfortranarray(table[30:, :3])
    options = lk.option_table()
    show("@library", lk.version(), lk.simd_target(), lk.blas_info()[:8], len(options), options[1])
    blend = lk.Model.fit(x, y)
    for member in blend.members:
        report_member(member)
    show("@auto", blend.predict_mean(queries))

    names = {"response_name": "height", "input_names": ["a", "bé", "c,d"]}
    numbers = {"seed": 3, "noise": 1e-4, "length_scale_max": [0.5, 6, 7]}
    model = lk.Model.fit(x, y, method="lasso", kernel="matern52", **names, **numbers)
    model.save(saved)
    report_model(model, queries)
    report_basis(model.members[0].basis, queries)
    report_path(model.members[0].path)
    show("@extended", model.extend(queries, table[30:, 3]).predict_mean(queries))
    show("@one_thread", model.with_threads(1).predict_mean(queries))
    show("@from_bytes", lk.Model.from_bytes(model.to_bytes()).predict_mean(queries))
    show("@loaded", lk.Model.load(loaded).predict_mean(queries))
    report_parts(x, y, queries)
    report_responses(table)
    report_diagnostics(x, queries)
    report_geometry(x, queries)
    report_gradients(x, y, queries)
    report_tables(table)

    failure(lambda: lk.Model.fit(x, y, kernal="gaussian"))
    failure(lambda: lk.Model.fit(x, y, progress=lambda stage, fraction: False))
    failure(lambda: lk.Model.from_bytes(b"{}"))
    x[4, 1] = np.nan
    failure(lambda: lk.Model.fit(x, y))


if __name__ == "__main__":
    report(*sys.argv[1:])
