#pragma once

#include "kernels.h"

// A routine's own integers say how large its tables are, and where they start among the numbers.
// Tables are stored by rows. A triangle holds the columns of an upper triangular matrix.
typedef struct {
  const int32_t* own;
  const double* numbers;
  int32_t count;
  const double* x;   // Its `count` operands.
  double* partials;  // Zeros, to which it adds its derivatives by those. Or null.
  double* scratch;
} lkr_call;

static double lkr_dot(int32_t n, const double* a, const double* b) {
  double sum = 0;
  for (int32_t i = 0; i < n; ++i) sum += a[i] * b[i];
  return sum;
}

static void lkr_add_scaled(int32_t n, double factor, const double* from, double* to) {
  for (int32_t i = 0; i < n; ++i) to[i] += factor * from[i];
}

// These solve U' x = b and U x = b in place.
static void lkr_forward(int32_t n, const double* triangle, double* b) {
  for (int32_t j = 0; j < n; triangle += ++j) b[j] = (b[j] - lkr_dot(j, triangle, b)) / triangle[j];
}

static void lkr_backward(int32_t n, const double* triangle, double* b) {
  for (int32_t j = n - 1; j >= 0; --j) {
    const double* column = triangle + j * (j + 1) / 2;
    b[j] /= column[j];
    lkr_add_scaled(j, -b[j], column, b);
  }
}

// Terms: their inputs, their count, the recurrences' table and each input's degree. Then for each
// term its count of factors, and for each of those the place of its polynomial and its input.
// `table` gets each polynomial's value and slope.
static void lkr_terms(const int32_t* terms, const double* numbers, const double* x, double* table,
                      double* values) {
  const double* step = numbers + terms[2];
  const int32_t* next = terms + 3;
  double* entry = table;
  for (int32_t k = 0; k < terms[0]; ++k, ++next) {
    double value = 1, before = 0, slope = 0, slope_before = 0;
    for (int32_t degree = 0; degree < *next; ++degree, step += 3, entry += 2) {
      entry[0] = ((x[k] - step[0]) * value - step[1] * before) * step[2];
      entry[1] = ((x[k] - step[0]) * slope + value - step[1] * slope_before) * step[2];
      before = value;
      value = entry[0];
      slope_before = slope;
      slope = entry[1];
    }
  }
  for (int32_t t = 0; t < terms[1]; ++t, next += 1 + 2 * *next) {
    values[t] = 1;
    for (int32_t f = 0; f < *next; ++f) values[t] *= table[next[1 + 2 * f]];
  }
}

// Adds the gradient of the terms' weighted sum, from the table that lkr_terms filled.
static void lkr_add_term_slopes(const int32_t* terms, const double* table, const double* weights,
                                double* partials) {
  const int32_t* next = terms + 3 + terms[0];
  for (int32_t t = 0; t < terms[1]; ++t, next += 1 + 2 * *next) {
    for (int32_t by = 0; by < *next; ++by) {
      double slope = weights[t];
      for (int32_t f = 0; f < *next; ++f) slope *= table[next[1 + 2 * f] + (f == by)];
      partials[next[2 + 2 * by]] += slope;
    }
  }
}

// Coefficients, terms.
static double lkr_trend(const lkr_call* call) {
  const int32_t* terms = call->own + 1;
  const double* coefficients = call->numbers + call->own[0];
  double *values = call->scratch, *table = values + terms[1];
  lkr_terms(terms, call->numbers, call->x, table, values);
  if (call->partials) lkr_add_term_slopes(terms, table, coefficients, call->partials);
  return lkr_dot(terms[1], values, coefficients);
}

// max(|U' terms|^2, least). U, least, terms.
static double lkr_leverage(const lkr_call* call) {
  const int32_t* terms = call->own + 2;
  const int32_t p = terms[1];
  const double *column = call->numbers + call->own[0], least = call->numbers[call->own[1]];
  double *values = call->scratch, *weights = values + p, *table = weights + p, sum = 0;
  lkr_terms(terms, call->numbers, call->x, table, values);
  for (int32_t j = 0; j < p; column += ++j) {
    const double part = lkr_dot(j + 1, column, values);
    sum += part * part;
    weights[j] = 0;
    if (call->partials) lkr_add_scaled(j + 1, 2 * part, column, weights);
  }
  if (sum <= least) return least;
  if (call->partials) lkr_add_term_slopes(terms, table, weights, call->partials);
  return sum;
}

// Weights, the weights of observed slopes or -1, sites.
static double lkr_kernel_sum(const lkr_call* call) {
  const int32_t *own = call->own, *sites = own + 2;
  double sum = 0;
  for (int32_t i = 0; i < sites[2]; ++i) {
    const double* along = own[1] < 0 ? NULL : call->numbers + own[1] + i * sites[3];
    sum += lkr_kernel(sites, call->numbers, i, call->x, call->numbers[own[0] + i], along, 1,
                      call->partials);
  }
  return sum;
}

// The variance over the prior's. With r the correlations, U' v = r and R' w = terms - C v, it is
// max(1 - |v|^2, 0) + |z|^2, where z is w, or solves S' z = (v, w).
// The size of U, then U, C, R, S or -1, sites, a site and a direction for each observed slope,
// terms.
static double lkr_correlation(const lkr_call* call, int32_t i, double weight, double* partials) {
  const int32_t* sites = call->own + 5;
  if (i < sites[2]) return lkr_kernel(sites, call->numbers, i, call->x, weight, NULL, 0, partials);
  const int32_t* slope = sites + LKR_SITES_SIZE + 2 * (i - sites[2]);
  return lkr_kernel(sites, call->numbers, slope[0], call->x, 0, call->numbers + slope[1], weight,
                    partials);
}

static double lkr_variance(const lkr_call* call) {
  const int32_t *own = call->own, *sites = own + 5;
  const int32_t* terms = sites + LKR_SITES_SIZE + 2 * (own[0] - sites[2]);
  const int32_t n = own[0], p = terms[1];
  const double *u = call->numbers + own[1], *c = call->numbers + own[2];
  const double* r = call->numbers + own[3];
  double *v = call->scratch, *z = v + n, *w = z + n, *table = w + p;
  for (int32_t i = 0; i < n; ++i) v[i] = lkr_correlation(call, i, 1, NULL);
  lkr_forward(n, u, v);
  lkr_terms(terms, call->numbers, call->x + sites[3], table, w);
  for (int32_t t = 0; t < p; ++t) w[t] -= lkr_dot(n, c + t * n, v);
  lkr_forward(p, r, w);
  for (int32_t i = 0; i < n; ++i) z[i] = own[4] < 0 ? 0 : v[i];
  if (own[4] >= 0) lkr_forward(n + p, call->numbers + own[4], z);
  const double left = 1 - lkr_dot(n, v, v);
  const double variance = (left > 0 ? left : 0) + lkr_dot(n + p, z, z);
  if (!call->partials) return variance;

  // The same steps backwards give its derivatives by r, in z, and by the terms, in w.
  lkr_add_scaled(n + p, 1, z, z);
  if (own[4] >= 0) lkr_backward(n + p, call->numbers + own[4], z);
  lkr_backward(p, r, w);
  if (left > 0) lkr_add_scaled(n, -2, v, z);
  for (int32_t t = 0; t < p; ++t) lkr_add_scaled(n, -w[t], c + t * n, z);
  lkr_backward(n, u, z);
  for (int32_t i = 0; i < n; ++i) lkr_correlation(call, i, z[i], call->partials);
  lkr_add_term_slopes(terms, table, w, call->partials + sites[3]);
  return variance;
}

// The row for the interval that holds the operand. The count of breaks, the breaks, the table's
// width, the table.
static void lkr_lookup(const lkr_call* call, double* results) {
  const int32_t* own = call->own;
  int32_t row = 0;
  while (row < own[0] && call->numbers[own[1] + row] <= call->x[0]) ++row;
  for (int32_t j = 0; j < own[2]; ++j) results[j] = call->numbers[own[3] + row * own[2] + j];
}

// 1 and the value of the first key that equals the operands, or 0 and 0. Their count, keys, values.
static void lkr_match(const lkr_call* call, double* results) {
  results[0] = results[1] = 0;
  for (int32_t i = 0; i < call->own[0] && results[0] == 0; ++i) {
    const double* key = call->numbers + call->own[1] + i * call->count;
    int32_t k = 0;
    while (k < call->count && key[k] == call->x[k]) ++k;
    if (k < call->count) continue;
    results[0] = 1;
    results[1] = call->numbers[call->own[2] + i];
  }
}

// A table times the operands. Its rows, the table.
static void lkr_product(const lkr_call* call, double* results) {
  for (int32_t j = 0; j < call->own[0]; ++j)
    results[j] = lkr_dot(call->count, call->numbers + call->own[1] + j * call->count, call->x);
}
