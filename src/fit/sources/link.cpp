#include "fit/sources/link.hpp"

#include <cmath>
#include <numbers>

#include "fit/methods.hpp"
#include "fit/tuning.hpp"
#include "fit/weighting.hpp"
#include "linalg/blas.hpp"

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

// The same member, as one of the link that ignores its last input.
Member ignoring_cheaper(const Member& member, const Texts& feature_names) {
  MemberSpec spec = member.spec();
  std::vector<Family> families = spec.trend.families();
  families.emplace_back();
  spec.trend = Basis(std::move(families), spec.trend.terms(), feature_names);
  return {std::move(spec), member.process(), member.search()};
}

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
      Basis(std::move(families), std::move(terms), problem.options.input_names(last + 1)));
  spec.adds_last_input = slope == Slope::one;
  if (spec.inputs.back() == last) {
    spec.inputs.pop_back();
    spec.input_axes.pop_back();
  }
  if (problem.rows() > kMostRunsForLocalError)
    return krige(problem, std::move(spec), kernel, {}, context, Effort::quick);
  Observations observations = spec.observe(problem.table());
  EstimationSettings settings = estimation_settings(problem, spec);
  settings.kernel = kernel;
  settings.length_scales.assign(spec.inputs.size(), kLocalLengthScale);
  Estimate found = estimate(observations, settings, {}, context);
  return member_at(problem, std::move(spec), std::move(observations), std::move(found), context);
}

// A simpler model is off by something smooth, and a coarser mesh by something rough.
std::vector<Kernel> error_kernels(const Problem& problem, const Basis& method_trend) {
  // The line has a constant, and so would not share its scale with a trend that has none.
  const bool has_constant = method_trend.with_constant_first().size() == method_trend.size();
  if (problem.options.is("method", "sparse") || !has_constant) return {};
  if (problem.options.is_set("kernel")) return {kernel_from(problem.options)};
  if (problem.rows() <= kMostRunsForLocalError) return {Kernel::matern52};
  return {Kernel::matern52, Kernel::exponential};
}

bool uses_cheaper(const Member& member) {
  const Index last = member.spec().trend.inputs() - 1;
  return member.spec().adds_last_input || member.spec().trend.degree_of(last) > 0 ||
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
double hidden_error(const CheaperLevel& level, const Model& alone, ConstSpan cheaper_values,
                    const Context& context) {
  const Model& cheaper = *level.model();
  const Table& table = alone.training().given();
  if (range_of(cheaper_values).is_flat()) return 0;
  Vector deviations = cheaper.leave_one_out(context).deviations;
  std::erase(deviations, INFINITY);
  if (deviations.empty()) return 0;
  const Member& leader = cheaper.members()[0];
  const double own_noise =
      level.shares_noise() || leader.spec().response_axis.is_warped() ? 0 : leader.noise();
  const double more = std::pow(mean_of(deviations), 2) - own_noise -
                      std::pow(mean_of(level.deviations(table.x, context)), 2);
  const double slope = deviation_of(table.y) / deviation_of(cheaper_values) /
                       alone.training().response_range().half_width();
  // A score is of the mean absolute error, whose square is 2 / pi of a normal variance.
  return std::max(0.0, 2 / std::numbers::pi * slope * slope * more);
}

// The members of one fit, whose scores were made to be compared.
using Kind = std::vector<ScoredMember>;

Blend blend_of(std::vector<Kind> kinds) {
  RankedMembers ranked(tuning::kMostKept);
  Index order = 0;
  for (Kind& kind : kinds) {
    double best = INFINITY;
    for (const ScoredMember& entry : kind) best = std::min(best, entry.scores.inside);
    for (ScoredMember& entry : kind) {
      raise_scores(entry.scores, (kKindScoreShare - 1) * best);
      ranked.add(order++, std::move(entry));
    }
  }
  return weigh(ranked.take());
}

}  // namespace

Model fit_link(const Model& alone, const CheaperLevel& cheaper, const Options& options,
               const Context& context) {
  const Table& table = alone.training().given();
  const Model both =
      fit_even_noise(cheaper.joined_to(table.x, context), table.y, options, context.part(0, 0.8));
  const Table& joined = both.training().given();
  Problem problem(both.training(), options);
  problem.design = design_for(problem);

  const auto rows = static_cast<double>(problem.rows());
  const double hidden = hidden_error(cheaper, alone, joined.x.col(alone.inputs()), context);
  const auto scored = [&](Member member, Scores scores, double penalty) {
    // To choose a slope of 1 is to have chosen a parameter.
    double score = scores.inside + (member.spec().adds_last_input ? tuning::kOptimism / rows : 0);
    if (uses_cheaper(member)) score = std::log(std::exp(score) + hidden);
    raise_scores(scores, score + penalty - scores.inside);
    return ScoredMember{std::move(member), std::move(scores)};
  };

  const double chance =
      kChanceFit * std::pow(std::min(1.0, static_cast<double>(alone.inputs() + 2) / rows), 3);
  std::vector<Kind> kinds(2);
  for (Member member : both.members()) {
    Scores scores = calibrate(problem, member, context);
    const double search = uses_cheaper(member) ? kSearchOptimism / rows : 0;
    kinds[0].push_back(scored(std::move(member), std::move(scores), chance + search));
  }
  for (const Member& own : alone.members()) {
    Member member = ignoring_cheaper(own, both.training().encoding().feature_names());
    Scores scores = calibrate(problem, member, context);
    kinds[1].push_back(scored(std::move(member), std::move(scores), chance));
  }
  for (const Kernel kernel : error_kernels(problem, both.members()[0].spec().trend)) {
    for (const Slope slope : slopes_to_try(joined)) {
      Member line = autoregressive(problem, slope, kernel, context.part(0.8, 1));
      // The lines are too alike for their disagreement to show what their parameters leave open.
      Scores scores = calibrate(problem, line, tuning::kSingleWidening, context);
      kinds.push_back({scored(std::move(line), std::move(scores), 0)});
    }
  }
  return {both.training(), options, blend_of(std::move(kinds)), {}};
}

double weight_on_cheaper(const Model& link) {
  const Blend& blend = link.blend();
  double weight = 0;
  for (Index k = 0; k < length(blend.members); ++k)
    weight += uses_cheaper(blend.members[k]) ? blend.weights[k] : 0;
  return weight;
}

}  // namespace lkr
