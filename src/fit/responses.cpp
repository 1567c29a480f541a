#include "fit/responses.hpp"

#include <cmath>

#include "fit/components.hpp"
#include "fit/each.hpp"
#include "fit/levels.hpp"
#include "spec/conflicts.hpp"

namespace lkr {
namespace {

// Up to this many responses are always tried each by itself; and up to the second number if they
// are unrelated. Beyond that the time and the memory would be out of proportion.
constexpr Index kMostAlwaysSeparate = 16;
constexpr Index kMostSeparate = 100;

// Responses are related if half as many components hold this share of their variance.
constexpr double kShareOfRelated = 0.95;

// A component mixes the responses, so it needs each of them in every run, and can take nothing that
// is in the units of one.
bool can_be_reduced(const Dataset& data, const FitSpec& spec) {
  const auto is_like_first = [&](Index j) {
    return data.has_gradients(j) == data.has_gradients(0);
  };
  return data.responses() > 1 && data.is_complete() && !spec.drops_outliers &&
         !data.has_any_noise() && spec.variance == 0 &&
         std::ranges::all_of(first_indices(data.responses()), is_like_first);
}

ResponseSet fit_separately(Dataset data, const FitSpec& spec, const Context& context) {
  std::vector<ResponseFit> found =
      fit_each(data.responses(), data.rows(), spec, context, [&](Index j, const Context& part) {
        return for_response(data.names[j], data.responses(),
                            [&] { return fit_response(data, j, spec, part); });
      });
  std::vector<Fit> fits;
  for (Index j = 0; j < length(found); ++j) {
    fits.push_back(std::move(found[j].fit));
    for (const Index row : found[j].dropped) data.y(row, j) = NAN;
  }
  if (!spec.drops_outliers) return {std::move(data), spec, std::move(fits)};
  return {data.pruned(), spec, std::move(fits)};
}

bool are_related(const PrincipalComponents& found, Index responses) {
  double share = 0;
  for (Index k = 0; k < std::min(responses / 2, length(found.shares)); ++k)
    share += found.shares[k];
  return share >= kShareOfRelated;
}

Vector expected_squared_errors(const ResponseSet& set, const Context& context) {
  Vector errors;
  for (const auto& model : set.models()) errors.push_back(expected_squared_error(*model, context));
  return errors;
}

// In units of its own error, a response that is easy to predict keeps the others' errors out of its
// components. The floor leaves the others a share beside one that is fitted exactly.
Vector error_scales(const ResponseSet& separate, ConstSpan errors) {
  Vector scales;
  for (Index j = 0; j < separate.count(); ++j) {
    scales.push_back(std::max(std::sqrt(errors[j]), 1e-3 * deviation_of(separate.values(j))));
  }
  return scales;
}

// Whether the reduced basis does as well on the whole, and much worse for no response. It wins a
// near tie, since separate fits have each chosen their own members on the rows that judge them.
bool is_as_good(const ResponseSet& reduced, ConstSpan separate_errors, const Context& context) {
  constexpr double kNearTie = 1.25;
  constexpr double kMuchWorse = 4;
  const Vector by_component = expected_squared_errors(reduced, context);
  double log_sum = 0;
  for (Index j = 0; j < reduced.count(); ++j) {
    if (range_of(reduced.values(j)).is_flat()) continue;
    double error = std::pow(reduced.basis().left_out[j], 2);
    for (Index k = 0; k < length(by_component); ++k) {
      error += std::pow(reduced.basis().loadings(k, j), 2) * by_component[k];
    }
    const double ratio = error / separate_errors[j];
    if (!(ratio <= kMuchWorse)) return false;
    log_sum += std::log(ratio / kNearTie);
  }
  return log_sum < 0;
}

}  // namespace

ResponseSet fit_responses(Dataset data, const FitSpec& spec, const Context& context) {
  data.check();
  check_combination(spec, data);
  if (!can_be_reduced(data, spec)) return fit_separately(std::move(data), spec, context);

  const Index count = data.responses();
  const Index most = most_components(data.rows(), spec);
  PrincipalComponents found = principal_components(data.y, most);
  const bool reduces =
      !found.shares.empty() && (count > kMostSeparate || are_related(found, count));
  if (!reduces) return fit_separately(std::move(data), spec, context);
  if (count > kMostAlwaysSeparate)
    return fit_components(std::move(data), std::move(found), spec, context);

  ResponseSet separate = fit_separately(data, spec, context.part(0, 0.5));
  const Vector errors = expected_squared_errors(separate, context);
  // The first ones, in units of each response's sd, only showed that the responses are related.
  found = principal_components(data.y, most, error_scales(separate, errors));
  ResponseSet reduced =
      fit_components(std::move(data), std::move(found), spec, context.part(0.5, 1));
  return is_as_good(reduced, errors, context) ? std::move(reduced) : std::move(separate);
}

}  // namespace lkr
