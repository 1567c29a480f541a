// The stages of method auto that use observed gradients.
#include <cmath>

#include "fit/members/geometry.hpp"
#include "fit/members/member_plans.hpp"
#include "fit/members/stages.hpp"
#include "trend/greedy_selection.hpp"

namespace lkr {
namespace {

Problem on_axes_of(const Member& member, Problem problem) {
  problem.warped_inputs = member.spec().axes_by_input();
  problem.warped_response = member.spec().response_axis;
  return problem;
}

// A search cannot move the warps under derivatives, so it tries a few: none, those that the values
// gave, and plain logarithms of what is positive.
std::vector<Problem> on_likely_axes(const Problem& problem, const Standings& of_values) {
  std::vector<Problem> problems = {problem};
  const GeometryChoice choice(problem);
  if (!choice.warps_inputs) return problems;
  const auto learned = std::ranges::find_if(of_values, [](const ScoredMember& entry) {
    return std::ranges::any_of(entry.member.spec().input_axes, &Axis::is_warped);
  });
  if (learned != of_values.end()) problems.push_back(on_axes_of(learned->member, problem));
  Problem logarithmic = problem;
  for (const Range& range : problem.training.feature_ranges()) {
    logarithmic.warped_inputs.push_back(range.low > 0 ? Axis::logarithm(range, {}) : Axis());
  }
  for (const Index k : problem.table().cosines)
    logarithmic.warped_inputs[k] = logarithmic.warped_inputs[k + 1] = Axis();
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
Recipe with_allowance(const Problem& problem, std::function<Member(const Context&)> make) {
  const auto rows = static_cast<double>(problem.rows());
  return {std::move(make), [rows](const Member& member, Scores& scores) {
            const auto learned = static_cast<double>(
                std::ranges::count_if(member.spec().input_axes, &Axis::has_learned_warp));
            raise_scores(scores, learned / rows);
          }};
}

// For three first members, and up to four further ones, of which at least one is still being
// fitted.
int affordable_threads(const Problem& problem, const Context& context) {
  return within_memory(context, problem.spec.memory_limit, problem.selection_rows(), 6, 3, 4)
      .threads;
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
  Parameters start = start_from(first.parameters(), kernel_or(problem, Kernel::gaussian));
  double shortest = INFINITY;
  for (const double scale : start.length_scales) shortest = std::min(shortest, scale);
  for (double& scale : start.length_scales) scale /= std::max(shortest, 1.0);
  return krige(problem, greedy_spec(problem, context), start.kernel, {start}, context,
               Effort::quick);
}

Member with_metric(const Problem& problem, const Member& first, const Context& context) {
  Parameters start = first.parameters();
  start.noise_ratio = std::max(start.noise_ratio, 1e-9);
  start.mixing = first_mixing(problem, first);
  return krige(problem, first.spec(), start.kernel, {start}, context, Effort::quick);
}

}  // namespace

Round first_gradient_members(const Problem& problem, Standings of_values, const Context& context) {
  Round round;
  if (!context.out_of_time()) {
    round.most_threads = affordable_threads(problem, context);
    for (const Problem& on : on_likely_axes(problem, of_values)) {
      round.entrants.emplace_back(with_allowance(problem, [on](const Context& part) {
        return krige(on, linear_spec(on), kernel_or(on, tuning::kGeometryKernel), {}, part,
                     Effort::quick);
      }));
    }
  }
  round.carry(std::move(of_values));
  return round;
}

Round further_gradient_members(const Problem& problem, Standings standings,
                               const Context& context) {
  const std::span firsts(standings.begin(), std::ranges::find_if(standings, [](const auto& entry) {
                           return !entry.member.spec().uses_gradients;
                         }));
  Round round;
  const auto improve = [&](const Member& first) {
    for (const auto way : {with_greedy_trend, with_metric}) {
      if (way == with_metric && !GeometryChoice(problem).learns_metric) continue;
      round.entrants.emplace_back(with_allowance(
          problem, [way, first, on = on_axes_of(first, problem)](const Context& part) {
            return way(on, first, part);
          }));
    }
  };
  if (!firsts.empty()) {
    round.keep = tuning::kMostKept;
    round.most_threads = affordable_threads(problem, context);
    const auto best = std::ranges::min_element(
        firsts, {}, [](const ScoredMember& entry) { return entry.scores.inside; });
    improve(best->member);
    // A polynomial or a ridge can look skewed, so the plain axes go on too unless they lag far.
    if (best != firsts.begin() &&
        firsts[0].scores.inside < best->scores.inside + tuning::kMostLagOfPlainAxes)
      improve(firsts[0].member);
  }
  round.carry(std::move(standings));
  return round;
}

}  // namespace lkr
