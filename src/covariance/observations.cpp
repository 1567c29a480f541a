#include "covariance/observations.hpp"

#include "linalg/blas.hpp"
#include "linalg/independent.hpp"

namespace lkr {

Observations Observations::subset(IndexSpan kept) const {
  Indices kept_rows(kept.begin(), kept.end());
  std::vector<Derivative> kept_derivatives;
  for (Index place = 0; place < length(kept) && !derivatives.empty(); ++place) {
    auto one = std::ranges::lower_bound(derivatives, kept[place], {}, &Derivative::point);
    for (; one != derivatives.end() && one->point == kept[place]; ++one) {
      kept_rows.push_back(points() + (one - derivatives.begin()));
      kept_derivatives.push_back({place, one->input, one->share, one->next_share});
    }
  }
  const bool has_replicates = !repeats.empty();
  return {select_rows(x, kept),
          select(y, kept_rows),
          select_rows(trend, kept_rows),
          select(noise_shape, kept_rows),
          has_random_slopes,
          std::move(kept_derivatives),
          has_replicates ? select(repeats, kept) : Vector(),
          has_replicates ? select(scatter, kept) : Vector()};
}

Observations Observations::values() const {
  const Indices all = first_indices(points());
  return {x,
          select(y, all),
          select_rows(trend, all),
          select(noise_shape, all),
          has_random_slopes,
          {},
          repeats,
          scatter};
}

Indices Observations::rows_at(IndexSpan chosen) const {
  Indices found(chosen.begin(), chosen.end());
  for (const Index point : chosen) {
    auto one = std::ranges::lower_bound(derivatives, point, {}, &Derivative::point);
    for (; one != derivatives.end() && one->point == point; ++one)
      found.push_back(points() + (one - derivatives.begin()));
  }
  return found;
}

Indices Observations::identifiable_terms() const {
  return has_random_slopes ? first_indices(terms()) : independent_columns(trend);
}

Observations Observations::identifiable_subset(IndexSpan kept) const {
  Observations sample = subset(kept);
  sample.trend = select_columns(sample.trend, sample.identifiable_terms());
  return sample;
}

double noise_ratio_at(const Observations& observations, const Parameters& parameters, Index row) {
  const bool is_value = row < observations.points();
  return (is_value ? parameters.noise_ratio : parameters.gradient_noise_ratio) *
         observations.noise_shape[row];
}

Matrix input_directions(const Parameters& parameters) {
  const Index d = length(parameters.length_scales);
  Sites map(d, d);
  map.assign(identity_matrix(d), parameters.length_scales, parameters.mixing);
  return transposed(map.view());
}

Matrix scaled_metric(const Parameters& parameters) {
  const Index d = length(parameters.length_scales);
  Sites map(d, d);
  map.assign(identity_matrix(d), parameters.length_scales, parameters.mixing);
  Matrix metric(d, d);
  multiply(1, Op::none, map.view(), Op::transpose, map.view(), 0, metric);
  return metric;
}

Matrix identity_matrix(Index size) {
  Matrix identity(size, size);
  for (Index k = 0; k < size; ++k) identity(k, k) = 1;
  return identity;
}

Indices mixed_entries_of(const Parameters& parameters) {
  Indices entries = first_indices(length(parameters.mixing));
  std::erase_if(entries, [&](Index entry) {
    return entry % (length(parameters.length_scales) + 1) == 0 || parameters.mixing[entry] == 0;
  });
  return entries;
}

}  // namespace lkr
