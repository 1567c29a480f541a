#include "trend/blind_selection.hpp"

#include <cmath>

#include "linalg/triangular.hpp"
#include "solver/dense_posterior.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

constexpr int kMostRounds = 10;

// Takes column 0, the whitened constant, out of the others: what centring is without whitening.
void project_out_constant(View whitened) {
  const ConstSpan constant = whitened.col(0);
  for (Index j = 1; j < whitened.cols(); ++j) {
    add_scaled(-dot(constant, whitened.col(j)) / dot(constant, constant), constant,
               whitened.col(j));
  }
}

// The Lasso of the response on the candidates, both whitened. Each penalty is in proportion to its
// term's deviation before whitening, so that it is the standardised coefficients that are
// penalised.
ScoredPath whitened_lasso(const Problem& problem, const Candidates& candidates, ConstView u,
                          const Context& context) {
  const Index n = problem.rows();
  const Index p = candidates.design.cols() - 1;
  Matrix whitened(n, p + 2);
  copy(candidates.design, whitened.view().left(p + 1));
  const Axis axis = problem.response_axis();
  for (Index i = 0; i < n; ++i)
    whitened(i, p + 1) = axis.shown(problem.table().y[i]) - axis.offset();
  if (u.rows() > 0) solve_upper(Op::transpose, u, whitened.view());
  project_out_constant(whitened);
  const ConstView x = whitened.view().block(0, 1, n, p);

  PathSettings settings;
  settings.intercept = false;
  settings.standardize = false;
  settings.max_active = most_lasso_terms(problem) - 1;
  for (Index j = 1; j <= p; ++j) {
    const bool flat = range_of(candidates.design.col(j)).is_flat();
    if (flat) std::fill_n(whitened.col(j).begin(), n, 0.0);
    settings.penalty_factors.push_back(flat ? 1 : deviation_of(candidates.design.col(j)));
  }
  const Folds folds = selection_folds(problem);
  const auto solve = [&](Rule rule) {
    return cross_validate_path(x, whitened.col(p + 1), settings, folds, rule, context);
  };
  if (problem.spec.selection.has_adaptive_penalty) {
    // Zou's (2006) weights, from a first Lasso, since least squares may have too many terms.
    const ScoredPath first = solve(Rule::minimum);
    const LinearFit fit = first.path.fit_at_step(first.curve.value().chosen_step);
    for (Index j = 0, k = 0; j < p; ++j) {
      if (k < length(fit.columns) && fit.columns[k] == j) {
        settings.penalty_factors[j] = 1 / std::abs(fit.values[k++]);
      } else {
        std::fill_n(whitened.col(j + 1).begin(), n, 0.0);
      }
    }
  }
  return solve(problem.spec.selection.rule);
}

// The log of the mean leave-one-out miss, raised for each term that was chosen on the same rows.
double held_out_score(const Problem& problem, const Basis& terms, const Parameters& parameters,
                      Index& evaluations, const Context& context) {
  const Member member = krige(problem, make_spec(problem, "", terms), parameters.kernel,
                              {parameters}, context, Effort::quick);
  evaluations += member.evaluations();
  double sum = 0;
  for (const double miss : member.posterior().leave_one_out(context).residuals)
    sum += std::isnan(miss) ? 1 : std::abs(miss);
  return std::log(std::max(sum, 1e-10)) +
         1.5 * static_cast<double>(terms.size()) / static_cast<double>(problem.rows());
}

}  // namespace

BlindSelection select_blindly(const Problem& problem, const Candidates& candidates,
                              const Context& context) {
  const MemberSpec constant = make_spec(problem, "", candidates.basis.subset(Indices{0}));
  EstimationSettings settings = estimation_settings(problem, constant);
  settings.kernel = kernel_or(problem);
  const Observations observed = constant.observe(problem.table());
  Observations detrended = observed;
  BlindSelection result;
  std::vector<Indices> seen;
  double least = INFINITY;
  // The first round has no correlation. One that was fitted without a trend would have taken the
  // trend up already, and leave the Lasso nothing to find.
  std::optional<DensePosterior> posterior;
  for (int round = 0; round < kMostRounds; ++round) {
    const Context part = context.part(1.0 * round / kMostRounds, (round + 1.0) / kMostRounds);
    ScoredPath scored = whitened_lasso(
        problem, candidates, posterior ? posterior->factorisation().u() : ConstView(), part);
    const LinearFit fit = scored.path.fit_at_step(scored.curve.value().chosen_step);
    Selection selection = candidates.select(fit.columns, std::move(scored));
    if (round == 0) result.selection = selection;

    // It has settled when a set of terms comes round again.
    if (std::find(seen.begin(), seen.end(), fit.columns) != seen.end() || context.out_of_time()) {
      break;
    }
    seen.push_back(fit.columns);
    detrended.y = observed.y;
    for (Index k = 0; k < length(fit.columns); ++k) {
      add_scaled(-fit.values[k] / constant.response_axis.gain(),
                 candidates.design.col(fit.columns[k] + 1), detrended.y);
    }
    const Estimate found = estimate(detrended, settings, {}, part);
    result.evaluations += found.evaluations;
    posterior.emplace(observed, found.parameters, part);
    // Each round leaves the correlation more of the trend, until it may have all. So the rounds
    // compete, as Hung has the penalty chosen by how well the whole model predicts.
    if (const double score =
            held_out_score(problem, selection.terms, found.parameters, result.evaluations, part);
        score < least) {
      least = score;
      result.selection = std::move(selection);
    }
  }
  return result;
}

}  // namespace lkr
