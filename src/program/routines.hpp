// The steps of a program that loop over tables. Each is a function of a few operands.
#pragma once

#include <memory>
#include <variant>

#include "basis/basis.hpp"
#include "covariance/kernel_table.hpp"

namespace lkr::program {

// Products of polynomials of some operands. Operand k has p[0] = 1, and p[j + 1] by steps[k][j].
struct Terms {
  std::vector<std::vector<RecurrenceStep>> steps;
  std::vector<Term> terms;  // A factor's `input` counts among those operands.

  // If not null, the terms are the caller's own functions, and the above are empty. Their slopes
  // are differences, with steps in proportion to `spans`. No code can be written for them.
  std::shared_ptr<const Basis> callback = {};
  Vector spans = {};

  Index operands() const { return callback ? callback->inputs() : length(steps); }
  Index size() const { return callback ? callback->size() : length(terms); }
};

// The sum of coefficients[t] * term t.
struct Trend {
  Terms terms;
  Vector coefficients;
};

// max(|U' terms|^2, least), where U is upper triangular.
struct Leverage {
  Terms terms;
  Matrix upper;
  double least = 0;
};

// Rows of a model's own table, which is not copied. With h = operands - row i, the kernel is
//   gaussian     exp(-|h|^2 / 2)
//   matern52     (1 + s + s^2 / 3) exp(-s), with s = sqrt(5) |h|
//   matern32     (1 + s) exp(-s), with s = sqrt(3) |h|
//   exponential  exp(-|h|), whose slope at 0 counts as 0
// or for a product kernel the product of these over the entries of h. G(|h|^2) is that of
// RadialSlopes: the gradient of a radial kernel is -G h, and that of G is -H h.
struct KernelSites {
  Kernel kernel = Kernel::none;  // Only if there are no rows.
  ConstView rows;
  std::shared_ptr<const void> owner;  // Keeps all views of this routine alive.
};

// The sum over the sites of weights[i] * kernel + G * (row i of slope_weights) . h
struct KernelSum {
  KernelSites sites;
  Vector weights;        // With zeros after them, up to padded(rows).
  Matrix slope_weights;  // No rows, unless derivatives were observed.
};

// The variance of a process, over its prior variance. The operands are those of the sites, which
// may be none, and then those of the terms.
//
// Let r hold the kernel at each site, and then for each derivative j, G * directions.col(j) . h at
// its site. Solve U' v = r and R' w = terms - C' v. The result is max(1 - |v|^2, 0) + |w|^2, or
// with a root S, for a model of low rank, max(1 - |v|^2, 0) + |z|^2 where S' z = (v, w).
// U, R and S are upper triangular, and what lies below their diagonals must not be read.
struct Variance {
  KernelSites sites;
  Indices derivative_sites;  // Rising.
  Matrix directions;
  Terms terms;
  ConstView u;
  ConstView c;
  ConstView r;
  ConstView root;  // No rows if there is none.
};

// A number that is never below that Variance, from the sites nearest to the operands. Only the
// output kSdBound uses it.
struct VarianceBound {
  KernelSites sites;
  Terms terms;
  ConstView r;
  ConstView site_terms;  // A row for each site.
  Vector noise;          // What each site has on the diagonal of U' U, beyond 1.
};

// Results: row i of the table, where i of the rising `breaks` are at most the one operand.
struct Lookup {
  Vector breaks;
  Matrix table;
};

// Two results: 1 and values[i] for the first row i of `keys` that equals the operands, or else 0
// and 0. The rows are sorted, by their first entry first.
struct Match {
  Matrix keys;
  Vector values;
};

// Result j is the sum over k of matrix(j, k) * operand k.
struct Product {
  Matrix matrix;
};

// Only the first four are ever asked for their partial derivatives.
struct Routine {
  std::variant<Trend, Leverage, KernelSum, Variance, VarianceBound, Lookup, Match, Product> kind;

  Index result_count() const {
    if (const auto* lookup = std::get_if<Lookup>(&kind)) return lookup->table.cols();
    if (const auto* product = std::get_if<Product>(&kind)) return product->matrix.rows();
    return std::holds_alternative<Match>(kind) ? 2 : 1;
  }
};

}  // namespace lkr::program
