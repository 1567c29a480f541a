#include "accuracy.hpp"

#include <cmath>

#include "text/text_layout.hpp"

namespace lkr::cli {

bool is_covered(double observed, double residual, double sd) {
  // An exact model misses by rounding alone, which is no fault of its intervals.
  return std::abs(residual) <= kInterval95 * sd + 1e-13 * std::abs(observed);
}

Accuracy::Accuracy(const Numbers& observed, const lassokrig::Validation& validation) {
  for (std::size_t i = 0; i < observed.size(); ++i) {
    add(observed[i], validation.residuals[i], validation.sd[i]);
  }
}

Accuracy Accuracy::pooled(std::span<const Accuracy> parts) {
  if (parts.size() == 1) return parts[0];
  Accuracy all;
  all.responses_ = std::ssize(parts);
  long double squared_ratios = 0;
  Index varying = 0;
  for (const Accuracy& part : parts) {
    all.rows_ += part.rows_;
    all.covered_ += part.covered_;
    all.max_error_ = std::max(all.max_error_, part.max_error_);
    all.squared_errors_ += part.squared_errors_;
    if (part.squared_deviations_ == 0) continue;
    squared_ratios += part.squared_errors_ / part.squared_deviations_;
    ++varying;
  }
  if (varying > 0) all.pooled_ratio_ = static_cast<double>(std::sqrt(squared_ratios / varying));
  return all;
}

void Accuracy::add(double observed, double residual, double sd) {
  if (std::isnan(residual)) return;
  ++rows_;
  const long double deviation = observed - mean_;  // Welford's update.
  mean_ += deviation / rows_;
  squared_deviations_ += deviation * (observed - mean_);
  squared_errors_ += static_cast<long double>(residual) * residual;
  max_error_ = std::max(max_error_, std::abs(residual));
  if (is_covered(observed, residual, sd)) ++covered_;
}

double Accuracy::rmse() const { return static_cast<double>(std::sqrt(squared_errors_ / rows_)); }

double Accuracy::relative_rmse() const {
  if (squared_deviations_ == 0) return pooled_ratio_.value_or(std::nan(""));
  return static_cast<double>(std::sqrt(squared_errors_ / squared_deviations_));
}

double Accuracy::coverage() const {
  return static_cast<double>(covered_) / static_cast<double>(rows_);
}

std::string q2_text(double q2) {
  if (std::isnan(q2)) return "undefined";
  if (q2 > 0.999999) return "> 0.999999";
  if (q2 < -10) return significant(q2, 3);
  return fixed(q2, std::clamp(static_cast<int>(1 - std::floor(std::log10(1 - q2))), 3, 6));
}

std::string verdict(const Accuracy& accuracy) {
  const double error = accuracy.relative_rmse();
  if (std::isnan(error)) return "The response does not vary, so there is nothing to explain.";
  if (error >= 0.95) {
    return "The model predicts hardly better than the mean of the response does, if at all. It "
           "needs more runs, or an input is missing.";
  }
  std::string text =
      error < 1e-5
          ? "The typical error is below 0.001% of the response's standard deviation."
          : concat("The typical error is ", significant(100 * error, 2),
                   "% of the response's standard deviation",
                   error > 0.5 ? ", so use the model for trends, not for single values." : ".");
  // Short of 95% by more than chance explains, and by enough to matter.
  const double chance = std::sqrt(0.95 * 0.05 / static_cast<double>(accuracy.rows()));
  if (accuracy.coverage() < 0.95 - std::max(2.5 * chance, 0.05)) {
    text += concat(" The 95% intervals are too narrow: they hold ", percent(accuracy.coverage()),
                   " of the rows.");
  }
  return text;
}

}  // namespace lkr::cli
