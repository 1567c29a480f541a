#include "fit/noise_field.hpp"

#include <cmath>
#include <map>

#include "fit/members/tuning.hpp"
#include "fit/table_fit.hpp"
#include "linalg/blas.hpp"
#include "linalg/independent.hpp"
#include "linalg/lapack.hpp"
#include "support/random.hpp"
#include "trend/kriging.hpp"

namespace lkr {
namespace {

// A noise field is smooth, and a sample of the points shows it.
constexpr Index kMostFieldPoints = 1000;
constexpr int kFieldRounds = 4;

// Without replicates, fewer rows cannot tell a varying noise from chance, and misses that are
// mostly the model's own say little of it.
constexpr Index kLeastFieldRows = 40;
constexpr double kLeastNoiseShare = 0.5;

// The screen is a chi-squared on three degrees of freedom at about 1 in 1,000. The final test is
// the gain in held-out log density, in standard errors.
constexpr double kScreenLevel = 16;
constexpr double kLeastGainScore = 3;

// What one distinct row says of its noise, in units of the response's scale squared.
struct NoiseEvidence {
  Index point = 0;
  double square = 0;    // Of its leave-one-out residual.
  double function = 0;  // The part of that residual's variance that is not noise.
  double noise = 0;     // Of one run there, as the model has it.
  double repeats = 0;
  double scatter = 0;

  // Minus twice the log density, at another noise.
  double deviance(double variance) const {
    const double total = function + variance / (1 + repeats);
    return std::log(total) + square / total + repeats * std::log(variance) + scatter / variance;
  }
  double share() const { return noise / (noise + (1 + repeats) * function); }
  double information() const { return (share() * share() + repeats) / 2; }
  double score() const {
    const double total = function + noise / (1 + repeats);
    return (share() * (square / total - 1) + scatter / noise - repeats) / 2;
  }
};

std::vector<NoiseEvidence> noise_evidence_of(const Member& member, const Context& context) {
  const Posterior& posterior = member.posterior();
  const Observations& observations = posterior.observations();
  // A row's own noise shows best beside the other steps of its run.
  const Index n = observations.points();
  Indices rows =
      posterior.dense() != nullptr ? first_indices(n) : held_out_sample(n, kHeldOutSample);
  std::ranges::sort(rows);
  const HeldOut held = posterior.leave_out({rows}, context);
  const double level =
      std::max(1e-12, posterior.parameters().variance * posterior.parameters().noise_ratio);
  std::vector<NoiseEvidence> found;
  for (Index k = 0; k < length(rows); ++k) {
    const Index i = rows[k];
    const bool is_known = std::isfinite(held.residuals[k]);
    if (!is_known && posterior.dense() == nullptr) continue;
    const bool is_pooled = !observations.repeats.empty();
    found.push_back(
        {i, is_known ? held.residuals[k] * held.residuals[k] : 1,
         is_known ? std::max(0.0, held.variances[k] - level * observations.noise_shape[i]) : 1,
         level * observations.run_noise_shape(i), is_pooled ? observations.repeats[i] : 0,
         is_pooled ? observations.scatter[i] : 0});
  }
  return found;
}

// The evidence of each single run, so that a test sees as many as it would without pooling.
std::vector<NoiseEvidence> by_run(const std::vector<NoiseEvidence>& evidence,
                                  const Training& training) {
  if (!training.is_pooled()) return evidence;
  const Table& points = training.distinct();
  std::vector<const NoiseEvidence*> of_point(points.rows());
  for (const NoiseEvidence& one : evidence) of_point[one.point] = &one;
  const double scale = Axis::spanning(training.response_range()).scale();
  std::vector<NoiseEvidence> runs;
  for (Index row = 0; row < training.given().rows(); ++row) {
    const NoiseEvidence* one = of_point[training.distinct_row_of()[row]];
    if (one == nullptr) continue;
    const double apart = (training.given().y[row] - points.y[one->point]) / scale;
    runs.push_back(
        one->repeats == 0
            ? *one
            : NoiseEvidence{one->point, apart * apart * (1 + 1 / one->repeats), 0, one->noise});
  }
  return runs;
}

// Koenker's (1981) test on the ranks of the scores, which heavy tails cannot fool: of a cubic in
// each input.
bool looks_uneven(const Member& member, const std::vector<NoiseEvidence>& evidence) {
  const Observations& observations = member.observations();
  const Index n = length(evidence);
  Indices order = first_indices(n);
  std::ranges::stable_sort(
      order, {}, [&](Index i) { return evidence[i].score() / (evidence[i].information() + 1e-9); });
  Vector ranks(n);
  for (Index place = 0; place < n; ++place) {
    ranks[order[place]] = static_cast<double>(place) / static_cast<double>(n - 1) - 0.5;
  }
  Matrix powers(n, 4);
  for (Index k = 0; k < observations.inputs(); ++k) {
    for (Index i = 0; i < n; ++i) {
      for (Index degree = 0; degree < 4; ++degree) {
        powers(i, degree) =
            degree == 0 ? 1 : powers(i, degree - 1) * observations.x(evidence[i].point, k);
      }
    }
    const Matrix used = select_columns(powers, independent_columns(powers));
    Vector explained(n);
    multiply(1, Op::none, used, least_squares(used, ranks), 0, explained);
    if (static_cast<double>(n) * dot(explained, explained) > kScreenLevel * dot(ranks, ranks))
      return true;
  }
  return false;
}

// The first round has no estimate to step from, so it takes the log of each point's mean square,
// less that log's bias.
Predictor fit_field(const Training& training, const Indices& points,
                    const std::vector<NoiseEvidence>& evidence, double unit, bool is_first,
                    const Context& context) {
  Vector logs;
  Vector variances;
  Indices rows;
  for (const Index i : points) {
    rows.push_back(evidence[i].point);
    const NoiseEvidence& one = evidence[i];
    const double freedom = 1 + one.repeats;
    const double mean_square = (one.scatter + freedom * one.square * one.share()) / freedom;
    const double step = is_first ? std::log(mean_square / one.noise + 1e-4) + 1 / freedom +
                                       0.27 / (freedom * freedom)
                                 : std::clamp(one.score() / (one.information() + 1e-3), -3.0, 12.0);
    logs.push_back(std::log(one.noise / unit) + step);
    variances.push_back(is_first ? 2 / freedom + 2.9 / (freedom * freedom)
                                 : 1 / (one.information() + 1e-3));
  }
  const Variables& inputs = training.encoding().variables();
  Table table{select_rows(training.distinct().x, rows), std::move(logs), std::move(variances)};
  return fit_table(std::move(table), inputs, FitSpec::plain(inputs), context).predictor;
}

// To within a few per cent of the noise's sd.
bool is_proportional(Vector before, const Vector& after) {
  for (Index i = 0; i < length(before); ++i) before[i] = std::log(before[i] / after[i]);
  return deviation_of(before) < 0.1;
}

// Each run is judged by the field without its point. `points` are those that the field was fitted
// on.
bool is_clearly_better(const Predictor& field, const Indices& points,
                       const std::vector<NoiseEvidence>& even,
                       const std::vector<NoiseEvidence>& uneven, const Context& context) {
  const Residuals held = field.leave_one_out(context);
  const Vector shapes = noise_shapes_at(field, field.training().given().x);
  std::map<Index, double> changes;
  for (Index k = 0; k < length(points); ++k) {
    if (!std::isnan(held.values[k]))
      changes[points[k]] = std::exp(field.training().given().y[k] - held.values[k]) / shapes[k];
  }
  Vector gains;
  for (Index i = 0; i < length(even); ++i) {
    const auto change = changes.find(even[i].point);
    if (change == changes.end()) continue;
    gains.push_back(even[i].deviance(even[i].noise) -
                    uneven[i].deviance(uneven[i].noise * change->second));
  }
  return !gains.empty() && mean_of(gains) * std::sqrt(static_cast<double>(gains.size())) >
                               kLeastGainScore * deviation_of(gains);
}

}  // namespace

std::shared_ptr<const Predictor> find_noise_field(const Mixture& first, const FitSpec& given,
                                                  const Context& context) {
  const Training& training = *first.training;
  const Member& leader = first.leader();
  const bool is_asked = given.noise == NoiseRule::varying;
  const bool may_look = given.is_blend() && given.noise == NoiseRule::automatic &&
                        training.given().noise.empty() && leader.noise() > 0 &&
                        training.given().rows() >= kLeastFieldRows && !given.asks_response_warp() &&
                        !context.out_of_time();
  if (!(is_asked || may_look) || training.response_range().is_flat()) return nullptr;
  std::vector<NoiseEvidence> evidence = noise_evidence_of(leader, context);
  double share = 0;
  for (const NoiseEvidence& one : evidence)
    share += one.share() / static_cast<double>(evidence.size());
  // A faint noise is more likely detail that the kernel misses.
  const bool is_plain_noise =
      share >= kLeastNoiseShare &&
      leader.scaled_noise() >
          std::pow(tuning::kFaintNoise * deviation_of(leader.observations().y), 2);
  if (!is_asked && !((is_plain_noise || training.repeats_disagree()) &&
                     looks_uneven(leader, by_run(evidence, training)))) {
    return nullptr;
  }

  // One member, on the plain response, stands for the model while the noise is found.
  MemberSpec spec = leader.spec();
  spec.response_axis = Axis::spanning(training.response_range());
  FitSpec plain = given;
  plain.noise = NoiseRule::estimate;
  Parameters start = leader.parameters();
  const auto evidence_under = [&](const Training& shaped) {
    const Member member =
        krige(Problem(shaped, plain), spec, leader.kernel(), {start}, context, Effort::quick);
    start = member.parameters();
    return noise_evidence_of(member, context);
  };
  // The warp may have evened the noise out already, and is then what the field has to beat.
  std::vector<NoiseEvidence> even = evidence;
  const Axis& axis = leader.spec().response_axis;
  for (Index i = 0; axis.is_warped() && i < length(even); ++i) {
    const double factor = std::pow(axis.stretch(leader.observations().y[even[i].point]), 2);
    for (double* part : {&even[i].square, &even[i].function, &even[i].noise}) *part *= factor;
  }
  if (axis.is_warped()) evidence = evidence_under(training);

  Indices points = Random(given.seed, 3).permutation(length(evidence));
  // A point with replicates says as much as several without.
  points.resize(
      std::min(length(points), training.is_pooled() ? kMostFieldPoints / 2 : kMostFieldPoints));
  const double unit = evidence[0].noise;
  std::shared_ptr<const Predictor> field;
  Vector shapes;
  for (int round = 0; round < kFieldRounds && (round == 0 || !context.out_of_time()); ++round) {
    field = shared_predictor(
        fit_field(training, points, evidence, unit, round == 0, context.part(0, 0)));
    Table shaped = training.given();
    shaped.noise_shape = noise_shapes_at(*field, shaped.x);
    const bool has_settled = round > 0 && is_proportional(shapes, shaped.noise_shape);
    shapes = shaped.noise_shape;
    if (has_settled && is_asked) break;
    evidence =
        evidence_under(Training(std::move(shaped), training.encoding(), training.replicates()));
    if (has_settled) break;
  }
  if (is_asked) return field;
  for (Index& point : points) point = evidence[point].point;
  return is_clearly_better(*field, points, by_run(even, training), by_run(evidence, training),
                           context)
             ? field
             : nullptr;
}

}  // namespace lkr
