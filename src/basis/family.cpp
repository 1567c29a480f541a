#include "basis/family.hpp"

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

}  // namespace

RecurrenceStep recurrence_step(const Family& family, Index k) {
  if (family.kind == Polynomials::monomial) return {};
  const auto degree = static_cast<double>(k);
  return {shift(family, degree), link(family, degree), 1 / link(family, degree + 1)};
}

bool is_valid(const Family& family) {
  const auto is_exponent = [](double value) { return value > -1 && value < 1e13; };
  return family.kind >= Polynomials::monomial && family.kind <= Polynomials::jacobi &&
         std::isfinite(family.centre) && std::isfinite(family.scale) && family.scale > 0 &&
         is_exponent(family.alpha) && is_exponent(family.beta);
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
    case Distribution::Kind::beta:
      break;
  }
  Family family = on_range(Polynomials::jacobi, {third, fourth});
  family.alpha = second - 1;
  family.beta = first - 1;
  return family;
}

Family centred_monomials(Range range) { return on_range(Polynomials::monomial, range); }

}  // namespace lkr
