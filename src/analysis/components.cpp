#include "analysis/components.hpp"

#include <cmath>

namespace lkr {

Components::Components(const ResponseSet& set, Indices chosen) : responses(std::move(chosen)) {
  if (set.is_reduced()) models = set.models();
  for (const Index response : responses) {
    Sum& sum = sums.emplace_back();
    if (!set.is_reduced()) {
      sum.loadings.push_back({length(models), 1});
      models.push_back(set.models()[response]);
      continue;
    }
    const ReducedBasis& basis = set.basis();
    for (Index k = 0; k < length(models); ++k) {
      sum.loadings.push_back({k, basis.loadings(k, response)});
    }
    sum.offset = basis.offsets[response];
    sum.left_out = basis.left_out[response];
  }
}

double Components::value(Index sum, ConstView components, Index row) const {
  double total = sums[sum].offset;
  for (const auto& [k, factor] : sums[sum].loadings) total += factor * components(row, k);
  return total;
}

Matrix Components::standardised_errors(const ResponseSet& set, const Context& context) const {
  Matrix errors(length(set.values(0)), length(models));
  for (Index k = 0; k < length(models); ++k) {
    Indices rows = first_indices(errors.rows());
    if (!set.is_reduced()) {
      std::erase_if(rows, [&](Index i) { return std::isnan(set.values(responses[k])[i]); });
    }
    const Residuals residuals = models[k]->leave_one_out(context);
    for (Index i = 0; i < length(rows) && rows.size() == residuals.values.size(); ++i) {
      const double error = residuals.values[i] / residuals.deviations[i];
      if (std::isfinite(error)) errors(rows[i], k) = error;
    }
  }
  return errors;
}

Matrix Components::remainders(const ResponseSet& set) const {
  Matrix left(length(set.values(0)), length(sums));
  if (!set.is_reduced()) return left;
  Matrix scores(left.rows(), length(models));
  for (Index k = 0; k < length(models); ++k) {
    const Vector& y = models[k]->training().given().y;
    if (length(y) != left.rows()) return left;
    std::ranges::copy(y, scores.col(k).begin());
  }
  for (Index r = 0; r < length(sums); ++r) {
    for (Index i = 0; i < left.rows(); ++i) {
      const double remainder = set.values(responses[r])[i] - value(r, scores, i);
      if (std::isfinite(remainder)) left(i, r) = remainder;
    }
  }
  return left;
}

std::vector<Indices> responses_by_components(const ResponseSet& set) {
  if (set.is_reduced()) return {first_indices(set.count())};
  std::vector<Indices> groups;
  for (Index k = 0; k < set.count(); ++k) groups.push_back({k});
  return groups;
}

}  // namespace lkr
