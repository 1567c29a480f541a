// An upper bound on a process's variance, from a few rows near the point.
//
// Take any weights l on the rows. Let V = 1 - 2 l'r + l'Al be their error without a trend, and
// a = R'^-1 (f - F'l). The best weights differ from l by some e with e'Ae = D <= V. They leave
// V - D of the process, and at most (|a| + sqrt(D))^2 of the trend, since R'R >= F'A^-1 F. So the
// variance is at most (sqrt(V) + |a|)^2.
#pragma once

#include "program/routines.hpp"
#include "program/scratch.hpp"

namespace lkr::program {

// Up to here the exact variance costs no more.
constexpr Index kMostRowsWithoutBound = 400;

Index scratch_size(const VarianceBound& bound);

// `site` is finite.
double variance_bound(const VarianceBound& bound, ConstSpan site, ConstSpan term_operands,
                      Scratch scratch);

}  // namespace lkr::program
