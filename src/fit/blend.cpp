#include "fit/blend.hpp"

#include <cmath>
#include <utility>

#include "fit/geometry.hpp"
#include "fit/member_plans.hpp"
#include "fit/sturdy_member.hpp"
#include "fit/tuning.hpp"
#include "fit/warping.hpp"
#include "fit/weighting.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

class Blender {
 public:
  explicit Blender(Problem problem) : problem_(std::move(problem)) {
    // Trends are polynomials over the data's box, whatever the inputs' distributions.
    problem_.options.unset("distributions");
    problem_.uses_gradients = false;
  }

  std::vector<ScoredMember> run(const Context& context) {
    const std::vector<Member> pilots = fit_pilots_beside_candidates(context.part(0, 0.2));
    const bool drafting = effort_ == Effort::draft;
    RankedMembers ranked(drafting ? tuning::kFinalists : tuning::kMostKept);
    const std::vector<Plan> plans = plan_beside_warps(pilots, context.part(0.2, 0.4));
    try_all(pilots, plans, ranked, context.part(0.4, drafting ? 0.7 : 1));
    std::vector<ScoredMember> entries = ranked.take();
    if (drafting && !context.out_of_time()) entries = finish_all(entries, context.part(0.7, 1));
    keep_sturdy_behind(entries);
    return entries;
  }

 private:
  void enter(Index order, Member member, RankedMembers& ranked, const Context& context) const {
    Scores scores = calibrate(problem_, member, context);
    if (is_sturdy(member)) favour_sturdy(scores);
    ranked.add(order, {std::move(member), std::move(scores)});
  }

  // The pilot, and after it one on a warped response if that is clearly more likely.
  std::vector<Member> fit_pilots(const Context& context) const {
    std::vector<Member> pilots;
    pilots.push_back(krige(problem_, make_spec(problem_, "constant", constant_trend(problem_)),
                           kernel_or(problem_.options, tuning::kPilotKernel), {},
                           context.part(0, 0.7), effort_));
    if (!choice_.warps_response) return pilots;
    std::optional<Member> warped = rewarp(pilots[0], 3, context.part(0.7, 1));
    if (warped &&
        warped->log_likelihood(true) > pilots[0].log_likelihood(true) + tuning::kEvidenceForWarp) {
      pilots.push_back(*std::move(warped));
    }
    return pilots;
  }

  std::vector<Member> fit_pilots_beside_candidates(const Context& context) {
    std::vector<Member> pilots;
    parallel_for(context, 2, [&](Index task, int /*worker*/) {
      if (task == 0) {
        pilots = fit_pilots(context);
      } else if (!context.out_of_time()) {
        shared_.emplace(problem_, context.part(0, 0));
      }
    });
    return pilots;
  }

  std::vector<Plan> plan_beside_warps(const std::vector<Member>& pilots, const Context& context) {
    const std::optional<SharedCandidates> shared = std::exchange(shared_, std::nullopt);
    if (!shared || context.out_of_time()) return {};
    const auto learn = [&](const Context& part) {
      if (!choice_.warps_inputs && !choice_.learns_metric) return;
      warped_ =
          learn_warps(problem_, pilots.back(), kernel_or(problem_.options, tuning::kGeometryKernel),
                      {}, effort_, part);
    };
    return plan_members(problem_, *shared, pilots, learn, context);
  }

  // The longest work comes first, so that threads finish together.
  void try_all(const std::vector<Member>& pilots, const std::vector<Plan>& plans,
               RankedMembers& ranked, const Context& context) const {
    std::vector<std::function<Member(const Context&)>> makers;
    const Vector mixing =
        warped_ && choice_.learns_metric ? first_mixing(problem_, *warped_) : Vector();
    if (!mixing.empty() && !context.out_of_time()) {
      makers.emplace_back(
          [&](const Context& part) { return relearn(*warped_, mixing, effort_, part); });
    }
    const bool picks_kernels = warped_ && !problem_.options.is_set("kernel");
    if (picks_kernels && !problem_.training.encoding().is_plain()) {
      for (const Kernel kernel : tuning::kLevelKernels) {
        makers.emplace_back([&, kernel](const Context& part) {
          Problem plain = problem_;
          plain.options = without_response_warp(problem_);
          return learn_warps(plain, *warped_, kernel, mixing, effort_, part);
        });
      }
    } else if (picks_kernels && pilots.back().scaled_noise() > 0) {
      makers.emplace_back([&](const Context& part) {
        return learn_warps(problem_, pilots.back(), tuning::kRoughKernel, {}, effort_, part);
      });
      // One input has no other to be tied to.
      if (pilots[0].spec().inputs.size() > 1) {
        makers.emplace_back(
            [&](const Context& part) { return fit_sturdy(problem_, effort_, part); });
      }
    }
    for (const Plan& plan : plans)
      makers.emplace_back([&](const Context& part) { return fit(plan, part); });
    // Of two drafts of one geometry, the simpler is not worth finishing.
    if (warped_ && (effort_ != Effort::draft || mixing.empty())) {
      makers.emplace_back([&](const Context& /*part*/) { return *warped_; });
    }
    for (const Member& pilot : pilots)
      makers.emplace_back([&](const Context& /*part*/) { return pilot; });
    parallel_map(context, length(makers), [&](Index k, const Context& part) {
      enter(k, makers[k](part), ranked, part);
      return true;
    });
  }

  std::vector<ScoredMember> finish_all(const std::vector<ScoredMember>& drafts,
                                       const Context& context) const {
    RankedMembers ranked(tuning::kMostKept);
    parallel_map(context, length(drafts), [&](Index k, const Context& part) {
      // One that is kept only to hand over to is good enough as it is.
      if (is_worth_finishing(drafts, k)) {
        enter(k, finish(drafts[k].member, part), ranked, part);
      } else {
        ranked.add(k, drafts[k]);
      }
      return true;
    });
    return ranked.take();
  }

  static bool has_learned_geometry(const Member& member) {
    return member.spec().has_random_slopes || !member.process().parameters().mixing.empty() ||
           std::ranges::any_of(member.spec().input_axes, &Axis::is_warped);
  }

  static bool is_worth_finishing(const std::vector<ScoredMember>& drafts, Index k) {
    return k < tuning::kFinalists &&
           relative_weight(drafts[k].scores, drafts[0].scores.inside) >= tuning::kLeastWeight;
  }

  Member relearn(const Member& start, const Vector& mixing, Effort effort,
                 const Context& context) const {
    Member member = learn_warps(problem_, start, start.kernel(), mixing, effort, context);
    member.count_evaluations(start.evaluations());
    return member;
  }

  Member finish(const Member& draft, const Context& context) const {
    if (has_learned_geometry(draft) && !is_sturdy(draft))
      return relearn(draft, draft.process().parameters().mixing, Effort::quick, context);
    const Axis& own = draft.spec().response_axis;
    return refit(draft, own.is_warped() ? better_warp(draft).value_or(own) : own, Effort::quick,
                 context);
  }

  std::optional<Axis> better_warp(const Member& member) const {
    const ResponseWarp found = likeliest_warp(member, problem_.table().y);
    const double worth_a_fit = std::max(1.0, 0.01 * static_cast<double>(problem_.rows()));
    return found.gain > worth_a_fit ? std::optional(found.axis) : std::nullopt;
  }

  Member refit(const Member& member, const Axis& response_axis, Effort effort,
               const Context& context) const {
    MemberSpec spec = member.spec();
    spec.response_axis = response_axis;
    Member next = krige(problem_, std::move(spec), member.kernel(), {member.process().parameters()},
                        context, effort);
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
      latest = refit(last, *axis, effort_, context);
    }
    return latest;
  }

  Member fit(const Plan& plan, const Context& context) const {
    std::vector<Parameters> starts;
    if (problem_.rows() > tuning::kMostRowsForFreshSearch) starts.push_back(plan.start);
    Member member = krige(problem_, plan.spec, plan.start.kernel, starts, context, effort_);
    const bool adjusts_warp = plan.spec.response_axis.is_warped() && effort_ != Effort::draft;
    return rewarp(member, adjusts_warp ? 1 : 0, context).value_or(std::move(member));
  }

  Problem problem_;
  GeometryChoice choice_{problem_};
  std::optional<SharedCandidates> shared_;
  std::optional<Member> warped_;  // With learned warps, and no metric yet.
  Effort effort_ = problem_.rows() > tuning::kMostRowsForAll ? Effort::draft : Effort::quick;
};

}  // namespace

std::vector<ScoredMember> fit_members(const Problem& problem, const Context& context) {
  // The factors of the members that are kept, or of the finalists and their drafts, and the
  // search's two matrices for each thread.
  return Blender(problem).run(within_memory(context, problem.options, problem.rows(),
                                            tuning::kMostKept + 1, 2, tuning::kMostTried));
}

}  // namespace lkr
