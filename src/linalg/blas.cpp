#include "linalg/blas.hpp"

#include <cblas.h>

#include <array>
#include <cmath>

#include "linalg/blas_call.hpp"

namespace lkr {
namespace {

// The boundary's limits keep every dimension within 32 bits.
int narrow(Index size) { return static_cast<int>(size); }

CBLAS_TRANSPOSE flag(Op op) { return op == Op::none ? CblasNoTrans : CblasTrans; }

}  // namespace

// Vector operations are plain loops: most are too short to repay a guarded call.
double dot(ConstSpan a, ConstSpan b) {
  assert(a.size() == b.size());
  std::array<double, 8> sums{};
  std::size_t i = 0;
  for (; i + sums.size() <= a.size(); i += sums.size()) {
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += a[i + k] * b[i + k];
  }
  double sum = 0;
  for (; i < a.size(); ++i) sum += a[i] * b[i];
  for (const double part : sums) sum += part;
  return sum;
}

double norm(ConstSpan a) { return std::sqrt(dot(a, a)); }

void add_scaled(double alpha, ConstSpan x, Span y) {
  assert(x.size() == y.size());
  for (std::size_t i = 0; i < x.size(); ++i) y[i] += alpha * x[i];
}

void multiply(double alpha, Op op, ConstView a, ConstSpan x, double beta, Span y) {
  assert(length(x) == (op == Op::none ? a.cols() : a.rows()));
  assert(length(y) == (op == Op::none ? a.rows() : a.cols()));
  if (x.empty() || y.empty()) {
    for (double& value : y) value = beta == 0 ? 0 : beta * value;
    return;
  }
  const BlasCall call;
  cblas_dgemv(CblasColMajor, flag(op), narrow(a.rows()), narrow(a.cols()), alpha, a.data(),
              narrow(a.stride()), x.data(), 1, beta, y.data(), 1);
}

void multiply(double alpha, Op op_a, ConstView a, Op op_b, ConstView b, double beta, View c) {
  const Index inner = op_a == Op::none ? a.cols() : a.rows();
  assert(inner == (op_b == Op::none ? b.rows() : b.cols()));
  if (c.rows() == 0 || c.cols() == 0) return;
  const BlasCall call;
  cblas_dgemm(CblasColMajor, flag(op_a), flag(op_b), narrow(c.rows()), narrow(c.cols()),
              narrow(inner), alpha, a.data(), narrow(a.stride()), b.data(), narrow(b.stride()),
              beta, c.data(), narrow(c.stride()));
}

void rank_update(double alpha, Op op, ConstView a, double beta, View c) {
  assert(c.rows() == c.cols() && c.rows() == (op == Op::none ? a.rows() : a.cols()));
  if (c.rows() == 0) return;
  const BlasCall call;
  cblas_dsyrk(CblasColMajor, CblasUpper, flag(op), narrow(c.rows()),
              narrow(op == Op::none ? a.cols() : a.rows()), alpha, a.data(), narrow(a.stride()),
              beta, c.data(), narrow(c.stride()));
}

void solve_upper(Op op, ConstView u, Span b) {
  assert(u.rows() == length(b) && u.cols() == length(b));
  if (b.empty()) return;
  const BlasCall call;
  cblas_dtrsv(CblasColMajor, CblasUpper, flag(op), CblasNonUnit, narrow(u.rows()), u.data(),
              narrow(u.stride()), b.data(), 1);
}

}  // namespace lkr
