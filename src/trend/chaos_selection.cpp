#include "trend/chaos_selection.hpp"

#include <cmath>

#include "lars/problem.hpp"
#include "support/parallel.hpp"
#include "trend/candidates.hpp"

namespace lkr {
namespace {

ScoredPath trace_and_refit(const Problem& problem, ConstView x, ConstSpan y, const Folds* folds,
                           Index terms, const Context& context) {
  PathSettings settings = problem.spec.selection.path;
  settings.max_active = std::max<Index>(0, std::min(terms, x.rows() - 2) - 1);
  const bool orthonormal = !problem.spec.terms.are_monomials && !problem.spec.terms.are_listed();
  return refit_along_path(x, y, settings, {folds, orthonormal, true}, context);
}

const Refit& chosen_refit(const ScoredPath& scored) {
  return scored.refits.at(static_cast<std::size_t>(scored.curve.value().chosen_step));
}

// A response far from 0 is rounded by more than its spread would say.
double rounding_of(ConstSpan y) {
  return 1e-13 * deviation_of(y) + 16 * kRounding * std::abs(mean_of(y));
}

// The fit's columns, less those that fit only the response's rounding.
Indices columns_that_count(const LinearFit& fit, ConstView x, double rounding) {
  Indices kept;
  for (Index k = 0; k < length(fit.columns); ++k) {
    if (std::abs(fit.values[k]) * deviation_of(x.col(fit.columns[k])) > rounding)
      kept.push_back(fit.columns[k]);
  }
  return kept;
}

ChaosSelection select_from(const Problem& problem, Basis basis, ConstSpan y, Index terms,
                           const Context& context) {
  const Candidates candidates(problem, std::move(basis), context);
  std::optional<Folds> folds;
  if (problem.spec.selection.scores_by_folds) folds = selection_folds(problem);
  ScoredPath scored = trace_and_refit(problem, candidates.without_constant(), y,
                                      folds ? &*folds : nullptr, terms, context);
  const double error = scored.curve.value().errors[scored.curve.value().chosen];
  const Indices kept =
      columns_that_count(chosen_refit(scored).fit, candidates.without_constant(), rounding_of(y));
  return {candidates.select(kept, std::move(scored)), candidates.basis, error};
}

// Raises the degree until three in a row bring nothing.
void raise_degree(const Problem& problem, ConstSpan y, const ChaosLimits& limits, IndexSetRule rule,
                  std::optional<ChaosSelection>& best, const Context& context) {
  const Matrix x = problem.trend_inputs();
  const double exact = std::pow(rounding_of(y), 2);
  const TermSpec spec = problem.terms();
  double least_error = INFINITY;
  double last_count = 0;
  for (int idle = 0; idle < 3 && rule.degree <= spec.max_degree; ++rule.degree) {
    const double count = count_terms(x.cols(), rule);
    if (best && (best->error <= exact || count > static_cast<double>(limits.candidates) ||
                 context.out_of_time())) {
      return;
    }
    if (count == last_count) continue;
    last_count = count;
    context.report("selecting terms", count / static_cast<double>(limits.candidates));
    ChaosSelection found =
        select_from(problem, polynomial_basis(spec, x, rule), y, limits.terms, context.part(0, 0));
    constexpr double kProgress = 0.9;
    idle = found.error < kProgress * least_error ? 0 : idle + 1;
    least_error = std::min(least_error, found.error);
    if (!best || found.error < kProgress * best->error) best = std::move(found);
  }
}

}  // namespace

ChaosSelection select_chaos(const Problem& problem, ConstSpan y, const ChaosLimits& limits,
                            const Context& context) {
  const TermSpec spec = problem.terms();
  const Matrix x = problem.trend_inputs();
  if (std::optional<Basis> listed = listed_candidates(spec, x)) {
    return select_from(problem, *listed, y, limits.terms, context);
  }
  IndexSetRule rule = index_set_rule(spec);
  rule.input_degree_limits = resolvable_degrees(x);
  if (spec.degree) {
    return select_from(problem, polynomial_basis(spec, x, rule), y, limits.terms, context);
  }
  std::optional<ChaosSelection> best;
  rule.degree = 1;
  raise_degree(problem, y, limits, rule, best, context.part(0, 0.5));
  if (!spec.q_norm && x.cols() > 1) {
    rule.degree = 3;
    rule.q_norm = 0.75;
    raise_degree(problem, y, limits, rule, best, context.part(0.5, 1));
  }
  return std::move(best).value();
}

double validate_chaos(const Problem& problem, const ChaosSelection& found, ConstSpan y,
                      const Context& context) {
  const Candidates all(problem, found.candidates, context);
  const ConstView x = all.without_constant();
  const Folds folds =
      by_selection_row(problem, random_folds(problem.table().x, 10, problem.spec.seed));
  // Some dozens of held-out rows are enough to size an error bar.
  constexpr Index kEnoughRows = 80;
  Vector sums(std::min(folds.count, 1 + kEnoughRows * folds.count / x.rows()));
  parallel_for(context, length(sums), [&](Index fold, int /*worker*/) {
    const Indices rows = folds.training_rows(fold);
    const ScoredPath scored =
        trace_and_refit(problem, select_rows(x, rows), select(y, rows), nullptr,
                        found.selection.terms.size(), context.part(0, 0));
    const LinearFit& fit = chosen_refit(scored).fit;
    for (const Index row : folds.held_out_rows(fold)) {
      double miss = y[row] - fit.intercept;
      for (Index k = 0; k < length(fit.columns); ++k) {
        miss -= fit.values[k] * x(row, fit.columns[k]);
      }
      sums[fold] += miss * miss;
    }
  });
  return mean_of(sums) * static_cast<double>(folds.count) / static_cast<double>(x.rows());
}

}  // namespace lkr
