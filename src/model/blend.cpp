#include "model/blend.hpp"

#include <cmath>
#include <utility>

#include "model/bending.hpp"
#include "model/member_plans.hpp"
#include "model/weighting.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

// In log-likelihood. Some of a bend's gain is only the luck of one more parameter.
constexpr double kEvidenceForBend = 3;

// Up to this many rows, basins are many and searches cheap, so each member has its own.
constexpr Index kMostRowsForFreshSearch = 32;

// Above this many rows, members are drafted on a subsample and only the best few are finished.
constexpr Index kMostRowsForAll = 320;
constexpr Index kFinalists = 3;

constexpr Index kMostTried = 11;
constexpr Index kMostKept = 6;

class Blender {
 public:
  explicit Blender(const Problem& problem)
      : options_(problem.options), problem_{problem.training, options_} {
    // Trends are polynomials over the data's box, whatever the inputs' distributions.
    options_.unset("distributions");
  }

  Blend run(const Context& context) {
    std::vector<Member> pilots = settle_inputs(context.part(0, 0.25));
    const std::vector<Plan> plans = plan(pilots, context.part(0.25, 0.4));
    const bool drafting = effort_ == Effort::draft;
    std::vector<ScoredMember> entries = best_of(
        length(plans) + length(pilots), drafting ? kFinalists : kMostKept, context.part(0.4, 0.7),
        [&](Index k, const Context& part) {
          return k < length(plans) ? fit(plans[k], part) : std::move(pilots[k - length(plans)]);
        });
    if (drafting && !context.out_of_time()) {
      entries =
          best_of(length(entries), kMostKept, context.part(0.7, 1),
                  [&](Index k, const Context& part) { return finish(entries[k].member, part); });
    }
    return weigh(std::move(entries));
  }

 private:
  // Scores make(k, part) for each k below `count`, and keeps at most `kept` of those members.
  template <class Make>
  static std::vector<ScoredMember> best_of(Index count, Index kept, const Context& context,
                                           const Make& make) {
    Contenders contenders(kept);
    const double share = 1 / static_cast<double>(count);
    parallel_for(context, count, [&](Index k, int /*worker*/) {
      const Context part =
          context.part(share * static_cast<double>(k), share * static_cast<double>(k + 1));
      contenders.add(k, score(make(k, part), part));
    });
    return contenders.take();
  }

  Member finish(const Member& draft, const Context& context) const {
    const double own = draft.blueprint().response_axis.bend();
    return refit(draft, own == 0 ? 0 : better_bend(draft).value_or(own), Effort::quick, context);
  }

  // A value that the caller fixed is in the caller's units, which a logarithm would not keep.
  bool may_transform() const {
    const auto fixed = [&](const char* name) { return !options_.reals(name).empty(); };
    return options_.flag("transform") && !fixed("length_scales") && !fixed("length_scale_min") &&
           !fixed("length_scale_max") && !fixed("noise") && options_.real("variance") == 0 &&
           !problem_.training.response_range().is_flat();
  }

  // The pilot, and after it one on a bent response if that is clearly more likely.
  std::vector<Member> fit_pilots(const Problem& problem, const Context& context) const {
    std::vector<Member> pilots;
    pilots.push_back(krige(problem, make_blueprint(problem, "constant", constant_trend(problem)),
                           kernel_or(options_, kPilotKernel), {}, context.part(0, 0.7), effort_));
    if (!may_transform()) return pilots;
    std::optional<Member> bent = rebend(pilots[0], 3, context.part(0.7, 1));
    if (bent && bent->log_likelihood(true) > pilots[0].log_likelihood(true) + kEvidenceForBend) {
      pilots.push_back(*std::move(bent));
    }
    return pilots;
  }

  std::vector<Member> fit_pilots_beside_groundwork(const Context& context) {
    std::vector<Member> pilots;
    parallel_for(context, 2, [&](Index task, int /*worker*/) {
      if (task == 0) {
        pilots = fit_pilots(problem_, context);
      } else if (!context.out_of_time()) {
        groundwork_.emplace(problem_, context.part(0, 0));
      }
    });
    return pilots;
  }

  std::vector<Plan> plan(const std::vector<Member>& pilots, const Context& context) {
    std::optional<Groundwork> groundwork = std::exchange(groundwork_, std::nullopt);
    if (context.out_of_time()) return {};
    if (!groundwork) groundwork.emplace(problem_, context.part(0, 0));
    return plan_members(problem_, *groundwork, pilots, context);
  }

  // Bends the skewed inputs if the pilots are more likely that way, and returns those pilots.
  std::vector<Member> settle_inputs(const Context& context) {
    Problem unskewed = problem_;
    if (may_transform()) unskewed.bent_inputs = unskewing_axes(problem_.training);
    if (unskewed.bent_inputs.empty()) return fit_pilots_beside_groundwork(context);
    auto choices = parallel_map(context, 2, [&](Index k, const Context& part) {
      return fit_pilots(k == 0 ? problem_ : unskewed, part);
    });
    if (choices.back().back().log_likelihood(true) <= choices[0].back().log_likelihood(true)) {
      return std::move(choices[0]);
    }
    problem_.bent_inputs = unskewed.bent_inputs;
    return std::move(choices.back());
  }

  std::optional<double> better_bend(const Member& member) const {
    const ResponseBend found = likeliest_bend(member, problem_.table().y);
    const double worth_a_fit = std::max(1.0, 0.01 * static_cast<double>(problem_.rows()));
    return found.gain > worth_a_fit ? std::optional(found.bend) : std::nullopt;
  }

  Member refit(const Member& member, double bend, Effort effort, const Context& context) const {
    Blueprint blueprint = member.blueprint();
    blueprint.response_axis = Axis::spanning(problem_.training.response_range(), bend);
    Member next = krige(problem_, std::move(blueprint), member.kernel(),
                        {member.process().parameters()}, context, effort);
    next.count_evaluations(member.evaluations());
    return next;
  }

  // The likeliest bend and the likeliest correlation, each in turn given the other. Empty if the
  // member's own bend will do.
  std::optional<Member> rebend(const Member& member, int rounds, const Context& context) const {
    std::optional<Member> latest;
    for (int round = 0; round < rounds && !context.out_of_time(); ++round) {
      const Member& last = latest ? *latest : member;
      const std::optional<double> bend = better_bend(last);
      if (!bend) break;
      latest = refit(last, *bend, effort_, context);
    }
    return latest;
  }

  Member fit(const Plan& plan, const Context& context) const {
    std::vector<Parameters> starts;
    if (problem_.rows() > kMostRowsForFreshSearch) starts.push_back(plan.start);
    Member member = krige(problem_, plan.blueprint, plan.start.kernel, starts, context, effort_);
    const bool adjusts_bend = plan.blueprint.response_axis.is_bent() && effort_ != Effort::draft;
    return rebend(member, adjusts_bend ? 1 : 0, context).value_or(std::move(member));
  }

  Options options_;
  Problem problem_;
  std::optional<Groundwork> groundwork_;
  Effort effort_ = problem_.rows() > kMostRowsForAll ? Effort::draft : Effort::quick;
};

}  // namespace

Blend fit_blend(const Problem& problem, const Context& context) {
  // The factors of the members that are kept, or of the finalists and their drafts, and the
  // search's two matrices for each thread.
  require_matrices(problem.options, problem.rows(),
                   kMostKept + 2 * worker_count(context, kMostTried));
  Blend blend = Blender(problem).run(context);
  blend.inflation = inflation_for(problem);
  return blend;
}

}  // namespace lkr
