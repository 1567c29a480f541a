#include "kriging/likelihood.hpp"

#include <cmath>
#include <numbers>

#include "linalg/triangular.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

double degrees_of_freedom(const Factorisation& factorisation, bool restricted) {
  return static_cast<double>(factorisation.u().rows() -
                             (restricted ? factorisation.r().rows() : 0));
}

// Each strip of P reads all of Y, so there are fewer where Y does not fit in the cache.
Index strip_width(Index rows, Index probes) {
  return probes == kExactTraces && rows > 256 ? 12 * kTileWidth : kTileWidth;
}

}  // namespace

double negative_log_likelihood(const Factorisation& factorisation, double variance,
                               bool restricted) {
  const double freedom = degrees_of_freedom(factorisation, restricted);
  return log_determinant(restricted ? factorisation.triangle() : factorisation.u()) +
         0.5 * freedom * std::log(2 * std::numbers::pi * variance) +
         0.5 * factorisation.residual_squares() / variance;
}

LikelihoodDerivatives::LikelihoodDerivatives(const Observations& observations, Index probes)
    : probes_(probes),
      whitened_(observations.rows(), probes == kExactTraces ? observations.terms() : probes),
      strip_(padded(observations.rows()), strip_width(observations.rows(), probes)),
      products_(padded(observations.rows()), observations.inputs() + 1),
      projections_(observations.terms(), std::max(observations.inputs() + 1, probes)),
      scratch_(padded(observations.rows()), kDerivativeScratchColumns),
      alpha_(padded(observations.rows())),
      beta_(observations.terms()),
      gradient_(observations.inputs() + 2),
      information_(observations.inputs() + 2, observations.inputs() + 2) {}

void LikelihoodDerivatives::compute(const Observations& observations, const Parameters& parameters,
                                    const Factorisation& factorisation, bool restricted,
                                    const Context& context) {
  const Index last = observations.inputs() + 1;
  const Span alpha = Span(alpha_).first(observations.rows());
  factorisation.solve(observations, alpha, beta_);
  const Roots roots = probes_ == kExactTraces ? exact_roots(factorisation, restricted, context)
                                              : probed_roots(factorisation, restricted);
  compute_traces(observations, parameters.kernel, factorisation.sites(), roots, context);

  // The derivative by a parameter of A is (tr(P dA) - alpha' dA alpha / variance) / 2.
  for (Index k = 0; k < last; ++k) {
    const double fit = 0.5 * dot(alpha, products_.col(k).first(alpha.size())) / parameters.variance;
    gradient_[k] = 0.5 * gradient_[k] - fit;
    information_(k, last) = information_(last, k) = fit;
  }
  information_(last, last) = 0.5 * factorisation.residual_squares() / parameters.variance;
  gradient_[last] = 0.5 * degrees_of_freedom(factorisation, restricted) - information_(last, last);
  compute_information(factorisation, parameters.variance);
}

// P is A^-1, less A^-1 F (F' A^-1 F)^-1 F' A^-1 = (U^-1 Q)(U^-1 Q)' if restricted.
LikelihoodDerivatives::Roots LikelihoodDerivatives::exact_roots(const Factorisation& factorisation,
                                                                bool restricted,
                                                                const Context& context) {
  Roots roots{transposed_inverse(factorisation.u(), y_space_, context), Fill::lower, {}};
  if (restricted) {
    copy(factorisation.q(), whitened_);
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
  if (restricted) remove_trend(factorisation.q(), whitened_);
  return {unwhitened_rows(factorisation, y_space_), Fill::full, {}};
}

// (U^-1 whitened_)'
Tiles LikelihoodDerivatives::unwhitened_rows(const Factorisation& factorisation, TileSpace& space) {
  solve_upper(Op::none, factorisation.u(), whitened_, solving_space_);
  return transposed_tiles(whitened_, space);
}

void LikelihoodDerivatives::remove_trend(ConstView q, View whitened) {
  if (q.cols() == 0) return;
  const View shares = projections_.view().left(whitened.cols());
  multiply(1, Op::transpose, q, Op::none, whitened, 0, shares);
  multiply(-1, Op::none, q, Op::none, shares, 1, whitened);
}

void LikelihoodDerivatives::compute_traces(const Observations& observations, Kernel kernel,
                                           ConstView sites, const Roots& roots,
                                           const Context& context) {
  const Index n = observations.rows();
  const Index d = observations.inputs();
  std::ranges::fill(gradient_, 0.0);
  std::ranges::fill(products_.values(), 0.0);
  for (Index first = 0; first < n; first += strip_.cols()) {
    context.poll();
    const Index end = std::min(first + strip_.cols(), n);
    const View p = strip_.view().block(0, 0, end, end - first);
    for (Index j = 0; j < p.cols(); ++j) std::fill_n(&p(0, j), padded(end), 0.0);
    add_square(1, roots.y, roots.fill, first, p);
    if (roots.w.rows > 0) add_square(-1, roots.w, Fill::full, first, p);
    add_scale_derivatives(kernel, sites.top(end), p, alpha_.data(), Span(gradient_).first(d),
                          products_, scratch_);
    for (Index i = first; i < end; ++i) {
      gradient_[d] += p(i, i - first) * observations.noise_shape[i];
      products_(i, d) = alpha_[i] * observations.noise_shape[i];
    }
  }
}

// V' P V / (2 variance), from the factors: the explicit P is too inexact to keep it positive.
void LikelihoodDerivatives::compute_information(const Factorisation& factorisation,
                                                double variance) {
  const Index count = products_.cols();
  const View whitened = products_.view().top(factorisation.u().rows());
  solve_upper(Op::transpose, factorisation.u(), whitened, solving_space_);
  remove_trend(factorisation.q(), whitened);
  multiply(0.5 / variance, Op::transpose, whitened, Op::none, whitened, 0,
           information_.view().block(0, 0, count, count));
}

}  // namespace lkr
