// Polynomials in one input.
#pragma once

#include "basis/distribution.hpp"

namespace lkr {

// Polynomials of t = (x - centre) / scale, with log x for x if `logarithmic`. All but the
// monomials are orthonormal.
struct Family {
  enum class Kind {
    monomial,
    legendre,
    hermite,
    laguerre,
    jacobi,
    gumbel,
    weibull,          // Of shape alpha.
    triangular,       // On [-1, 1], with its mode at alpha.
    truncated_normal  // From alpha to beta.
  };

  Kind kind = Kind::monomial;
  bool logarithmic = false;
  double centre = 0;
  double scale = 1;
  double alpha = 0;
  double beta = 0;

  bool operator==(const Family&) const = default;
};

// In the order of Family::Kind, as a model file has them.
inline constexpr std::array<const char*, 9> kPolynomialNames = {
    "monomial", "legendre", "hermite",    "laguerre",        "jacobi",
    "gumbel",   "weibull",  "triangular", "truncated_normal"};

// One step of the three-term recurrence p[k+1] = ((t - shift) p[k] - previous p[k-1]) gain, which
// starts from p[0] = 1. Every leading coefficient is positive.
struct RecurrenceStep {
  double shift = 0;
  double previous = 0;
  double gain = 1;

  double next(double t, double current, double before) const {
    return ((t - shift) * current - previous * before) * gain;
  }
};

// The steps from degree 0 up to this one.
std::vector<RecurrenceStep> recurrence_steps(const Family& family, Index degree);

inline double standardised(const Family& family, double x) {
  return ((family.logarithmic ? std::log(x) : x) - family.centre) / family.scale;
}

// Whether its numbers are finite, its scale positive, and alpha and beta such as its kind takes.
bool is_valid(const Family& family);

Family orthonormal_family(const Distribution& distribution);

// Powers of the input mapped from its range to [-1, 1]. A flat range is only shifted.
Family centred_monomials(Range range);

}  // namespace lkr
