#include "lars/coarse_columns.hpp"

#include <cmath>
#include <limits>

#include "lars/kernels.hpp"
#include "linalg/blas.hpp"
#include "support/platform/resources.hpp"

namespace lkr {
namespace {

// Returns the length that was divided out, so that no float leaves its range.
double to_unit_floats(ConstSpan from, std::vector<float>& to) {
  const double size = norm(from);
  for (Index i = 0; i < length(from); ++i)
    to[i] = size > 0 ? static_cast<float>(from[i] / size) : 0;
  return size;
}

}  // namespace

bool CoarseColumns::pay_for(ConstView x) {
  return x.rows() * x.cols() > 500000 && x.rows() <= 10000 && x.cols() > 2 * x.rows();
}

CoarseColumns::CoarseColumns(ConstView x)
    : stride_((x.rows() + kShortLanes - 1) / kShortLanes * kShortLanes),
      values_(stride_ * x.cols()),
      steps_(x.cols()),
      a_(stride_),
      b_(stride_) {
  platform::prefer_huge_pages(values_.data(), std::span(values_).size_bytes());
  for (Index j = 0; j < x.cols(); ++j) {
    std::int16_t* column = &values_[j * stride_];
    steps_[j] = round_to_shorts(x.col(j), column);
    std::fill(column + x.rows(), column + stride_, 0);
  }
  // No entry is off by more than a step, and a sum of floats by more than a rounding for each term.
  const auto rows = static_cast<double>(x.rows());
  error_ = std::ranges::max(steps_) * std::sqrt(rows) +
           (rows + 8) * std::numeric_limits<float>::epsilon();
}

void CoarseColumns::dot_twice(IndexSpan columns, ConstSpan a, ConstSpan b, Span xa, Span xb) {
  const double a_size = to_unit_floats(a, a_);
  const double b_size = to_unit_floats(b, b_);
  dot_shorts_twice(values_.data(), columns, a_, b_, xa, xb);
  for (const Index j : columns) {
    xa[j] *= steps_[j] * a_size;
    xb[j] *= steps_[j] * b_size;
  }
}

}  // namespace lkr
