// The stages of method auto on a table that is too large for a dozen dense fits.
#include <array>
#include <cmath>

#include "data/sweeps.hpp"
#include "fit/members/geometry.hpp"
#include "fit/members/held_out.hpp"
#include "fit/members/member_plans.hpp"
#include "fit/members/stages.hpp"
#include "linalg/blas.hpp"
#include "solver/full_scale/choice.hpp"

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

// A member's held-out misses, and how much of their mean square it takes for its own error.
struct Claim {
  Vector misses;
  double square;
  double own;

  Claim(const Member& member, const Indices& rows, const Context& context) {
    const Trial held{rows, member.posterior().leave_out({rows}, context)};
    misses = misses_of(member, held).second;
    square = dot(misses, misses);
    own = square * share_beside_noise(member.posterior(), rows, held.found);
  }

  // The other is mostly noise, and yet far vaguer; and this one lies within what it allows.
  bool supersedes(const Claim& other) const {
    Vector apart = misses;
    add_scaled(-1, other.misses, apart);
    return 2 * other.own < other.square && 2 * own < other.own && dot(apart, apart) < other.own;
  }
};

// An honest normal's mean CRPS is its sd over the root of pi, so this asks for a third of the
// variance.
bool is_mostly_noise(const ScoredMember& entry) {
  return entry.member.scaled_noise() > std::pow(mean_of(entry.scores.losses), 2);
}

// Many rows average the noise away, so that the members' errors are a small part of what they miss
// of held-out rows. Their scores are then alike, though one may be several times as accurate.
void drop_superseded(Standings& standings, const Context& context) {
  constexpr Index kRowsCompared = 200;
  if (standings.size() < 2) return;
  const Indices rows = Sweeps(standings[0].member.observations().x).sample(kRowsCompared);
  std::vector<Claim> claims;
  for (const ScoredMember& entry : standings) claims.emplace_back(entry.member, rows, context);
  Standings kept;
  for (Index k = 0; k < length(standings); ++k) {
    if (std::ranges::none_of(claims, [&](const Claim& one) { return one.supersedes(claims[k]); }))
      kept.push_back(std::move(standings[k]));
  }
  standings = std::move(kept);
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
  // The drafts were judged by rows of runs that they had seen, which hides a wrong trend or warp.
  if (problem.approximation.predicts && Sweeps(problem.table().x).exist()) {
    round.entrants.emplace_back(Recipe{[&problem](const Context& part) {
      return krige(problem, make_spec(problem, "constant", constant_trend(problem)),
                   kernel_or(problem), {}, part, Effort::quick);
    }});
  }
  return round;
}

Round vary_the_best(const Problem& problem, Standings standings, const Context& context) {
  const Member best = std::ranges::min_element(standings, {}, [](const ScoredMember& entry) {
                        return entry.scores.inside;
                      })->member;
  Round round{{}, tuning::kMostKeptOnLargeTable};
  round.is_side_by_side = false;
  if (problem.approximation.predicts && std::ranges::any_of(standings, is_mostly_noise)) {
    round.keep = length(standings) + 2;  // All, since their ranks are then left to chance.
    round.settle = [context](Standings& all) { drop_superseded(all, context); };
  }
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
