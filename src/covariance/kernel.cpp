#include "covariance/kernel.hpp"

#include "linalg/blas.hpp"

namespace lkr {

std::optional<Kernel> kernel_from_name(std::string_view name) {
  for (std::size_t i = 0; i < kKernelTable.size(); ++i) {
    if (name == kKernelTable[i].name) return static_cast<Kernel>(i);
  }
  return std::nullopt;
}

void Sites::assign(ConstView x, ConstSpan length_scales, ConstSpan mixing) {
  assert(x.rows() == rows_ && x.cols() == values_.cols());
  const Index d = x.cols();
  for (Index k = 0; k < d; ++k) {
    const double inverse = 1 / length_scales[k];
    for (Index i = 0; i < rows_; ++i) values_(i, k) = x(i, k) * inverse;
  }
  // The same sums in the same order as for a new point, so that a run is at distance 0 from itself.
  for (Index k = 0; k < d && !mixing.empty(); ++k) {
    for (Index j = 0; j < d; ++j) {
      const double share = mixing[j + k * d] / length_scales[j];
      if (j == k || share == 0) continue;
      for (Index i = 0; i < rows_; ++i) values_(i, k) += share * x(i, j);
    }
  }
}

void pull_back(ConstView sites, ConstSpan mixing, View out) {
  const Index d = sites.cols();
  if (mixing.empty()) return copy(sites, out);
  multiply(1, Op::none, sites, Op::transpose, {mixing.data(), d, d, d}, 0, out);
}

}  // namespace lkr
