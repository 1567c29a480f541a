// Unit columns rounded to 16 bits. A search for the next column waits for memory, and these take a
// quarter of it. They only ever rule a column out, by a bound on their error, so no path changes.
#pragma once

#include "support/matrix.hpp"

namespace lkr {

class CoarseColumns {
 public:
  // Whether the table is too large for the cache, and not so tall that the bound is of no use.
  static bool pay_for(ConstView x);

  explicit CoarseColumns(ConstView x);

  // A product is off by at most this times the length of its vector.
  double error() const { return error_; }

  // As dot_columns_twice().
  void dot_twice(IndexSpan columns, ConstSpan a, ConstSpan b, Span xa, Span xb);

 private:
  Index stride_;
  std::vector<std::int16_t, CacheAligned<std::int16_t>> values_;
  Vector steps_;  // What 1 stands for in each column.
  double error_ = 0;
  std::vector<float> a_;
  std::vector<float> b_;
};

}  // namespace lkr
