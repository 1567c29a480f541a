#include "linalg/independent.hpp"

#include "linalg/gram_schmidt.hpp"

namespace lkr {

Indices independent_columns(ConstView a) {
  constexpr double kLeastSine = 1e-10;
  Indices kept;
  Matrix room(padded(a.rows()), std::min(2 * a.rows(), a.cols()));
  // A wide matrix goes in pieces, each after the columns kept so far, until the rank is full.
  for (Index next = 0; next < a.cols() && length(kept) < a.rows();) {
    Indices tried = kept;
    while (length(tried) < room.cols() && next < a.cols()) tried.push_back(next++);
    const View q = room.view().block(0, 0, a.rows(), length(tried));
    for (Index j = 0; j < q.cols(); ++j) std::ranges::copy(a.col(tried[j]), q.col(j).begin());
    orthonormalise(q, {}, kLeastSine);
    kept.clear();
    for (Index j = 0; j < q.cols() && length(kept) < a.rows(); ++j) {
      if (std::ranges::any_of(q.col(j), [](double value) { return value != 0; })) {
        kept.push_back(tried[j]);
      }
    }
  }
  return kept;
}

}  // namespace lkr
