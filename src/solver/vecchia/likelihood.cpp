#include "solver/vecchia/likelihood.hpp"

#include <array>
#include <cmath>

#include "linalg/gram_schmidt.hpp"
#include "linalg/triangular.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

// The residual that a term leaves of a column, over its sd.
double whitened_in(const TermBatch& batch, Index lane, ConstSpan column) {
  double sum = 0;
  for (Index i = 0; i < batch.size; ++i)
    sum += batch.weights(lane, i) * column[batch.point(lane, i)];
  return sum / batch.pivots(lane, 0);
}

}  // namespace

VecchiaSolver::VecchiaSolver(const Observations& observations, const VecchiaTerms& terms)
    : terms_(terms.terms),
      random_slopes_(observations.random_slopes()),
      sites_(observations.points(), observations.inputs()),
      whitened_(padded(length(terms_) + random_slopes_), observations.terms() + 1),
      r_(observations.terms() + 1, observations.terms() + 1),
      pivots_(terms_.size()),
      beta_(observations.terms()) {
  for (const Indices& term : terms_) largest_term_ = std::max(largest_term_, length(term));
}

// Calls visit(first term, how many, batch) for each batch, once it is factorised.
template <class Visit>
void VecchiaSolver::for_each_batch(const Observations& observations, const Parameters& parameters,
                                   bool with_slopes, const Context& context,
                                   const Visit& visit) const {
  const Index per_task = kMostLanes * std::max<Index>(1, 400 / largest_term_);
  const IdleThreads helpers;
  const Index tasks = (length(terms_) + per_task - 1) / per_task;
  std::vector<TermBatch> batches(worker_count(context, tasks),
                                 TermBatch(largest_term_, observations.inputs()));
  parallel_for(context, tasks, [&](Index task, int worker) {
    const Index end = std::min((task + 1) * per_task, length(terms_));
    for (Index first = task * per_task; first < end; first += kMostLanes) {
      const Index count = std::min(kMostLanes, end - first);
      TermBatch& batch = batches[worker];
      batch.load(std::span(terms_).subspan(first, count), by_point_, observations.noise_shape,
                 parameters);
      batch.factorise(parameters.kernel, with_slopes);
      visit(first, count, batch);
    }
  });
}

bool VecchiaSolver::compute(const Observations& observations, Parameters& parameters,
                            const Context& context) {
  sites_.assign(observations.x, parameters.length_scales, parameters.mixing);
  by_point_ = transposed(sites());
  trend_ = transposed(observations.trend);
  while (!try_compute(observations, parameters, context)) {
    if (parameters.jitter >= kMostJitter) return false;
    parameters.jitter = std::max(kBaseJitter, 10 * parameters.jitter);
  }
  return true;
}

bool VecchiaSolver::try_compute(const Observations& observations, const Parameters& parameters,
                                const Context& context) {
  const Index p = observations.terms();
  const Index count = length(terms_);
  std::ranges::fill(whitened_.values(), 0.0);
  const auto whiten = [&](Index first, Index lanes, const TermBatch& batch) {
    Vector row(p);
    for (Index lane = 0; lane < lanes; ++lane) {
      const double pivot = pivots_[first + lane] = batch.pivots(lane, 0);
      std::ranges::fill(row, 0.0);
      for (Index i = 0; i < batch.size; ++i) {
        const double weight = batch.weights(lane, i);
        const double* values = trend_.col(batch.point(lane, i)).data();
        for (Index j = 0; j < p; ++j) row[j] += weight * values[j];
      }
      for (Index j = 0; j < p; ++j) whitened_(first + lane, j) = row[j] / pivot;
      whitened_(first + lane, p) = whitened_in(batch, lane, observations.y);
    }
  };
  for_each_batch(observations, parameters, false, context, whiten);
  if (!std::ranges::all_of(pivots_, [](double pivot) { return pivot > 0; })) return false;
  slope_ratio_ = random_slopes_ > 0 ? parameters.slope_ratio : 1;
  for (Index k = 0; k < random_slopes_; ++k)
    whitened_(count + k, k + 1) = 1 / std::sqrt(slope_ratio_);
  orthonormalise(whitened_.view().top(count + random_slopes_), r_);
  // A term of the trend that is 0 on all of the sample keeps a coefficient of 0, and a wide error.
  for (Index j = 0; j < p; ++j) r_(j, j) = r_(j, j) == 0 ? 1 : r_(j, j);
  std::copy_n(r_.col(p).begin(), p, beta_.begin());
  solve_upper(Op::none, r(), Span(beta_));
  replicates_ = {};
  for (const Indices& term : terms_)
    replicates_.add(observations, term.back(), parameters.noise_ratio);
  return std::isfinite(r_(p, p) + dot(beta_, beta_));
}

LikelihoodParts VecchiaSolver::parts(bool restricted) const {
  const Index p = length(beta_);
  LikelihoodParts found{
      replicates_.half_log_determinant,
      replicates_.freedom +
          static_cast<double>(length(terms_) - (restricted ? p - random_slopes_ : 0)),
      replicates_.squares + r_(p, p) * r_(p, p), std::pow(std::ranges::min(pivots_), 2)};
  for (const double pivot : pivots_) found.half_log_determinant += std::log(pivot);
  if (restricted) {
    found.half_log_determinant +=
        log_determinant(r()) + 0.5 * static_cast<double>(random_slopes_) * std::log(slope_ratio_);
  }
  return found;
}

// log|R| changes by the trace of R^-1 Q' dF, where F is the whitened trend. A term's row of F
// enters through the one column F R^-1 q, with q its row of Q. These are the R^-1 q.
Matrix VecchiaSolver::trend_combinations() const {
  Matrix combinations = transposed(whitened_.view().block(0, 0, length(terms_), length(beta_)));
  solve_upper(Op::none, r(), combinations.view());
  return combinations;
}

// With a for the weights, a change dA of the system changes the term's variance by a' dA a. It
// changes the residual of any column by -g' dA a, where g solves the neighbours' system for that
// column. The two columns are the residuals, and the term's combination of the trend.
void VecchiaSolver::differentiate_term(Index term, TermBatch& batch,
                                       const Observations& observations, const Tangents& tangents,
                                       ConstSpan combination) {
  const Index lane = term % kMostLanes;
  const Index moves = length(tangents.moves);
  const Index noise = by_variance_.rows() - 2;
  const double pivot = pivots_[term];
  const Span by_variance = by_variance_.col(term);
  const std::array<Span, 2> by_column = {by_residual_.col(term), by_determinant_.col(term)};
  for (Index k = 0; k < moves; ++k) {
    by_variance[k] = batch.slope(lane, 0, k) / (pivot * pivot);
    for (const Index c : {0, 1}) by_column[c][k] = -batch.slope(lane, 1 + c, k) / pivot;
  }
  for (Index i = 0; i < batch.size; ++i) {
    const double weight = batch.weights(lane, i) / pivot;
    const double moved = observations.noise_shape[batch.point(lane, i)] * weight;
    by_variance[noise] += moved * weight;
    for (const Index c : {0, 1}) by_column[c][noise] -= moved * batch.side(lane, c, i);
  }
  by_variance[noise + 1] = 1;
  // A warp moves the columns of the random slopes too.
  for (const auto& [parameter, input, rate, factor] : tangents.slopes) {
    if (parameter >= moves) continue;
    const double moved = factor * whitened_in(batch, lane, rate);
    by_column[0][parameter] -= moved * beta_[input + 1];
    by_column[1][parameter] += moved * combination[input + 1];
  }
  if (!tangents.response_rate.empty())
    by_column[0][noise - 1] = whitened_in(batch, lane, tangents.response_rate);
  double leverage = 0;
  for (Index j = 0; j < length(beta_); ++j) leverage += whitened_(term, j) * whitened_(term, j);
  add_scaled(-0.5 * leverage, by_variance, by_column[1]);
}

void VecchiaSolver::add_slope_ratio(const Parameters& parameters, bool restricted,
                                    Index parameter) {
  const ConstSpan slopes = ConstSpan(beta_).subspan(1);
  const double fit = 0.5 * dot(slopes, slopes) / (slope_ratio_ * parameters.variance);
  auto freedom = static_cast<double>(random_slopes_);
  for (Index j = 0; j < length(beta_); ++j) {
    const ConstSpan of_prior = whitened_.col(j).subspan(terms_.size(), random_slopes_);
    freedom -= dot(of_prior, of_prior);
  }
  gradient_[parameter] = (restricted ? 0.5 * freedom : 0) - fit;
  information_(parameter, parameter) = std::max(fit, 0.5 * freedom);
}

LikelihoodSlopes VecchiaSolver::differentiate(const Observations& observations,
                                              const Parameters& parameters,
                                              const SlopeRequest& request, const Context& context) {
  const Tangents of_scales = Tangents::of_scales(sites(), sites());
  const Tangents& tangents = request.tangents != nullptr ? *request.tangents : of_scales;
  const Index size = request.count + 2;
  Vector residuals = observations.y;
  multiply(-1, Op::none, observations.trend, beta_, 1, residuals);
  const Matrix rates = transposed(tangents.rates);
  const Matrix combinations = trend_combinations();
  by_variance_ = by_residual_ = by_determinant_ = Matrix(size, length(terms_));
  residuals_.resize(terms_.size());
  const auto differentiate_batch = [&](Index first, Index lanes, TermBatch& batch) {
    for (Index lane = 0; lane < lanes; ++lane) {
      residuals_[first + lane] = whitened_in(batch, lane, residuals);
      for (Index i = 0; i < batch.size; ++i) {
        batch.side(lane, 0, i) = residuals[batch.point(lane, i)];
        batch.side(lane, 1, i) =
            dot(combinations.col(first + lane), trend_.col(batch.point(lane, i)));
      }
    }
    batch.differentiate(parameters, tangents.moves, rates);
    for (Index term = first; term < first + lanes; ++term)
      differentiate_term(term, batch, observations, tangents, combinations.col(term));
  };
  for_each_batch(observations, parameters, true, context, differentiate_batch);

  // A term adds log(v) / 2 + e^2 / (2 variance v) to the value.
  Vector surprises;
  for (const double residual : residuals_)
    surprises.push_back(0.5 - 0.5 * residual * residual / parameters.variance);
  gradient_.resize(size);
  information_ = Matrix(size, size);
  multiply(1, Op::none, by_variance_, surprises, 0, gradient_);
  multiply(1 / parameters.variance, Op::none, by_residual_, residuals_, 1, gradient_);
  if (request.restricted)
    multiply(1, Op::none, by_determinant_, Vector(terms_.size(), 1.0), 1, gradient_);
  multiply(0.5, Op::none, by_variance_, Op::transpose, by_variance_, 0, information_);
  multiply(1 / parameters.variance, Op::none, by_residual_, Op::transpose, by_residual_, 1,
           information_);
  const LikelihoodParts found = parts(request.restricted);
  gradient_.back() = 0.5 * (found.freedom - found.residual_squares / parameters.variance);
  information_(size - 1, size - 1) += 0.5 * replicates_.squares / parameters.variance;
  if (!tangents.slopes.empty())
    add_slope_ratio(parameters, request.restricted, length(tangents.moves));
  add_replicate_slopes(replicates_, parameters, gradient_, information_);
  return {gradient_, information_};
}

}  // namespace lkr
