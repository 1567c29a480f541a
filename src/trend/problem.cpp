#include "trend/problem.hpp"

#include <cmath>

#include "cv/folds.hpp"
#include "linalg/independent.hpp"
#include "support/memory.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

bool has_constant(const Basis& basis) { return basis.with_constant_first().size() == basis.size(); }

MemberSpec unpruned_spec(const Problem& problem, std::string name, const Basis& trend) {
  const bool centred = has_constant(trend);
  MemberSpec spec{std::move(name), trend, nullptr, problem.training.varying_features(), {}, {}};
  spec.uses_gradients = problem.uses_gradients;
  for (const Index input : spec.inputs) {
    const bool warped = !problem.warped_inputs.empty() && problem.warped_inputs[input].is_warped();
    spec.input_axes.push_back(warped ? problem.warped_inputs[input]
                                     : Axis::spanning(problem.training.feature_ranges()[input]));
  }
  // Only a constant term can take up a shift of the response.
  const Range& range = problem.training.response_range();
  const double largest = std::max(std::abs(range.low), std::abs(range.high));
  spec.response_axis = centred ? problem.response_axis() : Axis::spanning({-largest, largest});
  if (const Vector& known = problem.table().noise; !known.empty() && range_of(known).high > 0)
    spec.noise_unit = mean_of(known);
  return spec;
}

}  // namespace

// Beyond that, an exact solve has room for few derivatives beside the values.
bool has_large_gradient_solver(Index rows, const FitSpec& spec) {
  constexpr Index kMostRowsBesideDerivatives = 1200;
  return spec.method != Method::sparse && spec.solver != SolverRule::dense &&
         (spec.solver == SolverRule::vecchia || rows > kMostRowsBesideDerivatives);
}

Approximation::Approximation(const Training& training, const FitSpec& spec) {
  constexpr Index kMostEstimatedExactly = 2000;
  constexpr Index kMostPredictedExactly = 6000;
  if (spec.solver == SolverRule::dense || spec.method == Method::sparse) return;
  if (const Table& table = training.given(); table.has_gradients()) {
    adds_gradients = has_large_gradient_solver(table.rows(), spec);
    if (!adds_gradients) return;
  }
  const Index n = training.distinct().rows();
  // A blend of three needs their factors, and as much again to leave rows out.
  const double bytes = 8 * std::pow(n, 2) * (spec.is_blend() ? 6 : 2);
  estimates = spec.solver == SolverRule::vecchia || adds_gradients || n > kMostEstimatedExactly;
  predicts = spec.solver == SolverRule::vecchia || n > kMostPredictedExactly ||
             (estimates && !fits_in_memory(bytes, spec.memory_limit));
}

Design::Design(const Training& training, Index sample, std::uint64_t seed)
    : gaps(find_gaps(training)), sweeps(training.features().x) {
  const Table& table = training.features();
  thinned_rows = Random(seed, 5).permutation(table.rows());
  thinned_rows.resize(sample);
  for (Index k = 0; k <= table.inputs(); ++k) {
    const ConstSpan column = k < table.inputs() ? table.x.col(k) : table.y;
    const auto [least, most] = std::minmax_element(column.begin(), column.end());
    thinned_rows.insert(thinned_rows.end(), {least - column.begin(), most - column.begin()});
  }
  std::ranges::sort(thinned_rows);
  thinned_rows.erase(std::unique(thinned_rows.begin(), thinned_rows.end()), thinned_rows.end());
  thinned.emplace(training.distinct().subset(thinned_rows), training.encoding());
}

std::shared_ptr<const Design> design_for(const Problem& problem) {
  // Method auto fits a dozen members densely on its sample. The others only select terms there.
  const Index sample = problem.spec.is_blend() ? 500 : 2000;
  return problem.approximation.estimates && problem.rows() > sample
             ? std::make_shared<const Design>(problem.training, sample, problem.spec.seed)
             : std::make_shared<const Design>(problem.training);
}

Design::Design(const Training& training)
    : gaps(find_gaps(training)), clusters(training), sweeps(training.features().x) {
  if (!clusters.exist()) return;
  // A leader's replicates stay, since they are what shows the noise.
  const Indices first = first_equal_rows(training.features().x);
  for (Index row = 0; row < length(first); ++row) {
    if (first[row] == first[clusters.leader_of[row]]) thinned_rows.push_back(row);
  }
  if (thinned_rows.size() == first.size()) return;
  thinned.emplace(training.distinct().subset(thinned_rows), training.encoding());
}

Problem Problem::of_values() const {
  Problem values = *this;
  values.uses_gradients = false;
  return values;
}

Problem Problem::dense_sample() const {
  if (!design->clusters.exist()) return for_selection();
  Problem whole = *this;
  whole.approximation = {};
  return whole;
}

Problem Problem::for_selection() const {
  Problem whole = *this;
  whole.approximation = {};
  if (!design->thinned) return whole;
  Problem thinned(*design->thinned, spec);
  thinned.approximation = {};
  thinned.uses_gradients = uses_gradients;
  thinned.warped_inputs = warped_inputs;
  thinned.warped_response = warped_response;
  return thinned;
}

Index Problem::selection_rows() const {
  Index count = rows();
  if (!uses_gradients) return count;
  for (const Index k : training.varying_features()) {
    count += std::ranges::count_if(table().gradients.col(k),
                                   [](double slope) { return !std::isnan(slope); });
  }
  return count;
}

// A blend's trends are polynomials over the data's box, whatever the inputs' distributions.
TermSpec Problem::terms() const {
  TermSpec by_feature = spec.terms;
  by_feature.names = training.encoding().feature_names();
  by_feature.distributions.clear();
  if (spec.is_blend() || spec.terms.distributions.empty()) return by_feature;
  for (const Feature& feature : training.encoding().features()) {
    by_feature.distributions.push_back(feature.is_level() || feature.is_periodic()
                                           ? "auto"
                                           : spec.terms.distributions[feature.input]);
  }
  return by_feature;
}

Axis Problem::response_axis() const {
  return warped_response.value_or(Axis::spanning(training.response_range()));
}

Vector Problem::shown_response() const {
  Vector y = table().y;
  const Axis axis = response_axis();
  for (double& value : y) value = axis.shown(value);
  if (!uses_gradients) return y;
  const double mean = mean_of(y);
  const Vector scaled = unpruned_spec(*this, "", constant_trend(*this)).observe(table()).y;
  for (const double slope : ConstSpan(scaled).subspan(rows()))
    y.push_back(mean + axis.gain() * slope);
  return y;
}

Matrix Problem::design_of(const Basis& basis) const {
  if (!uses_gradients) return basis.evaluate(trend_inputs());
  Matrix rows_of_terms = unpruned_spec(*this, "", basis).observe(table()).trend;
  for (Index j = 0; j < rows_of_terms.cols(); ++j) {
    const double mean = mean_of(rows_of_terms.col(j).first(rows()));
    for (double& value : rows_of_terms.col(j).subspan(rows())) value += mean;
  }
  return rows_of_terms;
}

Indices Problem::selection_points() const {
  Indices points = first_indices(rows());
  if (!uses_gradients) return points;
  const Observations all = unpruned_spec(*this, "", constant_trend(*this)).observe(table());
  for (const Derivative& one : all.derivatives) points.push_back(one.point);
  return points;
}

Matrix Problem::trend_inputs() const {
  Matrix x = table().x;
  for (Index k = 0; k < length(warped_inputs); ++k) {
    for (double& value : x.col(k)) value = warped_inputs[k].shown(value);
  }
  return x;
}

Basis constant_trend(const Problem& problem) {
  const Index inputs = problem.table().inputs();
  return {std::vector<Family>(inputs), {Term()}, problem.training.encoding().feature_names()};
}

MemberSpec make_spec(const Problem& problem, std::string name, const Basis& trend,
                     std::shared_ptr<const ScoredPath> path) {
  MemberSpec spec = unpruned_spec(problem, std::move(name),
                                  has_constant(trend) ? trend.with_constant_first() : trend);
  spec.path = std::move(path);
  spec.trend = spec.trend.subset(independent_columns(
      (problem.approximation.estimates ? problem.dense_sample() : problem).design_of(spec.trend)));
  return spec;
}

MemberSpec with_random_slopes(MemberSpec spec) {
  std::vector<Family> families(spec.trend.inputs());
  std::vector<Term> terms(1);
  for (Index k = 0; k < length(spec.inputs); ++k) {
    const Axis& axis = spec.input_axes[k];
    families[spec.inputs[k]] = {.centre = axis.offset(), .scale = std::abs(axis.gain())};
    terms.push_back({{spec.inputs[k], 1}});
  }
  spec.trend = Basis(std::move(families), std::move(terms), spec.trend.input_names());
  spec.has_random_slopes = true;
  return spec;
}

}  // namespace lkr
