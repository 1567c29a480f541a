#include "predictor/cheaper_level.hpp"

#include <cmath>

#include "linalg/blas.hpp"
#include "predictor/predictor.hpp"

namespace lkr {
namespace {

bool row_precedes(const Points& left, Index a, const Points& right, Index b) {
  for (Index j = 0; j < left.cols(); ++j) {
    if (left(a, j) != right(b, j)) return left(a, j) < right(b, j);
  }
  return false;
}

}  // namespace

CheaperLevel::CheaperLevel(std::shared_ptr<const Predictor> predictor, bool shares_noise)
    : predictor_(std::move(predictor)),
      shares_noise_(shares_noise),
      sorted_rows_(first_indices(predictor_->training().given().rows())) {
  const Points runs = predictor_->training().given().x;
  std::ranges::stable_sort(sorted_rows_,
                           [&](Index a, Index b) { return row_precedes(runs, a, runs, b); });
}

std::optional<Index> CheaperLevel::run_at(const Points& x, Index point) const {
  const Points runs = predictor_->training().given().x;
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
  predictor_->predict(x, values, {}, {}, context);
  for (Index i = 0; shares_noise_ && i < x.rows(); ++i) {
    if (const auto row = run_at(x, i)) values[i] = predictor_->training().given().y[*row];
  }
  return joined;
}

Table CheaperLevel::joined_to(Table table, const Context& context) const {
  const Index d = table.inputs();
  if (table.has_gradients()) {
    Matrix own = unknown_values(table.rows(), d + 1);
    copy(table.gradients, own.view().left(d));
    table.gradients = std::move(own);
    table.cheaper_gradients = Matrix(table.rows(), d + 1);
    predictor_->gradients(table.x, table.cheaper_gradients.view().left(d), {}, context);
  }
  table.x = joined_to(table.x, context);
  return table;
}

Vector CheaperLevel::deviations(const Points& x, const Context& context) const {
  Vector mean(x.rows());
  Vector sd(x.rows());
  predictor_->predict(x, mean, shares_noise_ ? Span() : sd, shares_noise_ ? sd : Span(), context);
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
    if (!held_out) held_out = predictor_->leave_one_out(context);
    const double miss = held_out->values[*row];
    const double sd = held_out->deviations[*row];
    if (!std::isfinite(miss + sd)) continue;
    const double y = predictor_->training().given().y[*row];
    double value = y;
    double left = 0;
    if (!shares_noise_) predictor_->predict(x.row(i), {&value, 1}, {}, {&left, 1}, context);
    owed.values[i] = value - (y - miss);
    owed.deviations[i] = std::sqrt(std::max(0.0, (sd - left) * (sd + left)));
  }
  return owed;
}

}  // namespace lkr
