// Prints what report.c prints, through lassokrig.hpp.
#include <cmath>
#include <fstream>
#include <iostream>
#include <lassokrig/lassokrig.hpp>

using namespace lassokrig;

namespace {

constexpr Index kRows = 30, kQueries = 4, kInputs = 3;
const Vector kLower{0, 0.25, 0.5}, kUpper{1, 0.75, 2};

template <class T>
void print(const T& value) {
  std::cout << ' ' << value;
}

template <class T>
void print(const std::vector<T>& values) {
  for (const T& value : values) print(value);
}

void print(const Matrix& table) {
  for (Index i = 0; i < table.rows(); ++i) {
    for (Index j = 0; j < table.cols(); ++j) print(table(i, j));
  }
}

template <class... Values>
void show(const Values&... values) {
  (print(values), ...);
  std::cout << '\n';
}

void report_member(const Member& member) {
  const Transform response = member.response_transform(), last = member.input_transform(2);
  show("@member", member.weight(), member.name(), member.formula(4), member.coefficients(),
       member.term_names(), member.basis_coefficients(), response.sign, response.shift, last.sign,
       last.shift);
  const Likelihood at = member.log_likelihood_at(kUpper, 2, 0.125);
  show("@process", member.kernel(), member.length_scales(), member.variance(), member.noise(),
       member.jitter(), member.log_likelihood(), at.value, at.gradient, member.evaluation_count());
}

void report_predictions(const Model& model, MatrixView queries) {
  show("@description", model.method(), model.solver(), model.input_names(), model.response_name(),
       model.summary(), model.warnings());
  show("@data", model.row_count(), model.input_count(), model.data(Layout::col_major).x,
       model.data().y);
  const Prediction prediction = model.predict(queries);
  show("@predict", prediction.mean, prediction.sd, prediction.sd_observed);
  const Gradient gradient = model.predict_gradient(queries);
  show("@gradient", gradient.mean, gradient.sd, model.predict_mean_gradient(queries));
  const JointPrediction joint = model.predict_covariance(queries);
  show("@covariance", joint.mean, joint.covariance, "@sample", model.sample(queries, 2, 7));
}

void report_analysis(const Model& model, MatrixView queries) {
  show("@validation");
  for (const Validation& each : {model.leave_one_out(), model.validate({{"folds", 3}})}) {
    show(each.residuals, each.sd, each.q2);
  }
  const Options few{{"samples", 64}};
  const Moments moments = model.moments(few);
  show("@sensitivity", moments.mean, moments.variance, moments.mean_error, moments.variance_error);
  const Sobol sobol = model.sobol(few);
  show(sobol.first, sobol.total, sobol.first_error, sobol.total_error);
  const SobolGroup group = model.sobol_group({0, 2}, few);
  show(group.closed, group.total, group.closed_error, group.total_error);
  show("@suggest", model.expected_improvement(queries, {{"target", 4}}));
  const Options brief{{"max_evaluations", 200}};
  for (const Suggestion& each : {model.suggest(brief), model.suggest(kLower, kUpper, brief)}) {
    show(each.x, each.value);
  }
}

void report_path(const Path& path) {
  show("@path", path.step_count(), path.column_count(), stop_name(path.stop()), path.column_names(),
       path.lambdas(), path.l1_norms());
  for (Index step = 0; step < path.step_count(); ++step) {
    show(path.entries(step), "/", path.drops(step));
  }
  show(path.set_aside());
  for (const At at : {At::step(1.5), At::lambda(0.5)}) {
    show(path.coefficients(at).intercept, path.coefficients(at).coefficients);
  }
  const Curve curve = path.curve();
  show(curve.lambdas, curve.errors, curve.standard_errors);
}

void report_paths(MatrixView x, VectorView y, MatrixView queries) {
  const Path lar = Path::fit(x, y, {{"variant", "lar"}, {"refit", true}});
  const Refit refit = lar.refit(2);
  show("@refit", refit.intercept, refit.coefficients, refit.error,
       lar.predict(queries, At::l1_norm(2)));
  report_path(lar);
  const Path validated = Path::cross_validate(x, y, {{"folds", 5}});
  show("@choice", validated.choice().lambda, validated.choice().step);
  report_path(validated);
}

void report_basis(const Basis& basis, MatrixView queries) {
  show("@basis", basis.term_count(), basis.input_count());
  Index term = 0;
  for (const std::string& name : basis.term_names()) show(name, basis.term_degrees(term++));
  show(basis.evaluate(queries));
}

void report_bases_and_searches(MatrixView x, VectorView y, MatrixView queries) {
  report_basis(Basis::polynomial(kInputs, {{"degree", 1}}), queries);
  report_basis(Basis::polynomial(x), queries);
  report_basis(Basis::polynomial(x).with_degrees({{0, 0, 0}, {3, 1, 0}}), queries);
  const auto own_terms = [](VectorView at, double* values) {
    values[0] = 1;
    values[1] = at[0] * at[2];
  };
  const Model model = Model::fit(x, y,
                                 Options{{"method", "universal"}}.set_basis(Basis::from_function(
                                     own_terms, kInputs, 2, {"one", "product"})));
  show("@own_terms", model.members()[0].formula(), "@own_mean", model.predict_mean(queries));
  const auto bowl = [](VectorView at) { return (at[0] - 0.5) * (at[0] - 0.5) + at[1] * at[2]; };
  const Minimum best = minimize(bowl, kLower, kUpper, {{"seed", 5}});
  show("@searches", latin_hypercube(5, kLower, kUpper, {{"seed", 5}}), best.x, best.value,
       best.evaluations, stop_name(best.stop));
}

void report_advice(const Advice& advice) {
  show("@advice", advice.x, advice.values, advice.exploring, advice.bounds, advice.response);
  if (advice.best_run) show("best", advice.best_run->row, advice.best_run->is_feasible);
  if (const auto& at = advice.optimum) show(at->x, at->mean, at->sd, at->chance);
  show(advice.converged, advice.notes);
}

void report_study(const Model& model, MatrixView more) {
  report_advice(model.advise(
      2, {{"constraints", "mass<=4"}, {"max_evaluations", 200}, {"pending_runs", more}}));
  report_advice(model.advise(
      2, kLower, kUpper, {{"response", "cost"}, {"criterion", "sd"}, {"max_evaluations", 200}}));
  const Probability p =
      model.probability({{"response", "mass"}, {"above", 4}, {"relative_error", 0.2}});
  show("@probability", p.value, p.lower, p.upper, p.error, p.outside);
  const Options between{{"ranges", {"a=0:1", "n=0:9:int", "material=steel,alu,tin"}},
                        {"existing_runs", more}};
  show("@design", latin_hypercube(5, kInputs, between));
}

void report_responses(const Matrix& table) {
  Matrix mixed(table.rows(), kInputs, Layout::col_major), both(table.rows(), 2);
  for (Index i = 0; i < table.rows(); ++i) {
    mixed(i, 0) = table(i, 0), mixed(i, 1) = table(i, 1), mixed(i, 2) = static_cast<double>(i % 3);
    both(i, 0) = table(i, kInputs), both(i, 1) = table(i, 0) * table(i, 1);
  }
  const MatrixView x(mixed.data(), kRows, kInputs, mixed.layout(), mixed.rows());
  const MatrixView more(&mixed(kRows, 0), kQueries, kInputs, mixed.layout(), mixed.rows());
  const Model model = Model::fit_responses(x, {both.data(), kRows, 2},
                                           {{"method", "ordinary"},
                                            {"response_names", {"mass", "cost"}},
                                            {"levels", {"", "", R"(steel,alu,"a, b")"}},
                                            {"failed_runs", more}});
  show("@responses", model.response_count(), model.component_count(), model.response_names(),
       model.levels(2), model.to_bytes());
  const Predictions at = model.predict_responses(more);
  show("@predict_responses", at.mean, at.sd, at.sd_observed);
  Evaluator evaluator(model, {1, 0});
  std::vector<Vector> moments(4, Vector(2));
  Vector jacobian(2 * kInputs);
  evaluator.predict_into({more(0, 0), more(0, 1), more(0, 2)},
                         {moments[0], jacobian, moments[1], moments[2], moments[3]});
  show("@evaluator", model.memory(), evaluator.input_count(), evaluator.response_count(), moments,
       jacobian);
  Learner learner(model, {{"max_rows", 32}});
  learner.add_responses(more, {&both(kRows, 0), kQueries, 2});
  evaluator.follow(learner);
  evaluator.predict_into({more(0, 0), more(0, 1), more(0, 2)}, {moments[0]});
  show("@learner", learner.model().row_count(), moments[0]);
  const Validations folds = model.validate_responses({{"folds", 2}});
  show("@validate_responses", folds.residuals, folds.sd, folds.q2);
  report_study(model, more);
  const Model longer = model.extend_responses(more, {&both(kRows, 0), kQueries, 2});
  show("@one_response", longer.response(1).predict_mean(more));
}

void report_diagnostics(MatrixView x, MatrixView queries) {
  Matrix tied(kRows, kInputs);
  Vector spiked;
  for (Index i = 0; i < kRows; ++i) {
    tied(i, 0) = x(i, 0), tied(i, 1) = x(i, 1), tied(i, 2) = x(i, 0) + x(i, 1);
    spiked.push_back(i == 6 ? 100 : x(i, 0) * x(i, 1));
  }
  const Model model = Model::fit(tied, spiked, {{"method", "ordinary"}});
  show("@outliers", model.outliers(), "@distance", model.distance(queries), model.dependence());
  const Options few{{"samples", 64}};
  const Shapley shares = model.shapley(few);
  show("@shapley", shares.effects, shares.errors, model.samples_runs(few));
  const EffectCurve line = model.effect_curve(1);
  show("@effect", line.x, line.mean, line.is_joint, "@report", model.report(few));
}

void report_geometry(MatrixView x, MatrixView queries) {
  Vector ridge;
  for (Index i = 0; i < kRows; ++i) ridge.push_back(1 / (2 + x(i, 0) + 2 * x(i, 1) - x(i, 2)));
  const Model model =
      Model::fit(x, ridge, {{"method", "ordinary"}, {"metric", "full"}, {"noise", 1e-6}});
  const Quantiles at = model.predict_quantiles(queries, {0.25, 0.5});
  show("@quantiles", at.quantiles, at.observed, "@metric", model.members()[0].metric());
  for (const Direction& each : model.directions()) {
    show("@direction", each.share, each.logarithmic, each.weights, each.text);
  }
}

void report_gradients(MatrixView x, VectorView y, MatrixView queries) {
  Matrix slopes(kQueries, kInputs, Layout::col_major);
  for (Index i = 0; i < kQueries; ++i) {
    for (Index j = 0; j < kInputs; ++j) slopes(i, j) = queries(i, j);
  }
  slopes(0, 1) = std::nan("");
  const MatrixView few(x.data(), kQueries, kInputs, x.layout(), x.stride());
  const Options options{{"method", "ordinary"}, {"gradients", slopes}};
  show("@gradients", Model::fit(few, {y.data(), kQueries}, options).to_bytes());
}

void failure(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    show("@error", error.status(), error.what());
  }
}

void report_tables(MatrixView x, VectorView y, MatrixView queries, VectorView heights) {
  const std::vector<std::string> names = {"a", "b.c", "d"}, levels = {"tin", "alu"};
  std::vector<std::string> metals;
  for (Index i = 0; i < kRows; ++i) metals.push_back(levels[i % 2]);
  Table runs(kRows), more(kQueries), odd(2);
  runs.add_columns(names, x)
      .add_texts("metal", metals)
      .add("height", y)
      .set_role("height", "response");
  more.add("height", heights).add_levels("metal", {0, 1, 1, 0}, levels).add_columns(names, queries);
  const Model model = Model::fit_table(runs, {{"method", "ordinary"}});
  Learner learner(model);
  learner.add_table(more);
  show("@learner_table", learner.model().row_count());
  const Result at =
      model.extend_table(more).analyse("predict", more, {{"outputs", "mean,gradient,distance"}});
  show("@predict", at.numbers("mean"), at.matrix("gradient", Layout::col_major),
       at.numbers("extrapolates"), at.names());
  const Result test = model.analyse("validate", more);
  show("@validate", test.number("rows"), test.text("verdict"), test.json());
  show("@columns", analyse("columns", runs).texts("levels.metal"));
  show("@propagate",
       model.propagate({{"distributions", "a=normal(0.5, 0.1)"}, {"samples", 64}}).json());
  const Options study = {{"ranges", "a=0:1, b.c=0:1, d=0:1, metal=alu,tin"},
                         {"method", "ordinary"},
                         {"max_evaluations", 200}};
  show("@ask", ask(runs, study).json(), "@tell", tell(runs, study).json());
  const Options unknown = {{"parameters", "d"}, {"discrepancy", "none"}, {"draws", 500}};
  show("@calibrate",
       model.calibrate(more.set_role("d", "ignored"), unknown).number("parameters.d.mean"));
  show("@sharpen", model.sharpen(more, unknown).json());
  const Model both = Model::fit_table(runs.set_role("d", "response"), {{"method", "ordinary"}});
  show("@front", both.front({{"objectives", "min:d,max:height"}, {"count", 3}}).json());
  show("@export", both.export_to("both.c", {{"sd", "yes"}}).json());
  try {
    model.analyse("predict", odd.add_texts("a", {"1", "one"}));
  } catch (const Error& error) {
    show("@about", error.rows(), error.column());
  }
  try {
    model.analyse("predict", more, {{"outputs", "median"}});
  } catch (const Error& error) {
    show(error.option());
  }
}

void report(const std::string& table_file, const std::string& saved, const std::string& loaded) {
  // Column-major, so that the rows to fit and the queries are both views with a stride.
  Matrix table(kRows + kQueries, kInputs + 1, Layout::col_major);
  std::ifstream file(table_file);
  for (Index i = 0; i < table.rows(); ++i) {
    for (Index j = 0; j < table.cols(); ++j) file >> table(i, j);
  }
  const MatrixView x(&table(0, 0), kRows, kInputs, table.layout(), table.rows());
  const MatrixView queries(&table(kRows, 0), kQueries, kInputs, table.layout(), table.rows());
  const VectorView y(&table(0, kInputs), kRows), more(&table(kRows, kInputs), kQueries);

  const OptionInfo info = option_table().at(1);
  show("@library", version(), simd_target(), blas_info().substr(0, 8), option_table().size(),
       info.name, info.type, info.default_value, info.range, info.scope, info.help);
  const Model blend = Model::fit(x, y);
  for (const Member& member : blend.members()) report_member(member);
  show("@auto", blend.predict_mean(queries));

  const Model model = Model::fit(x, y,
                                 {{"method", "lasso"},
                                  {"kernel", "matern52"},
                                  {"response_name", "height"},
                                  {"input_names", {"a", "bé", "c,d"}},
                                  {"seed", 3},
                                  {"noise", 1e-4},
                                  {"length_scale_max", {0.5, 6, 7}}});
  model.save(saved);
  report_predictions(model, queries);
  report_member(model.members()[0]);
  report_analysis(model, queries);
  report_basis(model.members()[0].basis(), queries);
  report_path(model.members()[0].path());
  show("@extended", model.extend(queries, more).predict_mean(queries));
  show("@one_thread", model.with_threads(1).predict_mean(queries));
  show("@from_bytes", Model::from_bytes(model.to_bytes()).predict_mean(queries));
  show("@loaded", Model::load(loaded).predict_mean(queries));
  report_paths(x, y, queries);
  report_bases_and_searches(x, y, queries);
  report_responses(table);
  report_diagnostics(x, queries);
  report_geometry(x, queries);
  report_gradients(x, y, queries);
  report_tables(x, y, queries, more);

  failure([] { Options().set("kernal", "gaussian"); });
  failure([&] { Model::fit(x, y, Options().set_progress([](auto, auto) { return false; })); });
  failure([] { Model::from_bytes("{}"); });
  table(4, 1) = std::nan("");
  failure([&] { Model::fit(x, y); });
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 4) return 2;
  std::cout.precision(17);
  report(argv[1], argv[2], argv[3]);
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
