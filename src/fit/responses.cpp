#include "fit/responses.hpp"

#include <array>
#include <cmath>
#include <set>

#include "data/principal_components.hpp"
#include "fit/components.hpp"
#include "fit/extension.hpp"
#include "fit/methods.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// Up to this many responses are always tried each by itself; and up to the second number if they
// are unrelated. Beyond that the time and the memory would be out of proportion.
constexpr Index kMostAlwaysSeparate = 16;
constexpr Index kMostSeparate = 100;

// Responses are related if half as many components hold this share of their variance.
constexpr double kShareOfRelated = 0.95;

// These options are in a response's units, or belong to its rows, and so suit no component.
constexpr std::array kOptionsOfAResponse = {"noise", "variance"};

Texts response_names(const Options& options, Index count) {
  options.forbid_together("response_names", "response_name");
  Texts names = options.texts("response_names");
  if (names.empty() && count == 1) return {options.text("response_name")};
  if (options.is_set("response_name") && count > 1) {
    fail(Status::option, "option 'response_name' is for one response: set 'response_names'");
  }
  if (names.empty()) {
    for (Index j = 1; j <= count; ++j) names.push_back(concat('y', j));
  }
  if (length(names) != count) {
    fail(Status::option, "option 'response_names' has ", counted(length(names), "name"),
         ", but the table has ", counted(count, "response"));
  }
  std::set<std::string_view> seen;
  for (const std::string& name : names) {
    if (!trim(name).empty() && seen.insert(name).second) continue;
    fail(Status::option, "option 'response_names' holds ",
         trim(name).empty() ? "an empty name" : cited(name) + " twice");
  }
  return names;
}

// Runs the work for one response, and names it in an error about the data.
template <class Work>
auto for_response(const std::string& name, bool is_alone, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    if (is_alone || error.status() != Status::data) throw;
    fail(Status::data, "for the response ", cited(name), ", ", error.what());
  }
}

ResponseSet fit_separately(const Matrix& x, ConstView y, const Texts& names, const Options& options,
                           const Context& context) {
  const auto fit = [&](Index j, const Context& part) {
    Options named = options;
    if (names[j] != named.text("response_name")) named.set("response_name", names[j]);
    return for_response(names[j], y.cols() == 1, [&] {
      return ResponseSet::share(fit_model(x, {y.col(j).begin(), y.col(j).end()}, named, part));
    });
  };
  return ResponseSet(fit_each(y.cols(), x.rows(), options, context, fit));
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

ResponseSet fit_responses(const Matrix& x, Matrix y, const Options& options,
                          const Context& context) {
  const Index count = y.cols();
  Texts names = response_names(options, count);
  Options shared = options;
  shared.unset("response_names");
  const bool must_separate = std::ranges::any_of(kOptionsOfAResponse, [&](const char* name) {
    return !options.reals(name).empty() || options.real(name) > 0;
  });
  if (count > 1 && options.is("outliers", "drop")) {
    fail(Status::option,
         "option 'outliers' cannot drop rows from several responses: remove those rows yourself");
  }
  for (const char* name : {"fidelity", "gradients"}) {
    if (count == 1 || options.reals(name).empty()) continue;
    fail(Status::option, "option '", name, "' is for one response: fit each by itself");
  }
  if (count == 1 || must_separate) return fit_separately(x, y, names, shared, context);

  for (Index j = 0; j < count; ++j) {
    for_response(names[j], false, [&] { check_response(y.col(j)); });
  }
  PrincipalComponents found = principal_components(y, most_components(x.rows(), options));
  const bool reduces =
      !found.shares.empty() && (count > kMostSeparate || are_related(found, count));
  if (!reduces) return fit_separately(x, y, names, shared, context);
  std::optional<ResponseSet> separate;
  Vector separate_errors;
  if (count <= kMostAlwaysSeparate) {
    separate = fit_separately(x, y, names, shared, context.part(0, 0.5));
    separate_errors = expected_squared_errors(*separate, context);
    // The first ones, in units of each response's sd, only showed that the responses are related.
    found = principal_components(y, most_components(x.rows(), options),
                                 error_scales(*separate, separate_errors));
  }
  ResponseSet reduced = fit_components(x, std::move(y), std::move(names), std::move(found), shared,
                                       context.part(separate ? 0.5 : 0, 1));
  if (separate && !is_as_good(reduced, separate_errors, context)) {
    return *std::move(separate);
  }
  return reduced;
}

ResponseSet extend_responses(const ResponseSet& set, ConstView x, ConstView y,
                             const Options& options, const Context& context) {
  ReducedBasis basis = set.basis();
  if (set.is_reduced() && basis.scales.empty()) refuse_extending_a_part();
  // The limits are on a response's spread, which the new rows alone do not show.
  if (set.is_reduced()) basis.y = stack_rows(basis.y, y);
  for (Index j = 0; set.is_reduced() && j < y.cols(); ++j) {
    for_response(set.names()[j], false, [&] { check_response(basis.y.col(j)); });
  }
  const Matrix targets = set.is_reduced()
                             ? component_scores(y, basis.offsets, basis.scales, basis.loadings)
                             : Matrix(y);
  const auto extend = [&](Index k, const Context& part) {
    const Model& model = *set.models()[k];
    return for_response(model.options().text("response_name"), set.count() == 1, [&] {
      return ResponseSet::share(extend_model(model, x, targets.col(k), options, part));
    });
  };
  Models models =
      fit_each(targets.cols(), set.training().given().rows(), set.options(), context, extend);
  if (!set.is_reduced()) return ResponseSet(std::move(models));

  // New rows had no part in the basis, so what it leaves of them can only raise the estimate.
  const Vector missed = reconstruction_errors(y, targets, basis);
  const auto share = static_cast<double>(y.rows()) / static_cast<double>(basis.y.rows());
  for (Index j = 0; j < y.cols(); ++j) {
    double& sd = basis.left_out[j];
    sd = std::max(sd, std::hypot(std::sqrt(1 - share) * sd, std::sqrt(share) * missed[j]));
  }
  return {std::move(models), std::move(basis)};
}

}  // namespace lkr
