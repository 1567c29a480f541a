#include "basis/family.hpp"

#include "basis/normal_transform.hpp"

namespace lkr {
namespace {

using Polynomials = Family::Kind;

// Orthonormal polynomials satisfy t p[k] = link(k + 1) p[k+1] + shift(k) p[k] + link(k) p[k-1].
// The Laguerre weight is t^alpha exp(-t), and the Jacobi weight (1 - t)^alpha (1 + t)^beta.
double shift(const Family& family, double k) {
  if (family.kind == Polynomials::laguerre) return 2 * k + family.alpha + 1;
  if (family.kind != Polynomials::jacobi) return 0;
  const double sum = family.alpha + family.beta;
  const double first = (family.beta - family.alpha) / (2 * k + sum + 2);
  return k == 0 ? first : first * sum / (2 * k + sum);
}

double jacobi_link(double alpha, double beta, double k) {
  const double sum = 2 * k + alpha + beta;
  // At k = 1 this ratio is 1, also where it reads 0/0.
  const double ratio = k == 1 ? 1 : (k + alpha + beta) / (sum - 1);
  return 2 / sum * std::sqrt(k * (k + alpha) * (k + beta) * ratio / (sum + 1));
}

double link(const Family& family, double k) {
  if (k == 0) return 0;
  if (family.kind == Polynomials::legendre) return k / std::sqrt(4 * k * k - 1);
  if (family.kind == Polynomials::hermite) return std::sqrt(k);
  if (family.kind == Polynomials::laguerre) return std::sqrt(k * (k + family.alpha));
  return jacobi_link(family.alpha, family.beta, k);
}

Family on_range(Polynomials kind, Range range) {
  const double scale = range.is_flat() ? std::max(1.0, range.half_width()) : range.half_width();
  return {.kind = kind, .centre = range.centre(), .scale = scale};
}

// Of t, for a family that has no classical recurrence.
Distribution weight_of(const Family& family) {
  using enum Distribution::Kind;
  if (family.kind == Polynomials::gumbel) return {gumbel, {0, 1}};
  if (family.kind == Polynomials::weibull) return {weibull, {family.alpha, 1}};
  if (family.kind == Polynomials::triangular) return {triangular, {-1, family.alpha, 1}};
  return {truncnormal, {0, 1, family.alpha, family.beta}};
}

// Stieltjes' procedure on a quadrature of the weight (Gautschi 2004): the trapezoidal rule in u,
// where 2 sinh u is the normal score of t. The vectors hold a polynomial times the weights' roots.
std::vector<RecurrenceStep> stieltjes_steps(const Distribution& weight, Index degree) {
  constexpr int kNodesEachSide = 900;
  constexpr double kSpacing = 0.004;
  const NormalTransform transform(weight);
  Vector nodes;
  Vector current;
  double mass = 0;
  for (int k = -kNodesEachSide; k <= kNodesEachSide; ++k) {
    const double z = 2 * std::sinh(kSpacing * k);
    nodes.push_back(transform(z));
    current.push_back(std::exp(-z * z / 4) * std::sqrt(std::cosh(kSpacing * k)));
    mass += current.back() * current.back();
  }
  for (double& value : current) value /= std::sqrt(mass);
  Vector before(nodes.size());
  std::vector<RecurrenceStep> steps;
  while (length(steps) < degree) {
    RecurrenceStep step{0, steps.empty() ? 0 : 1 / steps.back().gain, 1};
    for (Index i = 0; i < length(nodes); ++i) step.shift += nodes[i] * current[i] * current[i];
    double squares = 0;
    for (Index i = 0; i < length(nodes); ++i) {
      before[i] = std::exchange(current[i], step.next(nodes[i], current[i], before[i]));
      squares += current[i] * current[i];
    }
    step.gain = 1 / std::sqrt(squares);
    for (double& value : current) value *= step.gain;
    steps.push_back(step);
  }
  return steps;
}

bool has_valid_shape(const Family& family) {
  const auto is_exponent = [](double value) { return value > -1 && value < 1e13; };
  const double alpha = family.alpha;
  if (family.kind == Polynomials::weibull) return alpha >= 0.1 && alpha <= 1e6;
  if (family.kind == Polynomials::triangular) return std::abs(alpha) <= 1;
  if (family.kind == Polynomials::truncated_normal) {
    return family.beta - alpha > 1e-7 && std::max(alpha, -family.beta) < 101;
  }
  return is_exponent(alpha) && is_exponent(family.beta);
}

}  // namespace

std::vector<RecurrenceStep> recurrence_steps(const Family& family, Index degree) {
  std::vector<RecurrenceStep> steps(degree);
  if (family.kind == Polynomials::monomial || degree == 0) return steps;
  if (family.kind > Polynomials::jacobi) return stieltjes_steps(weight_of(family), degree);
  for (Index k = 0; k < degree; ++k) {
    const auto from = static_cast<double>(k);
    steps[k] = {shift(family, from), link(family, from), 1 / link(family, from + 1)};
  }
  return steps;
}

bool is_valid(const Family& family) {
  return family.kind >= Polynomials::monomial && family.kind <= Polynomials::truncated_normal &&
         std::isfinite(family.centre) && std::isfinite(family.scale) && family.scale > 0 &&
         std::isfinite(family.alpha + family.beta) && has_valid_shape(family);
}

Family orthonormal_family(const Distribution& distribution) {
  const auto& [first, second, third, fourth] = distribution.parameters;
  switch (distribution.kind) {
    case Distribution::Kind::uniform:
      return on_range(Polynomials::legendre, {first, second});
    case Distribution::Kind::normal:
      return {.kind = Polynomials::hermite, .centre = first, .scale = second};
    case Distribution::Kind::lognormal:
      return {.kind = Polynomials::hermite, .logarithmic = true, .centre = first, .scale = second};
    case Distribution::Kind::gamma:
      return {.kind = Polynomials::laguerre, .scale = second, .alpha = first - 1};
    case Distribution::Kind::beta: {
      Family family = on_range(Polynomials::jacobi, {third, fourth});
      family.alpha = second - 1;
      family.beta = first - 1;
      return family;
    }
    case Distribution::Kind::gumbel:
      return {.kind = Polynomials::gumbel, .centre = first, .scale = second};
    case Distribution::Kind::weibull:
      return {.kind = Polynomials::weibull, .scale = second, .alpha = first};
    case Distribution::Kind::triangular: {
      Family family = on_range(Polynomials::triangular, {first, third});
      family.alpha = std::clamp(standardised(family, second), -1.0, 1.0);
      return family;
    }
    case Distribution::Kind::loguniform: {
      Family family = on_range(Polynomials::legendre, {std::log(first), std::log(second)});
      family.logarithmic = true;
      return family;
    }
    case Distribution::Kind::truncnormal: {
      // An open end is as good as one this many sd out, which a file can hold.
      constexpr double kFar = 1000;
      Family family{.kind = Polynomials::truncated_normal, .centre = first, .scale = second};
      family.alpha = std::max(standardised(family, third), -kFar);
      family.beta = std::min(standardised(family, fourth), kFar);
      return family;
    }
    case Distribution::Kind::discrete:
      break;
  }
  return on_range(Polynomials::legendre, range_of(distribution.values));
}

Family centred_monomials(Range range) { return on_range(Polynomials::monomial, range); }

}  // namespace lkr
