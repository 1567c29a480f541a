#include "analysis/sensitivity/run_sampling.hpp"

#include <cmath>

#include "analysis/dependence.hpp"

namespace lkr {

namespace {

constexpr Index kMostRunsSampled = 500;
constexpr Index kMostTableRowsSampled = 4096;

// Even steps through the rows, with zeros for the other inputs.
Matrix thinned_table(const Matrix& table, const Indices& inputs) {
  Matrix rows(std::min(table.rows(), kMostTableRowsSampled), table.cols());
  for (const Index j : inputs) {
    for (Index i = 0; i < rows.rows(); ++i) {
      rows(i, j) = table((2 * i + 1) * table.rows() / (2 * rows.rows()), j);
    }
  }
  return rows;
}

}  // namespace

RunSampler::RunSampler(const Training& training)
    : RunSampler(sample_of_runs(training, kMostRunsSampled),
                 dependent_sets(training, input_relations(training)), training) {}

RunSampler::RunSampler(const Matrix& table, const Indices& inputs, const Training& training)
    : RunSampler(thinned_table(table, inputs), std::vector<Indices>{inputs}, training) {}

RunSampler::RunSampler(Matrix runs, std::vector<Indices> sets, const Training& training)
    : runs_(std::move(runs)),
      sets_(std::move(sets)),
      set_of_(runs_.cols(), kNoSet),
      correlations_(correlations_of(numeric_part(runs_, training))) {
  for (Index set = 0; set < length(sets_); ++set) {
    for (const Index j : sets_[set]) set_of_[j] = set;
  }
  for (Index j = 0; j < runs_.cols(); ++j) {
    is_categorical_.push_back(!training.levels(j).empty());
    deviations_.push_back(correlations_(j, j) > 0 ? deviation_of(runs_.col(j)) : 1);
  }
}

RunSampler::Draws RunSampler::draw(Index count, Random& random) const {
  Draws draws{Matrix(count, runs_.cols()), {}};
  for (const Indices& set : sets_) {
    Indices& runs = draws.runs.emplace_back(count);
    for (Index i = 0; i < count; ++i) {
      runs[i] = random.below(runs_.rows());
      for (const Index j : set) draws.x(i, j) = runs_(runs[i], j);
    }
  }
  return draws;
}

// One of the runs that share the held values, if there are some, or else one of the nearest.
Index RunSampler::neighbour(Index run, const Indices& held, Random& random) const {
  constexpr Index kLeastTies = 4;
  constexpr double kLevelStep =
      10;  // In sd, so that a run of the same level is nearly always nearer.
  std::vector<std::pair<double, Index>> others(runs_.rows());
  for (Index i = 0; i < length(others); ++i) others[i].second = i;
  for (const Index j : held) {
    const ConstSpan x = runs_.col(j);
    const double unit = 1 / deviations_[j];
    const bool is_categorical = is_categorical_[j];
    for (Index i = 0; i < length(x); ++i) {
      const double step =
          is_categorical ? (x[i] != x[run] ? kLevelStep : 0) : (x[i] - x[run]) * unit;
      others[i].first += step * step;
    }
  }
  const Index ties = std::ranges::count(others, 0.0, &std::pair<double, Index>::first);
  others[run].first = -1;
  const auto nearest = static_cast<Index>(std::sqrt(runs_.rows()));
  const Index rank =
      ties >= std::min(kLeastTies, runs_.rows()) ? random.below(ties) : 1 + random.below(nearest);
  std::nth_element(others.begin(), others.begin() + rank, others.end());
  return others[rank].second;
}

void RunSampler::condition(Index set, const std::vector<bool>& held, const Draws& given, Index row,
                           Matrix& x, Random& random) const {
  const Indices& inputs = sets_[set];
  Indices kept = inputs;
  std::erase_if(kept, [&](Index j) { return !held[j]; });
  if (kept.empty()) return;
  const Index run = given.runs[set][row];
  const Index other = kept.size() == inputs.size() ? run : neighbour(run, kept, random);
  for (const Index j : inputs) x(row, j) = runs_(other, j);
  if (other == run) return;
  Vector gaps;
  for (const Index j : inputs) gaps.push_back((runs_(run, j) - x(row, j)) / deviations_[j]);
  const Vector steps = regression_steps(correlations_, inputs, held, gaps);
  for (Index k = 0; k < length(inputs); ++k) x(row, inputs[k]) += steps[k] * deviations_[inputs[k]];
  for (const Index j : kept) x(row, j) = runs_(run, j);
}

// On one held variable after another, by the columns of a Cholesky factor.
Vector regression_steps(const Matrix& correlations, const Indices& variables,
                        const std::vector<bool>& held, ConstSpan steps) {
  Vector moved(variables.size());
  std::vector<Vector> factor;
  for (Index m = 0; m < length(variables); ++m) {
    if (!held[variables[m]]) continue;
    Vector column = select(correlations.col(variables[m]), variables);
    for (const Vector& earlier : factor) {
      for (Index k = 0; k < length(column); ++k) column[k] -= earlier[m] * earlier[k];
    }
    const double pivot = column[m];
    if (pivot < 1e-10) continue;
    const double step = (steps[m] - moved[m]) / pivot;
    for (Index k = 0; k < length(column); ++k) {
      moved[k] += step * column[k];
      column[k] /= std::sqrt(pivot);
    }
    factor.push_back(std::move(column));
  }
  return moved;
}

}  // namespace lkr
