// SIMD loops over a process's sites. They take padded vectors, as those of covariance/kernel.hpp
// do.
#pragma once

#include "covariance/kernel.hpp"

namespace lkr::program {

// What correlate() returns for these weights, to the bit. Sets its derivatives by the point too.
// `room` has a place for each site.
double weighted_sum_with_slopes(Kernel kernel, ConstView sites, const double* point,
                                const double* weights, double* room, double* partials);

// How many values are above the threshold. The padding counts too.
Index count_above(ConstSpan values, double threshold);

// The first place with the largest covariances[i]^2 / variances[i]. The padding counts too.
Index most_telling(ConstSpan covariances, ConstSpan variances, double* room);

}  // namespace lkr::program
