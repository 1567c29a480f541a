#include "model/cheaper_level.hpp"

#include <cmath>

#include "linalg/blas.hpp"

namespace lkr {
namespace {

bool row_precedes(const Points& left, Index a, const Points& right, Index b) {
  for (Index j = 0; j < left.cols(); ++j) {
    if (left(a, j) != right(b, j)) return left(a, j) < right(b, j);
  }
  return false;
}

}  // namespace

CheaperLevel::CheaperLevel(std::shared_ptr<const Model> model, bool shares_noise)
    : model_(std::move(model)),
      shares_noise_(shares_noise),
      sorted_rows_(first_indices(model_->training().given().rows())) {
  const Points runs = model_->training().given().x;
  std::ranges::stable_sort(sorted_rows_,
                           [&](Index a, Index b) { return row_precedes(runs, a, runs, b); });
}

std::optional<Index> CheaperLevel::run_at(const Points& x, Index point) const {
  const Points runs = model_->training().given().x;
  const auto found = std::partition_point(sorted_rows_.begin(), sorted_rows_.end(), [&](Index row) {
    return row_precedes(runs, row, x, point);
  });
  if (found == sorted_rows_.end() || row_precedes(x, point, runs, *found)) return std::nullopt;
  return *found;
}

Matrix CheaperLevel::joined_to(const Points& x, const Context& context) const {
  Matrix joined(x.rows(), x.cols() + 1);
  copy(x.to_matrix(), joined.view().left(x.cols()));
  const Span values = joined.col(x.cols());
  model_->predict(x, values, {}, {}, context);
  for (Index i = 0; shares_noise_ && i < x.rows(); ++i) {
    if (const auto row = run_at(x, i)) values[i] = model_->training().given().y[*row];
  }
  return joined;
}

Vector CheaperLevel::deviations(const Points& x, const Context& context) const {
  Vector mean(x.rows());
  Vector sd(x.rows());
  model_->predict(x, mean, shares_noise_ ? Span() : sd, shares_noise_ ? sd : Span(), context);
  for (Index i = 0; shares_noise_ && i < x.rows(); ++i) {
    if (run_at(x, i)) sd[i] = 0;
  }
  return sd;
}

Residuals CheaperLevel::owed_to_runs(const Points& x, const Context& context) const {
  Residuals owed{Vector(x.rows()), Vector(x.rows())};
  std::optional<Residuals> held_out;
  for (Index i = 0; i < x.rows(); ++i) {
    const std::optional<Index> row = run_at(x, i);
    if (!row) continue;
    if (!held_out) held_out = model_->leave_one_out(context);
    const double miss = held_out->values[*row];
    const double sd = held_out->deviations[*row];
    if (!std::isfinite(miss + sd)) continue;
    const double y = model_->training().given().y[*row];
    double value = y;
    double left = 0;
    if (!shares_noise_) model_->predict(x.row(i), {&value, 1}, {}, {&left, 1}, context);
    owed.values[i] = value - (y - miss);
    owed.deviations[i] = std::sqrt(std::max(0.0, (sd - left) * (sd + left)));
  }
  return owed;
}

}  // namespace lkr
