// Least squares on the columns of each knot in turn, and its leave-one-out error in closed form.
#pragma once

#include "lars/updated_qr.hpp"

namespace lkr {

// A mean squared error, as a share of the response's variance.
struct Score {
  double error = 0;
  double standard_error = 0;
};

class LeastSquaresRefit {
 public:
  // `orthonormal` is that of RefitSettings.
  LeastSquaresRefit(const PathProblem& problem, bool orthonormal);

  // `columns` are in rising order. One that depends on the others is left out.
  void move_to(IndexSpan columns);

  // In the caller's units.
  LinearFit fit() const;

  // As a share of the response's variance.
  double mean_squared_residual() const;

  // mean((r / (1 - h))^2) * n / (n - P) * (1 + tr((D'D)^-1)) (Blatman and Sudret 2011).
  Score corrected_leave_one_out() const;

 private:
  void add(Index column);
  void remove(Index position);
  double trace_term(Index column, ConstSpan combination, double distance) const;
  void recompute_trace();

  const PathProblem& problem_;
  UpdatedQr qr_;
  Index moves_ = 0;
  Indices wanted_at_;           // For each column, the last move that asked for it.
  std::vector<bool> is_tried_;  // It is in, or it depends on those that are.
  Indices position_of_;         // In the QR; stale for a column that is out.
  Indices rising_;              // The QR's positions, by rising column.
  Vector leverages_;

  // Column j of D / sqrt(n) is (x_j + means_[j] * the constant of length 1) / shrinkages_[j].
  Vector shrinkages_;
  Vector means_;
  double trace_ = 0;  // n * tr((D'D)^-1), less the 1 that the constant adds.
};

}  // namespace lkr
