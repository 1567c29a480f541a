#include "predictor/regimes.hpp"

#include "predictor/predictor.hpp"
#include "support/bisection.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// The sides and the gate at some points.
struct Outlooks {
  std::array<Normals, 2> sides;
  Vector gate;

  Outlooks(const Regimes& regimes, const Points& x, bool with_sd, const Context& context)
      : sides{Normals(*regimes.sides[0].predictor, x, with_sd, context),
              Normals(*regimes.sides[1].predictor, x, with_sd, context)},
        gate(x.rows()) {
    if (regimes.gate) regimes.gate->predict(x, gate, {}, {}, context);
  }
};

Sides<double> sides_at(const std::array<Normals, 2>& sides, ConstSpan gate, Index i) {
  return {{sides[0].mean[i], sides[1].mean[i]},
          {sides[0].sd[i], sides[1].sd[i]},
          gate.empty() ? 0 : gate[i]};
}

// Of two normal variables, joined. `sds` may be 0.
double joined_quantile(Join join, const Sides<double>& sides, double probability,
                       const Range& among) {
  const auto share_below = [&](double value) {
    std::array<double, 2> shares{};
    for (const int k : {0, 1}) {
      const double apart = value - sides.means[k];
      shares[k] = sides.sds[k] > 0 ? normal_chance(apart / sides.sds[k]) : apart >= 0 ? 1 : 0;
    }
    if (join == Join::gate) return shares[0] + sides.gate * (shares[1] - shares[0]);
    return join == Join::greatest ? shares[0] * shares[1]
                                  : shares[0] + shares[1] - shares[0] * shares[1];
  };
  return share_below(among.low) >= probability
             ? among.low
             : bisect(share_below, probability, among.low, among.high);
}

// Of the variable whose sign chooses the side. For a gate, that is its latent variable and a noise
// that all points share.
Matrix chooser_covariance(const Regimes& regimes, const Points& x,
                          const std::array<Matrix, 2>& sides, const Context& context) {
  Vector unused(x.rows());
  Matrix total = regimes.gate ? regimes.gate->core().covariance(x, unused, context) : sides[0];
  for (Index i = 0; i < length(total.values()); ++i)
    total.values()[i] += regimes.gate ? 1 : sides[1].values()[i];
  return total;
}

}  // namespace

// At a kink, the mean square about the side that leads is from Clark (1961), equation 3.
template <class Number>
Joined<Number> join_sides(Join join, const Sides<Number>& sides) {
  const auto& [means, sds, gate] = sides;
  const Number rise = means[1] - means[0];
  // Squares are taken in this unit, so that they neither overflow nor underflow.
  const double unit =
      std::max({value_of(sds[0]), value_of(sds[1]), std::abs(value_of(rise)), 1e-300});
  const Number step = rise / unit;
  const std::array<Number, 2> variances = {(sds[0] / unit) * (sds[0] / unit),
                                           (sds[1] / unit) * (sds[1] / unit)};
  if (join == Join::gate) {
    return {(1 - gate) * means[0] + gate * means[1],
            unit * root((1 - gate) * variances[0] + gate * variances[1] +
                        gate * (1 - gate) * step * step),
            gate};
  }
  const Number lead = join == Join::greatest ? step : 0 - step;
  const int first = value_of(lead) > 0 ? 1 : 0;
  const Number width = root(variances[0] + variances[1]);
  if (value_of(width) == 0) return {means[first], 0, static_cast<double>(first)};
  const Number lag = first == 1 ? 0 - lead : lead;
  const Number z = lag / width;
  const Number other = chance_below(z);
  const Number density = exponential(z * z / -2) * (std::numbers::inv_sqrtpi / std::numbers::sqrt2);
  const Number variance = (1 - other) * variances[first] +
                          other * (lag * lag + variances[1 - first]) + lag * width * density;
  return {means[first], unit * root(variance), first == 1 ? 1 - other : other};
}

template Joined<double> join_sides(Join, const Sides<double>&);

bool Regimes::has_callback() const {
  return sides[0].predictor->has_callback() || sides[1].predictor->has_callback();
}

void Regimes::predict(const Points& x, Span mean, Span sd, Span sd_observed,
                      const Context& context) const {
  const Outlooks at(*this, x, !sd.empty() || !sd_observed.empty(), context);
  for (Index i = 0; i < x.rows(); ++i) {
    const Joined<double> joined = join_sides(join, sides_at(at.sides, at.gate, i));
    require_finite(mean[i] = joined.mean, i);
    require_finite(joined.sd, i);
    if (!sd.empty()) sd[i] = joined.sd;
    if (sd_observed.empty()) continue;
    sd_observed[i] = std::hypot(joined.sd, std::sqrt(1 - joined.second) * at.sides[0].noise(i),
                                std::sqrt(joined.second) * at.sides[1].noise(i));
  }
}

// A side counts as the normal distribution that has its sd and its own quantile, so that where one
// side holds alone the quantile is that side's.
void Regimes::quantiles(const Points& x, ConstSpan probabilities, View of_function,
                        View of_observed, const Context& context) const {
  constexpr double kReach = 10;
  const Outlooks at(*this, x, true, context);
  for (const auto& [out, is_observed] : {std::pair(of_function, false), {of_observed, true}}) {
    if (out.rows() == 0) continue;
    std::array<Matrix, 2> own = {Matrix(x.rows(), length(probabilities)),
                                 Matrix(x.rows(), length(probabilities))};
    for (const int k : {0, 1})
      sides[k].predictor->quantiles(x, probabilities, is_observed ? View() : own[k].view(),
                                    is_observed ? own[k].view() : View(), context);
    for (Index j = 0; j < length(probabilities); ++j) {
      context.poll();
      const double z = normal_score(probabilities[j]);
      for (Index i = 0; i < x.rows(); ++i) {
        Sides<double> here = sides_at(at.sides, at.gate, i);
        for (const int k : {0, 1}) {
          if (is_observed) here.sds[k] = at.sides[k].observed[i];
          here.means[k] = own[k](i, j) - z * here.sds[k];
        }
        Range among{std::min(own[0](i, j), own[1](i, j)), std::max(own[0](i, j), own[1](i, j))};
        const double beyond = kReach * std::max(here.sds[0], here.sds[1]);
        if (join == Join::greatest) among = {among.high, among.high + beyond};
        if (join == Join::least) among = {among.low - beyond, among.low};
        out(i, j) = joined_quantile(join, here, probabilities[j], among);
      }
    }
  }
}

void Regimes::gradients(const Points& x, View of_mean, View of_sd, const Context& context) const {
  const bool with_sd = of_sd.rows() > 0;
  const Outlooks at(*this, x, with_sd, context);
  const Matrix zeros(x.rows(), x.cols());
  std::array<Matrix, 2> mean_slopes = {zeros, zeros};
  std::array<Matrix, 2> sd_slopes = {zeros, zeros};
  Matrix gate_slopes = zeros;
  for (const int k : {0, 1})
    sides[k].predictor->gradients(x, mean_slopes[k], with_sd ? sd_slopes[k].view() : View(),
                                  context);
  if (gate) gate->gradients(x, gate_slopes, {}, context);
  for (Index j = 0; j < x.cols(); ++j) {
    for (Index i = 0; i < x.rows(); ++i) {
      Sides<Dual> here{{}, {}, {at.gate[i], gate_slopes(i, j)}};
      for (const int k : {0, 1}) {
        here.means[k] = {at.sides[k].mean[i], mean_slopes[k](i, j)};
        here.sds[k] = {at.sides[k].sd[i], sd_slopes[k](i, j)};
      }
      const Joined<Dual> joined = join_sides(join, here);
      if (of_mean.rows() > 0) require_finite(of_mean(i, j) = joined.mean.slope, i);
      if (with_sd) require_finite(of_sd(i, j) = joined.sd.slope, i);
    }
  }
}

// Each side's errors count by its chance. The rest of the variance is from not knowing the side.
Matrix Regimes::covariance(const Points& x, ConstSpan /*mean*/, const Context& context) const {
  Outlooks at(*this, x, true, context);
  const std::array<Matrix, 2> own = {sides[0].predictor->covariance(x, at.sides[0].mean, context),
                                     sides[1].predictor->covariance(x, at.sides[1].mean, context)};
  Matrix total = chooser_covariance(*this, x, own, context);
  Vector second(x.rows());
  Vector gains(x.rows());
  for (Index j = 0; j < x.rows(); ++j) {
    const Sides<double> here = sides_at(at.sides, at.gate, j);
    const Joined<double> joined = join_sides(join, here);
    second[j] = joined.second;
    const double rest = std::pow(joined.sd, 2) - std::pow((1 - second[j]) * here.sds[0], 2) -
                        std::pow(second[j] * here.sds[1], 2);
    if (rest > 0 && total(j, j) > 0)
      gains[j] = std::copysign(std::sqrt(rest / total(j, j)), here.means[1] - here.means[0]);
    for (Index i = 0; i <= j; ++i) {
      total(i, j) = gains[i] * gains[j] * total(i, j) +
                    (1 - second[i]) * (1 - second[j]) * own[0](i, j) +
                    second[i] * second[j] * own[1](i, j);
    }
  }
  return total;
}

Matrix Regimes::sample(const Points& x, std::uint64_t seed, Index draws,
                       const Context& context) const {
  // A stream of its own for each part, also where the parts are regimes or responses in turn.
  const auto seed_of = [&](Index part) { return Random(seed, -1 - part).bits(); };
  Matrix paths = sides[0].predictor->sample(x, seed_of(0), draws, context);
  const Matrix second = sides[1].predictor->sample(x, seed_of(1), draws, context);
  const Matrix latent = gate ? gate->core().sample(x, seed_of(2), draws, context) : Matrix();
  Random noise(seed_of(3));
  for (Index draw = 0; draw < draws; ++draw) {
    const double threshold = noise.normal();
    for (Index i = 0; i < x.rows(); ++i) {
      const bool takes_second =
          gate ? latent(i, draw) > threshold
               : (second(i, draw) > paths(i, draw)) == (join == Join::greatest);
      if (takes_second) paths(i, draw) = second(i, draw);
    }
  }
  return paths;
}

Residuals joined_residuals(Join join, const std::array<Normals, 2>& sides, ConstSpan gate,
                           ConstSpan y) {
  Residuals found{Vector(y.size(), NAN), Vector(y.size(), INFINITY)};
  for (Index row = 0; row < length(y); ++row) {
    const Sides<double> here = sides_at(sides, gate, row);
    if (std::isnan(here.means[0] + here.means[1] + here.gate)) continue;
    const Joined<double> joined = join_sides(join, here);
    found.values[row] = y[row] - joined.mean;
    found.deviations[row] = joined.sd;
  }
  found.q2 = q2_of(found.values, y);
  return found;
}

Residuals Regimes::leave_one_out(const Table& runs, const Context& context, Index most) const {
  Vector chances = gate ? gate->leave_one_out(context, most).values : Vector();
  for (Index row = 0; row < length(chances); ++row)
    chances[row] = static_cast<double>(side_of[row]) - chances[row];
  return joined_residuals(
      join, {sides[0].held_out(runs.x, context, most), sides[1].held_out(runs.x, context, most)},
      chances, runs.y);
}

}  // namespace lkr
