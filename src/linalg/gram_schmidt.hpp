// QR by modified Gram-Schmidt. Its R is as accurate as Householder's (Bjorck and Paige 1992); Q is
// orthogonal to the rounding error times the condition number. On fewer than 128 columns LAPACK's
// QR works a vector at a time, and takes several times as long.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

// Overwrites A with Q, and sets the upper triangle of `r` unless that is empty. A's columns need
// room for padded(rows). A column that keeps no more than `least_sine` of its length
// becomes zero, as does its pivot.
void orthonormalise(View a, View r, double least_sine = 0);

}  // namespace lkr
