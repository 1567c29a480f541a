#include "data/sweeps.hpp"

#include <map>
#include <set>

#include "cv/folds.hpp"
#include "data/groups.hpp"
#include "linalg/independent.hpp"

namespace lkr {
namespace {

// Fewer steps, or fewer values of the runs' own inputs, are the levels of a designed experiment.
constexpr Index kLeastSteps = 8;
constexpr Index kLeastRunValues = 8;

// A grid has lines along every input. Steps are this many times as many as the next longest line.
constexpr Index kStepsOverLevels = 3;

constexpr Index kMostSweepsHeldOut = 40;

// Whether these two columns are the cosine and the sine of a periodic input, in any one scale.
bool is_a_circle(ConstView x, Index first) {
  constexpr Index kRowsTried = 64;
  const Indices rows = held_out_sample(x.rows(), kRowsTried);
  Matrix terms(length(rows), 4);
  for (Index i = 0; i < length(rows); ++i) {
    terms(i, 0) = 1;
    for (const Index k : {0, 1}) {
      terms(i, 1 + k) = x(rows[i], first + k);
      terms(i, 3) += terms(i, 1 + k) * terms(i, 1 + k);
    }
  }
  return independent_columns(terms) == Indices{0, 1, 2};
}

// For each column, how many rows differ from a typical row in that column alone; and then in that
// column and the next.
std::pair<Indices, Indices> line_lengths(ConstView x) {
  constexpr Index kProbes = 9;
  const Index d = x.cols();
  Matrix counts(kProbes, 2 * d);
  for (Index probe = 0; probe < kProbes; ++probe) {
    const Vector point = row_of(x, (2 * probe + 1) * x.rows() / (2 * kProbes));
    for (Index i = 0; i < x.rows(); ++i) {
      Index first = 0;
      while (first < d && x(i, first) == point[first]) ++first;
      Index other = first + 2;
      while (other < d && x(i, other) == point[other]) ++other;
      if (first == d || other < d) continue;
      const bool is_pair = first + 1 < d && x(i, first + 1) != point[first + 1];
      ++counts(probe, is_pair ? d + first : first);
    }
  }
  Indices lengths;
  for (Index k = 0; k < 2 * d; ++k) {
    std::ranges::sort(counts.col(k));
    lengths.push_back(1 + static_cast<Index>(counts(kProbes / 2, k)));
  }
  return {{lengths.begin(), lengths.begin() + d}, {lengths.begin() + d, lengths.end()}};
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
  auto [lines, of_pairs] = line_lengths(x);
  Indices lengths = std::move(lines);
  std::vector<bool> is_circle(x.cols());
  for (Index k = 0; k + 1 < x.cols(); ++k) {
    is_circle[k] = of_pairs[k] > lengths[k] && is_a_circle(x, k);
    if (is_circle[k]) lengths[k] = of_pairs[k];
  }
  const Index step = std::ranges::max_element(lengths) - lengths.begin();
  Indices others = first_indices(x.cols());
  std::erase(others, step);
  if (is_circle[step]) std::erase(others, step + 1);
  const auto rivals = [&](Index k) { return kStepsOverLevels * lengths[k] > lengths[step]; };
  if (lengths[step] < kLeastSteps || std::ranges::any_of(others, rivals) ||
      std::ranges::none_of(others, [&](Index k) { return has_many_values(x.col(k)); })) {
    return;
  }
  first_of_ = first_equal_rows(select_columns(x, others));
}

Sweeps Sweeps::subset(IndexSpan rows) const {
  Sweeps part;
  part.rows_ = length(rows);
  std::map<Index, Index> first_place;
  for (Index k = 0; exist() && k < length(rows); ++k)
    part.first_of_.push_back(first_place.emplace(of(rows[k]), k).first->second);
  return part;
}

Index Sweeps::count() const {
  Index firsts = 0;
  for (Index row = 0; row < rows_; ++row) firsts += of(row) == row ? 1 : 0;
  return firsts;
}

Indices Sweeps::rows_with(Index row) const {
  if (!exist()) return {row};
  Indices rows;
  for (Index i = first_of_[row]; i < rows_; ++i) {
    if (first_of_[i] == first_of_[row]) rows.push_back(i);
  }
  return rows;
}

std::vector<Indices> Sweeps::places_by_sweep(IndexSpan rows) const {
  std::map<Index, Indices> by_first;
  for (Index k = 0; k < length(rows); ++k) by_first[of(rows[k])].push_back(k);
  std::vector<Indices> places;
  places.reserve(by_first.size());
  for (auto& entry : by_first) places.push_back(std::move(entry.second));
  return places;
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
