#include "model/fidelity_link.hpp"

#include <cmath>

#include "linalg/blas.hpp"

namespace lkr {

namespace {

// A response of another level would mislead, so this table has none to speak of.
Training points_of_both(const Model& link, const Model& cheaper) {
  const Training& below = cheaper.region();
  Matrix x =
      stack_rows(link.training().distinct().x.view().left(cheaper.inputs()), below.distinct().x);
  Vector y(x.rows());
  return {{std::move(x), std::move(y), {}}, below.encoding()};
}

}  // namespace

FidelityLink::FidelityLink(std::shared_ptr<const Model> link, std::shared_ptr<const Model> cheaper,
                           LinkFindings findings)
    : link_(std::move(link)),
      cheaper_(std::move(cheaper)),
      findings_(findings),
      region_(points_of_both(*link_, *cheaper_)) {}

Matrix with_cheaper_mean(const Model& cheaper, const Points& x, const Context& context) {
  Matrix joined(x.rows(), x.cols() + 1);
  copy(x.to_matrix(), joined.view().left(x.cols()));
  cheaper.predict(x, joined.col(x.cols()), {}, {}, context);
  return joined;
}

Index runs_of(const Model& model) {
  const FidelityLink* link = fidelity_link_of(model);
  return model.training().given().rows() + (link != nullptr ? runs_of(*link->cheaper()) : 0);
}

// What one sd of the cheaper level moves the link by, with its sign. It fades out at the costly
// runs, where a link without noise has taken up the cheaper level's error.
Vector FidelityLink::carried_deviations(const Points& x, Matrix joined, ConstSpan link_observed,
                                        const Context& context) const {
  Matrix found(x.rows(), 3);
  const Span sd = found.col(0);
  cheaper_->predict(x, found.col(1), findings_.shares_noise ? Span() : sd,
                    findings_.shares_noise ? sd : Span(), context);
  add_scaled(1, sd, joined.col(x.cols()));
  link_->predict(joined, found.col(1), {}, {}, context);
  add_scaled(-2, sd, joined.col(x.cols()));
  link_->predict(joined, found.col(2), {}, {}, context);
  const Member& leader = link_->members()[0];
  const std::optional<Calibration>& calibration = leader.calibration();
  const double usual =
      calibration ? leader.spec().response_axis.scale() * std::sqrt(calibration->squared_error) : 0;
  Vector carried(x.rows());
  for (Index i = 0; i < x.rows(); ++i) {
    const bool fades = calibration && !calibration->is_exact();
    carried[i] = (found(i, 1) - found(i, 2)) / 2 *
                 (fades ? link_observed[i] / std::hypot(link_observed[i], usual / 2) : 1);
  }
  return carried;
}

void FidelityLink::predict(const Points& x, Span mean, Span sd, Span sd_observed,
                           const Context& context) const {
  Matrix joined = with_cheaper_mean(*cheaper_, x, context);
  if (sd.empty() && sd_observed.empty()) return link_->predict(joined, mean, {}, {}, context);
  Vector own(x.rows());
  Vector observed(x.rows());
  link_->predict(joined, mean, own, observed, context);
  const Vector carried = carried_deviations(x, std::move(joined), observed, context);
  for (Index i = 0; i < length(sd); ++i) sd[i] = std::hypot(own[i], carried[i]);
  for (Index i = 0; i < length(sd_observed); ++i)
    sd_observed[i] = std::hypot(observed[i], carried[i]);
}

void FidelityLink::gradients(const Points& x, View of_mean, View of_sd,
                             const Context& context) const {
  const Index d = x.cols();
  if (of_mean.rows() > 0) {
    Matrix by_link(x.rows(), d + 1);
    link_->gradients(with_cheaper_mean(*cheaper_, x, context), by_link, {}, context);
    cheaper_->gradients(x, of_mean, {}, context);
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
    if (!cheaper_->training().levels(j).empty()) continue;
    const double step = 1e-3 * Axis::spanning(cheaper_->training().ranges()[j]).scale();
    for (const double sign : {-1.0, 1.0}) {
      Matrix moved = x.to_matrix();
      for (double& value : moved.col(j)) value += sign * step;
      predict(moved, found.col(0), found.col(1), {}, context);
      add_scaled(sign / (2 * step), found.col(1), of_sd.col(j));
    }
  }
}

Matrix FidelityLink::covariance(const Points& x, const Context& context) const {
  const Matrix joined = with_cheaper_mean(*cheaper_, x, context);
  Vector mean(x.rows());
  Matrix total = link_->covariance(joined, mean, context);
  const Matrix below = cheaper_->covariance(x, mean, context);
  Vector observed(x.rows());
  link_->predict(joined, mean, {}, observed, context);
  Vector gains = carried_deviations(x, joined, observed, context);
  // A shared noise is no part of that covariance, and adds to the diagonal alone.
  Matrix sds(x.rows(), 2);
  cheaper_->predict(x, mean, sds.col(0), sds.col(1), context);
  for (Index i = 0; i < x.rows(); ++i) {
    const double sd = sds(i, findings_.shares_noise ? 1 : 0);
    gains[i] = sd > 0 ? gains[i] / sd : 0;
    total(i, i) += gains[i] * gains[i] * (sd * sd - below(i, i));
  }
  for (Index j = 0; j < x.rows(); ++j) {
    for (Index i = 0; i <= j; ++i) total(i, j) += gains[i] * below(i, j) * gains[j];
  }
  return total;
}

Residuals FidelityLink::leave_one_out(ConstSpan /*y*/, const Context& context, Index most) const {
  return link_->leave_one_out(context, most);
}

}  // namespace lkr
