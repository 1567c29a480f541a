#include "fit/sources/gradient_members.hpp"

#include <cmath>

#include "fit/geometry.hpp"
#include "fit/member_plans.hpp"
#include "fit/tuning.hpp"
#include "support/parallel.hpp"
#include "trend/greedy_selection.hpp"

namespace lkr {
namespace {

// A search cannot move the warps under derivatives, so it tries a few: none, those that the values
// gave, and plain logarithms of what is positive.
std::vector<Problem> on_likely_axes(const Problem& problem,
                                    const std::vector<ScoredMember>& of_values) {
  std::vector<Problem> problems = {problem};
  const GeometryChoice choice(problem);
  if (!choice.warps_inputs) return problems;
  const auto learned = std::ranges::find_if(of_values, [](const ScoredMember& entry) {
    return std::ranges::any_of(entry.member.spec().input_axes, &Axis::is_warped);
  });
  if (learned != of_values.end()) {
    Problem& warped = problems.emplace_back(problem);
    warped.warped_inputs = learned->member.spec().axes_by_input();
    warped.warped_response = learned->member.spec().response_axis;
  }
  Problem logarithmic = problem;
  for (const Range& range : problem.training.feature_ranges()) {
    logarithmic.warped_inputs.push_back(range.low > 0 ? Axis::logarithm(range, {}) : Axis());
  }
  if (const Range& range = problem.training.response_range();
      range.low > 0 && choice.warps_response) {
    logarithmic.warped_response = Axis::logarithm(range, tuning::kLogarithmReach);
  }
  if (2 * std::ranges::count_if(logarithmic.warped_inputs, &Axis::is_warped) >
      length(logarithmic.warped_inputs)) {
    problems.push_back(std::move(logarithmic));
  }
  return problems;
}

// Learned warps were fitted to the same values, which leave-one-out does not know. The prior holds
// about half of them.
ScoredMember scored(const Problem& problem, Member member, const Context& context) {
  Scores scores = calibrate(problem, member, context);
  const auto learned =
      static_cast<double>(std::ranges::count_if(member.spec().input_axes, &Axis::has_learned_warp));
  for (double* score : {&scores.inside, &scores.between_levels}) {
    *score += tuning::kOptimism * learned / 2 / static_cast<double>(problem.rows());
  }
  return {std::move(member), std::move(scores)};
}

MemberSpec greedy_spec(const Problem& problem, const Context& context) {
  const Candidates rich(problem,
                        enriched(quadratic_candidates(problem, tuning::kCandidateBudget),
                                 problem.trend_inputs(), tuning::kCandidateBudget),
                        context);
  const Axis axis = problem.response_axis();
  Vector y = problem.shown_response();
  for (double& value : y) value = (value - axis.offset()) / axis.gain();
  const Index most = most_terms(problem, std::min<Index>(length(y) / 3, 40 + length(y) / 20));
  return make_spec(problem, "greedy", select_greedily(rich, y, {}, most, context));
}

// A rich trend leaves only detail. From the first member's long length scales, the search would
// often end where the process is just more polynomial.
Member with_greedy_trend(const Problem& problem, const Member& first, const Context& context) {
  Parameters start =
      start_from(first.process().parameters(), kernel_or(problem.options, Kernel::gaussian));
  double shortest = INFINITY;
  for (const double scale : start.length_scales) shortest = std::min(shortest, scale);
  for (double& scale : start.length_scales) scale /= std::max(shortest, 1.0);
  return krige(problem, greedy_spec(problem, context), start.kernel, {start}, context,
               Effort::quick);
}

Member with_metric(const Problem& problem, const Member& first, const Context& context) {
  Parameters start = first.process().parameters();
  start.noise_ratio = std::max(start.noise_ratio, 1e-9);
  start.mixing = first_mixing(problem, first);
  return krige(problem, first.spec(), start.kernel, {start}, context, Effort::quick);
}

}  // namespace

std::vector<ScoredMember> add_gradient_members(Problem problem, std::vector<ScoredMember> of_values,
                                               const Context& context) {
  if (context.out_of_time()) return of_values;
  problem.options.unset("distributions");
  // Three first members, and up to four further ones, of which at least one is still being fitted.
  const Context fitting =
      within_memory(context, problem.options, problem.selection_rows(), 6, 3, 4);
  const Kernel kernel = kernel_or(problem.options, tuning::kGeometryKernel);
  const std::vector<Problem> problems = on_likely_axes(problem, of_values);
  std::vector<ScoredMember> firsts =
      parallel_map(fitting.part(0, 0.5), length(problems), [&](Index k, const Context& part) {
        return scored(problem,
                      krige(problems[k], linear_spec(problems[k]), kernel, {}, part, Effort::quick),
                      part);
      });
  const auto best = std::ranges::min_element(
      firsts, {}, [](const ScoredMember& entry) { return entry.scores.inside; });
  // A polynomial or a ridge can look skewed, so the plain axes go on too unless they lag far.
  Indices axes = {best - firsts.begin()};
  if (axes[0] != 0 && firsts[0].scores.inside < best->scores.inside + tuning::kMostLagOfPlainAxes)
    axes.push_back(0);
  const Index kinds = GeometryChoice(problem).learns_metric ? 2 : 1;
  std::vector<ScoredMember> further =
      parallel_map(fitting.part(0.5, 1), kinds * length(axes), [&](Index k, const Context& part) {
        const Problem& on = problems[axes[k / kinds]];
        const Member& first = firsts[axes[k / kinds]].member;
        const auto improve = k % kinds == 0 ? with_greedy_trend : with_metric;
        return scored(problem, improve(on, first, part), part);
      });
  RankedMembers ranked(tuning::kMostKept);
  Index order = 0;
  for (std::vector<ScoredMember>* entries : {&further, &firsts, &of_values}) {
    for (ScoredMember& entry : *entries) ranked.add(order++, std::move(entry));
  }
  return ranked.take();
}

}  // namespace lkr
