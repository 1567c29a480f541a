#include "analysis/calibration/likelihood.hpp"

#include "analysis/calibration/discrepancy.hpp"
#include "linalg/triangular.hpp"
#include "support/memory.hpp"
#include "support/normal_tails.hpp"

namespace lkr::calibration {
namespace {

struct LogNormal {
  double median;
  double log_sd;

  double at(double z) const { return median * std::exp(log_sd * z); }
};

// The priors. The first may raise the model's sd, but never lowers it. The others are of an sd over
// the response's spread in the runs.
constexpr LogNormal kSurrogateFactor{1, 0.4};
constexpr LogNormal kDiscrepancySize{0.15, 1.3};
constexpr LogNormal kNoiseSize{0.1, 2};

constexpr double kChanceOfDiscrepancy = 0.25;

// Responses have a level of noise each if they are so few, and have so many measurements each.
constexpr Index kMostNoiseLevels = 12;
constexpr double kMeasurementsPerLevel = 4;

// A normal vector of covariance I + G G', solved in whichever of G's sizes is the smaller.
class LowRankNormal {
 public:
  explicit LowRankNormal(Matrix g) : g_(std::move(g)), is_tall_(g_.cols() < g_.rows()) {
    const Index size = std::min(g_.rows(), g_.cols());
    factor_ = Matrix(size, size);
    for (Index j = 0; j < size; ++j) factor_(j, j) = 1;
    rank_update(1, is_tall_ ? Op::transpose : Op::none, g_, 1, factor_);
    TileSpace space;
    is_sound_ = cholesky(factor_, space);
  }

  bool is_sound() const { return is_sound_; }

  double half_log_determinant() const {
    double sum = 0;
    for (Index j = 0; j < factor_.cols(); ++j) sum += std::log(factor_(j, j));
    return sum;
  }

  // The most likely u, given that G u plus standard normal noise is r.
  Vector weights(Vector r) const {
    Vector u(g_.cols());
    if (!is_tall_) solve(r);
    multiply(1, Op::transpose, g_, r, 0, u);
    if (is_tall_) solve(u);
    return u;
  }

  // r' (I + G G')^-1 r, as a sum of squares, so that nothing cancels.
  double squared_length(Vector r) const {
    if (!is_tall_) {
      solve_upper(Op::transpose, factor_, Span(r));
      return dot(r, r);
    }
    const Vector u = weights(r);
    multiply(-1, Op::none, g_, u, 1, r);
    return dot(r, r) + dot(u, u);
  }

 private:
  void solve(Span b) const {
    solve_upper(Op::transpose, factor_, b);
    solve_upper(Op::none, factor_, b);
  }

  Matrix g_;
  bool is_tall_;
  Matrix factor_;
  bool is_sound_ = false;
};

// One over the sd of what is independent at each measured site.
Vector whitening_of(const SiteModel& model) {
  Vector gains = model.noise_variances;
  for (Index i = 0; i < length(gains); ++i)
    gains[i] = 1 / std::sqrt(gains[i] + model.own_variances[i]);
  return gains;
}

LowRankNormal whitened(const SiteModel& model, const Vector& gains) {
  Matrix g(model.factor.view().top(length(gains)));
  for (Index j = 0; j < g.cols(); ++j) {
    for (Index i = 0; i < g.rows(); ++i) g(i, j) *= gains[i];
  }
  return LowRankNormal(std::move(g));
}

}  // namespace

Likelihood::Likelihood(const ResponseSet& set, const Field& field, const SurrogateError& error,
                       bool allows_discrepancy, Sites which, const Context& context)
    : field_(field),
      error_(error),
      sites_(field.sites().data(),
             which == Sites::all ? length(field.sites()) : field.measured_sites()),
      settings_(which == Sites::all ? field.settings().rows() : field.measured_settings()) {
  const Index columns = error.columns(settings_) + 4 * length(sites_);
  require_memory(16.0 * context.threads * static_cast<double>(length(sites_) * columns),
                 "the calibration");
  if (allows_discrepancy) shapes_ = discrepancy_shapes(set, field, sites_, context);
  Vector spreads;
  for (const MeasuredResponse& response : field.responses()) {
    if (response.sds.empty()) noisy_.push_back(length(spreads));
    spreads.push_back(response.spread);
  }
  std::ranges::sort(spreads);
  typical_spread_ = spreads[spreads.size() / 2];
  double measurements = 0;
  for (const Site& site : sites_)
    measurements += field.responses()[site.response].sds.empty() ? site.count : 0;
  const Index levels = length(noisy_);
  shares_noise_ =
      levels > kMostNoiseLevels ||
      (levels > 1 && measurements < kMeasurementsPerLevel * static_cast<double>(levels));
  const Index for_discrepancy = spreads.size() > 1 ? 3 : 2;
  variables_ = length(field.parameters()) + 1 + (allows_discrepancy ? for_discrepancy : 0) +
               (shares_noise_ ? 2 : levels);
}

// From one scale for all responses, as along a curve, to each one's own spread, as z rises.
double Likelihood::scale_of(Index response, double z) const {
  return typical_spread_ * std::pow(field_.responses()[response].spread / typical_spread_,
                                    std::clamp(0.5 + z, 0.0, 1.0));
}

Sizes Likelihood::sizes(ConstSpan variables) const {
  const Index responses = length(field_.responses());
  const double* next = &variables[field_.parameters().size()];
  Sizes found{kSurrogateFactor.at(std::max(*next++, 0.0)), {}, 0, Vector(responses)};
  if (!shapes_.empty()) {
    // Up to some value of its variable there is no discrepancy, and from there its size rises.
    const double tail = normal_chance(-*next++) / kChanceOfDiscrepancy;
    found.roughness = normal_chance(*next++);
    const double ownness = responses > 1 ? *next++ : 0;
    const double size = tail < 1 ? kDiscrepancySize.at(-normal_score(tail)) : 0;
    for (Index r = 0; r < responses && size > 0; ++r) {
      found.discrepancy.push_back(size * scale_of(r, ownness));
    }
  }
  for (const Index r : noisy_) {
    found.noise[r] = shares_noise_ ? kNoiseSize.at(next[0]) * scale_of(r, next[1])
                                   : kNoiseSize.at(*next++) * field_.responses()[r].spread;
  }
  return found;
}

SiteModel Likelihood::model_at(ConstSpan variables, ConstView means, ConstView sds) const {
  SiteModel model{sizes(variables), {}, Vector(sites_.size()), {}, {}, {}};
  const Sizes& size = model.sizes;
  const Index rows = length(sites_);
  const Index used_shapes = size.discrepancy.empty() ? 0 : length(shapes_);
  Index column = error_.columns(settings_);
  Index columns = column;
  for (Index k = 0; k < used_shapes; ++k) columns += shapes_[k].cols();
  model.factor = Matrix(rows, columns);
  error_.fill_factor(sites_, sds, model.factor);
  for (Index j = 0; j < column; ++j) {
    for (Index i = 0; i < rows; ++i) {
      model.surrogate_variances[i] += model.factor(i, j) * model.factor(i, j);
      model.factor(i, j) *= size.surrogate;
    }
  }
  // The last part of the discrepancy is independent from site to site.
  double squares = 1;
  for (Index k = 0; k < used_shapes; ++k) squares = 1 + size.roughness * size.roughness * squares;
  double share = 1 / std::sqrt(squares);
  for (Index k = 0; k < used_shapes; ++k, share *= size.roughness) {
    for (Index j = 0; j < shapes_[k].cols(); ++j, ++column) {
      for (Index i = 0; i < rows; ++i) {
        model.factor(i, column) = share * size.discrepancy[sites_[i].response] * shapes_[k](i, j);
      }
    }
  }
  for (Index i = 0; i < rows; ++i) {
    const Site& site = sites_[i];
    const double rough = used_shapes > 0 ? share * size.discrepancy[site.response] : 0;
    const double left_out = error_.own_variance(site.response);
    const double noise = size.noise[site.response];
    model.mean.push_back(error_.components().value(site.response, means, site.setting));
    model.surrogate_variances[i] += left_out;
    model.own_variances.push_back(size.surrogate * size.surrogate * left_out + rough * rough);
    if (site.count > 0) {
      model.noise_variances.push_back(noise > 0 ? noise * noise / site.count : site.variance);
    }
  }
  return model;
}

void Likelihood::visit(ConstView variables, Sd sd,
                       const std::function<void(Index, const SiteModel&)>& use) const {
  const auto [means, sds] =
      error_.predict(field_.points(field_.parameter_values(variables), settings_), sd == Sd::local);
  for (Index k = 0; k < variables.cols(); ++k) {
    use(k, model_at(variables.col(k), means.view().block(k * settings_, 0, settings_, means.cols()),
                    sd == Sd::local ? sds.view().block(k * settings_, 0, settings_, sds.cols())
                                    : error_.least_sds().view().top(settings_)));
  }
}

Likelihood::Fit Likelihood::fit(const SiteModel& model) const {
  const Vector gains = whitening_of(model);
  const LowRankNormal normal = whitened(model, gains);
  if (!normal.is_sound()) return {-HUGE_VAL, HUGE_VAL};
  double sum = -normal.half_log_determinant();
  Vector residuals;
  for (Index i = 0; i < length(gains); ++i) {
    const Site& site = sites_[i];
    residuals.push_back(gains[i] * (site.mean - model.mean[i]));
    sum += std::log(gains[i]);
    if (const double noise = model.sizes.noise[site.response]; noise > 0 && site.count > 1) {
      sum -= (site.count - 1) * std::log(noise) + site.scatter / (2 * noise * noise);
    }
  }
  const double misfit = normal.squared_length(std::move(residuals));
  return std::isfinite(sum - misfit) ? Fit{sum - misfit / 2, misfit} : Fit{-HUGE_VAL, HUGE_VAL};
}

// A free draw of u is corrected by how much it misses the measurements (Matheron's rule).
Vector Likelihood::draw_reality(const SiteModel& model, Random& random) const {
  const Vector gains = whitening_of(model);
  Vector u(model.factor.cols());
  for (double& value : u) value = random.normal();
  Vector reality = model.mean;
  multiply(1, Op::none, model.factor, u, 1, reality);
  if (const LowRankNormal normal = whitened(model, gains); normal.is_sound()) {
    Vector misses;
    for (Index i = 0; i < length(gains); ++i) {
      misses.push_back(gains[i] * (sites_[i].mean - reality[i]) + random.normal());
    }
    multiply(1, Op::none, model.factor, normal.weights(std::move(misses)), 1, reality);
  }
  for (Index i = 0; i < length(reality); ++i) {
    const double own = model.own_variances[i];
    const double taken = i < length(gains) ? own * gains[i] * gains[i] : 0;
    reality[i] += taken * (sites_[i].mean - reality[i]) +
                  std::sqrt(own * std::max(1 - taken, 0.0)) * random.normal();
  }
  return reality;
}

}  // namespace lkr::calibration
