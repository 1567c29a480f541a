#include "fit/members/link_stage.hpp"

#include <cmath>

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

// A slope of 1 is tried if taking off the cheaper level leaves less than this share of the sd.
constexpr double kMostGapOfLikeLevels = 0.25;

// The kinds of link are unlike each other and are scored on few rows, so a difference between their
// best scores counts for only this share.
constexpr double kKindScoreShare = 0.5;

// With `tilted`, the costly level also has a slope of its own along each input.
enum class Slope { fitted, one, tilted };

// A straight line from the cheaper level, and a process on the inputs for what that leaves.
Member autoregressive(const Problem& problem, Slope slope, Kernel kernel, const Context& context) {
  const Index last = problem.table().inputs() - 1;
  std::vector<Family> families(last + 1);
  families[last] = centred_monomials(problem.training.feature_ranges()[last]);
  std::vector<Term> terms(1);
  if (slope != Slope::one) terms.push_back({{last, 1}});
  for (Index k = 0; slope == Slope::tilted && k < last; ++k) {
    families[k] = centred_monomials(problem.training.feature_ranges()[k]);
    terms.push_back({{k, 1}});
  }
  MemberSpec spec = make_spec(
      problem, kLineFromCheaper,
      Basis(std::move(families), std::move(terms), problem.training.encoding().feature_names()));
  spec.adds_last_input = slope == Slope::one;
  if (spec.inputs.back() == last) {
    spec.inputs.pop_back();
    spec.input_axes.pop_back();
  }
  return krige(problem, std::move(spec), kernel, {}, context, Effort::quick);
}

// A simpler model is off by something smooth, and a coarser mesh by something rough.
std::vector<Kernel> error_kernels(const Problem& problem, const Basis& method_trend) {
  // The line has a constant, and so would not share its scale with a trend that has none.
  const bool has_constant = method_trend.with_constant_first().size() == method_trend.size();
  if (problem.spec.method == Method::sparse || !has_constant) return {};
  if (problem.spec.kernel) return {kernel_or(problem)};
  return {Kernel::matern52, Kernel::exponential};
}

bool uses_cheaper(const Member& member) {
  const Index last = member.spec().trend.inputs() - 1;
  return member.spec().adds_last_input ||
         (!member.spec().trend.is_callback() && member.spec().trend.degree_of(last) > 0) ||
         (member.kernel() != Kernel::none && member.spec().inputs.back() == last);
}

// A finer mesh or a longer run changes the values little, and two parameters are much for few runs.
std::vector<Slope> slopes_to_try(const Problem& problem) {
  const Table& joined = problem.training.given();
  std::vector<Slope> slopes = {Slope::fitted};
  Vector gaps = joined.y;
  add_scaled(-1, joined.x.col(joined.inputs() - 1), gaps);
  if (deviation_of(gaps) < kMostGapOfLikeLevels * deviation_of(joined.y))
    slopes.push_back(Slope::one);
  if (problem.rows() > problem.table().inputs() + 1) slopes.push_back(Slope::tilted);
  return slopes;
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

Round link_members(const Problem& problem, const Predictor& alone,
                   const std::vector<Member>& joint) {
  const auto rows = static_cast<double>(problem.rows());
  Round round;
  round.is_side_by_side = false;
  const auto add = [&](Recipe recipe, double penalty) {
    recipe.adjust = [=](const Member& member, Scores& scores) {
      // To choose a slope of 1 is to have chosen a parameter.
      raise_scores(scores, penalty + (member.spec().adds_last_input ? 2 / rows : 0));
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
    for (const Slope slope : slopes_to_try(problem)) {
      const auto make = [=](const Context& part) {
        return autoregressive(on, slope, kernel, part);
      };
      add({make}, slope == Slope::tilted ? chance : 0);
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
