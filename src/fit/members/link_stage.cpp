#include "fit/members/link_stage.hpp"

#include <cmath>
#include <numbers>

#include "linalg/blas.hpp"
#include "trend/kriging.hpp"

namespace lkr {
namespace {

// The fit on the inputs and the cheaper level together is the best of many tries on a few rows. Its
// score is raised by this over their number.
constexpr double kSearchOptimism = 20;

// On hardly more rows than inputs, any try may fit by chance. Beside the straight line, which is no
// try, a score is raised by this times the cube of (inputs + 2) / rows.
constexpr double kChanceFit = 8;

// So few runs leave nothing to show how smooth the line's error is, and it is taken as local.
constexpr Index kMostRunsForLocalError = 5;
constexpr double kLocalLengthScale = 0.3;

// A slope of 1 is tried if taking off the cheaper level leaves less than this share of the sd.
constexpr double kMostGapOfLikeLevels = 0.25;

// The kinds of link are unlike each other and are scored on few rows, so a difference between their
// best scores counts for only this share.
constexpr double kKindScoreShare = 0.5;

enum class Slope { fitted, one };

// A straight line from the cheaper level, and a process on the inputs for what that leaves.
Member autoregressive(const Problem& problem, Slope slope, Kernel kernel, const Context& context) {
  const Index last = problem.table().inputs() - 1;
  std::vector<Family> families(last + 1);
  families[last] = centred_monomials(problem.training.feature_ranges()[last]);
  std::vector<Term> terms(1);
  if (slope == Slope::fitted) terms.push_back({{last, 1}});
  MemberSpec spec = make_spec(
      problem, "cheaper level",
      Basis(std::move(families), std::move(terms), problem.training.encoding().feature_names()));
  spec.adds_last_input = slope == Slope::one;
  if (spec.inputs.back() == last) {
    spec.inputs.pop_back();
    spec.input_axes.pop_back();
  }
  if (problem.selection_rows() > kMostRunsForLocalError || !problem.spec.length_scales.empty())
    return krige(problem, std::move(spec), kernel, {}, context, Effort::quick);
  Observations observations = spec.observe(problem.table());
  EstimationSettings settings = estimation_settings(problem, spec);
  settings.kernel = kernel;
  for (Index k = 0; k < length(spec.inputs); ++k) {
    settings.length_scales.push_back(
        std::clamp(kLocalLengthScale, settings.shortest[k], settings.longest[k]));
  }
  Estimate found = estimate(observations, settings, {}, context);
  return member_at(problem, std::move(spec), std::move(observations), std::move(found), context);
}

// A simpler model is off by something smooth, and a coarser mesh by something rough.
std::vector<Kernel> error_kernels(const Problem& problem, const Basis& method_trend) {
  // The line has a constant, and so would not share its scale with a trend that has none.
  const bool has_constant = method_trend.with_constant_first().size() == method_trend.size();
  if (problem.spec.method == Method::sparse || !has_constant) return {};
  if (problem.spec.kernel) return {kernel_or(problem)};
  if (problem.rows() <= kMostRunsForLocalError) return {Kernel::matern52};
  return {Kernel::matern52, Kernel::exponential};
}

bool uses_cheaper(const Member& member) {
  const Index last = member.spec().trend.inputs() - 1;
  return member.spec().adds_last_input ||
         (!member.spec().trend.is_callback() && member.spec().trend.degree_of(last) > 0) ||
         (member.kernel() != Kernel::none && member.spec().inputs.back() == last);
}

// A finer mesh or a longer run changes the values little, and two parameters are much for few runs.
std::vector<Slope> slopes_to_try(const Table& joined) {
  Vector gaps = joined.y;
  add_scaled(-1, joined.x.col(joined.inputs() - 1), gaps);
  if (deviation_of(gaps) < kMostGapOfLikeLevels * deviation_of(joined.y))
    return {Slope::fitted, Slope::one};
  return {Slope::fitted};
}

// Where the costly runs are cheap ones too, the cheaper level is better at them than at a new
// point, and no left-out costly run shows it. This is the squared error so hidden, on the scale of
// a score.
double hidden_error(const CheaperLevel& level, const Predictor& alone, ConstSpan cheaper_values,
                    const Context& context) {
  const Predictor& cheaper = *level.predictor();
  const Table& table = alone.training().given();
  if (range_of(cheaper_values).is_flat()) return 0;
  Vector deviations = cheaper.leave_one_out(context).deviations;
  std::erase(deviations, INFINITY);
  if (deviations.empty()) return 0;
  const Member& leader = cheaper.leading().leader();
  const double own_noise =
      level.shares_noise() || leader.spec().response_axis.is_warped() ? 0 : leader.noise();
  const double more = std::pow(mean_of(deviations), 2) - own_noise -
                      std::pow(mean_of(level.deviations(table.x, context)), 2);
  const double slope = deviation_of(table.y) / deviation_of(cheaper_values) /
                       alone.training().response_range().half_width();
  // A score is of the mean absolute error, whose square is 2 / pi of a normal variance.
  return std::max(0.0, 2 / std::numbers::pi * slope * slope * more);
}

// Those of one kind come from one fit, and their scores were made to be compared. `ends` has where
// each kind ends.
void rank_across_kinds(const Indices& ends, Standings& standings) {
  RankedMembers ranked(tuning::kMostKept);
  Index first = 0;
  for (const Index end : ends) {
    double best = INFINITY;
    for (Index k = first; k < end; ++k) best = std::min(best, standings[k].scores.inside);
    for (; first < end; ++first) {
      raise_scores(standings[first].scores, (kKindScoreShare - 1) * best);
      ranked.add(first, std::move(standings[first]));
    }
  }
  standings = ranked.take();
}

}  // namespace

Round link_members(const Problem& problem, const Predictor& alone, const CheaperLevel& cheaper,
                   const std::vector<Member>& joint, const Context& context) {
  const Table& joined = problem.training.given();
  const auto rows = static_cast<double>(problem.rows());
  const double hidden = hidden_error(cheaper, alone, joined.x.col(alone.inputs()), context);
  Round round;
  round.is_side_by_side = false;
  const auto add = [&](Recipe recipe, double penalty) {
    recipe.adjust = [=](const Member& member, Scores& scores) {
      // To choose a slope of 1 is to have chosen a parameter.
      double score = scores.inside + (member.spec().adds_last_input ? tuning::kOptimism / rows : 0);
      if (uses_cheaper(member)) score = std::log(std::exp(score) + hidden);
      raise_scores(scores, score + penalty - scores.inside);
    };
    round.entrants.emplace_back(std::move(recipe));
  };

  const double chance =
      kChanceFit * std::pow(std::min(1.0, static_cast<double>(alone.inputs() + 2) / rows), 3);
  for (const Member& member : joint)
    add(Recipe::of(member), chance + (uses_cheaper(member) ? kSearchOptimism / rows : 0));
  Indices kinds = {length(round.entrants)};
  for (const Member& member : alone.leading().members)
    add(Recipe::of(member.with_idle_input(problem.training.encoding().feature_names())), chance);
  kinds.push_back(length(round.entrants));
  const auto add_lines = [&](const Problem& on, Kernel kernel) {
    for (const Slope slope : slopes_to_try(joined)) {
      const auto make = [=](const Context& part) {
        return autoregressive(on, slope, kernel, part);
      };
      // The lines are too alike for their disagreement to show what their parameters leave open.
      add({make, {}, tuning::kSingleWidening}, 0);
      kinds.push_back(length(round.entrants));
    }
  };
  for (const Kernel kernel : error_kernels(problem, alone.leading().leader().spec().trend)) {
    add_lines(problem.of_values(), kernel);
    if (problem.uses_gradients && is_differentiable(kernel)) add_lines(problem, kernel);
  }
  round.settle = [kinds](Standings& standings) { rank_across_kinds(kinds, standings); };
  return round;
}

double weight_on_cheaper(const Mixture& link) {
  double weight = 0;
  for (Index k = 0; k < length(link.members); ++k)
    weight += uses_cheaper(link.members[k]) ? link.weights[k] : 0;
  return weight;
}

}  // namespace lkr
