#include "fit/calibration.hpp"

#include <cmath>
#include <set>

#include "cv/folds.hpp"
#include "fit/tuning.hpp"
#include "linalg/blas.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// Levels are left out of a sample of this many rows at most, since each costs a factorisation.
constexpr Index kMostRowsForLevels = 256;

// Of a large table. They fix a factor on the sd to about 5%.
constexpr Index kCalibrationSample = 500;

// On the member's response axis.
struct HeldOut {
  Indices rows;
  LeaveOneOut found;
};

// Whether only a sample of the rows is held out.
bool is_sampled(const Problem& problem) {
  return problem.approximation.estimates && !problem.design->clusters.exist();
}

// With the member's parameters, on some of its rows.
std::optional<Process> refitted(const Process& process, IndexSpan rows, const Context& context) {
  Observations sample = process.observations().identifiable_subset(rows);
  if (sample.free_terms() >= sample.rows()) return std::nullopt;
  Parameters exact = process.parameters();
  exact.neighbours = 0;
  return Process(std::move(sample), std::move(exact), context);
}

// The same rows for every member, so that their misses can be compared and blended.
HeldOut sample_of(const LeaveOneOut& all, Index most) {
  const Indices sample = held_out_sample(length(all.residuals), most);
  return {sample, {select(all.residuals, sample), select(all.variances, sample)}};
}

HeldOut leave_clusters_out(const Process& process, const Clusters& clusters,
                           const Context& context) {
  LeaveOneOut all = process.leave_one_out(context, process.observations().points());
  if (!clusters.exist()) return {first_indices(length(all.residuals)), std::move(all)};
  HeldOut held{clusters.leaders(), {}};
  held.found = {select(all.residuals, held.rows), select(all.variances, held.rows)};
  const std::optional<Process> thinned = refitted(process, held.rows, context);
  if (!thinned) return held;
  const LeaveOneOut apart = thinned->leave_one_out(context);
  Indices sizes(all.residuals.size());
  for (const Index leader : clusters.leader_of) ++sizes[leader];
  for (Index k = 0; k < length(held.rows); ++k) {
    if (sizes[held.rows[k]] == 1) continue;
    held.found.residuals[k] = apart.residuals[k];
    held.found.variances[k] = apart.variances[k];
  }
  return held;
}

// The mean squared error on the rows of the sample for which `is_held` holds, from the others.
template <class IsHeld>
double held_out_error(const Process& process, const Indices& sample, const IsHeld& is_held,
                      const Context& context) {
  Indices kept;
  Indices held;
  for (const Index row : sample) (is_held(row) ? held : kept).push_back(row);
  Observations rest = process.observations().subset(kept);
  const Indices terms = rest.identifiable_terms();
  if (held.empty() || (!rest.has_random_slopes && length(terms) >= rest.rows())) return 1;
  rest.trend = select_columns(rest.trend, terms);
  Parameters exact = process.parameters();
  exact.neighbours = 0;
  const Process fitted(std::move(rest), std::move(exact), context);
  const Observations asked = process.observations().subset(held);
  Vector misses(held.size());
  Vector scratch(fitted.scratch_size(length(held), false));
  fitted.predict(transposed(asked.x),
                 transposed(select_columns(asked.trend.view().top(asked.points()), terms)), misses,
                 {}, scratch);
  add_scaled(-1, ConstSpan(asked.y).first(misses.size()), misses);
  return std::min(1.0, dot(misses, misses) / static_cast<double>(held.size()));
}

// Leaving out one row cannot tell a trend that is right between the levels from one that only
// passes through them. So an inner level is left out whole, and its mirror image with it: for a
// symmetric response, that would stand in for it.
Vector level_errors(const Problem& problem, const Process& process, const Context& context) {
  const Matrix& x = problem.table().x;
  Indices sample = Random(problem.options.seed(), 2).permutation(x.rows());
  sample.resize(std::min(x.rows(), kMostRowsForLevels));
  // What is missed on the levels too is in the process's variance already.
  const Indices some(sample.begin(), sample.begin() + (length(sample) + 5) / 6);
  const double usual = held_out_error(
      process, sample, [&](Index row) { return std::ranges::find(some, row) != some.end(); },
      context);
  Vector errors(x.cols());
  for (const GridInput& input : problem.design->gaps.grid_inputs()) {
    const Index last = length(input.levels) - 1;
    const Index inner = std::max<Index>(1, last / 3);
    const Vector left_out = {input.levels[inner], input.levels[last == 1 ? 1 : last - inner]};
    const auto is_on_them = [&](Index row) {
      const double value = x(row, input.feature);
      return std::ranges::any_of(left_out, [&](double level) {
        return Range{std::min(value, level), std::max(value, level)}.is_flat();
      });
    };
    // Of two levels, the one that is left out shows the whole effect, and not only its curvature.
    const double share = tuning::kLevelErrorShare / (last == 1 ? 4 : 1);
    errors[input.feature] =
        share * share * std::max(0.0, held_out_error(process, sample, is_on_them, context) - usual);
  }
  return errors;
}

double noise_at(const Process& process, Index row) {
  const Parameters& parameters = process.parameters();
  return parameters.variance * parameters.noise_ratio * process.observations().noise_shape[row];
}

// Duan's (1983) smearing estimate, from the noise's share of each residual.
void measure_warped_noise(const Member& member, const HeldOut& held, Calibration& calibration) {
  const double h = member.spec().response_axis.half_width();
  if (h == 0 || member.scaled_noise() * h * h < 1e-8) return;
  Vector factors;
  for (Index k = 0; k < length(held.rows); ++k) {
    if (std::isnan(held.found.residuals[k])) continue;
    const double share =
        std::min(1.0, noise_at(member.process(), held.rows[k]) / held.found.variances[k]);
    factors.push_back(h * held.found.residuals[k] * std::sqrt(share));
  }
  if (factors.size() < 2) return;
  const double centre = mean_of(factors);
  for (double& factor : factors) factor = std::exp(std::min(factor - centre, 5.0));
  const double mean = mean_of(factors);
  calibration.noise_shift = std::log(mean) / h;
  // A sample's largest factors are few, so the normal's variance is the least to expect.
  calibration.noise_factor =
      std::clamp(std::pow(deviation_of(factors) / (mean * h), 2) / member.scaled_noise(), 1.0, 1e3);
}

// Only where nothing but the likelihood speaks for the noise.
double unresolved_variance(const Problem& problem, const Member& member) {
  if (!problem.options.is("noise", "auto") || problem.training.repeats_disagree() ||
      !problem.table().noise_shape.empty())
    return 0;
  const double faint = tuning::kFaintNoise * deviation_of(member.process().observations().y);
  return member.scaled_noise() > 0
             ? member.scaled_noise() / (1 + member.scaled_noise() / (faint * faint))
             : 0;
}

// The mean square of the residuals over their own sd. Each counts up to some times `usual`.
double standardised_square(const HeldOut& held, double usual = 1) {
  double sum = 0;
  double count = 0;
  for (Index k = 0; k < length(held.rows); ++k) {
    if (std::isnan(held.found.residuals[k])) continue;
    sum += std::min(usual * tuning::kMostStandardisedSquare,
                    held.found.residuals[k] * held.found.residuals[k] / held.found.variances[k]);
    ++count;
  }
  return count > 0 ? sum / count : 1;
}

// The rows that its terms and parameters were chosen on.
Index evidence_of(const Problem& problem, const Member& member, const HeldOut& held) {
  const Observations& observations = member.process().observations();
  if (is_sampled(problem)) return observations.points();
  return length(held.rows) * observations.rows() / observations.points();
}

// Warps bend the trend towards the rows, and leave-one-out keeps them. Where w of them share the m
// rows that the terms leave, its squared errors are too small by (m / (m - w))^2, as in least
// squares. This is the log of what the widening for parameters does not cover of that.
double crowding_of(const Member& member, Index rows) {
  const MemberSpec& spec = member.spec();
  const Index learned = std::ranges::count_if(spec.input_axes, &Axis::has_learned_warp);
  if (learned == 0) return 0;
  const Index left = std::max<Index>(rows - member.process().observations().terms(), 1);
  const Index spare = std::max<Index>(left - learned - (spec.response_axis.is_warped() ? 1 : 0), 1);
  const double share = static_cast<double>(spare) / static_cast<double>(left);
  return std::max(0.0, 2 * std::log(tuning::kUncrowdedShare / share));
}

double factor_from_residuals(const Problem& problem, const HeldOut& held) {
  double square = standardised_square(held);
  // The cap is for a few wild rows. If many are wild, it is the sd that is wrong.
  for (int round = 0; round < 8 && square > 1; ++round) square = standardised_square(held, square);
  if (!is_sampled(problem) || length(held.rows) < kCalibrationSample) return std::max(1.0, square);
  const double least = may_have_holes(problem) ? 1 : tuning::kLeastVarianceShare;
  return std::max(square, std::clamp(tuning::kLargeTableMargin * square, least, 1.0));
}

double variance_factor(const Problem& problem, const Member& member, const HeldOut& held,
                       tuning::Widening rates) {
  // Method sparse has its variance from folds that select anew.
  if (member.kernel() == Kernel::none) return 1;
  const Observations& observations = member.process().observations();
  const auto rows = static_cast<double>(evidence_of(problem, member, held));
  const bool is_selected = !problem.options.is("method", "universal");
  const double terms = is_selected ? static_cast<double>(observations.free_terms()) / rows : 0;
  const double parameters = member.search().effective_parameters / rows;
  const double widening =
      rates.term * terms + (rates.parameter + tuning::kWideningSquare * parameters) * parameters;
  const double few = std::min(1.0, static_cast<double>(observations.inputs() + 2) / rows);
  return std::exp(std::min(widening, tuning::kMostWidening)) *
         std::pow(1 + tuning::kFewRowsWidening * few * few, 2) *
         factor_from_residuals(problem, held);
}

// Replicates say no more about the shape of the response than one run does.
double excess_share(const Problem& problem, const Member& member, const HeldOut& held,
                    bool is_exact) {
  if (is_sampled(problem) && problem.rows() > kCalibrationSample) return 0;
  const Observations& observations = member.process().observations();
  const Indices first = first_equal_rows(select_rows(observations.x, held.rows));
  const auto points = static_cast<Index>(std::set(first.begin(), first.end()).size());
  const MemberSpec& spec = member.spec();
  const auto warps = static_cast<double>(std::ranges::count_if(spec.input_axes, &Axis::is_warped) +
                                         (spec.response_axis.is_warped() ? 1 : 0));
  const Index evidence = points * observations.rows() / observations.points();
  const auto freedom = static_cast<double>(evidence - observations.free_terms());
  // No length scale can make a fit exact by chance.
  if (is_exact && freedom > warps) return 0;
  const double spare = freedom - std::max(warps, member.search().effective_parameters);
  return spare < tuning::kSpareRowsForTrust ? 1 / (2 + std::max(spare, 0.0)) : 0;
}

// A selected polynomial of high degree is as a rule a series that holds on the runs alone, however
// small its error is there. An exact one of modest degree is the response itself.
bool is_a_series(const Problem& problem, const Member& member, bool is_exact) {
  const Index most = is_exact ? tuning::kMostExactDegree : 2;
  return !problem.options.is("method", "universal") &&
         std::ranges::any_of(member.spec().trend.terms(),
                             [&](const Term& term) { return total_degree(term) > most; });
}

// On the member's axis, and in the caller's units over its scale. A row that cannot be predicted
// counts as missed by half the range.
std::pair<Vector, Vector> misses_of(const Member& member, const HeldOut& held) {
  const Axis& axis = member.spec().response_axis;
  Vector on_axis = held.found.residuals;
  Vector unwarped = on_axis;
  for (Index k = 0; k < length(held.rows); ++k) {
    const double truth = member.process().observations().y[held.rows[k]];
    if (!std::isfinite(on_axis[k])) {
      on_axis[k] = unwarped[k] = 1;
    } else if (axis.is_warped()) {
      unwarped[k] = axis.rise(truth - on_axis[k], truth);
    }
  }
  return {on_axis, unwarped};
}

// In a large table every row has close neighbours, so leaving one out says nothing of a hole in the
// table. Holes of three sizes are cut around some rows instead. This is the mean log of their
// squared misses.
double score_from_afar(const Member& member, const Context& context) {
  constexpr Index kRowsTried = 300;
  const Process& process = member.process();
  const Index n = process.observations().points();
  Vector scores;
  for (const Index hole : {n / 512, n / 128, n / 32}) {
    const HeldOut held = sample_of(process.leave_out_nearby(kRowsTried, hole, context), kRowsTried);
    scores.push_back(2 * std::log(typical_miss(misses_of(member, held).second)));
  }
  return mean_of(scores) + (process.observations().terms() > 1 ? tuning::kTrendInHoles : 0);
}

}  // namespace

bool may_have_holes(const Problem& problem) {
  return problem.approximation.predicts && problem.rows() >= 2000 &&
         length(problem.training.varying_features()) <= kMostInputsWithHoles;
}

double typical_miss(ConstSpan misses) {
  double sum = 0;
  for (const double miss : misses) sum += std::abs(miss);
  return std::max(sum / static_cast<double>(misses.size()), tuning::kExact);
}

double optimism_of(const Member& member, Index rows) {
  const auto terms = static_cast<double>(member.process().observations().free_terms());
  return tuning::kOptimism * (terms + member.search().effective_parameters) /
         static_cast<double>(rows);
}

Scores calibrate(const Problem& problem, Member& member, const Context& context) {
  const bool is_blended = problem.options.is("method", "auto");
  return calibrate(problem, member, is_blended ? tuning::kBlendWidening : tuning::kSingleWidening,
                   context);
}

Scores calibrate(const Problem& problem, Member& member, tuning::Widening widening,
                 const Context& context) {
  const Process& process = member.process();
  const HeldOut held =
      is_sampled(problem)
          ? sample_of(process.leave_some_out(kCalibrationSample, context), kCalibrationSample)
          : leave_clusters_out(process, problem.design->clusters, context);
  const Index evidence = evidence_of(problem, member, held);
  const double crowding = crowding_of(member, evidence);
  const double optimism = optimism_of(member, evidence) + crowding;
  auto [own_misses, misses] = misses_of(member, held);
  const double factor = variance_factor(problem, member, held, widening) * std::exp(crowding);
  Calibration found{std::min(factor, Calibration::kMostFactor),
                    std::pow(typical_miss(own_misses), 2) * std::exp(optimism)};
  measure_warped_noise(member, held, found);
  found.least_variance = std::min(unresolved_variance(problem, member), Calibration::kMostFaint);
  found.excess_share = excess_share(problem, member, held, found.is_exact());
  // If the others cannot predict a row, a term rests on that row alone.
  const bool has_unchecked_term =
      std::ranges::any_of(held.found.residuals, [](double miss) { return std::isnan(miss); });
  if (found.excess_share == 0 &&
      (has_unchecked_term || is_a_series(problem, member, found.is_exact()))) {
    found.excess_share = tuning::kSeriesExcessShare;
    found.excess_margin = tuning::kSeriesExcessMargin;
  }
  if (!problem.design->gaps.grid_inputs().empty()) {
    found.level_errors = level_errors(problem, process, context);
  }
  double inside = 2 * std::log(typical_miss(misses)) + optimism;
  if (may_have_holes(problem) && problem.options.is("method", "auto")) {
    inside += tuning::kShareFromAfar * (score_from_afar(member, context) - inside);
  }
  // Half of a midpoint's error is about the mean between two levels.
  double between = 0;
  for (const double error : found.level_errors) between += error / 2;
  Scores scores{inside, inside + std::log1p(between / found.squared_error), std::move(misses)};
  if (problem.options.real("variance") == 0) member.calibrate(std::move(found));
  return scores;
}

}  // namespace lkr
