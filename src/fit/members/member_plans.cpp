#include "fit/members/member_plans.hpp"

#include "fit/members/tuning.hpp"
#include "solver/dense_posterior.hpp"
#include "support/parallel.hpp"
#include "trend/greedy_selection.hpp"

namespace lkr {
namespace {

// Among very many inputs, pairs are candidates only if there are rows enough to find the few that
// count.
Basis low_degree_candidates(const Problem& problem) {
  return quadratic_candidates(
      problem, std::clamp<Index>(20 * problem.rows(), tuning::kCandidateBudget, 12000));
}

enum class TrendKind { lasso, greedy, whitened };

struct TrendTrial {
  TrendKind trend;
  Kernel kernel;
  const Member* pilot;
};

// All three trends are tried on the response as the pilot likes it best. If that is warped, two are
// tried on the plain one too, since a polynomial can look skewed.
std::vector<TrendTrial> trend_trials(const std::vector<Member>& pilots) {
  std::vector<TrendTrial> trials;
  for (const TrendKind trend : {TrendKind::whitened, TrendKind::lasso, TrendKind::greedy}) {
    trials.push_back({trend, Kernel::gaussian, &pilots.back()});
  }
  if (pilots.size() > 1) {
    trials.push_back({TrendKind::whitened, tuning::kPilotKernel, &pilots[0]});
    trials.push_back({TrendKind::greedy, Kernel::gaussian, &pilots[0]});
  }
  return trials;
}

// A pilot whitens the data, unless it is null.
MemberSpec greedy_trend(const Problem& problem, const Candidates& rich, const Member* pilot,
                        const Context& context) {
  const Problem selecting = problem.for_selection();
  const Axis axis = problem.response_axis();
  Vector y = selecting.table().y;
  for (double& value : y) value = axis.forward(value);
  const Index rows = selecting.rows();
  // More terms could pass through each run, whatever its steps.
  const Sweeps& sweeps = problem.design->sweeps;
  const Index evidence = sweeps.exist() ? tuning::kRowsOfRunForTerms * sweeps.count() : rows;
  const Index most = most_terms(selecting, std::min<Index>(evidence / 2, 40 + rows / 10));
  if (pilot == nullptr)
    return make_spec(problem, "greedy", select_greedily(rich, y, {}, most, context));
  std::optional<DensePosterior> thinned;
  if (rows < problem.rows()) {
    // The thinned table merges equal repeats, even where the whole one keeps them as evidence.
    Indices kept = selecting.training.given_row_of();
    for (Index& row : kept) row = problem.design->thinned_rows[row];
    thinned.emplace(pilot->observations().subset(kept), pilot->parameters(), context);
  }
  const ConstView u = (thinned ? *thinned : *pilot->posterior().dense()).factorisation().u();
  return make_spec(problem, "whitened", select_greedily(rich, y, u, most, context));
}

MemberSpec choose_trend(Problem problem, TrendKind kind, const Member& pilot,
                        const SharedCandidates& shared, const Context& context) {
  problem.warped_response = pilot.spec().response_axis;
  if (kind == TrendKind::lasso) {
    const Problem selecting = problem.for_selection();
    const Candidates quadratic(selecting, low_degree_candidates(selecting), context);
    const Selection selection =
        select_by_lasso(selecting, quadratic, selecting.shown_response(), context);
    return make_spec(problem, "lasso", selection.terms, selection.path);
  }
  if (kind == TrendKind::greedy) {
    if (!pilot.spec().response_axis.is_warped()) return shared.plain_greedy;
    return greedy_trend(problem, shared.rich, nullptr, context);
  }
  return greedy_trend(problem, shared.rich, &pilot, context);
}

Candidates rich_candidates(const Problem& selecting, const Context& context) {
  return {selecting,
          enriched(low_degree_candidates(selecting), selecting.trend_inputs(),
                   tuning::kCandidateBudget),
          context};
}

void add_if_new(Plan plan, const Member& pilot, std::vector<Plan>& plans) {
  if (plan.spec.trend.size() == 1) plan.spec = pilot.spec();
  const auto same = [&](const MemberSpec& other, Kernel kernel) {
    return kernel == plan.start.kernel && other.trend.terms() == plan.spec.trend.terms() &&
           other.response_axis.half_width() == plan.spec.response_axis.half_width();
  };
  const auto planned = [&](const Plan& other) { return same(other.spec, other.start.kernel); };
  if (!same(pilot.spec(), pilot.kernel()) && std::none_of(plans.begin(), plans.end(), planned)) {
    plans.push_back(std::move(plan));
  }
}

}  // namespace

Parameters start_from(Parameters start, Kernel kernel) {
  if (kernel == Kernel::gaussian && start.kernel != kernel) {
    for (double& scale : start.length_scales) scale *= 0.4;
  }
  start.kernel = kernel;
  start.noise_ratio = std::clamp(start.noise_ratio, 1e-7, 1.0);
  return start;
}

SharedCandidates::SharedCandidates(const Problem& problem, const Context& context)
    : rich(rich_candidates(problem.for_selection(), context)),
      plain_greedy(greedy_trend(problem, rich, nullptr, context)) {}

std::vector<Plan> plan_members(const Problem& problem, const SharedCandidates& shared,
                               const std::vector<Member>& pilots,
                               const std::function<void(const Context&)>& beside,
                               const Context& context) {
  const std::vector<TrendTrial> trials = trend_trials(pilots);
  const auto specs =
      parallel_map(context, 1 + length(trials), [&](Index task, const Context& part) {
        if (task == 0) return beside(part), MemberSpec();
        const TrendTrial& trial = trials[task - 1];
        return choose_trend(problem, trial.trend, *trial.pilot, shared, part);
      });
  std::vector<Plan> plans;
  for (Index k = 0; k < length(trials); ++k) {
    const Member& pilot = *trials[k].pilot;
    add_if_new({specs[k + 1], start_from(pilot.parameters(), kernel_or(problem, trials[k].kernel))},
               pilot, plans);
  }
  // Terms are selected as if every step were a run, so that all those trends may be wrong.
  if (problem.design->sweeps.exist()) {
    add_if_new({pilots[0].spec(), start_from(pilots[0].parameters(), kernel_or(problem))},
               pilots[0], plans);
  }
  // The longest searches go first, so that threads finish together.
  std::ranges::stable_sort(plans, std::greater(), [](const Plan& plan) {
    return plan.spec.trend.size() * (plan.start.kernel == Kernel::gaussian ? 2 : 1);
  });
  return plans;
}

}  // namespace lkr
