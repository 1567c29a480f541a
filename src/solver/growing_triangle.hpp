// An upper triangle with room for more columns. A larger one writes its columns behind those of the
// smaller and shares the rest, so whoever reads the smaller one is not disturbed.
#pragma once

#include <memory>

#include "support/matrix.hpp"

namespace lkr {

// A copy shares the entries. Each column has room for padded(size) values.
class GrowingTriangle {
 public:
  GrowingTriangle() = default;
  explicit GrowingTriangle(Index size);

  // With further columns, which are unset and the only ones that may be written. It copies this
  // one if the room has run out, or if another triangle is using it. Any thread may call it.
  GrowingTriangle grown(Index size) const;

  View view() { return view_; }
  ConstView view() const { return view_; }

  // Whether no other triangle has these entries, so that all may be written.
  bool is_sole_owner() const;

 private:
  struct Store;
  struct Claim;

  GrowingTriangle(Index size, Index capacity);

  std::shared_ptr<Claim> claim_;
  View view_;
};

}  // namespace lkr
