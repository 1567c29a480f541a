#include "analysis/sensitivity/sensitivity_sampling.hpp"

#include <limits>

#include "support/error.hpp"

namespace lkr {
namespace {

using Draws = RunSampler::Draws;

constexpr Sampled kNoValue = {NAN, NAN};

bool varies(double mean, double deviation) {
  return !(deviation <= 16 * std::numeric_limits<double>::epsilon() * std::abs(mean));
}

// Gives the function's values less a centre and over a scale, both from a pilot sample, so that
// sums of their powers neither cancel nor overflow.
class Sampler {
 public:
  explicit Sampler(const Sampling& sampling) : sampling_(sampling), random_(sampling.seed) {
    const Index rows = std::min<Index>(block_rows(), 128);
    Vector pilot(rows * sampling.outputs);
    sampling.function(draw(rows).x, pilot);
    for (Index k = 0; k < sampling.outputs; ++k) {
      const ConstSpan values = ConstSpan(pilot).subspan(k * rows, rows);
      const double width = range_of(values).half_width();
      const double centre = centres_.emplace_back(mean_of(values));
      scales_.push_back(width > 0 ? width : centre != 0 ? std::abs(centre) : 1);
    }
  }

  double centre() const { return centres_[0]; }
  double scale() const { return scales_[0]; }

  // Which outputs vary, given their scaled variances. Throws Status::undefined if none does.
  std::vector<bool> varying(const Vector& variances) const {
    std::vector<bool> found;
    for (Index k = 0; k < length(variances); ++k) {
      found.push_back(varies(centres_[k], scales_[k] * std::sqrt(variances[k])));
    }
    if (std::ranges::count(found, true) == 0) require_variation(centre(), 0);
    return found;
  }

  Index block_rows() const {
    return std::clamp<Index>((Index{1} << 18) / sampling_.law.inputs(), 16, 2048);
  }

  // The points of the block that starts at sample `first`.
  Draws draw_block(Index first) { return draw(std::min(block_rows(), sampling_.samples - first)); }

  // The points of `rest`, drawn again given that the inputs marked in `held` are as in `given`.
  Matrix holding(const std::vector<bool>& held, const Draws& given, const Draws& rest) {
    Matrix x = rest.x;
    for (Index j = 0; j < x.cols(); ++j) {
      if (held[j] && is_alone(j)) std::ranges::copy(given.x.col(j), x.col(j).begin());
    }
    for (Index set = 0; sampling_.runs && set < sampling_.runs->sets(); ++set) {
      for (Index i = 0; i < x.rows(); ++i)
        sampling_.runs->condition(set, held, given, i, x, random_);
    }
    for (Index i = 0; i < rest.scores.cols(); ++i) condition_copula(held, given, rest, i, x);
    return x;
  }

  // The same for one row of `x`, which is so already for all held inputs but `input`.
  void hold_too(Index input, const std::vector<bool>& held, const Draws& given, const Draws& rest,
                Index row, Matrix& x) {
    if (is_from_runs(input)) {
      sampling_.runs->condition(sampling_.runs->set_of(input), held, given, row, x, random_);
    } else if (is_alone(input)) {
      x(row, input) = given.x(row, input);
    } else {
      condition_copula(held, given, rest, row, x);
    }
  }

  Indices input_order() { return random_.permutation(sampling_.law.inputs()); }

  Vector values_at(ConstView x) const {
    Vector values(x.rows() * sampling_.outputs);
    sampling_.function(x, values);
    for (Index k = 0; k < sampling_.outputs; ++k) {
      for (double& value : Span(values).subspan(k * x.rows(), x.rows()))
        value = (value - centres_[k]) / scales_[k];
    }
    return values;
  }

 private:
  bool is_from_runs(Index input) const {
    return sampling_.runs && sampling_.runs->set_of(input) != RunSampler::kNoSet;
  }
  bool is_alone(Index input) const {
    return !is_from_runs(input) && !std::ranges::binary_search(joined(), input);
  }
  const Indices& joined() const { return sampling_.law.copula().inputs; }

  // Normal scores are conditioned exactly by moving a free draw along their regression.
  void condition_copula(const std::vector<bool>& held, const Draws& given, const Draws& rest,
                        Index row, Matrix& x) const {
    const Index count = length(joined());
    std::vector<bool> is_held(count);
    Vector gaps(count);
    for (Index k = 0; k < count; ++k) {
      is_held[k] = held[joined()[k]];
      gaps[k] = given.scores(k, row) - rest.scores(k, row);
    }
    const Vector steps =
        regression_steps(sampling_.law.copula().matrix, first_indices(count), is_held, gaps);
    for (Index k = 0; k < count; ++k) {
      const Index j = joined()[k];
      x(row, j) =
          is_held[k] ? given.x(row, j) : sampling_.law.value(j, rest.scores(k, row) + steps[k]);
    }
  }

  Draws draw(Index rows) {
    const InputLaw& law = sampling_.law;
    Draws draws = sampling_.runs ? sampling_.runs->draw(rows, random_)
                                 : Draws{Matrix(rows, law.inputs()), {}};
    if (!joined().empty()) draws.scores = Matrix(length(joined()), rows);
    Vector normals(law.inputs());
    for (Index i = 0; i < draws.scores.cols(); ++i) {
      for (const Index j : joined()) normals[j] = random_.normal();
      std::ranges::copy(law.copula_scores(normals), draws.scores.col(i).begin());
      for (Index k = 0; k < length(joined()); ++k) {
        draws.x(i, joined()[k]) = law.value(joined()[k], draws.scores(k, i));
      }
    }
    for (Index j = 0; j < law.inputs(); ++j) {
      const bool is_drawn_alone = is_alone(j);
      for (double& value : draws.x.col(j)) {
        if (is_drawn_alone) value = law.marginal(j).draw(random_);
        if (std::isfinite(value)) continue;
        fail(Status::numerical, "a draw from the distribution of input ", j + 1,
             " is too large for a double: check the option 'distributions'");
      }
    }
    return draws;
  }

  const Sampling& sampling_;
  Random random_;
  Vector centres_;
  Vector scales_;
};

Sampled checked(Sampled estimate) {
  if (std::isfinite(estimate.value) && std::isfinite(estimate.error)) return estimate;
  fail(Status::numerical, "the model's values overflow under these distributions");
}

// Estimates mean(u) / mean(v), with the delta method's standard error.
class RatioOfMeans {
 public:
  void add(double u, double v) {
    u_ += u;
    v_ += v;
    uu_ += u * u;
    uv_ += u * v;
    vv_ += v * v;
  }

  Sampled estimate() const {
    const double ratio = u_ / v_;
    const double residual = uu_ - 2 * ratio * uv_ + ratio * ratio * vv_;
    return checked({ratio, std::sqrt(std::max(residual, 0.0)) / v_});
  }

 private:
  double u_ = 0;
  double v_ = 0;
  double uu_ = 0;
  double uv_ = 0;
  double vv_ = 0;
};

// For pairs of values that are independent given some inputs, the mean of these is the variance
// that those inputs leave.
Vector half_squared_differences(const Vector& a, Vector b) {
  for (Index i = 0; i < length(b); ++i) b[i] = (b[i] - a[i]) * (b[i] - a[i]) / 2;
  return b;
}

}  // namespace

void require_variation(double mean, double deviation) {
  if (varies(mean, deviation)) return;
  fail(Status::undefined,
       "Sobol' indices are shares of the variance, but this model is flat: it is ", mean,
       " everywhere");
}

MeanAndVariance sample_moments(const Sampling& sampling, const Context& context) {
  Sampler sampler(sampling);
  const auto n = static_cast<double>(sampling.samples);
  std::array<double, 4> sums{};
  for (Index first = 0; first < sampling.samples; first += sampler.block_rows()) {
    context.report("sampling", static_cast<double>(first) / n);
    for (const double value : sampler.values_at(sampler.draw_block(first).x)) {
      double power = 1;
      for (double& sum : sums) sum += (power *= value);
    }
  }
  const double mean = sums[0] / n;
  const double second = std::max(sums[1] / n - mean * mean, 0.0);
  const double fourth =
      (sums[3] - 4 * mean * sums[2] + 6 * mean * mean * sums[1]) / n - 3 * std::pow(mean, 4);
  const Sampled variance =
      checked({second * n / (n - 1),
               std::sqrt(std::max(fourth - second * second * (n - 3) / (n - 1), 0.0) / n)});
  const double scale = sampler.scale();
  return {{sampler.centre() + scale * mean, scale * std::sqrt(variance.value / n)},
          {variance.value * scale * scale, variance.error * scale * scale}};
}

// With independent samples A and B, and M as A with the group's columns from B: the closed variance
// is the mean of f(B) (f(M) - f(A)) (Saltelli et al. 2010), the total variance that of
// (f(M) - f(A))^2 / 2 (Jansen 1999), and the whole variance that of (f(B) - f(A))^2 / 2. Where
// inputs depend on each other, M keeps the group of B for the first, and the rest of A for the
// second.
std::vector<GroupIndices> sample_indices(const Sampling& sampling,
                                         const std::vector<Indices>& groups,
                                         const Context& context) {
  Sampler sampler(sampling);
  const auto n = static_cast<double>(sampling.samples);
  const bool is_dependent = sampling.runs || !sampling.law.is_independent();
  std::vector<RatioOfMeans> closed(length(groups) * sampling.outputs);
  std::vector<RatioOfMeans> total(closed.size());
  Vector variances(sampling.outputs);
  for (Index first = 0; first < sampling.samples; first += sampler.block_rows()) {
    const Draws a = sampler.draw_block(first);
    const Draws b = sampler.draw_block(first);
    const Vector at_a = sampler.values_at(a.x);
    const Vector at_b = sampler.values_at(b.x);
    const Vector whole = half_squared_differences(at_a, at_b);
    const Index rows = a.x.rows();
    for (Index i = 0; i < length(whole); ++i) variances[i / rows] += whole[i] / n;
    for (Index g = 0; g < length(groups); ++g) {
      const Index done = first + rows * g / length(groups);
      context.report("sampling", static_cast<double>(done) / n);
      std::vector<bool> held(a.x.cols());
      for (const Index j : groups[g]) held[j] = true;
      const Vector mixed = sampler.values_at(sampler.holding(held, b, a));
      held.flip();
      const Vector left = half_squared_differences(
          at_a, is_dependent ? sampler.values_at(sampler.holding(held, a, b)) : mixed);
      for (Index i = 0; i < length(whole); ++i) {
        const Index place = i / rows * length(groups) + g;
        closed[place].add(at_b[i] * (mixed[i] - at_a[i]), whole[i]);
        total[place].add(left[i], whole[i]);
      }
    }
  }
  const std::vector<bool> varying = sampler.varying(variances);
  std::vector<GroupIndices> indices(closed.size(), {kNoValue, kNoValue});
  for (Index k = 0; k < length(indices); ++k) {
    if (varying[k / length(groups)]) indices[k] = {closed[k].estimate(), total[k].estimate()};
  }
  return indices;
}

// Each point B becomes the point A one input at a time, in a random order, and each input is
// credited with the fall of (f - f(A))^2 / 2 at its turn (Goda 2021).
std::vector<Sampled> sample_shapley(const Sampling& sampling, const Context& context) {
  Sampler sampler(sampling);
  const auto n = static_cast<double>(sampling.samples);
  const Index inputs = sampling.law.inputs();
  std::vector<RatioOfMeans> shares(inputs * sampling.outputs);
  Vector variances(sampling.outputs);
  for (Index first = 0; first < sampling.samples; first += sampler.block_rows()) {
    const Draws a = sampler.draw_block(first);
    const Draws b = sampler.draw_block(first);
    Matrix x = b.x;
    const Vector at_a = sampler.values_at(a.x);
    const Vector whole = half_squared_differences(at_a, sampler.values_at(x));
    const Index rows = a.x.rows();
    for (Index i = 0; i < length(whole); ++i) variances[i / rows] += whole[i] / n;
    std::vector<Indices> orders(x.rows());
    for (Indices& order : orders) order = sampler.input_order();
    std::vector<std::vector<bool>> held(x.rows(), std::vector<bool>(inputs));
    Vector before = whole;
    for (Index turn = 0; turn < inputs; ++turn) {
      const Index done = first + x.rows() * turn / inputs;
      context.report("sampling", static_cast<double>(done) / n);
      for (Index i = 0; i < x.rows(); ++i) {
        held[i][orders[i][turn]] = true;
        sampler.hold_too(orders[i][turn], held[i], a, b, i, x);
      }
      Vector after =
          half_squared_differences(at_a, turn + 1 < inputs ? sampler.values_at(x) : at_a);
      for (Index i = 0; i < length(whole); ++i) {
        shares[i / rows * inputs + orders[i % rows][turn]].add(before[i] - after[i], whole[i]);
      }
      before = std::move(after);
    }
  }
  const std::vector<bool> varying = sampler.varying(variances);
  std::vector<Sampled> effects(shares.size(), kNoValue);
  for (Index k = 0; k < length(effects); ++k) {
    if (varying[k / inputs]) effects[k] = shares[k].estimate();
  }
  return effects;
}

}  // namespace lkr
