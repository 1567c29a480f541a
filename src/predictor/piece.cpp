#include "predictor/piece.hpp"

#include "predictor/predictor.hpp"

namespace lkr {

Normals::Normals(const Predictor& predictor, const Points& x, bool with_sd, const Context& context)
    : Normals(x.rows()) {
  predictor.predict(x, mean, with_sd ? sd : Span(), with_sd ? observed : Span(), context);
}

double Normals::noise(Index point) const {
  return std::sqrt(std::max(observed[point] - sd[point], 0.0)) *
         std::sqrt(observed[point] + sd[point]);
}

Normals Piece::held_out(const Matrix& x, const Context& context, Index most) const {
  Normals found(x.rows());
  std::vector<bool> is_own(x.rows());
  const Residuals own = predictor->leave_one_out(context, most);
  for (Index k = 0; k < length(rows); ++k) {
    is_own[rows[k]] = true;
    found.mean[rows[k]] = predictor->training().given().y[k] - own.values[k];
    found.sd[rows[k]] = found.observed[rows[k]] = own.deviations[k];
  }
  // The other rows are sampled as thinly as its own.
  const Index step = predictor->is_dense() ? 1 : std::max<Index>(1, length(rows) / most);
  Indices others;
  for (Index row = 0; row < x.rows(); ++row) {
    if (is_own[row]) continue;
    found.mean[row] = NAN;
    if (row % step == 0) others.push_back(row);
  }
  if (others.empty()) return found;
  const Normals there(*predictor, select_rows(x, others), true, context);
  for (Index k = 0; k < length(others); ++k) {
    found.mean[others[k]] = there.mean[k];
    found.sd[others[k]] = found.observed[others[k]] = there.observed[k];
  }
  return found;
}

}  // namespace lkr
