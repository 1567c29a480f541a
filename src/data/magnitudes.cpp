#include "data/magnitudes.hpp"

#include <cmath>

#include "support/error.hpp"
#include "support/statistics.hpp"

namespace lkr {
namespace {

// Within these, a variance in the caller's units is still a normal number.
constexpr double kLargestValue = 1e140;
constexpr double kSmallestSpread = 1e-130;

// Returns the range of the values that are there.
Range checked_range(ConstSpan values, const std::string& column, const std::string& name,
                    IndexSpan places) {
  Range range{INFINITY, -INFINITY};
  for (Index i = 0; i < length(values); ++i) {
    if (std::isnan(values[i])) continue;
    range = {std::min(range.low, values[i]), std::max(range.high, values[i])};
    if (std::abs(values[i]) <= kLargestValue) continue;
    const Index row = places.empty() ? i : places[i];
    fail_about({.rows = {row}, .column = name}, Status::data, "row ", row + 1, ", ", column,
               " (counting from 1) is ", values[i], ", past the limit of ", kLargestValue,
               ": mend that row, or use larger units");
  }
  if (range.low > range.high) return {0, 0};
  if (!range.is_flat() && range.half_width() < kSmallestSpread) {
    fail_about({.column = name}, Status::data, column, " varies by only ", range.high - range.low,
               ", below the limit of ", 2 * kSmallestSpread, ": use smaller units");
  }
  return range;
}

}  // namespace

void check_input(ConstSpan values, Index input, const std::string& name, IndexSpan places) {
  checked_range(values, concat("column ", input + 1, " of x"), name, places);
}

void check_response(ConstSpan values, const std::string& name, IndexSpan places) {
  const std::string column = name.empty() ? "the response" : "the response " + cited(name);
  const Range range = checked_range(values, column, name, places);
  // A constant response is its own scale.
  if (const double level = range.centre();
      range.is_flat() && level != 0 && std::abs(level) < kSmallestSpread) {
    fail_about({.column = name}, Status::data, column, " is ", level,
               " throughout, nearer to 0 than the limit of ", kSmallestSpread,
               ": use smaller units");
  }
}

}  // namespace lkr
