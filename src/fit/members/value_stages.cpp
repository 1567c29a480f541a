// The stages of method auto on the values.
#include <cmath>

#include "fit/members/geometry.hpp"
#include "fit/members/member_plans.hpp"
#include "fit/members/stages.hpp"
#include "fit/members/warping.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

// The ways to fit and to refit a member on the values alone. Recipes hold a copy.
class ValueFits {
 public:
  explicit ValueFits(const Problem& problem)
      : problem_(std::make_shared<const Problem>(problem.of_values())) {}

  const Problem& problem() const { return *problem_; }
  bool is_drafting() const { return problem().rows() > tuning::kMostRowsForAll; }
  Effort effort() const { return is_drafting() ? Effort::draft : Effort::quick; }

  // For the factors of the members that are kept, or of the finalists and their drafts, and the
  // search's two matrices for each thread.
  Context affordable(const Context& context) const {
    return within_memory(context, problem().spec.memory_limit, problem().rows(),
                         tuning::kMostKept + 1, 2, tuning::kMostTried);
  }

  // The pilot, and after it one on a warped response if that is clearly more likely.
  std::vector<Member> pilots(const Context& context) const {
    std::vector<Member> found;
    found.push_back(krige(problem(), make_spec(problem(), "constant", constant_trend(problem())),
                          kernel_or(problem(), tuning::kPilotKernel), {}, context.part(0, 0.7),
                          effort()));
    if (!GeometryChoice(problem()).warps_response) return found;
    std::optional<Member> warped = rewarp(found[0], 3, context.part(0.7, 1));
    if (warped &&
        warped->log_likelihood(true) > found[0].log_likelihood(true) + tuning::kEvidenceForWarp) {
      found.push_back(*std::move(warped));
    }
    return found;
  }

  Member planned(const Plan& plan, const Context& context) const {
    std::vector<Parameters> starts;
    if (problem().rows() > tuning::kMostRowsForFreshSearch) starts.push_back(plan.start);
    Member member = krige(problem(), plan.spec, plan.start.kernel, starts, context, effort());
    const bool adjusts_warp = plan.spec.response_axis.is_warped() && !is_drafting();
    return rewarp(member, adjusts_warp ? 1 : 0, context).value_or(std::move(member));
  }

  Member relearned(const Member& start, const Vector& mixing, Effort effort,
                   const Context& context) const {
    Member member = learn_warps(problem(), start, start.kernel(), mixing, effort, context);
    member.count_evaluations(start.evaluations());
    return member;
  }

  Member finished(const Member& draft, const Context& context) const {
    const bool has_learned_geometry =
        draft.spec().has_random_slopes || !draft.parameters().mixing.empty() ||
        std::ranges::any_of(draft.spec().input_axes, &Axis::is_warped);
    if (has_learned_geometry)
      return relearned(draft, draft.parameters().mixing, Effort::quick, context);
    const Axis& own = draft.spec().response_axis;
    return on_axis(draft, own.is_warped() ? better_warp(draft).value_or(own) : own, Effort::quick,
                   context);
  }

 private:
  std::optional<Axis> better_warp(const Member& member) const {
    const ResponseWarp found = likeliest_warp(member, problem().table().y);
    const double worth_a_fit = std::max(1.0, 0.01 * static_cast<double>(problem().rows()));
    return found.gain > worth_a_fit ? std::optional(found.axis) : std::nullopt;
  }

  Member on_axis(const Member& member, const Axis& response_axis, Effort effort,
                 const Context& context) const {
    MemberSpec spec = member.spec();
    spec.response_axis = response_axis;
    Member next =
        krige(problem(), std::move(spec), member.kernel(), {member.parameters()}, context, effort);
    next.count_evaluations(member.evaluations());
    return next;
  }

  // The likeliest warp and the likeliest correlation, each in turn given the other. Empty if the
  // member's own warp will do.
  std::optional<Member> rewarp(const Member& member, int rounds, const Context& context) const {
    std::optional<Member> latest;
    for (int round = 0; round < rounds && !context.out_of_time(); ++round) {
      const Member& last = latest ? *latest : member;
      const std::optional<Axis> axis = better_warp(last);
      if (!axis) break;
      latest = on_axis(last, *axis, effort(), context);
    }
    return latest;
  }

  std::shared_ptr<const Problem> problem_;
};

// What the members start from.
struct Groundwork {
  std::vector<Member> pilots;
  std::vector<Plan> plans;
  std::optional<Member> warped;  // With learned warps, and no metric yet.
};

// A cost or a mass is often a plain polynomial, and then no other member is worth fitting.
bool leaves_nothing(const ValueFits& fits, const Plan& plan, const Context& context) {
  if (plan.spec.trend.size() == 1 || !exact_coefficients(plan.spec.observe(fits.problem().table())))
    return false;
  Member member = fits.planned(plan, context);
  calibrate(fits.problem(), member, context);
  return is_exact_everywhere(member);
}

// The candidates are made beside the pilots, and the warps are learned beside the selections.
Groundwork lay_groundwork(const ValueFits& fits, const Context& context) {
  const Problem& problem = fits.problem();
  Groundwork ground;
  std::optional<SharedCandidates> shared;
  parallel_for(context, 2, [&](Index task, int /*worker*/) {
    if (task == 0) {
      ground.pilots = fits.pilots(context.part(0, 0.5));
    } else if (!context.out_of_time()) {
      shared.emplace(problem, context.part(0, 0));
    }
  });
  if (!shared || context.out_of_time()) return ground;
  Plan polynomial{shared->plain_greedy,
                  start_from(ground.pilots[0].parameters(), kernel_or(problem))};
  if (leaves_nothing(fits, polynomial, context.part(0.5, 0.5))) {
    ground.plans.push_back(std::move(polynomial));
    return ground;
  }
  const auto learn = [&](const Context& part) {
    if (const GeometryChoice choice(problem); !choice.warps_inputs && !choice.learns_metric) return;
    ground.warped =
        learn_warps(problem, ground.pilots.back(), kernel_or(problem, tuning::kGeometryKernel), {},
                    fits.effort(), part);
  };
  ground.plans = plan_members(problem, *shared, ground.pilots, learn, context.part(0.5, 1));
  return ground;
}

// Other kernels than the smooth ones, for categories and for noisy tables.
void add_rough_members(const ValueFits& fits, const Groundwork& ground, const Vector& mixing,
                       Round& round) {
  if (!ground.warped || fits.problem().spec.kernel) return;
  if (fits.problem().training.encoding().has_levels()) {
    // A level may stand for a number, such as a conductivity, that works together with the others.
    Vector joint;
    if (GeometryChoice(fits.problem()).learns_metric)
      joint = first_mixing(fits.problem(), *ground.warped, Levels::together);
    if (!joint.empty() && joint != mixing) {
      round.entrants.emplace_back(Recipe{[=, start = *ground.warped](const Context& part) {
        return fits.relearned(start, joint, fits.effort(), part);
      }});
    }
    for (const Kernel kernel : tuning::kLevelKernels) {
      round.entrants.emplace_back(Recipe{[=, start = *ground.warped](const Context& part) {
        return learn_warps(without_response_warp(fits.problem()), start, kernel, mixing,
                           fits.effort(), part);
      }});
    }
    return;
  }
  const Member& pilot = ground.pilots.back();
  if (pilot.scaled_noise() == 0) return;
  round.entrants.emplace_back(Recipe{[=](const Context& part) {
    return learn_warps(fits.problem(), pilot, tuning::kRoughKernel, {}, fits.effort(), part);
  }});
}

}  // namespace

Round draft_members(const Problem& problem, const Standings& /*none*/, const Context& context) {
  const ValueFits fits(problem);
  const Context fitting = fits.affordable(context);
  const Groundwork ground = lay_groundwork(fits, fitting);
  Round round{{}, fits.is_drafting() ? tuning::kFinalists : tuning::kMostKept};
  round.most_threads = fitting.threads;
  Vector mixing;
  if (ground.warped && GeometryChoice(fits.problem()).learns_metric)
    mixing = first_mixing(fits.problem(), *ground.warped);
  if (ground.warped && !mixing.empty() && !context.out_of_time()) {
    round.entrants.emplace_back(Recipe{[=, start = *ground.warped](const Context& part) {
      return fits.relearned(start, mixing, fits.effort(), part);
    }});
  }
  add_rough_members(fits, ground, mixing, round);
  for (const Plan& plan : ground.plans) {
    round.entrants.emplace_back(
        Recipe{[=](const Context& part) { return fits.planned(plan, part); }});
  }
  // Of two drafts of one geometry, the simpler is not worth finishing.
  if (ground.warped && (!fits.is_drafting() || mixing.empty()))
    round.entrants.emplace_back(Recipe::of(*ground.warped));
  for (const Member& pilot : ground.pilots) round.entrants.emplace_back(Recipe::of(pilot));
  return round;
}

Round finish_drafts(const Problem& problem, Standings drafts, const Context& context) {
  const ValueFits fits(problem);
  Round round;
  if (!fits.is_drafting() || context.out_of_time()) {
    round.is_side_by_side = false;
    round.carry(std::move(drafts));
    return round;
  }
  round.keep = tuning::kMostKept;
  round.most_threads = fits.affordable(context).threads;
  const double best = drafts[0].scores.inside;
  for (Index k = 0; k < length(drafts); ++k) {
    // One that is kept only to hand over to is good enough as it is.
    if (k >= tuning::kFinalists || relative_weight(drafts[k].scores, best) < tuning::kLeastWeight) {
      round.entrants.emplace_back(std::move(drafts[k]));
      continue;
    }
    // More steps draw the parameters to what suits the steps, and new runs may fare worse for it.
    if (problem.design->sweeps.exist()) round.entrants.emplace_back(drafts[k]);
    round.entrants.emplace_back(
        Recipe{[fits, draft = std::move(drafts[k].member)](const Context& part) {
          return fits.finished(draft, part);
        }});
  }
  return round;
}

}  // namespace lkr
