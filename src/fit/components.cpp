#include "fit/components.hpp"

#include <cmath>

#include "fit/each.hpp"
#include "fit/expected_error.hpp"
#include "fit/levels.hpp"
#include "fit/members/driver.hpp"
#include "fit/members/geometry.hpp"
#include "linalg/blas.hpp"
#include "solver/dense_posterior.hpp"

namespace lkr {
namespace {

// A fit of its own costs as much as one response. Sharing a correlation costs one factorisation.
constexpr Index kMostOwnFits = 12;
constexpr Index kMostComponents = 64;

// The factors of all components may take about this many numbers.
constexpr double kFactorBudget = 2e8;

// A component has both signs and no natural floor, so a logarithm of it would be luck.
FitSpec for_components(FitSpec spec) {
  if (spec.warp == WarpRule::automatic && !has_values_in_callers_units(spec, false))
    spec.warp = WarpRule::inputs;
  return spec;
}

// The donor's leading trend, kernel and length scales, on another response.
Member with_correlation_of(const Member& donor, const Training& training, const Context& context) {
  MemberSpec spec = donor.spec();
  spec.path = nullptr;
  spec.response_axis = Axis::spanning(training.response_range());
  Parameters parameters = donor.parameters();
  const Observations observations = spec.observe(training.features());
  const double squares =
      DensePosterior(observations, parameters, context).factorisation().residual_squares();
  parameters.variance = std::max(
      1e-32, squares / static_cast<double>(observations.rows() - observations.free_terms()));
  return {std::move(spec),
          std::make_shared<const DensePosterior>(observations, parameters, context)};
}

Predictor borrow(const Mixture& donor, Vector y, const FitSpec& spec, const Context& context) {
  const auto training = std::make_shared<const Training>(
      Table{donor.training->given().x, std::move(y), {}}, donor.training->encoding());
  Problem problem(*training, spec);
  problem.design = design_for(problem);
  const auto propose = [&](const Problem& /*on*/, const Standings& /*none*/, const Context& part) {
    return Round{{Recipe::of(with_correlation_of(donor.leader(), *training, part))}};
  };
  Texts unused;
  return Predictor(run_stages(problem, training, {{propose, 0.5, 1}}, unused, context));
}

// Sharing needs a Kriging fit of the values whose trend can take up a shift, on rows that stay
// distinct.
bool can_lend(const Predictor& donor, const FitSpec& spec) {
  const Member& member = donor.leading().leader();
  const Training& training = donor.training();
  return donor.mixture() != nullptr && member.kernel() != Kernel::none && donor.is_dense() &&
         !member.spec().uses_gradients && !training.is_pooled() && !donor.leading().noise_field &&
         spec.method != Method::universal &&
         (member.noise() > 0 || training.distinct().rows() == training.given().rows());
}

// The best of the component's own fit, if it has one, and the correlations of the first and the
// last fitted component. Nothing if none of them predicts it better than its mean does.
std::optional<Fit> best_fit(const std::vector<Fit>& own, Index k, const Vector& scores,
                            const FitSpec& spec, const Context& context) {
  std::optional<Fit> best;
  if (k < length(own)) best = own[k];
  double least =
      best ? expected_squared_error(best->predictor, context) : std::pow(deviation_of(scores), 2);
  const Index last = std::min(k, length(own)) - 1;
  for (const Index donor : last > 0 ? Indices{0, last} : Indices(last + 1, 0)) {
    if (!can_lend(own[donor].predictor, spec)) continue;
    Predictor shared = borrow(own[donor].predictor.leading(), scores, spec, context);
    if (const double error = expected_squared_error(shared, context); error < least) {
      least = error;
      best = {std::move(shared), {}};
    }
  }
  return best;
}

// A score is linear in the responses, and so is its gradient. One that is unknown makes it so.
Matrix gradients_of_score(const Dataset& data, const ReducedBasis& basis, Index component) {
  Matrix sum(data.rows(), data.x.cols());
  for (Index j = 0; j < data.responses(); ++j) {
    if (basis.scales[j] == 0) continue;
    if (!data.has_gradients(j)) return {};
    const double weight = basis.loadings(component, j) / basis.scales[j] / basis.scales[j];
    for (Index i = 0; i < length(sum.values()); ++i)
      sum.values()[i] += weight * data.gradients[j].values()[i];
  }
  return sum;
}

}  // namespace

// Half the rows at most: the rest show how much the components leave out.
Index most_components(Index rows, const FitSpec& spec) {
  const auto affordable = static_cast<Index>(kFactorBudget / std::pow(rows, 2));
  const Index most = spec.method == Method::sparse
                         ? kMostOwnFits
                         : std::clamp(affordable, kMostOwnFits, kMostComponents);
  return std::clamp<Index>(rows / 2, 1, most);
}

Dataset scores_of(const Dataset& data, const ReducedBasis& basis) {
  Dataset scores{data.inputs,
                 data.x,
                 {},
                 component_scores(data.y, basis.offsets, basis.scales, basis.loadings)};
  for (Index k = 0; k < scores.y.cols(); ++k) {
    scores.names.push_back(concat("component ", k + 1));
    if (data.has_any_gradients()) scores.gradients.push_back(gradients_of_score(data, basis, k));
  }
  scores.fidelity = data.fidelity;
  scores.folds = data.folds;
  scores.places = data.places;
  return scores;
}

Vector reconstruction_errors(ConstView y, ConstView scores, const ReducedBasis& basis) {
  Vector errors(y.cols());
  Vector rest(y.rows());
  for (Index j = 0; y.rows() > 0 && j < y.cols(); ++j) {
    for (Index i = 0; i < y.rows(); ++i) rest[i] = y(i, j) - basis.offsets[j];
    multiply(-1, Op::none, scores, basis.loadings.col(j), 1, rest);
    errors[j] = norm(rest) / std::sqrt(static_cast<double>(y.rows()));
  }
  return errors;
}

ResponseSet fit_components(Dataset data, PrincipalComponents found, const FitSpec& spec,
                           const Context& context) {
  ReducedBasis basis{
      std::move(found.loadings), std::move(found.offsets), std::move(found.scales), {}};
  const Dataset scores = scores_of(data, basis);
  const FitSpec own_spec = for_components(spec).for_latent();
  const Indices best = data.best_rows();
  const Index count = scores.responses();
  const std::vector<Fit> own = fit_each(
      std::min(count, kMostOwnFits), data.rows(), spec, context.part(0, 0.9),
      [&](Index k, const Context& part) { return fit_response(scores, k, own_spec, part).fit; });
  auto chosen =
      fit_each(count, data.rows(), spec, context.part(0.9, 1), [&](Index k, const Context& part) {
        return best_fit(own, k, select(scores.y.col(k), best), own_spec, part);
      });
  Indices kept;
  std::vector<Fit> components;
  for (Index k = 0; k < count; ++k) {
    std::optional<Fit>& fit = chosen[k];
    if (!fit) continue;
    kept.push_back(k);
    components.push_back(*std::move(fit));
  }
  basis.loadings = select_rows(basis.loadings, kept);
  basis.left_out = reconstruction_errors(select_rows(data.y, best),
                                         select_rows(select_columns(scores.y, kept), best), basis);
  // The components were fitted to these rows, and leave more of a new one.
  const auto n = static_cast<double>(data.rows());
  for (double& sd : basis.left_out)
    sd *= n / std::max(1.0, n - static_cast<double>(kept.size()) - 1);
  return {std::move(data), spec, std::move(components), std::move(basis)};
}

}  // namespace lkr
