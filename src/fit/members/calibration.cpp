#include "fit/members/calibration.hpp"

#include <cmath>
#include <set>

#include "cv/folds.hpp"
#include "fit/members/held_out.hpp"
#include "fit/members/unresolved_detail.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

double noise_at(const Member& member, Index row) {
  const Parameters& parameters = member.parameters();
  return parameters.variance * parameters.noise_ratio * member.observations().noise_shape[row];
}

// Duan's (1983) smearing estimate, from the noise's share of each residual.
void measure_warped_noise(const Member& member, const Trial& held, Calibration& calibration) {
  const double h = member.spec().response_axis.half_width();
  if (h == 0 || member.scaled_noise() * h * h < 1e-8) return;
  Vector factors;
  for (Index k = 0; k < length(held.rows); ++k) {
    if (std::isnan(held.found.residuals[k])) continue;
    const double share = std::min(1.0, noise_at(member, held.rows[k]) / held.found.variances[k]);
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

// The mean square of the residuals over their own sd. Each counts up to some times `usual`.
double standardised_square(const Trial& held, double usual = 1) {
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

// The places among the held-out rows, run by run.
std::vector<Indices> runs_among(const Problem& problem, const Trial& held) {
  return problem.design->sweeps.places_by_sweep(held.rows);
}

// The rows that its terms and parameters were chosen on.
Index evidence_of(const Problem& problem, const Member& member, const Trial& held) {
  const Observations& observations = member.observations();
  if (const Sweeps& sweeps = problem.design->sweeps; sweeps.exist())
    return std::min(observations.points(), tuning::kRowsOfRun * sweeps.count());
  if (is_sampled(problem)) return observations.points();
  return length(held.rows) * observations.rows() / observations.points();
}

// Warps bend the trend towards the rows, and leave-one-out keeps them. Where w of them share the m
// rows that the terms leave, its squared errors are too small by (m / (m - w))^2, as in least
// squares. This is the log of what the effective parameters do not cover of that.
double warp_optimism_of(const Member& member, Index rows) {
  const MemberSpec& spec = member.spec();
  const Index learned = std::ranges::count_if(spec.input_axes, &Axis::has_learned_warp);
  if (learned == 0) return 0;
  const Index left = std::max<Index>(rows - member.observations().terms(), 1);
  const Index spare = std::max<Index>(left - learned - (spec.response_axis.is_warped() ? 1 : 0), 1);
  const double share = static_cast<double>(spare) / static_cast<double>(left);
  return std::max(0.0, 2 * std::log(tuning::kShareLeftByWarps / share));
}

// The one scale that makes the held-out residuals as large as their sd promised.
double scale_from_residuals(const Problem& problem, const Trial& held) {
  double square = standardised_square(held);
  // The cap is for a few wild rows. If many are wild, it is the sd that is wrong.
  for (int round = 0; round < 8 && square > 1; ++round) square = standardised_square(held, square);
  // The likelihood's variance is that between steps, and may be far from that between runs.
  if (problem.design->sweeps.exist()) {
    const auto runs = static_cast<double>(runs_among(problem, held).size());
    return std::max(square, tuning::kLeastShareBetweenRuns) *
           (1 + tuning::kRunsThatDoubleVariance / runs);
  }
  // Rows with close neighbours cannot vouch for the middle of a hole, or of a grid's cell.
  const double least = has_close_rows(problem)
                           ? 1
                           : tuning::kRowsForFullVariance / static_cast<double>(held.rows.size());
  return std::max(square, std::clamp(least, tuning::kLeastVarianceShare, 1.0));
}

double optimism_on(const Problem& problem, const Member& member, Index rows) {
  const Sweeps& sweeps = problem.design->sweeps;
  return optimism_of(
      member, rows,
      sweeps.exist() ? std::min(rows, tuning::kRowsOfRunForTerms * sweeps.count()) : rows);
}

double variance_factor(const Problem& problem, const Member& member, const Trial& held) {
  // Method sparse has its variance from folds that select anew.
  if (member.kernel() == Kernel::none) return 1;
  const Index rows = evidence_of(problem, member, held);
  const double most = member.spec().name == kLineFromCheaper ? tuning::kMostFewForLine : 1;
  const double few = std::min(
      most, static_cast<double>(member.observations().inputs() + 2) / static_cast<double>(rows));
  return std::exp(optimism_on(problem, member, rows)) *
         std::pow(1 + tuning::kFewRowsWidening * few * few, 2) *
         scale_from_residuals(problem, held);
}

// In the caller's units over the response's scale. A row that cannot be predicted counts as missed
// by half the range. Where the errors between a grid's levels or across holes count too, the loss
// is that of the mean alone, as theirs is.
Vector losses_of(const Member& member, const Trial& held, double noise_shift, bool has_gaps) {
  const Axis& axis = member.spec().response_axis;
  Vector losses(held.rows.size(), 1);
  for (Index k = 0; k < length(losses); ++k) {
    if (std::isnan(held.found.residuals[k])) continue;
    const double miss = held.found.residuals[k] - noise_shift;
    const double truth = member.observations().y[held.rows[k]];
    const double sd =
        has_gaps ? 0 : std::sqrt(held.found.variances[k]) * axis.stretch(truth - miss);
    losses[k] = normal_crps(axis.is_warped() ? axis.rise(truth - miss, truth) : miss, sd);
    losses[k] = std::max(losses[k], tuning::kExact);
  }
  return losses;
}

// The steps of a run are missed alike, so a difference between members is as sure as runs make it.
Vector mean_losses_of_runs(const Problem& problem, const Trial& held, const Vector& losses) {
  Vector means;
  for (const Indices& places : runs_among(problem, held))
    means.push_back(mean_of(select(losses, places)));
  return means;
}

// Replicates say no more about the shape of the response than one run does.
double excess_share(const Problem& problem, const Member& member, const Trial& held,
                    bool is_exact) {
  if (is_sampled(problem) && problem.rows() > kCalibrationSample) return 0;
  const Observations& observations = member.observations();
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
  return problem.spec.method != Method::universal &&
         std::ranges::any_of(member.spec().trend.terms(),
                             [&](const Term& term) { return total_degree(term) > most; });
}

}  // namespace

// As in generalised cross-validation (Craven and Wahba 1979), with p terms and effective parameters
// the ratio is (n / (n - p))^2. Terms that the caller gave were not chosen on these rows.
double optimism_of(const Member& member, Index rows, std::optional<Index> rows_for_terms) {
  const Index terms = member.spec().name == "given" ? 0 : member.observations().free_terms();
  const double chosen =
      static_cast<double>(terms * rows) / static_cast<double>(rows_for_terms.value_or(rows)) +
      member.search().effective_parameters;
  const double spare = std::max(tuning::kLeastSpareShare, 1 - chosen / static_cast<double>(rows));
  return -2 * std::log(spare) + warp_optimism_of(member, rows);
}

Scores calibrate(const Problem& problem, Member& member, const Context& context) {
  const Trial held = held_out_rows(problem, member, context);
  const double optimism = optimism_on(problem, member, evidence_of(problem, member, held));
  const Vector own_misses = misses_of(member, held).first;
  const double factor = variance_factor(problem, member, held);
  Calibration found{std::min(factor, Calibration::kMostFactor),
                    std::pow(typical_miss(own_misses), 2) * std::exp(optimism)};
  found.leverage_share = tuning::kLeverageShare;
  found.overshoot_length = tuning::kOvershootLength;
  measure_warped_noise(member, held, found);
  found.least_variance =
      std::min(unresolved_variance(problem, member, held, context), Calibration::kMostFaint);
  found.excess_share = excess_share(problem, member, held, found.is_exact());
  // If the others cannot predict a row, a term rests on that row alone.
  const bool has_unchecked_term =
      std::ranges::any_of(held.found.residuals, [](double miss) { return std::isnan(miss); });
  if (found.excess_share == 0 &&
      (has_unchecked_term || is_a_series(problem, member, found.is_exact()))) {
    found.excess_share = tuning::kSeriesExcessShare;
    found.excess_margin = tuning::kSeriesExcessMargin;
  }
  // Beyond the costly responses, it is the cheaper level that vouches for a line from it.
  if (member.spec().name == kLineFromCheaper) found.excess_share = 0;
  const bool is_grid = !problem.design->gaps.grid_inputs.empty();
  if (is_grid) found.level_errors = level_errors(problem, member, context);
  const bool has_gaps = is_grid || has_holes(problem);
  Vector losses = losses_of(member, held, found.noise_shift, has_gaps);
  if (problem.design->sweeps.exist()) losses = mean_losses_of_runs(problem, held, losses);
  double inside = 2 * std::log(mean_of(losses)) + optimism;
  if (has_holes(problem) && problem.spec.is_blend()) {
    inside += tuning::kShareFromHoles * (score_in_holes(member, context) - inside);
  }
  // Half of a midpoint's error is about the mean between two levels.
  double between = 0;
  for (const double error : found.level_errors) between += error / 2;
  Scores scores{inside, inside + std::log1p(between / found.squared_error), std::move(losses),
                optimism};
  scores.is_from_rows = !has_gaps;
  if (problem.spec.variance == 0) member.calibrate(std::move(found));
  return scores;
}

void allow_for_weight(Member& member, const Scores& scores, double weight) {
  if (member.kernel() == Kernel::none) return;
  member.scale_variance_factor(std::exp(tuning::kOptimismOfOneAlone * weight * scores.optimism));
}

}  // namespace lkr
