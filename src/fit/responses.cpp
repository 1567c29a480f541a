#include "fit/responses.hpp"

#include <cmath>

#include "fit/components.hpp"
#include "fit/each.hpp"
#include "fit/expected_error.hpp"
#include "fit/forms/forms.hpp"
#include "fit/levels.hpp"
#include "spec/conflicts.hpp"
#include "support/memory.hpp"

namespace lkr {
namespace {

// So many responses are fitted each by itself, to see how the reduced basis compares.
constexpr Index kMostProbes = 16;

// To fit more responses than this each by itself would take too long.
constexpr Index kMostSeparate = 1000;

// As a share of a response's sd. Below it, one fit is as good as another.
constexpr double kNegligibleError = 1e-3;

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

// The expected squared error of each response in a reduced basis.
Vector errors_through(const ResponseSet& reduced, const Context& context) {
  Vector errors = reduced.basis().left_out;
  for (double& error : errors) error *= error;
  for (Index k = 0; k < length(reduced.models()); ++k) {
    const double own = expected_squared_error(*reduced.models()[k], context);
    for (Index j = 0; j < reduced.count(); ++j)
      errors[j] += std::pow(reduced.basis().loadings(k, j), 2) * own;
  }
  return errors;
}

// Every so many of the responses that vary, in the order of how much of each the basis misses, from
// the best to the worst.
Indices probes_for(const ResponseSet& reduced, ConstSpan errors) {
  Indices order = first_indices(reduced.count());
  std::erase_if(order, [&](Index j) { return reduced.response_range(j).is_flat(); });
  Vector shares(errors.size());
  for (const Index j : order) shares[j] = std::sqrt(errors[j]) / deviation_of(reduced.values(j));
  std::ranges::stable_sort(order, {}, [&](Index j) { return shares[j]; });
  if (length(order) <= kMostProbes) return order;
  Indices probes;
  for (Index k = 0; k < kMostProbes; ++k)
    probes.push_back(order[k * (length(order) - 1) / (kMostProbes - 1)]);
  return probes;
}

Vector own_errors(const ResponseSet& separate, const Context& context) {
  Vector errors;
  for (const auto& model : separate.models())
    errors.push_back(expected_squared_error(*model, context));
  return errors;
}

// Whether the reduced basis does as well on the whole, and much worse for no response. It wins a
// near tie, since separate fits have each chosen their own members on the rows that judge them.
bool is_as_good(ConstSpan shared, ConstSpan own, const ResponseSet& separate) {
  constexpr double kNearTie = 1.25;
  constexpr double kMuchWorse = 4;
  double log_sum = 0;
  for (Index j = 0; j < separate.count(); ++j) {
    if (separate.response_range(j).is_flat()) continue;
    const double negligible = std::pow(kNegligibleError * deviation_of(separate.values(j)), 2);
    const double ratio = std::max(shared[j], negligible) / std::max(own[j], negligible);
    if (!(ratio <= kMuchWorse)) return false;
    log_sum += std::log(ratio / kNearTie);
  }
  return log_sum < 0;
}

// Of a few responses, all are fitted by themselves. In units of its own error, one that is easy to
// predict then keeps the others' errors out of its components.
ResponseSet better_for_few(Dataset data, const FitSpec& spec, const Context& context) {
  ResponseSet separate = fit_separately(data, spec, context.part(0, 0.5));
  const Vector own = own_errors(separate, context);
  Vector scales;
  for (Index j = 0; j < separate.count(); ++j)
    scales.push_back(
        std::max(std::sqrt(own[j]), kNegligibleError * deviation_of(separate.values(j))));
  PrincipalComponents found =
      principal_components(data.y, most_components(data.rows(), spec), scales);
  ResponseSet reduced =
      fit_components(std::move(data), std::move(found), spec, context.part(0.5, 1));
  return is_as_good(errors_through(reduced, context), own, separate) ? std::move(reduced)
                                                                     : std::move(separate);
}

// Each member of each response holds a factor, and its trend is on a copy of the inputs.
double bytes_for_all(const ResponseSet& probes, Index responses) {
  double bytes = 0;
  for (const auto& model : probes.models()) {
    const auto rows = static_cast<double>(model->training().given().rows());
    for (const Member& member : model->leading().members) {
      bytes += 8 * (std::pow(member.posterior().rows_used(), 2) +
                    4 * rows * static_cast<double>(model->inputs() + member.spec().trend.size()));
    }
  }
  return bytes * static_cast<double>(responses) / static_cast<double>(probes.count());
}

ResponseSet better_for_many(Dataset data, PrincipalComponents found, const FitSpec& spec,
                            const Context& context) {
  ResponseSet reduced = fit_components(data, std::move(found), spec, context.part(0, 0.2));
  const Vector shared = errors_through(reduced, context);
  const Indices chosen = probes_for(reduced, shared);
  if (context.out_of_time() || chosen.empty()) return reduced;
  const ResponseSet probes =
      fit_separately(data.of_responses(chosen), spec, context.part(0.2, 0.4));
  if (is_as_good(select(shared, chosen), own_errors(probes, context), probes)) return reduced;
  if (data.responses() <= kMostSeparate &&
      fits_in_memory(2 * bytes_for_all(probes, data.responses()), spec.memory_limit))
    return fit_separately(std::move(data), spec, context.part(0.4, 1));
  return reduced.with_note(
      "Some responses are predicted better when fitted by themselves, but there are too many for "
      "that. Fit those that matter most in a model of their own.");
}

// Half as many components hold nearly all of their variance.
bool are_related(const PrincipalComponents& found, Index responses) {
  constexpr double kShareOfRelated = 0.95;
  double share = 0;
  for (Index k = 0; k < std::min(responses / 2, length(found.shares)); ++k)
    share += found.shares[k];
  return share >= kShareOfRelated;
}

// A sum of components is no probability.
bool has_trials(const Dataset& data, const FitSpec& spec) {
  return !spec.family && spec.is_blend() &&
         std::ranges::any_of(first_indices(data.responses()),
                             [&](Index j) { return are_trials(data.y.col(j)); });
}

}  // namespace

ResponseSet fit_responses(Dataset data, const FitSpec& spec, const Context& context) {
  data.check();
  check_combination(spec, data);
  if (!spec.reduces.value_or(true) || why_not_reduced(spec, data) != nullptr)
    return fit_separately(std::move(data), spec, context);

  PrincipalComponents found = principal_components(data.y, most_components(data.rows(), spec));
  if (spec.reduces.value_or(false) && !found.shares.empty())
    return fit_components(std::move(data), std::move(found), spec, context);
  const bool is_worth_trying =
      !found.shares.empty() && (data.responses() > kMostSeparate ||
                                (are_related(found, data.responses()) && !has_trials(data, spec)));
  if (!is_worth_trying) return fit_separately(std::move(data), spec, context);
  if (data.responses() <= kMostProbes) return better_for_few(std::move(data), spec, context);
  return better_for_many(std::move(data), std::move(found), spec, context);
}

}  // namespace lkr
