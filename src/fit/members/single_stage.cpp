// The methods other than auto. They differ in how they choose terms, not in how they krige.
#include <cmath>

#include "fit/members/geometry.hpp"
#include "fit/members/stages.hpp"
#include "fit/members/warping.hpp"
#include "solver/dense_posterior.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "trend/blind_selection.hpp"
#include "trend/candidates.hpp"
#include "trend/chaos_selection.hpp"

namespace lkr {
namespace {

// The share of a fit's progress that choosing terms stands for.
constexpr double kSelecting = 0.2;

// An adaptive degree stops here, or at four times the rows. More bring chance fits and no accuracy.
constexpr Index kAdaptiveCandidates = 1500;

Member krige_selection(const Problem& problem, const char* name, const Selection& selection,
                       const Context& context) {
  return krige(problem, make_spec(problem, name, selection.terms, selection.path),
               kernel_or(problem), {}, context.part(kSelecting, 1));
}

Candidates usual_candidates(const Problem& problem, const Context& context) {
  return {problem, quadratic_candidates(problem, problem.spec.terms.max_candidates), context};
}

ChaosLimits chaos_limits(const Problem& problem, Index usual_terms) {
  const Index candidates = std::min<Index>(std::max(kAdaptiveCandidates, 4 * problem.rows()),
                                           problem.spec.terms.max_candidates);
  return {most_terms(problem, usual_terms), candidates};
}

// Drops whole degrees, so that no input is preferred for standing first.
Basis without_top_degree(const Basis& trend) {
  Index top = 0;
  for (const Term& term : trend.terms()) top = std::max(top, total_degree(term));
  Indices kept;
  for (Index j = 0; j < trend.size(); ++j) {
    if (total_degree(trend.terms()[j]) < top) kept.push_back(j);
  }
  return trend.subset(kept);
}

Member fit_ordinary(const Problem& problem, const Context& context) {
  return krige_selection(problem, "constant", {constant_trend(problem), nullptr}, context);
}

Member fit_universal(const Problem& problem, Texts& notes, const Context& context) {
  const Basis asked = universal_trend(problem.terms(), problem.trend_inputs());
  require_memory(32.0 * static_cast<double>(problem.rows()) * static_cast<double>(asked.size()),
                 concat("a trend of ", counted(asked.size(), "term")), problem.spec.memory_limit);
  Basis trend = asked;
  MemberSpec spec = make_spec(problem, "given", trend);
  while (spec.trend.size() >= problem.selection_rows()) {
    if (trend.is_callback()) {
      fail(Status::data, "the basis has ", counted(asked.size(), "function"), ", which ",
           counted(problem.rows(), "distinct row"), " cannot bear: use fewer, or method 'lasso'");
    }
    trend = without_top_degree(trend);
    spec = make_spec(problem, "given", trend);
  }
  if (trend.size() < asked.size()) {
    notes.push_back(concat("The trend was cut from ", asked.size(), " terms to the ", trend.size(),
                           " of lowest degree, since there are only ", problem.rows(),
                           " distinct rows."));
  }
  if (const Index aliased = trend.size() - spec.trend.size(); aliased > 0) {
    notes.push_back(concat(counted(aliased, "trend term"), aliased == 1 ? " was" : " were",
                           " dropped as aliased: on these rows, a combination of other terms."));
  }
  return krige(problem, std::move(spec), kernel_or(problem), {}, context);
}

Member fit_lasso(const Problem& problem, const Context& context) {
  const Problem selecting = problem.for_selection();
  const Selection selection =
      select_by_lasso(selecting, usual_candidates(selecting, context), selecting.shown_response(),
                      context.part(0, kSelecting));
  return krige_selection(problem, "lasso", selection, context);
}

// Its whitening is of the values, so they alone choose the terms.
Member fit_pbk(const Problem& problem, const Context& context) {
  const Problem selecting = problem.of_values().for_selection();
  const BlindSelection found =
      select_blindly(selecting, usual_candidates(selecting, context), context.part(0, 0.9));
  Member member = krige(
      problem, make_spec(problem, "penalized blind", found.selection.terms, found.selection.path),
      kernel_or(problem), {}, context.part(0.9, 1));
  member.count_evaluations(found.evaluations);
  return member;
}

Member fit_pck(const Problem& problem, const Context& context) {
  const Problem selecting = problem.for_selection();
  const ChaosSelection found = select_chaos(selecting, selecting.shown_response(),
                                            chaos_limits(selecting, selecting.selection_rows() / 2),
                                            context.part(0, kSelecting));
  return krige_selection(problem, "chaos", found.selection, context);
}

Member fit_sparse(const Problem& problem, const Context& context) {
  // A cluster bears no more terms than a point does.
  const Problem thinned = problem.for_selection();
  const ChaosLimits limits = chaos_limits(problem, thinned.selection_rows());
  const bool are_points = problem.design->clusters.are_points;
  const Problem& selecting = are_points ? thinned : problem;
  const Vector y = selecting.shown_response();
  const ChaosSelection found = select_chaos(selecting, y, limits, context.part(0, 0.7));
  context.report("validating", 0.7);
  const double error = context.out_of_time()
                           ? found.error
                           : std::max(found.error, validate_chaos(selecting, found, y, context));
  MemberSpec spec = make_spec(problem, "chaos", found.selection.terms, found.selection.path);

  // A prediction's variance is this times 1 + leverage, which is about n / (n - p).
  const double freedom =
      1 - static_cast<double>(spec.trend.size()) / static_cast<double>(problem.selection_rows());
  double variance = freedom * error / std::pow(spec.response_axis.scale(), 2);
  Observations observations = spec.observe(problem.table());
  // The folds saw one row of each cluster, and the others may show a noise.
  if (are_points) {
    variance = std::max(variance, least_squares_of(observations).residual_squares() /
                                      static_cast<double>(observations.rows()));
  }
  const Parameters least_squares{Kernel::none, {}, std::max(variance, 1e-32)};
  return {std::move(spec),
          std::make_shared<const DensePosterior>(std::move(observations), least_squares, context)};
}

Member fit_by_method(const Problem& problem, Texts& notes, const Context& context) {
  const Method method = problem.spec.method;
  if (method == Method::ordinary) return fit_ordinary(problem, context);
  if (method == Method::universal) return fit_universal(problem, notes, context);
  if (method == Method::lasso) return fit_lasso(problem, context);
  if (method == Method::pbk) return fit_pbk(problem, context);
  if (method == Method::pck) return fit_pck(problem, context);
  return fit_sparse(problem, context);
}

// The warps come from a first fit, so that the trend can be chosen on them. The metric comes last.
Member fit_single(const Problem& straight, Texts& notes, const Context& context) {
  const GeometryChoice choice(straight);
  Index evaluations = 0;
  const auto warped = [&] {
    const Context part = context.part(0, 0.3);
    // A search cannot move the warps under derivatives.
    const Problem values = straight.of_values();
    Problem pilot = values.dense_sample();
    const Range& range = straight.training.response_range();
    Member first = fit_ordinary(pilot, part);
    if (choice.warps_response && !range.is_flat()) {
      pilot.warped_response = likeliest_warp(first, pilot.table().y).axis;
      first = fit_ordinary(pilot, part);
    }
    const Member learned = learn_warps(values, first, first.kernel(), {}, Effort::full, part);
    evaluations = first.evaluations() + learned.evaluations();
    Problem readable = on_readable_warps(values, learned, part);
    readable.uses_gradients = straight.uses_gradients;
    return readable;
  };
  const Problem problem = choice.warps() ? warped() : straight;
  Member member = fit_by_method(
      problem, notes, context.part(choice.warps() ? 0.3 : 0, choice.learns_metric ? 0.7 : 1));
  Parameters start = member.parameters();
  if (choice.learns_metric) start.mixing = first_mixing(problem, member);
  if (!start.mixing.empty()) {
    evaluations += member.evaluations();
    start.noise_ratio = std::max(start.noise_ratio, 1e-7);
    member = krige(problem, member.spec(), member.kernel(), {start}, context.part(0.7, 1));
  }
  member.count_evaluations(evaluations);
  return member;
}

}  // namespace

Round fit_single_method(const Problem& problem, const Standings& /*none*/, const Context& context) {
  Round round;
  round.entrants.emplace_back(Recipe::of(fit_single(problem, round.notes, context)));
  return round;
}

}  // namespace lkr
