#pragma once

#include <math.h>
#include <stddef.h>
#include <stdint.h>

#include "layout.h"

// Matern's kernel is this times exp(-s), where s is the distance times sqrt(2 * order + 1).
static double lkr_matern(int order, double s) {
  return order == 2 ? 1 + s + s * s / 3 : order == 1 ? 1 + s : 1;
}

// -k'(distance) / distance is this times exp(-s). The kink of order 0 counts as flat.
static double lkr_matern_slope(int order, double s) {
  return order == 2 ? (1 + s) * 5 / 3 : order == 1 ? 3 : s > 1e-150 ? 1 / s : 0;
}

// These give weight * kernel, and add its gradient to `partials` unless that is null.
static double lkr_product_kernel(int order, int32_t d, const double* x, const double* site,
                                 double weight, double* partials) {
  const double rate = sqrt(2.0 * order + 1);
  double sum = 0, value = 1;
  for (int32_t k = 0; k < d; ++k) {
    const double s = rate * fabs(x[k] - site[k]);
    sum += s;
    value *= lkr_matern(order, s);
  }
  if (sum > 700) return 0;
  value = weight * (value * exp(-sum));
  for (int32_t k = 0; partials && k < d; ++k) {
    const double h = x[k] - site[k], s = rate * fabs(h);
    partials[k] -= value * h * lkr_matern_slope(order, s) / lkr_matern(order, s);
  }
  return value;
}

// With `along`, it adds `share` times the kernel's slope as the site moves in that direction.
static double lkr_radial_kernel(int order, int32_t d, const double* x, const double* site,
                                double weight, const double* along, double share,
                                double* partials) {
  double squares = 0, ahead = 0;
  for (int32_t k = 0; k < d; ++k) squares += (x[k] - site[k]) * (x[k] - site[k]);
  const int is_gaussian = order == LKR_GAUSSIAN;
  const double s = is_gaussian ? squares / 2 : sqrt((2 * order + 1) * squares);
  if (s > 700) return 0;
  const double decay = exp(-s);
  const double value = weight * (is_gaussian ? decay : lkr_matern(order, s) * decay);
  if (!along && !partials) return value;

  // The gradient of the kernel is -slope * (x - site), and that of the slope is -bend * (x - site).
  const double slope = is_gaussian ? decay : lkr_matern_slope(order, s) * decay;
  const double bend = decay * (is_gaussian ? 1 : order == 2 ? 25.0 / 3 : s > 1e-12 ? 9 / s : 0);
  for (int32_t k = 0; along && k < d; ++k) ahead += share * along[k] * (x[k] - site[k]);
  for (int32_t k = 0; partials && k < d; ++k) {
    partials[k] -= (weight * slope + ahead * bend) * (x[k] - site[k]);
    if (along) partials[k] += slope * share * along[k];
  }
  return value + slope * ahead;
}

// Sites: the kernel's order, whether it is a product, their count, their inputs, their table.
enum { LKR_SITES_SIZE = 5 };

static double lkr_kernel(const int32_t* sites, const double* numbers, int32_t row, const double* x,
                         double weight, const double* along, double share, double* partials) {
  const double* site = numbers + sites[4] + row * sites[3];
  return sites[1] ? lkr_product_kernel(sites[0], sites[3], x, site, weight, partials)
                  : lkr_radial_kernel(sites[0], sites[3], x, site, weight, along, share, partials);
}
