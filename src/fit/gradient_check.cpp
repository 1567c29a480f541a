#include "fit/gradient_check.hpp"

#include <cmath>
#include <set>

#include "linalg/independent.hpp"
#include "linalg/lapack.hpp"
#include "linalg/triangular.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

constexpr Index kMostRunsChecked = 400;
constexpr Index kNeighboursChecked = 4;

// A column contradicts the values if they call for a factor on it that is this many standard errors
// from 1, and outside this range. Curvature alone can move the factor by a third.
constexpr double kLeastContradiction = 5;
constexpr Range kTolerableFactors{0.33, 3};

// The factor must also leave less than this share of the misses.
constexpr double kShareLeftByFactor = 0.7;

// Two columns count as exchanged if exchanging them leaves less than this share of the misses.
constexpr double kShareLeftByExchange = 0.4;
constexpr Index kLeastPairs = 15;

bool is_known(double value) { return !std::isnan(value); }

using RunPairs = std::set<std::pair<Index, Index>>;

RunPairs neighbouring_runs(const Table& table, const std::vector<Range>& ranges) {
  Indices runs = Random(1).permutation(table.rows());
  std::erase_if(runs, [&](Index row) {
    return std::ranges::none_of(row_of(table.gradients, row), is_known);
  });
  runs.resize(std::min(length(runs), kMostRunsChecked));
  std::set<std::pair<Index, Index>> pairs;
  for (const Index a : runs) {
    std::vector<std::pair<double, Index>> others;
    for (const Index b : runs) {
      double squares = 0;
      for (Index j = 0; j < table.inputs(); ++j) {
        if (!ranges[j].is_flat())
          squares += std::pow((table.x(a, j) - table.x(b, j)) / ranges[j].half_width(), 2);
      }
      if (squares > 0) others.emplace_back(squares, b);
    }
    std::ranges::sort(others);
    others.resize(std::min(length(others), kNeighboursChecked));
    for (const auto& other : others) pairs.insert(std::minmax(a, other.second));
  }
  return pairs;
}

// By the trapezoid rule, the response changes between neighbouring runs by the sum over the inputs
// of the step times the mean derivative. Least squares finds the factor that each input's part
// needs. An input whose derivative is not known at both runs gets a free slope. NaN where a factor
// is near 1.
Vector contradicting_factors(const Table& table, const RunPairs& pairs) {
  const Index d = table.inputs();

  Matrix parts(length(pairs), 2 * d);
  Vector changes;
  Vector curvatures;
  for (const auto& [a, b] : pairs) {
    double curvature = 0;
    for (Index j = 0; j < d; ++j) {
      const double slope = (table.gradients(a, j) + table.gradients(b, j)) / 2;
      const double step = table.x(b, j) - table.x(a, j);
      if (is_known(slope))
        curvature += std::abs(step * (table.gradients(b, j) - table.gradients(a, j)));
      parts(length(changes), is_known(slope) ? j : d + j) = is_known(slope) ? step * slope : step;
    }
    changes.push_back(table.y[b] - table.y[a]);
    curvatures.push_back(curvature);
  }
  // The rule is least exact where the derivatives change most, so such a pair counts for less.
  Vector sorted = curvatures;
  std::ranges::sort(sorted);
  for (Index k = 0; k < length(sorted) && sorted[sorted.size() / 2] > 0; ++k) {
    const double weight = 1 / (1 + curvatures[k] / sorted[sorted.size() / 2]);
    changes[k] *= weight;
    for (Index j = 0; j < parts.cols(); ++j) parts(k, j) *= weight;
  }
  Vector factors(d, NAN);
  const Indices used = independent_columns(parts);
  // Pairs share their runs, and so are worth about half their number.
  const Index freedom = parts.rows() / 2 - length(used);
  if (freedom < 5 || used.empty()) return factors;
  parts = select_columns(parts, used);
  const Vector fitted = least_squares(parts, changes);
  multiply(-1, Op::none, parts, fitted, 1, changes);
  const double residual_sd = norm(changes) / std::sqrt(static_cast<double>(freedom));
  // A few pairs on a steep bend can call for a factor that most do not gain by.
  const auto misses_at = [&](Index k, double factor) {
    double sum = 0;
    for (Index i = 0; i < parts.rows(); ++i)
      sum += std::abs(changes[i] + (fitted[k] - factor) * parts(i, k));
    return sum;
  };
  std::vector<bool> gains_most;
  for (Index k = 0; k < length(used); ++k)
    gains_most.push_back(misses_at(k, fitted[k]) < kShareLeftByFactor * misses_at(k, 1));
  triangularise(parts);
  const View inverse = parts.view().top(parts.cols());
  invert_upper(inverse);
  for (Index k = 0; k < length(used) && used[k] < d; ++k) {
    const double error = residual_sd * norm(ConstSpan(row_of(inverse, k)).subspan(k));
    const bool is_tolerable =
        fitted[k] >= kTolerableFactors.low && fitted[k] <= kTolerableFactors.high;
    if (!is_tolerable && gains_most[k] && std::abs(fitted[k] - 1) > kLeastContradiction * error)
      factors[used[k]] = fitted[k];
  }
  return factors;
}

// The two inputs whose columns, exchanged, satisfy the trapezoid rule far better. When two columns
// are wrong, the residuals are too large for any one factor to stand out.
std::optional<std::pair<Index, Index>> exchanged_columns(const Table& table,
                                                         const RunPairs& pairs) {
  const Index d = table.inputs();

  if (length(pairs) < kLeastPairs) return std::nullopt;
  Matrix steps(length(pairs), d);
  Matrix slopes = steps;
  Vector misses;
  for (const auto& [a, b] : pairs) {
    const Index k = length(misses);
    misses.push_back(table.y[b] - table.y[a]);
    for (Index j = 0; j < d; ++j) {
      const double slope = (table.gradients(a, j) + table.gradients(b, j)) / 2;
      steps(k, j) = table.x(b, j) - table.x(a, j);
      slopes(k, j) = is_known(slope) ? slope : 0;
      misses[k] -= steps(k, j) * slopes(k, j);
    }
  }
  const auto miss_with = [&](Index i, Index j) {
    double sum = 0;
    for (Index k = 0; k < length(misses); ++k)
      sum += std::abs(misses[k] + (steps(k, i) - steps(k, j)) * (slopes(k, i) - slopes(k, j)));
    return sum;
  };
  std::optional<std::pair<Index, Index>> best;
  double least = kShareLeftByExchange * miss_with(0, 0);
  for (Index j = 1; j < d; ++j) {
    for (Index i = 0; i < j; ++i) {
      if (const double miss = miss_with(i, j); miss < least) least = miss, best = {i, j};
    }
  }
  return best;
}

// A few runs cannot contradict such a column, but it would overflow the fit.
void drop_immense(Table& table, const Variables& inputs, Texts& notes) {
  const auto scale_of = [](ConstSpan values) {
    const Range range = range_of(values);
    return range.is_flat() ? 1 : range.half_width();
  };
  for (Index j = 0; j < table.inputs(); ++j) {
    const double limit = 1e20 * scale_of(table.y) / scale_of(table.x.col(j));
    if (std::ranges::none_of(table.gradients.col(j),
                             [&](double slope) { return std::abs(slope) > limit; }))
      continue;
    std::ranges::fill(table.gradients.col(j), NAN);
    notes.push_back(
        concat("The gradients by ", inputs.names[j],
               " are out of all proportion to the values, and so are not used: check their unit."));
  }
}

// Whole inputs go first, the least steep of them first, down to half of the inputs. Then whole
// runs.
void thin_out(Table& table, Texts& notes) {
  const Index known = std::ranges::count_if(table.gradients.values(), is_known);
  const Index room = std::max(kMostRowsWithGradients - table.rows(), kMostRowsWithGradients / 4);
  if (known <= room) return;
  Vector steepness(table.inputs());
  for (Index j = 0; j < table.inputs(); ++j) {
    const double width = range_of(table.x.col(j)).half_width();
    for (const double slope : table.gradients.col(j))
      steepness[j] += is_known(slope) ? std::abs(slope) * width : 0;
  }
  Indices order = first_indices(table.inputs());
  std::ranges::stable_sort(order, std::greater(), [&](Index j) { return steepness[j]; });
  order.resize(std::clamp((room + table.rows() - 1) / table.rows(), (table.inputs() + 1) / 2,
                          table.inputs()));
  Matrix kept(table.rows(), table.inputs());
  std::ranges::fill(kept.values(), NAN);
  Index count = 0;
  for (const Index row : Random(2).permutation(table.rows())) {
    for (const Index j : order) {
      if (count < room && is_known(table.gradients(row, j)))
        kept(row, j) = table.gradients(row, j), ++count;
    }
  }
  table.gradients = std::move(kept);
  notes.push_back(concat("An exact solve cannot hold all ", known,
                         " derivatives, so the model uses ", count, " of them, along the ",
                         counted(length(order), "steepest input"),
                         ". The solver vecchia and method sparse use them all."));
}

}  // namespace

void screen_gradients(Table& table, const Variables& inputs, bool is_solved_exactly, Texts& notes) {
  if (!table.has_gradients()) return;
  if (std::ranges::none_of(table.gradients.values(), is_known))
    notes.emplace_back("No gradient is known, so the model uses the values alone.");
  for (Index j = 0; j < table.inputs(); ++j) {
    if (!inputs.levels[j].empty()) std::ranges::fill(table.gradients.col(j), NAN);
  }
  drop_immense(table, inputs, notes);
  const RunPairs pairs = neighbouring_runs(table, column_ranges(table.x));
  if (const auto exchanged = exchanged_columns(table, pairs)) {
    const auto [i, j] = *exchanged;
    for (const Index input : {i, j}) std::ranges::fill(table.gradients.col(input), NAN);
    notes.push_back(concat("The gradients by ", inputs.names[i], " and by ", inputs.names[j],
                           " suit the values far better when they change places, and so are not "
                           "used: check the order of the columns."));
  }
  const Vector factors = contradicting_factors(table, pairs);
  for (Index j = 0; j < table.inputs(); ++j) {
    if (!is_known(factors[j])) continue;
    std::ranges::fill(table.gradients.col(j), NAN);
    notes.push_back(concat("The gradients by ", inputs.names[j],
                           " contradict the values, which call for ", format_digits(factors[j], 2),
                           " times them, and so are not used: check their sign, their unit and the "
                           "order of the columns."));
  }
  if (is_solved_exactly) thin_out(table, notes);
  if (std::ranges::none_of(table.gradients.values(), is_known)) table.gradients = {};
}

}  // namespace lkr
