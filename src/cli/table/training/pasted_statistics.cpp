#include "table/training/pasted_statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>

namespace lkr::cli {
namespace {

// A run may well equal the least, the middle or the greatest of the others, but not the first five.
// The others count as evidence only in rows that are set apart.
enum Statistic {
  kSum,
  kMean,
  kSd,
  kPopulationSd,
  kVariance,
  kLeast,
  kMedian,
  kMost,
  kRange,
  kCount,
  kKinds
};
using Statistics = std::array<double, kKinds>;

Statistics statistics_of(std::span<const double> column) {
  const auto n = static_cast<double>(column.size());
  const double total = std::accumulate(column.begin(), column.end(), 0.0);
  double squares = 0;
  for (const double value : column) squares += (value - total / n) * (value - total / n);
  Numbers sorted(column.begin(), column.end());
  std::ranges::sort(sorted);
  const double middle = (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2;
  return {total,
          total / n,
          std::sqrt(squares / (n - 1)),
          std::sqrt(squares / n),
          squares / (n - 1),
          sorted.front(),
          middle,
          sorted.back(),
          sorted.back() - sorted.front(),
          n};
}

// Half a unit in the last decimal that the value shows.
double rounding_of(double value) {
  double unit = 1;
  while (unit > 1e-10 * std::abs(value) && std::abs(std::remainder(value, unit)) > 1e-4 * unit) {
    unit /= 10;
  }
  return 0.501 * unit;
}

bool are_statistics(const std::vector<Numbers>& columns, Index first, bool is_set_apart) {
  constexpr double kCoincidence = 1e-6;
  // For each row and statistic: the chance that a run agrees so well, or NaN where it does not.
  Statistics certain;
  certain.fill(1);
  std::vector<Statistics> chances(columns[0].size() - first, certain);
  const auto agrees = [](double chance) { return !std::isnan(chance); };
  for (const Numbers& column : columns) {
    const Statistics above = statistics_of(std::span(column).first(first));
    for (std::size_t i = 0; i < chances.size(); ++i) {
      const double value = column[first + i];
      const double rounding = rounding_of(value);
      const double spread = std::max(above[kSd], std::abs(value - above[kMean]));
      for (std::size_t k = 0; k < above.size(); ++k) {
        const bool is_equal = std::abs(value - above[k]) <= rounding;
        chances[i][k] *= is_equal ? std::min(1.0, rounding / spread) : NAN;
      }
      if (std::ranges::none_of(chances[i], agrees)) return false;
    }
  }
  return std::ranges::any_of(chances, [is_set_apart](const Statistics& row) {
    return std::any_of(row.begin(), row.begin() + (is_set_apart ? kKinds : kLeast),
                       [](double c) { return c < kCoincidence; });
  });
}

}  // namespace

Index pasted_statistics(const std::vector<Numbers>& columns, const std::vector<Index>& lines) {
  if (columns.empty()) return 0;
  const Index rows = std::ssize(columns[0]);
  for (Index last = std::min<Index>(kKinds, rows - 3); last > 0; --last) {
    const Index first = rows - last;
    if (are_statistics(columns, first, lines[first] > lines[first - 1] + 1)) return last;
  }
  return 0;
}

}  // namespace lkr::cli
