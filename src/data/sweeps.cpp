#include "data/sweeps.hpp"

#include <set>

#include "cv/folds.hpp"
#include "data/groups.hpp"

namespace lkr {
namespace {

// Fewer steps, or fewer values of the runs' own inputs, are the levels of a designed experiment.
constexpr Index kLeastSteps = 8;
constexpr Index kLeastRunValues = 8;

// A grid has lines along every input. Steps are this many times as many as the next longest line.
constexpr Index kStepsOverLevels = 3;

constexpr Index kMostSweepsHeldOut = 40;

// For each input, how many rows differ from a typical row in that input alone.
Indices line_lengths(ConstView x) {
  constexpr Index kProbes = 9;
  Matrix counts(kProbes, x.cols());
  for (Index probe = 0; probe < kProbes; ++probe) {
    const Vector point = row_of(x, (2 * probe + 1) * x.rows() / (2 * kProbes));
    for (Index i = 0; i < x.rows(); ++i) {
      Index differences = 0;
      Index input = 0;
      for (Index k = 0; k < x.cols() && differences < 2; ++k) {
        if (x(i, k) != point[k]) ++differences, input = k;
      }
      if (differences == 1) ++counts(probe, input);
    }
  }
  Indices lengths;
  for (Index k = 0; k < x.cols(); ++k) {
    std::ranges::sort(counts.col(k));
    lengths.push_back(1 + static_cast<Index>(counts(kProbes / 2, k)));
  }
  return lengths;
}

bool has_many_values(ConstSpan column) {
  std::set<double> values;
  return std::ranges::any_of(column, [&](double value) {
    values.insert(value);
    return length(values) >= kLeastRunValues;
  });
}

}  // namespace

Sweeps::Sweeps(ConstView x) : rows_(x.rows()) {
  if (x.cols() < 2 || x.rows() < kLeastSteps * kLeastRunValues) return;
  const Indices lengths = line_lengths(x);
  const Index step = std::ranges::max_element(lengths) - lengths.begin();
  Indices others = first_indices(x.cols());
  std::erase(others, step);
  const auto rivals = [&](Index k) { return kStepsOverLevels * lengths[k] > lengths[step]; };
  if (lengths[step] < kLeastSteps || std::ranges::any_of(others, rivals) ||
      std::ranges::none_of(others, [&](Index k) { return has_many_values(x.col(k)); })) {
    return;
  }
  first_of_ = first_equal_rows(select_columns(x, others));
}

Indices Sweeps::rows_with(Index row) const {
  if (!exist()) return {row};
  Indices rows;
  for (Index i = first_of_[row]; i < rows_; ++i) {
    if (first_of_[i] == first_of_[row]) rows.push_back(i);
  }
  return rows;
}

Indices Sweeps::sample(Index most) const {
  if (!exist()) return held_out_sample(rows_, most);
  std::set<Index> taken;
  Indices rows;
  for (const Index row : held_out_sample(rows_, rows_)) {
    if (length(rows) == most) break;
    if (length(taken) < kMostSweepsHeldOut) taken.insert(of(row));
    if (taken.contains(of(row))) rows.push_back(row);
  }
  return rows;
}

}  // namespace lkr
