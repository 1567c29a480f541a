// The stages of method auto on a table that is too large for a dozen dense fits.
#include <array>
#include <cmath>

#include "fit/members/geometry.hpp"
#include "fit/members/held_out.hpp"
#include "fit/members/member_plans.hpp"
#include "fit/members/noisy_members.hpp"
#include "fit/members/stages.hpp"
#include "support/memory.hpp"

namespace lkr {
namespace {

Member on_all_rows(Problem problem, const Member& draft, const Context& context) {
  const MemberSpec& spec = draft.spec();
  if (spec.has_random_slopes) {
    return learn_warps(problem, draft, draft.kernel(), draft.parameters().mixing, Effort::quick,
                       context);
  }
  problem.warped_inputs = spec.axes_by_input();
  problem.warped_response = spec.response_axis.respanned(problem.training.response_range());
  return krige(problem, make_spec(problem, spec.name, spec.trend, spec.path), draft.kernel(),
               {start_from(draft.parameters(), draft.kernel())}, context, Effort::quick);
}

Member at_parameters_of(const Problem& problem, const Member& member, MemberSpec spec,
                        const Context& context) {
  Observations observations = spec.observe(problem.table());
  return member_at(
      problem, std::move(spec), std::move(observations),
      {member.parameters(), member.evaluations(), member.search().effective_parameters}, context);
}

// From the smoothest to the roughest.
constexpr std::array kKernelLadder = {Kernel::gaussian, Kernel::matern52, Kernel::matern32,
                                      Kernel::exponential};

// A sample is too thin to show how smooth the response is. So the kernels next to the member's are
// tried on its geometry, for as long as they get more likely. Empty if none is more likely than it.
std::optional<Estimate> likelier_kernel(const Problem& problem, const ScoredMember& entry,
                                        const Context& context) {
  const Member& member = entry.member;
  // No kernel can gain that much where its errors are a small part of the noise.
  const double handicap = is_mostly_noise(entry) ? 0 : tuning::kGaussianHandicap;
  const auto estimated = [&](const Parameters& start) {
    Estimate found = estimate_for(problem, member.spec(), member.observations(), start.kernel,
                                  {start}, context, Effort::draft);
    if (start.kernel == Kernel::gaussian) found.value += handicap;
    return found;
  };
  // Any other kernel stands after the roughest.
  const Index place = std::ranges::find(kKernelLadder, member.kernel()) - kKernelLadder.begin();
  const Estimate own = estimated(member.parameters());
  for (const int step : {-1, 1}) {
    Estimate last = own;
    std::optional<Estimate> best;
    for (Index next = place + step;
         next >= 0 && next < length(kKernelLadder) && !context.out_of_time(); next += step) {
      Estimate found = estimated(start_from(member.parameters(), kKernelLadder[next]));
      if (!(found.value < last.value) && is_radial(last.parameters.kernel)) break;
      if (found.value < own.value) best = found;
      last = std::move(found);
    }
    if (best) return best;
  }
  return std::nullopt;
}

// The member with a likelier kernel, and with a metric if the sample was too small to earn one.
std::optional<Member> improved(const Problem& problem, const ScoredMember& entry,
                               const Context& context) {
  if (context.out_of_time()) return std::nullopt;
  const Member& member = entry.member;
  std::optional<Estimate> found;
  if (!problem.spec.kernel) found = likelier_kernel(problem, entry, context);
  const Kernel kernel = found ? found->parameters.kernel : member.kernel();
  if (GeometryChoice(problem).learns_metric && is_radial(kernel) && !member.has_curved_trend() &&
      member.parameters().mixing.empty()) {
    if (Vector mixing = first_mixing(problem, member); !mixing.empty())
      return learn_warps(problem, member, kernel, std::move(mixing), Effort::quick, context);
  }
  if (!found) return std::nullopt;
  return member_at(problem, member.spec(), member.observations(), *std::move(found), context);
}

Member with_gradients(const Problem& problem, const Member& member, const Context& context) {
  MemberSpec spec = member.spec();
  spec.uses_gradients = true;
  // Each derivative has a row of the trend, of which there are some copies at a time.
  const Index rows = problem.selection_rows();
  require_memory(32 * static_cast<double>(rows) * static_cast<double>(spec.trend.size() + 6),
                 concat("a table of ", rows, " values and derivatives"), problem.spec.memory_limit);
  if (!is_differentiable(member.kernel())) {
    return krige(problem, std::move(spec), tuning::kGeometryKernel,
                 {start_from(member.parameters(), tuning::kGeometryKernel)}, context,
                 Effort::quick);
  }
  return at_parameters_of(problem, member, std::move(spec), context);
}

}  // namespace

Round estimate_on_all_rows(const Problem& problem, const Standings& of_sample,
                           const Context& /*context*/) {
  Round round;
  round.is_side_by_side = problem.rows() <= tuning::kMostRowsSideBySide;
  const auto add = [&](const Member& draft) {
    round.entrants.emplace_back(Recipe{
        [&problem, draft](const Context& part) { return on_all_rows(problem, draft, part); }});
  };
  // The best draft without a curved trend, which many rows favour; and the best with, if it leads.
  const auto straight = std::ranges::find_if(
      of_sample, [](const ScoredMember& entry) { return !entry.member.has_curved_trend(); });
  add(of_sample[0].member);
  if (straight != of_sample.begin() && straight != of_sample.end()) add(straight->member);
  // More steps draw the parameters to what suits the steps, and new runs may fare worse for it.
  // The sample has the extremes of each column, so the draft's axes are those of all rows.
  if (problem.design->sweeps.exist()) {
    round.entrants.emplace_back(
        Recipe{[&problem, draft = of_sample[0].member](const Context& part) {
          return at_parameters_of(problem, draft, draft.spec(), part);
        }});
  }
  return round;
}

Round vary_the_best(const Problem& problem, Standings standings, const Context& context) {
  const ScoredMember best = *std::ranges::min_element(
      standings, {}, [](const ScoredMember& entry) { return entry.scores.inside; });
  Round round{{}, tuning::kMostKeptOnLargeTable};
  round.is_side_by_side = false;
  if (problem.approximation.predicts && std::ranges::any_of(standings, is_mostly_noise)) {
    round.keep = length(standings) + 2;  // All, since their ranks are then left to chance.
    round.settle = [&problem, context](Standings& all) {
      drop_superseded(all, problem.design->sweeps, context);
    };
  }
  round.carry(std::move(standings));
  if (std::optional<Member> better = improved(problem, best, context))
    round.entrants.emplace_back(Recipe::of(*std::move(better)));
  if (has_holes(problem) && !context.out_of_time()) {
    // With a constant trend and a kink, the kernel has to reach far, which carries it across holes.
    round.entrants.emplace_back(Recipe{[&problem](const Context& part) {
      return krige(problem, make_spec(problem, "constant", constant_trend(problem)),
                   kernel_or(problem, Kernel::exponential), {}, part, Effort::quick);
    }});
  }
  return round;
}

Round add_gradients_to_the_best(const Problem& problem, Standings of_values,
                                const Context& context) {
  Round round{{}, length(of_values) + 1};
  round.is_side_by_side = false;
  if (!context.out_of_time()) {
    round.entrants.emplace_back(Recipe{[&problem, best = of_values[0].member](const Context& part) {
      return with_gradients(problem, best, part);
    }});
  }
  round.settle = [&problem, context](Standings& all) {
    const bool is_scored = !all[0].scores.losses.empty();
    if (is_scored && std::ranges::any_of(all, is_mostly_noise))
      drop_superseded(all, problem.design->sweeps, context);
    if (!problem.spec.is_blend()) all.erase(all.begin() + 1, all.end());
  };
  round.carry(std::move(of_values));
  return round;
}

}  // namespace lkr
