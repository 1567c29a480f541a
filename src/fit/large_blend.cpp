#include "fit/large_blend.hpp"

#include "fit/blend.hpp"
#include "fit/geometry.hpp"
#include "fit/member_plans.hpp"
#include "fit/tuning.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

Member on_all_rows(Problem problem, const Member& draft, const Context& context) {
  const MemberSpec& spec = draft.spec();
  if (spec.has_random_slopes) {
    return learn_warps(problem, draft, draft.kernel(), draft.process().parameters().mixing,
                       Effort::quick, context);
  }
  problem.warped_inputs = spec.axes_by_input();
  problem.warped_response = spec.response_axis.respanned(problem.training.response_range());
  return krige(problem, make_spec(problem, spec.name, spec.trend, spec.path), draft.kernel(),
               {start_from(draft.process().parameters(), draft.kernel())}, context, Effort::quick);
}

ScoredMember scored(const Problem& problem, Member member, const Context& context) {
  Scores scores = calibrate(problem, member, context);
  return {std::move(member), std::move(scores)};
}

// A sample is too thin to show how smooth the response is. So the kernels next to the member's are
// tried on its geometry, for as long as they get more likely. Empty if none is more likely than it.
std::optional<Estimate> likelier_kernel(const Problem& problem, const Member& member,
                                        const Context& context) {
  const auto estimated = [&](const Parameters& start) {
    Estimate found = estimate_for(problem, member.spec(), member.process().observations(),
                                  start.kernel, {start}, context, Effort::draft);
    if (start.kernel == Kernel::gaussian) found.value += tuning::kGaussianHandicap;
    return found;
  };
  // After a product kernel come the radial ones, from the roughest on.
  const int place =
      std::min(static_cast<int>(member.kernel()), static_cast<int>(Kernel::exponential) + 1);
  const Estimate own = estimated(member.process().parameters());
  for (const int step : {-1, 1}) {
    Estimate last = own;
    std::optional<Estimate> best;
    for (int next = place + step;
         next >= 0 && is_radial(static_cast<Kernel>(next)) && !context.out_of_time();
         next += step) {
      Estimate found =
          estimated(start_from(member.process().parameters(), static_cast<Kernel>(next)));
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
  if (!problem.options.is_set("kernel")) found = likelier_kernel(problem, member, context);
  const Kernel kernel = found ? found->parameters.kernel : member.kernel();
  if (GeometryChoice(problem).learns_metric && is_radial(kernel) && !member.has_curved_trend() &&
      member.process().parameters().mixing.empty()) {
    if (Vector mixing = first_mixing(problem, member); !mixing.empty())
      return learn_warps(problem, member, kernel, std::move(mixing), Effort::quick, context);
  }
  if (!found) return std::nullopt;
  return member_at(problem, member.spec(), member.process().observations(), *std::move(found),
                   context);
}

}  // namespace

std::vector<ScoredMember> fit_members_of_large_table(Problem problem, const Context& context) {
  problem.options.unset("distributions");
  Problem sample = problem.exact_sample();
  sample.design = design_for(sample);
  const std::vector<ScoredMember> drafts = fit_members(sample, context.part(0, 0.1));

  // The best draft without a curved trend, which many rows favour; and the best with, if it leads.
  const auto straight = std::ranges::find_if(
      drafts, [](const ScoredMember& entry) { return !entry.member.has_curved_trend(); });
  std::vector<const Member*> finalists = {&drafts[0].member};
  if (straight != drafts.begin() && straight != drafts.end())
    finalists.push_back(&straight->member);
  const Context side_by_side =
      problem.rows() <= tuning::kMostRowsSideBySide ? context : context.serial();
  std::vector<ScoredMember> entries =
      parallel_map(side_by_side.part(0.1, 0.6), length(finalists), [&](Index k, Context part) {
        part.threads = context.threads;
        return scored(problem, on_all_rows(problem, *finalists[k], part), part);
      });

  const Context last = context.part(0.6, 1);
  const Member& best = std::ranges::min_element(entries, {}, [](const ScoredMember& entry) {
                         return entry.scores.inside;
                       })->member;

  if (std::optional<Member> better = improved(problem, best, last))
    entries.push_back(scored(problem, *std::move(better), last));
  if (may_have_holes(problem) && !context.out_of_time()) {
    // With a constant trend and a kink, the kernel has to reach far, which carries it across holes.
    const MemberSpec plain = make_spec(problem, "constant", constant_trend(problem));
    const Kernel kernel = kernel_or(problem.options, Kernel::exponential);
    entries.push_back(
        scored(problem, krige(problem, plain, kernel, {}, last, Effort::quick), last));
  }
  RankedMembers ranked(tuning::kMostKeptOnLargeTable);
  for (Index k = 0; k < length(entries); ++k) ranked.add(k, std::move(entries[k]));
  return ranked.take();
}

}  // namespace lkr
