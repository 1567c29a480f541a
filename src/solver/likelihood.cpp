#include "solver/likelihood.hpp"

#include <cmath>
#include <numbers>

#include "covariance/derivative_kernel.hpp"
#include "linalg/triangular.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// Each strip of P reads all of Y, so there are fewer where Y does not fit in the cache.
Index strip_width(const Observations& observations, Index probes) {
  const Index rows = observations.rows();
  if (!observations.derivatives.empty()) return padded(rows);
  return probes == kExactTraces && rows > 256 ? 12 * kTileWidth : kTileWidth;
}

}  // namespace

LikelihoodDerivatives::LikelihoodDerivatives(const Observations& observations, Index probes,
                                             Index count)
    : probes_(probes),
      count_(count),
      whitened_(observations.rows() + observations.random_slopes(),
                probes == kExactTraces ? observations.terms() : probes),
      strip_(padded(observations.rows()), strip_width(observations, probes)),
      products_(padded(observations.rows() + observations.random_slopes()), count + 1),
      projections_(observations.terms(), std::max(count + 1, probes)),
      scratch_(padded(observations.rows()), kDerivativeScratchColumns),
      alpha_(padded(observations.rows())),
      beta_(observations.terms()),
      gradient_(count + 2),
      information_(count + 2, count + 2) {}

void LikelihoodDerivatives::compute(const Observations& observations, const Parameters& parameters,
                                    const Factorisation& factorisation, bool restricted,
                                    const Context& context, const Tangents* tangents) {
  const Tangents of_scales;
  const Tangents& moved = tangents != nullptr ? *tangents : of_scales;
  if (tangents != nullptr) spell_out(moved, parameters.mixing);
  const Index last = count_ + 1;
  const Span alpha = Span(alpha_).first(observations.rows());
  factorisation.solve(observations, alpha, beta_);
  const Roots roots = probes_ == kExactTraces ? exact_roots(factorisation, restricted, context)
                                              : probed_roots(factorisation, restricted);
  compute_traces(observations, parameters, factorisation.sites(), tangents, roots, context);
  if (!moved.slopes.empty()) add_slope_tangents(observations, parameters, factorisation, moved);
  // With this as its product, the information gets the curvature of the residual squares.
  if (!moved.response_rate.empty()) {
    add_scaled(-std::numbers::sqrt2, moved.response_rate,
               products_.col(count_ - 1).first(alpha.size()));
  }

  // The derivative by a parameter of A is (tr(P dA) - alpha' dA alpha / variance) / 2.
  for (Index k = 0; k < last; ++k) {
    const double fit = 0.5 * dot(alpha, products_.col(k).first(alpha.size())) / parameters.variance;
    gradient_[k] = 0.5 * gradient_[k] - fit;
    information_(k, last) = information_(last, k) = fit;
  }
  if (!moved.response_rate.empty()) {
    gradient_[count_ - 1] = dot(alpha, moved.response_rate) / parameters.variance;
  }
  information_(last, last) = 0.5 * factorisation.residual_squares() / parameters.variance;
  gradient_[last] = 0.5 * factorisation.freedom(restricted) - information_(last, last);
  compute_information(factorisation, parameters.variance);
  add_replicate_slopes(factorisation.replicates(), parameters, gradient_, information_);
}

void add_replicate_slopes(const ReplicateParts& replicates, const Parameters& parameters,
                          Span gradient, View information) {
  if (replicates.freedom == 0 || parameters.noise_ratio < kBaseJitter) return;
  const Index noise = length(gradient) - 2;
  const double fit = 0.5 * replicates.squares / (parameters.variance * parameters.noise_ratio);
  gradient[noise] += 0.5 * replicates.freedom / parameters.noise_ratio - fit;
  information(noise, noise) += fit / parameters.noise_ratio;
  information(noise, noise + 1) += fit;
  information(noise + 1, noise) += fit;
}

// A random slope on the column w adds ratio w w' to A. Then ratio w' alpha is its coefficient, and
// ratio P w is its column of U^-1 Q R'^-1.
void LikelihoodDerivatives::add_slope_tangents(const Observations& observations,
                                               const Parameters& parameters,
                                               const Factorisation& factorisation,
                                               const Tangents& tangents) {
  const ConstSpan alpha = ConstSpan(alpha_).first(observations.rows());
  Matrix solved = transposed(factorisation.q());
  solve_upper(Op::none, factorisation.r(), solved, solving_space_);
  solved = transposed(solved);
  solve_upper(Op::none, factorisation.u(), solved, solving_space_);
  for (const auto& [parameter, input, rate, factor] : tangents.slopes) {
    const Span product = products_.col(parameter).first(alpha.size());
    gradient_[parameter] += 2 * factor * dot(rate, solved.col(input + 1));
    add_scaled(factor * beta_[input + 1], rate, product);
    add_scaled(factor * parameters.slope_ratio * dot(rate, alpha),
               observations.trend.col(input + 1), product);
  }
}

// P is A^-1, less A^-1 F (F' A^-1 F)^-1 F' A^-1 = (U^-1 Q)(U^-1 Q)' if restricted.
LikelihoodDerivatives::Roots LikelihoodDerivatives::exact_roots(const Factorisation& factorisation,
                                                                bool restricted,
                                                                const Context& context) {
  Roots roots{transposed_inverse(factorisation.u(), y_space_, context), Fill::lower, {}};
  if (restricted) {
    copy(factorisation.extended_q(), whitened_);
    roots.w = unwhitened_rows(factorisation, w_space_);
  }
  return roots;
}

// Each row has a sign in one probe only, so that S S' has the identity's diagonal and little else.
// The signs are the same at every call, which keeps the estimate smooth.
LikelihoodDerivatives::Roots LikelihoodDerivatives::probed_roots(const Factorisation& factorisation,
                                                                 bool restricted) {
  Random random(0);
  std::ranges::fill(whitened_.values(), 0.0);
  for (Index i = 0; i < whitened_.rows(); ++i) {
    whitened_(i, i % probes_) = random.uniform() < 0.5 ? -1 : 1;
  }
  if (restricted) remove_trend(factorisation.extended_q(), whitened_);
  return {unwhitened_rows(factorisation, y_space_), Fill::full, {}};
}

// (U^-1 whitened_)'
Tiles LikelihoodDerivatives::unwhitened_rows(const Factorisation& factorisation, TileSpace& space) {
  const View of_rows = whitened_.view().top(factorisation.u().rows());
  solve_upper(Op::none, factorisation.u(), of_rows, solving_space_);
  return transposed_tiles(of_rows, space);
}

void LikelihoodDerivatives::remove_trend(ConstView q, View whitened) {
  if (q.cols() == 0) return;
  const View shares = projections_.view().left(whitened.cols());
  multiply(1, Op::transpose, q, Op::none, whitened, 0, shares);
  multiply(-1, Op::none, q, Op::none, shares, 1, whitened);
}

void LikelihoodDerivatives::spell_out(const Tangents& tangents, ConstSpan mixing) {
  const Index n = tangents.sites.rows();
  const Index d = tangents.sites.cols();
  if (u_.cols() == 0) u_ = v_ = Matrix(padded(n), length(tangents.moves));
  // The first moves are along each input in turn.
  pull_back(tangents.sites, mixing, u_.view().block(0, 0, n, d));
  for (Index k = 0; k < length(tangents.moves); ++k) {
    const auto [along, rate, factor, is_along_input] = tangents.moves[k];
    if (k >= d)
      std::copy_n(is_along_input ? &u_(0, along) : &tangents.sites(0, along), n, &u_(0, k));
    for (Index i = 0; i < n; ++i) v_(i, k) = factor * tangents.rates(i, rate);
  }
}

void LikelihoodDerivatives::compute_traces(const Observations& observations,
                                           const Parameters& parameters, ConstView sites,
                                           const Tangents* tangents, const Roots& roots,
                                           const Context& context) {
  const Index n = observations.rows();
  const ConstView u = tangents != nullptr ? ConstView(u_) : sites;
  const ConstView v = tangents != nullptr ? ConstView(v_) : sites;
  const Index gradient_noise = tangents != nullptr ? tangents->gradient_noise : -1;
  std::ranges::fill(gradient_, 0.0);
  std::ranges::fill(products_.values(), 0.0);
  for (Index first = 0; first < n; first += strip_.cols()) {
    context.poll();
    const Index end = std::min(first + strip_.cols(), n);
    const View p = strip_.view().block(0, 0, end, end - first);
    for (Index j = 0; j < p.cols(); ++j) std::fill_n(&p(0, j), padded(end), 0.0);
    add_square(1, roots.y, roots.fill, first, p);
    if (roots.w.rows > 0) add_square(-1, roots.w, Fill::full, first, p);
    if (observations.derivatives.empty()) {
      add_derivatives(parameters.kernel, sites.top(end), u, v, p, alpha_.data(), gradient_,
                      products_, scratch_);
    } else {
      DerivativeKernel(parameters)
          .add_derivatives(observations, u, v, p, alpha_, gradient_, products_);
    }
    for (Index i = first; i < end; ++i) {
      const bool is_value = i < observations.points();
      const Index parameter = is_value ? count_ : gradient_noise;
      if (parameter < 0) continue;
      const double rate =
          observations.noise_shape[i] * (is_value ? 1 : parameters.gradient_noise_ratio);
      gradient_[parameter] += p(i, i - first) * rate;
      products_(i, parameter) = alpha_[i] * rate;
    }
  }
}

// V' P V / (2 variance), from the factors: the explicit P is too inexact to keep it positive.
void LikelihoodDerivatives::compute_information(const Factorisation& factorisation,
                                                double variance) {
  const Index count = products_.cols();
  const View whitened = products_.view().top(factorisation.extended_q().rows());
  solve_upper(Op::transpose, factorisation.u(), whitened.top(factorisation.u().rows()),
              solving_space_);
  remove_trend(factorisation.extended_q(), whitened);
  multiply(0.5 / variance, Op::transpose, whitened, Op::none, whitened, 0,
           information_.view().block(0, 0, count, count));
}

}  // namespace lkr
