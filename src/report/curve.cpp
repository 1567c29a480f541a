#include "report/curve.hpp"

#include <cmath>

#include "linalg/blas.hpp"

namespace lkr::report {
namespace {

bool is_part_of_a_number(char letter) { return (letter >= '0' && letter <= '9') || letter == '.'; }

std::optional<Vector> numbers_in(const Texts& names) {
  std::string_view before = names[0];
  std::string_view after = names[0];
  for (const std::string& name : names) {
    while (!name.starts_with(before)) before.remove_suffix(1);
    while (!name.ends_with(after)) after.remove_prefix(1);
  }
  while (!before.empty() && is_part_of_a_number(before.back())) before.remove_suffix(1);
  while (!after.empty() && is_part_of_a_number(after.front())) after.remove_prefix(1);
  Vector numbers;
  for (const std::string& name : names) {
    if (name.size() <= before.size() + after.size()) return std::nullopt;
    const auto number =
        parse_real(name.substr(before.size(), name.size() - before.size() - after.size()));
    if (!number || !(std::abs(*number) < 1e100)) return std::nullopt;
    numbers.push_back(*number);
  }
  if (!std::ranges::is_sorted(numbers) && !std::ranges::is_sorted(numbers, std::greater()))
    return std::nullopt;
  return numbers;
}

}  // namespace

Curve curve_of(const ResponseSet& set, Index most) {
  const Index count = std::min(set.count(), most);
  Indices kept;
  Texts names;
  Vector ranks;
  for (Index k = 0; k < count; ++k) {
    kept.push_back(k * (set.count() - 1) / (count - 1));
    names.push_back(set.names()[kept.back()]);
    ranks.push_back(static_cast<double>(kept.back() + 1));
  }
  const Vector places = numbers_in(names).value_or(ranks);
  const std::string title = concat(names.front(), " to ", names.back());
  return {set.of_responses(kept), places, Scale::around(places, title, 0)};
}

CurvePredictions left_out_curves(const ResponseSet& stations, const Context& context) {
  CurvePredictions found{stations.values(), stations.values()};
  const std::vector<Residuals> residuals = stations.leave_one_out(context);
  for (Index t = 0; t < stations.count(); ++t) {
    add_scaled(-1, residuals[t].values, found.mean.col(t));
    std::ranges::copy(residuals[t].deviations, found.sd.col(t).begin());
  }
  return found;
}

}  // namespace lkr::report
