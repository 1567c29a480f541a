#include "predictor/chain.hpp"

#include <cmath>

#include "linalg/blas.hpp"
#include "predictor/predictor.hpp"
#include "predictor/quantile_sum.hpp"

namespace lkr {

Chain::Chain(std::shared_ptr<const Predictor> link, CheaperLevel cheaper, double rmse_alone,
             bool is_skewed)
    : link_(std::move(link)),
      cheaper_(std::move(cheaper)),
      rmse_alone_(rmse_alone),
      is_skewed_(is_skewed) {}

Encoding link_encoding(const Encoding& encoding) {
  std::string name = "cheaper level";
  while (std::ranges::count(encoding.input_names(), name) > 0) name += '\'';
  return encoding.with_input(std::move(name));
}

Index runs_of(const Predictor& predictor) {
  const Chain* chain = predictor.core().chain();
  return predictor.training().given().rows() +
         (chain != nullptr ? runs_of(*chain->cheaper().predictor()) : 0);
}

bool Chain::has_callback() const {
  return link_->has_callback() || cheaper_.predictor()->has_callback();
}

// What a step of the cheaper level moves the link by, with its sign.
Vector Chain::link_moves(Matrix joined, ConstSpan steps, const Context& context) const {
  const Span values = joined.col(joined.cols() - 1);
  Vector above(joined.rows());
  Vector below(joined.rows());
  add_scaled(1, steps, values);
  link_->predict(joined, above, {}, {}, context);
  add_scaled(-2, steps, values);
  link_->predict(joined, below, {}, {}, context);
  for (Index i = 0; i < joined.rows(); ++i) above[i] = (above[i] - below[i]) / 2;
  return above;
}

// The move for one sd. It fades out at the costly runs, where a link without noise has taken up the
// cheaper level's error.
Vector Chain::carried_deviations(Matrix joined, ConstSpan sd, ConstSpan link_observed,
                                 const Context& context) const {
  Vector carried = link_moves(std::move(joined), sd, context);
  const Member& leader = link_->leading().leader();
  const std::optional<Calibration>& calibration = leader.calibration();
  if (!calibration || calibration->is_exact()) return carried;
  const double usual = leader.spec().response_axis.scale() * std::sqrt(calibration->squared_error);
  for (Index i = 0; i < length(carried); ++i)
    carried[i] *= link_observed[i] / std::hypot(link_observed[i], usual / 2);
  return carried;
}

// What the link moves by for each unit of the cheaper level's error, whose sd is given.
Vector Chain::gains_at(const Matrix& joined, ConstSpan sd, const Context& context) const {
  Vector mean(joined.rows());
  Vector observed(joined.rows());
  link_->predict(joined, mean, {}, observed, context);
  Vector gains = carried_deviations(joined, sd, observed, context);
  for (Index i = 0; i < length(gains); ++i) gains[i] = sd[i] > 0 ? gains[i] / sd[i] : 0;
  return gains;
}

void Chain::predict(const Points& x, Span mean, Span sd, Span sd_observed,
                    const Context& context) const {
  Matrix joined = cheaper_.joined_to(x, context);
  if (sd.empty() && sd_observed.empty()) return link_->predict(joined, mean, {}, {}, context);
  Vector own(x.rows());
  Vector observed(x.rows());
  link_->predict(joined, mean, own, observed, context);
  const Vector carried =
      carried_deviations(std::move(joined), cheaper_.deviations(x, context), observed, context);
  for (Index i = 0; i < length(sd); ++i) sd[i] = std::hypot(own[i], carried[i]);
  for (Index i = 0; i < length(sd_observed); ++i)
    sd_observed[i] = std::hypot(observed[i], carried[i]);
}

void Chain::quantiles(const Points& x, ConstSpan probabilities, View of_function, View of_observed,
                      const Context& context) const {
  if (!is_skewed_) {
    Matrix moments(x.rows(), 3);
    predict(x, moments.col(0), moments.col(1), moments.col(2), context);
    normal_quantiles(moments.col(0), moments.col(1), probabilities, of_function);
    return normal_quantiles(moments.col(0), moments.col(2), probabilities, of_observed);
  }
  const Matrix joined = cheaper_.joined_to(x, context);
  const Vector gains = gains_at(joined, cheaper_.deviations(x, context), context);
  const Spreads below(*cheaper_.predictor(), x, probabilities, cheaper_.shares_noise(), context);
  for (const auto& [out, is_observed] : {std::pair(of_function, false), {of_observed, true}}) {
    if (out.rows() == 0) continue;
    const Spreads own(*link_, joined, probabilities, is_observed, context);
    for (Index j = 0; j < length(probabilities); ++j) {
      for (Index i = 0; i < x.rows(); ++i) {
        const double squares =
            std::pow(own.distance(i, j, 1), 2) + std::pow(below.distance(i, j, gains[i]), 2);
        require_finite(out(i, j) = quantile_from(own.median(i), squares, probabilities[j]), i);
      }
    }
  }
}

void Chain::gradients(const Points& x, View of_mean, View of_sd, const Context& context) const {
  const Index d = x.cols();
  if (of_mean.rows() > 0) {
    Matrix by_link(x.rows(), d + 1);
    link_->gradients(cheaper_.joined_to(x, context), by_link, {}, context);
    cheaper_.predictor()->gradients(x, of_mean, {}, context);
    for (Index j = 0; j < d; ++j) {
      for (Index i = 0; i < x.rows(); ++i)
        of_mean(i, j) = by_link(i, j) + by_link(i, d) * of_mean(i, j);
    }
  }
  // The sd holds the link's slope, whose own slope no member offers, so it takes central
  // differences.
  Matrix found(of_sd.rows(), 3);
  for (Index j = 0; j < d && of_sd.rows() > 0; ++j) {
    std::ranges::fill(of_sd.col(j), 0.0);
    if (!cheaper_.predictor()->training().levels(j).empty()) continue;
    const double step = 1e-3 * Axis::spanning(cheaper_.predictor()->training().ranges()[j]).scale();
    for (const double sign : {-1.0, 1.0}) {
      Matrix moved = x.to_matrix();
      for (double& value : moved.col(j)) value += sign * step;
      predict(moved, found.col(0), found.col(1), {}, context);
      add_scaled(sign / (2 * step), found.col(1), of_sd.col(j));
    }
  }
}

Matrix Chain::covariance(const Points& x, ConstSpan /*mean*/, const Context& context) const {
  const Matrix joined = cheaper_.joined_to(x, context);
  Vector mean(x.rows());
  Matrix total = link_->covariance(joined, mean, context);
  const Matrix below = cheaper_.predictor()->covariance(x, mean, context);
  const Vector sd = cheaper_.deviations(x, context);
  const Vector gains = gains_at(joined, sd, context);
  for (Index i = 0; i < x.rows(); ++i) {
    // A shared noise is no part of that covariance, and adds to the diagonal alone.
    total(i, i) += gains[i] * gains[i] * (sd[i] * sd[i] - below(i, i));
  }
  for (Index j = 0; j < x.rows(); ++j) {
    for (Index i = 0; i <= j; ++i) total(i, j) += gains[i] * below(i, j) * gains[j];
  }
  return total;
}

// A new point has no cheap run either, so one at a costly run's point is left out with it.
Residuals Chain::leave_one_out(const Table& runs, const Context& context, Index most) const {
  Residuals found = link_->leave_one_out(context, most);
  const Matrix& joined = link_->training().given().x;
  const Residuals owed = cheaper_.owed_to_runs(joined.view().left(joined.cols() - 1), context);
  if (std::ranges::all_of(owed.values, [](double value) { return value == 0; })) return found;
  add_scaled(1, link_moves(joined, owed.values, context), found.values);
  const Vector moves = link_moves(joined, owed.deviations, context);
  for (Index i = 0; i < joined.rows(); ++i)
    found.deviations[i] = std::hypot(found.deviations[i], moves[i]);
  found.q2 = q2_of(found.values, runs.y);
  return found;
}

}  // namespace lkr
