#include "lars/updated_qr.hpp"

#include "linalg/blas.hpp"

namespace lkr {

UpdatedQr::UpdatedQr(const PathProblem& problem, ConstView x, ConstSpan target, double repeat_below)
    : problem_(problem),
      x_(x),
      q_(x.rows(), 0),
      residual_(target.begin(), target.end()),
      repeat_below_(repeat_below) {}

bool UpdatedQr::examine(Index column) {
  if (size() >= problem_.most_independent()) return false;
  if (projection_.column != column) orthogonalise(column);
  return !problem_.is_dependent(column, projection_.distance, columns_, projection_.combination);
}

void UpdatedQr::orthogonalise(Index column) {
  remainder_.assign(x_.col(column).begin(), x_.col(column).end());
  above_.assign(size(), 0);
  for (int pass = 0; pass < 2; ++pass) {
    subtract_projection(q(), above_, remainder_);
    projection_.distance = norm(remainder_);
    if (projection_.distance > repeat_below_) break;
  }
  projection_.column = column;
  projection_.combination = above_;
  r_.solve(projection_.combination);
}

void UpdatedQr::append() {
  assert(projection_.column >= 0);
  if (size() == q_.cols()) {
    Matrix wider = Matrix::unset(x_.rows(), std::min({4 * size() + 32, x_.rows(), x_.cols()}));
    copy(q_, wider.view().left(size()));
    q_ = std::move(wider);
  }
  const Span unit = q_.col(size());
  for (Index i = 0; i < length(unit); ++i) unit[i] = remainder_[i] / projection_.distance;
  r_.append(above_, projection_.distance);
  columns_.push_back(projection_.column);
  coordinates_.push_back(dot(unit, residual_));
  add_scaled(-coordinates_.back(), unit, residual_);
  projection_.column = -1;
}

ConstSpan UpdatedQr::remove(Index position) {
  r_.remove(position);
  Index k = position;
  for (const Rotation rotation : r_.rotations()) {
    rotate(rotation.cosine, rotation.sine, q_.col(k), q_.col(k + 1));
    rotation.apply(coordinates_[k], coordinates_[k + 1]);
    ++k;
  }
  columns_.erase(columns_.begin() + position);
  add_scaled(coordinates_.back(), q_.col(size()), residual_);
  coordinates_.pop_back();
  projection_.column = -1;
  return q_.col(size());
}

void UpdatedQr::solve(Vector& coefficients) const {
  coefficients = coordinates_;
  r_.solve(coefficients);
}

}  // namespace lkr
