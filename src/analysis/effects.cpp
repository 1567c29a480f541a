#include "analysis/effects.hpp"

#include <cmath>
#include <numeric>
#include <set>

#include "linalg/blas.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

constexpr Index kMostRunsForEffects = 500;

Vector means_at(const Model& model, const Matrix& x, const Context& context) {
  Vector means(x.rows());
  model.predict(x, means, {}, {}, context);
  return means;
}

// Values of the input that have about five runs or more between them, or all of a few levels.
Vector bin_edges(ConstSpan values) {
  constexpr Index kMostBins = 20;
  Vector sorted(values.begin(), values.end());
  std::sort(sorted.begin(), sorted.end());
  const Index bins = std::clamp<Index>(length(sorted) / 5, 2, kMostBins);
  Vector edges;
  for (Index k = 0; k <= bins; ++k) edges.push_back(sorted[k * (length(sorted) - 1) / bins]);
  for (Vector* list : {&sorted, &edges}) {
    list->erase(std::unique(list->begin(), list->end()), list->end());
  }
  return length(sorted) <= bins + 1 ? sorted : edges;
}

// Bin k is above edge k - 1 and reaches to edge k.
Index bin_of(const Vector& edges, double value) {
  return std::ranges::lower_bound(edges, value) - edges.begin();
}

// Whether the typical run is far from all runs once it is moved to an edge of its bin, as happens
// to an input of a few levels that goes with others.
bool steps_leave_the_runs(const RunDistance& distance, const Matrix& runs, Index input) {
  constexpr double kFar = 1.5;
  const Vector edges = bin_edges(runs.col(input));
  const auto involves = [&](const Relation& relation) { return relation.involves(input); };
  if (edges.size() == 1 || std::ranges::none_of(distance.relations(), involves)) return false;
  Index balance = 0;
  for (Index i = 0; i < runs.rows(); i += 1 + runs.rows() / 64) {
    Vector point = row_of(runs, i);
    const Index bin = std::max<Index>(bin_of(edges, point[input]), 1);
    point[input] = edges[point[input] > std::midpoint(edges[bin - 1], edges[bin]) ? bin - 1 : bin];
    balance += distance(point) > kFar ? 1 : -1;
  }
  return balance > 0;
}

EffectCurve accumulated_effect(const Model& model, Matrix runs, Index input,
                               const Context& context) {
  const double level = mean_of(means_at(model, runs, context));
  EffectCurve curve{bin_edges(runs.col(input)), {}};
  const Index edges = length(curve.x);
  if (edges == 1) return {curve.x, {level}};
  const Vector values(runs.col(input).begin(), runs.col(input).end());
  Indices bins;
  for (const double value : values) bins.push_back(std::max<Index>(bin_of(curve.x, value), 1));
  Vector steps(edges);
  for (const Index side : {0, 1}) {
    for (Index i = 0; i < runs.rows(); ++i) runs(i, input) = curve.x[bins[i] - side];
    const Vector means = means_at(model, runs, context);
    for (Index i = 0; i < runs.rows(); ++i) steps[bins[i]] += side == 0 ? means[i] : -means[i];
  }
  curve.mean = {0};
  for (Index k = 1; k < edges; ++k) {
    curve.mean.push_back(curve.mean.back() +
                         steps[k] / static_cast<double>(std::ranges::count(bins, k)));
  }
  Vector at_runs;
  for (Index i = 0; i < runs.rows(); ++i) {
    const Index k = bins[i];
    at_runs.push_back(std::lerp(curve.mean[k - 1], curve.mean[k],
                                (values[i] - curve.x[k - 1]) / (curve.x[k] - curve.x[k - 1])));
  }
  const double shift = level - mean_of(at_runs);
  for (double& mean : curve.mean) mean += shift;
  return curve;
}

// The mean prediction at each run, less the scatter that inputs outside `set` give it. Their part
// is found by giving them the values of the same few runs everywhere.
Vector means_by_set(const Model& model, const Matrix& runs, const Indices& set,
                    const Context& context) {
  constexpr Index kCompanions = 16;
  Vector own = means_at(model, runs, context);
  if (length(set) == runs.cols()) return own;
  const Indices companions = Random(1).permutation(runs.rows());
  const Index count = std::min(kCompanions, runs.rows());
  Vector sum(runs.rows());
  Matrix mixed = runs;
  for (Index k = 0; k < count; ++k) {
    for (Index j = 0; j < runs.cols(); ++j) {
      if (std::ranges::count(set, j) == 0) std::ranges::fill(mixed.col(j), runs(companions[k], j));
    }
    add_scaled(1 / static_cast<double>(count), means_at(model, mixed, context), sum);
  }
  const double shift = mean_of(own) - mean_of(sum);
  for (double& value : sum) value += shift;
  return sum;
}

Vector distinct_values(ConstSpan values) {
  const std::set<double> distinct(values.begin(), values.end());
  return {distinct.begin(), distinct.end()};
}

// Of a category that goes with no other input, so that every run can take every level.
EffectCurve level_effect(const Model& model, Matrix runs, Index input, const Context& context) {
  EffectCurve curve{distinct_values(model.region().distinct().x.col(input)), {}};
  for (const double level : curve.x) {
    std::ranges::fill(runs.col(input), level);
    curve.mean.push_back(mean_of(means_at(model, runs, context)));
  }
  return curve;
}

EffectCurve joint_effect(const Vector& means, ConstSpan values, bool by_level) {
  const Vector edges = by_level ? distinct_values(values) : bin_edges(values);
  const Index bins = length(edges);
  std::vector<Vector> places(bins);
  std::vector<Vector> heights(bins);
  // The lowest edge has a bin of its own only where it is a level with several runs.
  const Index first = by_level || std::ranges::count(values, edges[0]) > 1 || bins == 1 ? 0 : 1;
  for (Index i = 0; i < length(values); ++i) {
    const Index bin = std::max(bin_of(edges, values[i]), first);
    places[bin].push_back(values[i]);
    heights[bin].push_back(means[i]);
  }
  EffectCurve curve{{}, {}, true};
  for (Index bin = first; bin < bins; ++bin) {
    curve.x.push_back(mean_of(places[bin]));
    curve.mean.push_back(mean_of(heights[bin]));
  }
  return curve;
}

}  // namespace

EffectCurve effect_at_runs(const Model& model, const RunDistance& distance, Index input,
                           const Context& context) {
  Matrix runs = sample_of_runs(model.region(), kMostRunsForEffects);
  const std::vector<Relation>& relations = distance.relations();
  const bool is_categorical = !model.region().levels(input).empty();
  const bool is_tied = std::ranges::any_of(relations, [&](const Relation& relation) {
    return (is_categorical || relation.is_tight()) && relation.involves(input);
  });
  if (!is_tied && is_categorical) return level_effect(model, std::move(runs), input, context);
  if (!is_tied && !steps_leave_the_runs(distance, runs, input))
    return accumulated_effect(model, std::move(runs), input, context);
  const std::vector<Indices> sets = dependent_sets(model.region(), relations);
  const auto set = std::ranges::find_if(
      sets, [&](const Indices& inputs) { return std::ranges::count(inputs, input) > 0; });
  return joint_effect(means_by_set(model, runs, *set, context), runs.col(input), is_categorical);
}

}  // namespace lkr
