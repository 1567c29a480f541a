#include "analysis/accuracy.hpp"

#include "support/statistics.hpp"
#include "support/text.hpp"

namespace lkr {
namespace {

double root_mean_square(ConstSpan values) {
  return values.empty() ? NAN : std::hypot(mean_of(values), deviation_of(values));
}

bool is_trial(double observed, double residual, double sd) {
  const double chance = observed - residual;
  return (observed == 0 || observed == 1) && std::abs(sd * sd - chance * (1 - chance)) < 1e-12;
}

}  // namespace

// An exact model misses by rounding alone, which is no fault of its intervals.
bool is_covered(double observed, double residual, double sd) {
  return std::abs(residual) <= kInterval95 * sd + 1e-13 * std::abs(observed);
}

Accuracy accuracy_of(ConstSpan observed, ConstSpan residuals, ConstSpan sd) {
  Indices rows = first_indices(length(residuals));
  std::erase_if(rows, [&](Index i) { return std::isnan(residuals[i]); });
  if (rows.empty()) return {};
  const Vector values = select(observed, rows);
  const Vector errors = select(residuals, rows);
  const Range range = range_of(errors);
  const double rmse = root_mean_square(errors);
  const auto covered = std::ranges::count_if(
      rows, [&](Index i) { return is_covered(observed[i], residuals[i], sd[i]); });
  return {length(rows),
          rmse,
          range_of(values).is_flat() ? NAN : rmse / deviation_of(values),
          std::max(std::abs(range.low), std::abs(range.high)),
          static_cast<double>(covered) / static_cast<double>(rows.size()),
          rmse > 0 && std::ranges::all_of(rows, [&](Index i) {
            return is_trial(observed[i], residuals[i], sd[i]);
          })};
}

Accuracy pooled_accuracy(std::span<const Accuracy> parts) {
  if (parts.size() == 1) return parts[0];
  double cells = 0;
  for (const Accuracy& part : parts) cells += static_cast<double>(part.rows);
  if (cells == 0) return {};
  Accuracy all{.rmse = 0, .max_error = 0, .coverage = 0};
  Vector ratios;
  for (const Accuracy& part : parts) {
    if (part.rows == 0) continue;
    const auto rows = static_cast<double>(part.rows);
    all.rows = std::max(all.rows, part.rows);
    all.rmse = std::hypot(all.rmse, std::sqrt(rows / cells) * part.rmse);
    all.max_error = std::max(all.max_error, part.max_error);
    all.coverage += std::round(rows * part.coverage);
    if (!std::isnan(part.relative_rmse)) ratios.push_back(part.relative_rmse);
  }
  all.coverage /= cells;
  all.is_of_trials = std::ranges::all_of(parts, &Accuracy::is_of_trials);
  all.relative_rmse = root_mean_square(ratios);
  return all;
}

std::string Accuracy::verdict() const {
  const double error = relative_rmse;
  if (rows == 0) return "There are too few runs to tell how accurate the model is.";
  if (std::isnan(error)) return "The response does not vary, so there is nothing to explain.";
  if (is_of_trials) {
    return concat("The Brier score, the mean squared error of the probabilities, is ",
                  format_digits(brier(), 2), ". One probability for all rows would score ",
                  format_digits(brier() / (error * error), 2), '.');
  }
  if (error >= 0.95) {
    return "The model predicts hardly better than the mean of the response does, if at all. It "
           "needs more runs, or an input is missing.";
  }
  std::string text =
      error < 1e-5
          ? "The typical error is below 0.001% of the response's standard deviation."
          : concat("The typical error is ", format_digits(100 * error, 2),
                   "% of the response's standard deviation",
                   error > 0.5 ? ", so use the model for trends, not for single values." : ".");
  // Short of 95% by more than chance explains, and by enough to matter.
  const double chance = std::sqrt(0.95 * 0.05 / static_cast<double>(rows));
  if (coverage < 0.95 - std::max(2.5 * chance, 0.05)) {
    text += concat(" The 95% intervals are too narrow: they hold ", std::nearbyint(100 * coverage),
                   "% of the rows.");
  }
  return text;
}

}  // namespace lkr
