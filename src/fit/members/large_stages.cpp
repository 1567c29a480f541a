// The stages of method auto on a table that is too large for a dozen dense fits.
#include <array>

#include "fit/members/geometry.hpp"
#include "fit/members/held_out.hpp"
#include "fit/members/member_plans.hpp"
#include "fit/members/stages.hpp"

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

// From the smoothest to the roughest.
constexpr std::array kKernelLadder = {Kernel::gaussian, Kernel::matern52, Kernel::matern32,
                                      Kernel::exponential};

// A sample is too thin to show how smooth the response is. So the kernels next to the member's are
// tried on its geometry, for as long as they get more likely. Empty if none is more likely than it.
std::optional<Estimate> likelier_kernel(const Problem& problem, const Member& member,
                                        const Context& context) {
  const auto estimated = [&](const Parameters& start) {
    Estimate found = estimate_for(problem, member.spec(), member.observations(), start.kernel,
                                  {start}, context, Effort::draft);
    if (start.kernel == Kernel::gaussian) found.value += tuning::kGaussianHandicap;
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
std::optional<Member> improved(const Problem& problem, const Member& member,
                               const Context& context) {
  if (context.out_of_time()) return std::nullopt;
  std::optional<Estimate> found;
  if (!problem.spec.kernel) found = likelier_kernel(problem, member, context);
  const Kernel kernel = found ? found->parameters.kernel : member.kernel();
  if (GeometryChoice(problem).learns_metric && is_radial(kernel) && !member.has_curved_trend() &&
      member.parameters().mixing.empty()) {
    if (Vector mixing = first_mixing(problem, member); !mixing.empty())
      return learn_warps(problem, member, kernel, std::move(mixing), Effort::quick, context);
  }
  if (!found) return std::nullopt;
  return member_at(problem, member.spec(), member.observations(), *std::move(found), context);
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
  return round;
}

Round vary_the_best(const Problem& problem, Standings standings, const Context& context) {
  const Member best = std::ranges::min_element(standings, {}, [](const ScoredMember& entry) {
                        return entry.scores.inside;
                      })->member;
  Round round{{}, tuning::kMostKeptOnLargeTable};
  round.is_side_by_side = false;
  round.carry(std::move(standings));
  if (std::optional<Member> better = improved(problem, best, context))
    round.entrants.emplace_back(Recipe::of(*std::move(better)));
  if (may_have_holes(problem) && !context.out_of_time()) {
    // With a constant trend and a kink, the kernel has to reach far, which carries it across holes.
    round.entrants.emplace_back(Recipe{[&problem](const Context& part) {
      return krige(problem, make_spec(problem, "constant", constant_trend(problem)),
                   kernel_or(problem, Kernel::exponential), {}, part, Effort::quick);
    }});
  }
  return round;
}

}  // namespace lkr
