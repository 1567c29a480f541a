#include "solver/growing_triangle.hpp"

#include <atomic>

namespace lkr {
namespace {

// A stride of a multiple of 4 kB would map a row onto one cache set.
Index stride_for(Index rows) { return padded(rows) + (padded(rows) % 256 == 0 ? kMostLanes : 0); }

}  // namespace

struct GrowingTriangle::Store {
  explicit Store(Index capacity) : values(Matrix::unset(stride_for(capacity), capacity)) {}

  Matrix values;
  std::atomic<Index> columns_in_use = 0;
};

// The columns that one triangle added. They are free again once it is gone, unless others follow.
struct GrowingTriangle::Claim {
  explicit Claim(std::shared_ptr<Store> of) : store(std::move(of)) {}
  Claim(const Claim&) = delete;
  Claim& operator=(const Claim&) = delete;
  ~Claim() { store->columns_in_use.compare_exchange_strong(end, begin); }

  bool take(Index from, Index to) {
    Index expected = from;
    if (to > store->values.cols() || !store->columns_in_use.compare_exchange_strong(expected, to))
      return false;
    begin = from;
    end = to;
    return true;
  }

  std::shared_ptr<Store> store;
  Index begin = 0;
  Index end = 0;
};

// Most triangles never grow, so they start with little room.
GrowingTriangle::GrowingTriangle(Index size) : GrowingTriangle(size, size + size / 64 + 1) {}

GrowingTriangle::GrowingTriangle(Index size, Index capacity)
    : claim_(std::make_shared<Claim>(std::make_shared<Store>(capacity))),
      view_(claim_->store->values.view().block(0, 0, size, size)) {
  claim_->take(0, size);
}

GrowingTriangle GrowingTriangle::grown(Index size) const {
  const Index known = view_.cols();
  if (size == known) return *this;
  GrowingTriangle larger;
  larger.claim_ = std::make_shared<Claim>(claim_->store);
  if (larger.claim_->take(known, size)) {
    larger.view_ = claim_->store->values.view().block(0, 0, size, size);
    return larger;
  }
  larger = {size, padded(size + size / 8)};
  for (Index j = 0; j < known; ++j) std::copy_n(&view_(0, j), j + 1, &larger.view_(0, j));
  return larger;
}

bool GrowingTriangle::is_sole_owner() const {
  return claim_.use_count() == 1 && claim_->store.use_count() == 1;
}

}  // namespace lkr
