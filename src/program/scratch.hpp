#pragma once

#include "support/matrix.hpp"

namespace lkr::program {

// Room that is handed out piece by piece. Pass it by value, and what a callee takes comes back.
class Scratch {
 public:
  explicit Scratch(Span room) : room_(room) {}

  // Uses up padded(count), all of which a SIMD loop may touch.
  Span take(Index count) {
    assert(padded(count) <= length(room_));
    const Span taken = room_.first(count);
    room_ = room_.subspan(padded(count));
    return taken;
  }

  // Uses up padded(rows) * cols.
  View take(Index rows, Index cols) {
    return {take(padded(rows) * cols).data(), rows, cols, padded(rows)};
  }

 private:
  Span room_;
};

}  // namespace lkr::program
